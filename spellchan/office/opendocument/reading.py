"""The paragraphs of an OpenDocument."""

import re
from typing import NamedTuple

from spellchan.office.opendocument.styles import HIDDEN, Format, Styles, language_of
from spellchan.office.paragraphs import AUTHOR, STAND_IN, Paragraph, Place, Use
from spellchan.office.xml import Element, Part, Piece

_SIGNS = {"text:s": " ", "text:tab": "\t", "text:line-break": " "}
_UNSEEN = {"office:annotation", "office:forms", "text:note-citation", "text:number", "text:ruby-text"}
_UNSEEN |= {"text:tracked-changes", "table:covered-table-cell", "draw:object", "draw:image"}
_SOURCES = ("text:section-source", "office:dde-source")  # a section with one is read afresh from another file
_INDEX = re.compile(r"text:(?:table-of-content|bibliography|\w+-index)")
_WORDS_OR_SPACES = re.compile(r"[^ \t\r\n]++(?: [^ \t\r\n]++)*+|[ \t\r\n]")


class _Context(NamedTuple):
    use: Use
    format: Format
    within: tuple[Element, ...]  # the body or header, the paragraph, and then its spans and links
    is_in_the_body: bool = False  # and not in a list, a table, a frame, a note or a header
    takes_comments: bool = True


class Reader:
    def __init__(self, part: Part, styles: Styles) -> None:
        self.paragraphs: list[Paragraph] = []
        self._part, self._styles, self._section = part, styles, 0
        self._paragraph, self._after_a_space, self._is_hidden = Paragraph(), True, False
        self._changes: dict[str, Element] = {}  # by id
        self._open_changes: dict[str, Use | None] = {}  # of the text in each that has begun; none if it is gone
        self._open_insertions: set[str] = set()  # those of them in which we put new letters

    def read(self, story: Element) -> None:
        """That is the body, a header or a footer."""
        regions = listed.children if (listed := story.find("text:tracked-changes")) else []
        for region in regions:
            for name in ("text:id", "xml:id"):
                self._changes |= {region.attributes.get(name, ""): change for change in region.children[:1]}
        self._blocks(story, _Context(Use.CORRECTED, self._styles.defaults, (story,), story.name == "office:text"))

    def _blocks(self, parent: Element, context: _Context) -> None:
        context = context._replace(use=max(context.use, self._use_within(parent)))
        if self._is_a_drawing(parent):  # LibreOffice has no comments and tracks no change there
            context = context._replace(use=max(context.use, Use.UNTRACKED), takes_comments=False)
        for child in parent.children:
            if child.name in ("text:p", "text:h"):
                self._read_paragraph(child, context)
            elif child.name.startswith("text:change"):
                self._change_mark(child)
            elif child.name not in _UNSEEN and not _INDEX.fullmatch(child.name):
                is_in_the_body = context.is_in_the_body and child.name == "text:section"
                self._blocks(child, context._replace(is_in_the_body=is_in_the_body))

    def _read_paragraph(self, element: Element, context: _Context) -> None:
        outer, first = (self._paragraph, self._after_a_space, self._is_hidden), len(self.paragraphs)
        self._paragraph, self._after_a_space, self._is_hidden = Paragraph(), True, False
        self._section += 1
        self.paragraphs.append(self._paragraph)
        if context.is_in_the_body and element.name == "text:p":
            self._paragraph.is_running_text = self._styles.is_of_running_text(
                element.attributes.get("text:style-name", "")
            )
        look = self._styles.format_of(element, "paragraph", self._styles.defaults)
        self._in_line(element, context._replace(format=look, within=(context.within[0], element), is_in_the_body=False))
        for hidden in self.paragraphs[first:] if self._is_hidden else ():  # with its notes and frames
            hidden.restrict(Use.UNREAD)
        self._paragraph, self._after_a_space, self._is_hidden = outer

    def _in_line(self, parent: Element, context: _Context) -> None:
        use = max(context.use, self._styles.use_of(context.format))
        for each in parent.content:
            if isinstance(each, Piece):
                self._text(each, use, context)
            elif each.name == "text:span":
                self._span(each, context)
            elif each.name != "text:soft-page-break":
                self._section += 1
                self._inner_element(each, context)
                self._section += 1

    def _span(self, element: Element, context: _Context) -> None:
        look = self._styles.format_of(element, "text", context.format)
        self._in_line(element, context._replace(format=look, within=(*context.within, element)))

    def _inner_element(self, element: Element, context: _Context) -> None:
        name = element.name
        if name == "text:a":
            self._span(element, context)
        elif name in ("text:meta", "text:ruby", "text:ruby-base", "content-control"):
            self._in_line(element, context)
        elif name.startswith("text:change"):
            if deleted := self._change_mark(element):
                self._in_line(deleted, context._replace(use=max(context.use, Use.SETTLED)))
        elif name == "office:annotation" and _is_ours(element):
            self._paragraph.add_comment()
        elif name in _UNSEEN or self._is_gone:
            self._insert(_SIGNS.get(name, ""))
        elif name == "text:hidden-paragraph":
            self._is_hidden |= element.attributes.get("text:is-hidden") == "true"
        elif name in _SIGNS:
            self._sign(_SIGNS[name], Use.ONLY_REPORTED)
        elif name == "text:note" or name.startswith("draw:"):
            count = len(self.paragraphs)
            self._blocks(element, context)
            if len(self.paragraphs) == count and element.attributes.get("text:anchor-type") == "as-char":
                self._sign(STAND_IN, Use.UNREAD)
        elif element.text:  # a field
            self._sign(" ".join(element.text.split()), Use.UNREAD)

    def _text(self, piece: Piece, use: Use, context: _Context) -> None:
        """Spaces in a row count as one. If that one were taken out, the next would show."""
        use = max([use, *filter(None, self._open_changes.values())])
        place = Place(self._part, context.within, self._section, context.takes_comments)
        stretches, language = self._paragraph.stretches, language_of(context.format)
        self._insert(piece.text)
        for found in () if self._is_gone else _WORDS_OR_SPACES.finditer(piece.text):
            is_a_space = found[0] in " \t\r\n"
            if not (is_a_space and self._after_a_space):
                text = piece.between(*found.span())
                self._paragraph.add(text._replace(text=" ") if is_a_space else text, use, place, language)
            elif stretches:
                stretches[-1] = stretches[-1]._replace(use=max(stretches[-1].use, Use.ONLY_REPORTED))
            self._after_a_space = is_a_space

    def _sign(self, text: str, use: Use) -> None:
        self._paragraph.add_sign(text, use)
        self._after_a_space = False

    def _insert(self, text: str) -> None:
        if text and self._open_insertions:
            self._paragraph.add_insertion(text)

    @property
    def _is_gone(self) -> bool:
        return None in self._open_changes.values()

    def _change_mark(self, mark: Element) -> Element | None:
        """Returns the text that we deleted here, the first time."""
        name = mark.attributes.get("text:change-id", "")
        change = self._changes.pop(name, None)
        is_ours = _is_ours(change and change.find("office:change-info"))
        if mark.name == "text:change-start":
            kind = change.name if change else ""
            is_gone = kind == ("text:insertion" if is_ours else "text:deletion")
            self._open_changes[name] = None if is_gone else Use.SETTLED if is_ours else Use.LEFT_TO_A_PERSON
            if is_gone and is_ours:
                self._open_insertions.add(name)
        elif mark.name == "text:change-end":
            self._open_changes.pop(name, None)
            self._open_insertions.discard(name)
        return change.find("text:p") or change.find("text:h") if change and is_ours else None

    def _use_within(self, element: Element) -> Use:
        attributes = element.attributes
        if attributes.get("office:value-type", "string") != "string" or "table:formula" in attributes:
            return Use.UNREAD
        if attributes.get("text:display") in HIDDEN or attributes.get("table:visibility", "visible") != "visible":
            return Use.UNREAD
        is_protected = "true" in map(attributes.get, ("text:protected", "table:protected", "table:protect"))
        is_refilled = "office:string-value" in attributes or any(map(element.find, _SOURCES))
        return Use.ONLY_REPORTED if is_protected or is_refilled or self._styles.protects(element) else Use.CORRECTED

    def _is_a_drawing(self, element: Element) -> bool:
        if element.name == "draw:frame":
            return not self._styles.is_of_a_frame(element.attributes.get("draw:style-name", ""))
        return element.name.startswith("draw:") and element.name not in ("draw:text-box", "draw:a")


def _is_ours(signed: Element | None) -> bool:
    creator = signed and signed.find("dc:creator")
    return creator is not None and creator.text == AUTHOR
