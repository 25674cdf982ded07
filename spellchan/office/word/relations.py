"""How the members of a Word document refer to one another, and how a new one is entered among them."""

import posixpath
from itertools import count
from typing import NamedTuple
from urllib.parse import quote, unquote

from spellchan.office.archive import Archive
from spellchan.office.xml import Part, escaped

_TYPES = "[Content_Types].xml"
_NO_RELATIONS = b'<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"/>'


class Relation(NamedTuple):
    id: str
    kind: str  # the last word of its type
    target: str  # in lower case; the archive may lack it


def relations_of(archive: Archive, name: str) -> list[Relation]:
    """Nothing outside the archive is followed."""
    relations = []
    for own in (each.attributes for each in _listing_of(archive, name).root.children):
        target = posixpath.normpath(posixpath.join("/", posixpath.dirname(name), own.get("Target", ""))).lstrip("/")
        target = (target if target in archive else unquote(target)).lower()
        if target != name.lower() and own.get("TargetMode") != "External":
            relations.append(Relation(own.get("Id", ""), own.get("Type", "").rpartition("/")[2], target))
    return relations


def related(archive: Archive, name: str) -> dict[str, list[str]]:
    """The members that one refers to, by the kind of relation."""
    kinds = {each.target: each.kind for each in relations_of(archive, name) if each.target in archive}
    members: dict[str, list[str]] = {}
    for target in sorted(kinds):
        members.setdefault(kinds[target], []).append(target)
    return members


def entered(archive: Archive, source: str, relation_type: str, content_type: str) -> tuple[str, dict[str, bytes]]:
    """A name for a new member that `source` refers to, and the lists that change. Those may name it already."""
    kind, changed = relation_type.rpartition("/")[2], {}
    if not (name := next((each.target for each in relations_of(archive, source) if each.kind == kind), "")):
        names = (posixpath.join(posixpath.dirname(source), f"{kind}{number or ''}.xml") for number in count())
        name, listing = next(each for each in names if each not in archive), _listing_of(archive, source)
        used = {each.attributes.get("Id") for each in listing.root.children}
        key = next(f"rId{number}" for number in count(1) if f"rId{number}" not in used)
        relation = {"Id": key, "Type": relation_type, "Target": posixpath.basename(name)}
        changed[listing.name] = _with_entry(listing, "Relationship", relation)
    types = archive.part(_TYPES)
    if f"/{name.lower()}" not in (unquote(each.attributes.get("PartName", "")).lower() for each in types.root.children):
        changed[types.name] = _with_entry(
            types, "Override", {"PartName": quote(f"/{name}"), "ContentType": content_type}
        )
    return name, changed


def _listing_of(archive: Archive, name: str) -> Part:
    folder, base = posixpath.split(name)
    listing = posixpath.join(folder, "_rels", f"{base}.rels")
    return archive.part(listing) if listing in archive else Part(listing, _NO_RELATIONS)


def _with_entry(listing: Part, name: str, attributes: dict[str, str]) -> bytes:
    """It has the prefix of the list itself, if that has one."""
    prefix = listing.start_tag_of(listing.root)[1:].partition(listing.root.name)[0]
    pairs = "".join(f' {key}="{escaped(value)}"' for key, value in attributes.items())
    return listing.spliced([listing.appending(listing.root, f"<{prefix}{name}{pairs}/>")])
