"""The paragraphs of an OpenDocument."""

import re
from typing import NamedTuple

from spellchan.office.opendocument.styles import Format, Styles, language_of
from spellchan.office.paragraphs import AUTHOR, STAND_IN, Paragraph, Place, Use
from spellchan.office.xml import Element, Part, Piece

_SIGNS = {"text:s": " ", "text:tab": "\t", "text:line-break": " "}
_REPEATED = ("text:span", "text:a")  # around a deleted word, so that it comes back as it was
_UNSEEN = {"office:annotation", "office:forms", "text:note-citation", "text:number", "text:ruby-text"}
_UNSEEN |= {"text:tracked-changes", "table:covered-table-cell", "draw:object", "draw:image"}
_INDEX = re.compile(r"text:(?:table-of-content|bibliography|\w+-index)")
_WORDS_OR_SPACES = re.compile(r"[^ \t\r\n]++(?: [^ \t\r\n]++)*+|[ \t\r\n]")


class _Context(NamedTuple):
    use: Use
    format: Format
    within: tuple[Element, ...]  # the body or header, the paragraph, and then its spans and links
    is_in_the_body: bool = False  # and not in a list, a table, a frame, a note or a header


class Reader:
    def __init__(self, part: Part, styles: Styles) -> None:
        self.paragraphs: list[Paragraph] = []
        self._part, self._styles, self._section = part, styles, 0
        self._paragraph, self._after_a_space = Paragraph(), True
        self._changes: dict[str, Element] = {}  # by id
        self._open_changes: dict[str, Use | None] = {}  # of the text in each that has begun; none if it is gone

    def read(self, story: Element) -> None:
        """That is the body, a header or a footer."""
        regions = listed.children if (listed := story.find("text:tracked-changes")) else []
        for region in regions:
            for name in ("text:id", "xml:id"):
                self._changes |= {region.attributes.get(name, ""): change for change in region.children[:1]}
        self._blocks(story, _Context(Use.CORRECTED, self._styles.defaults, (story,), story.name == "office:text"))

    def _blocks(self, parent: Element, context: _Context) -> None:
        context = context._replace(use=max(context.use, self._use_within(parent)))
        for child in parent.children:
            if child.name in ("text:p", "text:h"):
                self._read_paragraph(child, context)
            elif child.name.startswith("text:change"):
                self._change_mark(child)
            elif child.name not in _UNSEEN and not _INDEX.fullmatch(child.name):
                is_in_the_body = context.is_in_the_body and child.name == "text:section"
                self._blocks(child, context._replace(is_in_the_body=is_in_the_body))

    def _read_paragraph(self, element: Element, context: _Context) -> None:
        outer = self._paragraph, self._after_a_space
        self._paragraph, self._after_a_space, self._section = Paragraph(), True, self._section + 1
        self.paragraphs.append(self._paragraph)
        style = self._styles.named("paragraph", name := element.attributes.get("text:style-name", ""))
        if context.is_in_the_body and element.name == "text:p":
            self._paragraph.is_running_text = self._styles.is_of_running_text(name)
        self._in_line(element, _Context(context.use, self._styles.defaults | style, (context.within[0], element)))
        self._paragraph, self._after_a_space = outer

    def _in_line(self, parent: Element, context: _Context) -> None:
        use = max(context.use, self._styles.use_of(context.format))
        for each in parent.content:
            if isinstance(each, Piece):
                self._text(each, use, context)
            elif each.name == "text:span":
                style = self._styles.named("text", each.attributes.get("text:style-name", ""))
                self._in_line(each, _Context(context.use, context.format | style, (*context.within, each)))
            elif each.name != "text:soft-page-break":
                self._section += 1
                self._inner_element(each, context)
                self._section += 1

    def _inner_element(self, element: Element, context: _Context) -> None:
        name = element.name
        if name in _REPEATED:
            self._in_line(element, context._replace(within=(*context.within, element)))
        elif name in ("text:meta", "text:ruby", "text:ruby-base", "content-control"):
            self._in_line(element, context)
        elif name.startswith("text:change"):
            if deleted := self._change_mark(element):
                self._in_line(deleted, context._replace(use=max(context.use, Use.SETTLED)))
        elif name in _UNSEEN or self._is_gone:
            return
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
        place, stretches = Place(self._part, context.within, self._section), self._paragraph.stretches
        language = language_of(context.format)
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

    @property
    def _is_gone(self) -> bool:
        return None in self._open_changes.values()

    def _change_mark(self, mark: Element) -> Element | None:
        """Returns the text that we deleted here, the first time."""
        name = mark.attributes.get("text:change-id", "")
        change = self._changes.pop(name, None)
        creator = change and change.find("office:change-info", "dc:creator")
        is_ours = creator is not None and creator.text == AUTHOR
        if mark.name == "text:change-start":
            kind = change.name if change else ""
            is_gone = kind == ("text:insertion" if is_ours else "text:deletion")
            self._open_changes[name] = None if is_gone else Use.SETTLED if is_ours else Use.LEFT_TO_A_PERSON
        elif mark.name == "text:change-end":
            self._open_changes.pop(name, None)
        return change.find("text:p") or change.find("text:h") if change and is_ours else None

    def _use_within(self, element: Element) -> Use:
        attributes = element.attributes
        if attributes.get("office:value-type", "string") != "string" or "table:formula" in attributes:
            return Use.UNREAD
        is_protected = "true" in map(attributes.get, ("text:protected", "table:protected", "table:protect"))
        if is_protected or element.find("text:section-source"):  # that is read afresh from another file
            return Use.ONLY_REPORTED
        is_a_frame = element.name == "draw:frame" and self._styles.is_of_a_frame(attributes.get("draw:style-name", ""))
        is_a_drawing = element.name.startswith("draw:") and element.name not in ("draw:text-box", "draw:a")
        # LibreOffice tracks no change in a drawing, and would drop the old word.
        return Use.LEFT_TO_A_PERSON if is_a_drawing and not is_a_frame else Use.CORRECTED
