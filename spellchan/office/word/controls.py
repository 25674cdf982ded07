"""What may be done within one of Word's content controls."""

from spellchan.office.paragraphs import Use
from spellchan.office.word.styles import is_on, value_of
from spellchan.office.xml import Element

_NOT_TYPED = ("w:showingPlcHdr", "w:dropDownList", "w:date", "w:citation", "w:bibliography", "w:equation")


def use_within(control: Element) -> Use:
    if any(is_on(control.find("w:sdtPr", name)) for name in _NOT_TYPED):
        return Use.UNREAD
    is_refilled = control.find("w:sdtPr", "w:dataBinding") or control.find("w:sdtPr", "w15:dataBinding")
    is_locked = value_of(control, "w:sdtPr", "w:lock") in ("contentLocked", "sdtContentLocked")
    if is_refilled or (is_locked and not is_a_group(control)):
        return Use.ONLY_REPORTED
    return Use.CORRECTED if _is_a_building_block(control) else Use.UNTRACKED


def is_a_group(control: Element) -> bool:
    """Whatever its lock says, it locks all that it holds but other controls, which have locks of their own."""
    return control.find("w:sdtPr", "w:group") is not None


def takes_comments(control: Element) -> bool:
    """One for plain text has no room for a comment's run, and LibreOffice garbles one that holds whole paragraphs."""
    is_rich_and_in_line = control.find("w:sdtContent", "w:r") and not control.find("w:sdtPr", "w:text")
    return bool(is_rich_and_in_line) or _is_a_building_block(control)


def _is_a_building_block(control: Element) -> bool:
    """Such as a cover page, which LibreOffice reads as ordinary text."""
    return value_of(control, "w:sdtPr", "w:docPartObj", "w:docPartGallery") not in ("", "Table of Contents")
