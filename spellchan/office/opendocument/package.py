"""Finding the parts of an OpenDocument."""

from spellchan.office.archive import ENCRYPTED, Archive
from spellchan.office.opendocument.reading import Reader
from spellchan.office.opendocument.styles import Styles
from spellchan.office.paragraphs import Contents, Paragraph
from spellchan.office.xml import DamagedError, Element, OfficeError

_HEADERS = tuple(f"style:{kind}{pages}" for kind in ("header", "footer") for pages in ("", "-left", "-first"))
_HEADERS += ("header-first", "footer-first")  # LibreOffice's, before they were standard


def contents_of(archive: Archive) -> Contents:
    if any(each.name == "manifest:encryption-data" for each in _all_in(archive, "META-INF/manifest.xml")):
        raise OfficeError(ENCRYPTED)
    content = archive.part("content.xml")
    if not (body := content.root.find("office:body", "office:text")):
        raise DamagedError("it holds no text document")
    parts, stories, common = [content], [(content, [body])], None
    if "styles.xml" in archive:
        parts.append(styles := archive.part("styles.xml"))
        common, pages = styles.root.find("office:styles"), styles.root.find("office:master-styles")
        stories.append((styles, [each for each in pages.descendants() if each.name in _HEADERS] if pages else []))
    paragraphs: list[Paragraph] = []
    for part, texts in stories:
        reader = Reader(part, Styles(common, part.root))
        for text in texts:
            if text.attributes.get("style:display") != "false":
                reader.read(text)
        paragraphs += reader.paragraphs
    settings = {each.attributes.get("config:name"): each for each in _all_in(archive, "settings.xml")}
    chosen = {name for name, setting in settings.items() if setting.text.strip() not in ("", "false")}
    changes = body.find("text:tracked-changes")
    is_locked = changes is not None and "text:protection-key" in changes.attributes
    return Contents(
        paragraphs,
        parts,
        is_signed=any(_holds_a_signature(archive, name) for name in archive.names),
        is_protected=bool(chosen & {"LoadReadonly", "ModifyPasswordInfo"}),
        must_be_tracked="RedlineProtectionKey" in chosen or is_locked,
    )


def _holds_a_signature(archive: Archive, name: str) -> bool:
    """Once the last signature is removed, an empty list stays behind."""
    if not (name.startswith("meta-inf/") and "signatures" in name) or archive.is_empty(name):
        return False
    try:
        return any(each.name == "Signature" for each in _all_in(archive, name))
    except DamagedError:
        return True  # in a form that we do not know


def _all_in(archive: Archive, name: str) -> list[Element]:
    return list(archive.part(name).root.descendants()) if name in archive else []
