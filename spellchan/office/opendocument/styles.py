"""What the styles of an OpenDocument say of the text that has them."""

from functools import cache

from spellchan.office.paragraphs import Use, is_body_style, is_code_style, use_in_font, use_in_language
from spellchan.office.xml import Element

Format = dict[str, str]
_FONT, _CODE = "style:font-name", "code"
_DEEPEST_PARENT = 50  # styles may inherit from each other in a ring


def language_of(look: Format) -> str:
    return f"{look.get('fo:language', '')}-{look.get('fo:country', '')}"


class Styles:
    """For one part, since each has automatic styles of its own."""

    def __init__(self, common: Element | None, automatic: Element | None) -> None:
        self._by_name = {
            (style.attributes.get("style:family"), style.attributes.get("style:name", "")): style
            for sheet in filter(None, (common, automatic))
            for style in sheet.children
        }
        self._parents = {
            style.attributes.get("style:name"): style.attributes.get("style:parent-style-name", "")
            for style in (automatic.children if automatic else ())
            if style.attributes.get("style:family") == "paragraph"
        }
        self.named = cache(self._named)
        self.defaults = self.named("paragraph", "")
        self._usual_font = (self.defaults | self.named("paragraph", "Standard")).get(_FONT, "")

    def use_of(self, look: Format) -> Use:
        is_raised = look.get("style:text-position", "0").partition(" ")[0].rstrip("%") != "0"
        if is_raised or _CODE in look or look.get("text:display") == "none":
            return Use.UNREAD
        return max(use_in_language(look.get("fo:language", "")), use_in_font(look.get(_FONT, ""), self._usual_font))

    def is_of_running_text(self, name: str) -> bool:
        """An automatic style only adjusts the one that the writer chose."""
        return is_body_style(self._parents.get(name, name).replace("_20_", " "))

    def is_of_a_frame(self, name: str) -> bool:
        """LibreOffice takes a text box for a mere drawing unless its style is, or inherits from, a common one."""
        style = self._by_name.get(("graphic", name))
        return style is not None and (name == "Frame" or "style:parent-style-name" in style.attributes)

    def _named(self, family: str, name: str) -> Format:
        look: Format = {}
        for _ in range(_DEEPEST_PARENT):
            if is_code_style(name.replace("_20_", " ")):
                look[_CODE] = name
            if not (style := self._by_name.get((family, name))):
                break
            if own := style.find("style:text-properties"):
                look = own.attributes | look
            if not (name := style.attributes.get("style:parent-style-name", "")):
                break
        return look
