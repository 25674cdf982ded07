"""What the styles of an OpenDocument say of the text that has them."""

from functools import cache

from spellchan.office.paragraphs import Use, is_body_style, is_code_style, use_in_font, use_in_language
from spellchan.office.xml import Element

Format = dict[str, str]
_FONT, _TAG, _PROTECTION, _CODE = "fo:font-family", "style:rfc-language-tag", "style:protect", "code"
_PROPERTIES = {"graphic": "style:graphic-properties", "section": "style:section-properties"}  # by a style's family
HIDDEN = ("none", "condition")  # we cannot work out a condition
_DEEPEST_PARENT = 50  # styles may inherit from each other in a ring


def language_of(look: Format) -> str:
    return look.get(_TAG) or f"{look.get('fo:language', '')}-{look.get('fo:country', '')}".rstrip("-")


class Styles:
    """For one part, since each has automatic styles of its own."""

    def __init__(self, common: Element | None, root: Element) -> None:
        automatic, faces = root.find("office:automatic-styles"), root.find("office:font-face-decls")
        self._families = {
            face.attributes.get("style:name"): face.attributes.get("svg:font-family")
            for face in (faces.children if faces else ())
        }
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

    def format_of(self, element: Element, family: str, inherited: Format) -> Format:
        """Its style counts as the first of its classes."""
        names = [element.attributes.get("text:style-name", ""), *element.attributes.get("text:class-names", "").split()]
        for name in filter(None, names):
            inherited = inherited | self.named(family, name)
        return inherited

    def protects(self, element: Element) -> bool:
        """Whether the style of a frame, a shape or a section forbids changes to its content."""
        family, key = (
            ("section", "text:style-name") if element.name == "text:section" else ("graphic", "draw:style-name")
        )
        protected = (
            self.named(family, element.attributes[key]).get(_PROTECTION, "") if key in element.attributes else ""
        )
        return not {"content", "true"}.isdisjoint(protected.split())

    def use_of(self, look: Format) -> Use:
        is_raised = look.get("style:text-position", "0").partition(" ")[0].rstrip("%") != "0"
        if is_raised or _CODE in look or look.get("text:display") in HIDDEN:
            return Use.UNREAD
        return max(use_in_language(language_of(look)), use_in_font(look.get(_FONT, ""), self._usual_font))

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
            if own := style.find(_PROPERTIES.get(family, "style:text-properties")):
                look = self._format_in(own.attributes) | look
            if not (name := style.attributes.get("style:parent-style-name", "")):
                break
        return look

    def _format_in(self, own: Format) -> Format:
        """A font and a language can each be given in two ways, and either overrides both that are inherited."""
        look = {_TAG: ""} | own if "fo:language" in own else dict(own)
        if font := self._families.get(name := own.get("style:font-name")) or name or own.get(_FONT):
            look[_FONT] = font.strip("'\"")
        return look
