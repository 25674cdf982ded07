"""What a run's formatting says of its text. It is inherited: from the defaults, the table, the paragraph, the run."""

import re
from functools import cache
from locale import windows_locale

from spellchan.office.paragraphs import Use, is_body_style, is_code_style, use_in_font, use_in_language
from spellchan.office.xml import Element

Format = dict[str, str]
_KEPT = {"w:lang": "w:val", "w:rFonts": "w:ascii", "w:vertAlign": "w:val"}
_SWITCHES = ("w:noProof", "w:vanish")
_CODE, FRAME = "code", "frame"
_DEEPEST_BASE = 50  # styles may be based on each other in a ring
_LANGUAGE_NUMBER = re.compile(r"[0-9A-Fa-f]{4}")
_UNLISTED_LANGUAGES = {0: "", 0x400: "zxx"}  # none, and not to be checked
_LANGUAGE_BITS, _ENGLISH = 0x3FF, 9  # the other bits give the region


def is_on(element: Element | None, attribute: str = "w:val", otherwise: str = "1") -> bool:
    return element is not None and element.attributes.get(attribute, otherwise) in ("1", "true", "on")


def value_of(element: Element | None, *path: str) -> str:
    return found.attributes.get("w:val", "") if element and (found := element.find(*path)) else ""


class Styles:
    def __init__(self, root: Element | None) -> None:
        styles = [each for each in root.children if each.name == "w:style"] if root else []
        self._by_id = {style.attributes.get("w:styleId", ""): style for style in styles}
        self._usual = {
            style.attributes.get("w:type"): name for name, style in self._by_id.items() if is_on(style, "w:default", "")
        }
        self.named = cache(self._named)
        self.defaults = _format_in(root and root.find("w:docDefaults", "w:rPrDefault", "w:rPr"))
        self._usual_font = (self.defaults | self.named("", "paragraph")).get("w:rFonts", "")

    def format_of(self, run: Element, inherited: Format) -> Format:
        own = run.find("w:rPr")
        return inherited | self.named(value_of(own, "w:rStyle"), "character") | _format_in(own)

    def is_of_running_text(self, own: Element | None) -> bool:
        """By a paragraph's properties."""
        name = value_of(own, "w:pStyle")
        style = self._by_id.get(name or self._usual.get("paragraph", ""))
        is_an_item, is_a_heading = value_of(own, "w:numPr", "w:numId") not in ("", "0"), value_of(own, "w:outlineLvl")
        return is_body_style(value_of(style, "w:name") or name) and not (is_an_item or is_a_heading)

    def use_of(self, look: Format) -> Use:
        is_raised = look.get("w:vertAlign", "baseline") != "baseline"  # a note's mark or a formula
        if is_raised or any(map(look.get, (*_SWITCHES, _CODE))):
            return Use.UNREAD
        return max(use_in_language(look.get("w:lang", "")), use_in_font(look.get("w:rFonts", ""), self._usual_font))

    def _named(self, name: str, kind: str) -> Format:
        look: Format = {_CODE: name} if is_code_style(name) else {}
        name = name if name in self._by_id else self._usual.get(kind, "")
        for _ in range(_DEEPEST_BASE):
            if not (name and (style := self._by_id.get(name))):
                break
            look = _format_in(style.find("w:rPr")) | look
            if is_code_style(value_of(style, "w:name")):
                look[_CODE] = name
            if style.find("w:pPr", "w:framePr"):
                look[FRAME] = name
            name = value_of(style, "w:basedOn")
        return look


def _format_in(properties: Element | None) -> Format:
    look = {}
    for each in properties.children if properties else ():
        if each.name in _SWITCHES:
            look[each.name] = "on" if is_on(each) else ""
        elif _KEPT.get(each.name) in each.attributes:
            value = each.attributes[_KEPT[each.name]]
            look[each.name] = _tag_of(value) if each.name == "w:lang" else value
    return look


def _tag_of(language: str) -> str:
    """It may be given by its number in Windows, in hexadecimal."""
    if not _LANGUAGE_NUMBER.fullmatch(language):
        return language
    number = int(language, 16)
    unlisted = "en" if number & _LANGUAGE_BITS == _ENGLISH else _UNLISTED_LANGUAGES.get(number, language)
    return windows_locale.get(number, unlisted).replace("_", "-")
