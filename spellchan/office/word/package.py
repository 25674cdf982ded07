"""Finding the parts of a Word document."""

from spellchan.office.archive import Archive
from spellchan.office.paragraphs import AUTHOR, Contents, Use
from spellchan.office.word.reading import Reader, text_in
from spellchan.office.word.relations import related, relations_of
from spellchan.office.word.styles import Styles, is_on
from spellchan.office.xml import DamagedError, Element, Part

_WITH_PROSE = ("footnotes", "endnotes", "header", "footer")
_CUSTOM_PROPERTIES = ("custom-properties", "customProperties")  # the second is Strict's name


def contents_of(archive: Archive) -> Contents:
    outer = related(archive, "")
    main = next((archive.part(name) for name in outer.get("officeDocument", [])), None)
    if not main or main.root.name != "w:document":
        raise DamagedError("it holds no Word document")
    names = related(archive, main.name)

    def parts(*kinds: str) -> list[Part]:
        return [archive.part(name) for kind in kinds for name in names.get(kind, [])]

    with_prose, styles = [main, *parts(*_WITH_PROSE)], parts("styles")
    comments = parts("comments")
    ours = (each for part in comments for each in part.root.children if each.attributes.get("w:author") == AUTHOR)
    remarks = {each.attributes.get("w:id", ""): text_in(each) for each in ours}
    reader = Reader(Styles(styles[0].root if styles else None), remarks)
    copied = _copied_headers(archive, main)
    for part in with_prose:
        reader.read(part, Use.UNTRACKED if part.name.lower() in copied else Use.CORRECTED)
    protections = {_protection_by(setting) for part in parts("settings") for setting in part.root.children}
    custom = [archive.part(name) for kind in _CUSTOM_PROPERTIES for name in outer.get(kind, [])]
    is_final = any(_marks_as_final(each) for part in custom for each in part.root.children)
    return Contents(
        reader.paragraphs,
        [*with_prose, *styles, *comments],
        is_signed=any("signature" in related(archive, origin) for origin in outer.get("origin", [])),
        is_protected=is_final or bool(protections - {"none", "trackedChanges"}),
        must_be_tracked="trackedChanges" in protections,
    )


def _copied_headers(archive: Archive, main: Part) -> set[str]:
    """And footers. LibreOffice copies one into each section that inherits it, and drops its tracked changes."""
    current: dict[tuple[str, str], str] = {}
    inherited = set()
    for section in _sections_in(main.root):
        references = (each for each in section.children if each.name in ("w:headerReference", "w:footerReference"))
        own = {(each.name, each.attributes.get("w:type", "")): each.attributes.get("r:id", "") for each in references}
        inherited |= {key for kind, key in current.items() if kind not in own}
        current |= own
    return {relation.target for relation in relations_of(archive, main.name) if relation.id in inherited}


def _sections_in(root: Element) -> list[Element]:
    """Their properties, without the records of what those were before a tracked change."""
    found = (each.find("w:sectPr") for each in root.descendants() if each.name == "w:pPr")
    return list(filter(None, [*found, root.find("w:body", "w:sectPr")]))


def _marks_as_final(custom: Element) -> bool:
    return custom.attributes.get("name") == "_MarkAsFinal" and custom.text.strip() in ("1", "true")


def _protection_by(setting: Element) -> str:
    if setting.name == "w:writeProtection":
        has_a_password = any(map(setting.attributes.get, ("w:hash", "w:hashValue", "w:password")))
        return "none" if is_on(setting, "w:recommended", "") and not has_a_password else "readOnly"
    if setting.name == "w:documentProtection" and is_on(setting, "w:enforcement", ""):
        return setting.attributes.get("w:edit", "none")
    return "none"
