"""The paragraphs of a Word document."""

from dataclasses import dataclass
from typing import NamedTuple

from spellchan.office.paragraphs import AUTHOR, STAND_IN, Paragraph, Place, Use
from spellchan.office.word.styles import Format, Styles, is_on, value_of
from spellchan.office.xml import Element, Part, Piece

_SIGNS = {"w:tab": "\t", "w:ptab": "\t", "w:br": " ", "w:cr": " ", "w:noBreakHyphen": "-"}
_THINGS = ("m:oMath", "m:oMathPara", "w:sym", "w:ruby", "w:pgNum")
_PICTURES = ("w:drawing", "w:pict", "w:object")
_DELETED, _INSERTED = ("w:del", "w:moveFrom"), ("w:ins", "w:moveTo")
_PROPERTIES = ("w:pPr", "w:rPr", "w:sectPr", "w:tblPr", "w:trPr", "w:tcPr", "w:sdtPr")
_NOT_TYPED = ("w:showingPlcHdr", "w:dropDownList", "w:date", "w:citation", "w:bibliography", "w:equation")


class _Context(NamedTuple):
    use: Use
    format: Format
    is_in_the_body: bool  # and not in a table, a box, a note or a header


@dataclass
class _Field:
    instruction: str = ""
    shows_typed_text: bool = False  # as a link does; what others show is made afresh at each update


class Reader:
    def __init__(self, styles: Styles) -> None:
        self.paragraphs: list[Paragraph] = []
        self._styles, self._section = styles, 0
        self._paragraph, self._goes_on = Paragraph(), False
        self._fields: list[_Field] = []

    def read(self, part: Part) -> None:
        self._part, self._fields = part, []
        self._children(part.root, _Context(Use.CORRECTED, self._styles.defaults, part.root.name == "w:document"))

    def _children(self, parent: Element, context: _Context) -> None:
        for child in parent.children:
            self._visit(child, context)

    def _visit(self, element: Element, context: _Context) -> None:
        name = element.name
        if name == "w:r":
            self._run(element, context)
        elif name == "w:p":
            self._read_paragraph(element, context)
        elif name in _THINGS:
            self._paragraph.add_sign(STAND_IN, Use.UNREAD)
        elif element.content and name not in _PROPERTIES:
            self._section += 1
            if name in _PICTURES:
                self._picture(element, context)
            elif name == "mc:AlternateContent":
                self._alternatives(element, context)
            elif name == "w:txbxContent":
                self._text_box(element, context)
            elif not _is_gone(element):
                self._container(element, context)
            self._section += 1

    def _container(self, element: Element, context: _Context) -> None:
        if element.name in ("w:tbl", "w:tc", "w:footnote", "w:endnote"):
            self._goes_on = False
        if element.name == "w:tbl":
            style = self._styles.named(value_of(element, "w:tblPr", "w:tblStyle"), "table")
            context = context._replace(format=self._styles.defaults | style, is_in_the_body=False)
        self._children(element, context._replace(use=max(context.use, _use_within(element))))
        if element.name == "w:tbl":
            self._goes_on = False

    def _read_paragraph(self, element: Element, context: _Context) -> None:
        if not self._goes_on:
            self.paragraphs.append(Paragraph())
        outer, self._paragraph, self._goes_on = self._paragraph, self.paragraphs[-1], False
        own, self._section = element.find("w:pPr"), self._section + 1
        style = self._styles.named(value_of(own, "w:pStyle"), "paragraph")
        self._paragraph.is_running_text = context.is_in_the_body and self._styles.is_of_running_text(own)
        self._children(element, context._replace(format=context.format | style, is_in_the_body=False))
        # A paragraph that holds a text box is no longer the last.
        self._goes_on = bool(own and _joins_the_next(own)) and self.paragraphs[-1] is self._paragraph
        self._paragraph = outer

    def _run(self, run: Element, context: _Context) -> None:
        look = self._styles.format_of(run, context.format)
        own_use = max(context.use, self._styles.use_of(look))
        for child in run.children:
            use = own_use if all(field.shows_typed_text for field in self._fields) else Use.UNREAD
            if child.name in ("w:t", "w:delText"):
                place = Place(self._part, (run, child), self._section)
                for piece in child.content:
                    if isinstance(piece, Piece):
                        self._paragraph.add(piece, use, place, look.get("w:lang", ""))
            elif child.name in _SIGNS:
                self._paragraph.add_sign(_SIGNS[child.name])
            elif child.name == "w:fldChar":
                self._field_mark(child.attributes.get("w:fldCharType", ""))
            elif child.name == "w:instrText" and self._fields:
                self._fields[-1].instruction += child.text
            elif child.name in ("w:footnoteReference", "w:endnoteReference"):
                self._section += 1
            else:
                self._visit(child, context)

    def _field_mark(self, kind: str) -> None:
        self._section += 1
        if kind == "begin":
            self._fields.append(_Field())
        elif kind == "separate" and self._fields:
            self._fields[-1].shows_typed_text = _is_a_link(self._fields[-1].instruction)
        elif kind == "end" and self._fields:
            self._fields.pop()

    def _picture(self, element: Element, context: _Context) -> None:
        """One that floats, as a text box does, takes no place in its sentence."""
        count = len(self.paragraphs)
        self._children(element, context)
        if len(self.paragraphs) == count and not element.find("wp:anchor"):
            self._paragraph.add_sign(STAND_IN, Use.UNREAD)

    def _text_box(self, element: Element, context: _Context) -> None:
        outer_fields, self._fields = self._fields, []
        self._children(element, context._replace(format=self._styles.defaults))
        self._fields, self._goes_on = outer_fields, False

    def _alternatives(self, element: Element, context: _Context) -> None:
        """Each program shows the first that it understands. So what is corrected in one must be in all of them."""
        paragraph, found, readings = self._paragraph, self.paragraphs, []
        for alternative in element.children:
            self._paragraph, self._goes_on = Paragraph(), False
            self.paragraphs = [self._paragraph]
            self._children(alternative, context)
            readings.append(self.paragraphs)
        self._paragraph, self.paragraphs, self._goes_on = paragraph, found, False
        (in_line, *firsts), *others = readings or [[Paragraph()]]
        if in_line.text:
            paragraph.add_sign(in_line.text, Use.UNREAD)
        for copies in filter(None, (other[1:] for other in others)):
            if list(map(_likeness, copies)) == list(map(_likeness, firsts)):
                for first, copy in zip(firsts, copies, strict=True):
                    first.copies += [copy, *copy.copies]
            else:
                for first in firsts:
                    first.stretches = [each._replace(use=max(each.use, Use.ONLY_REPORTED)) for each in first.stretches]
        found += firsts


def _is_gone(element: Element) -> bool:
    is_ours = element.attributes.get("w:author") == AUTHOR
    is_a_deleted_cell = element.find("w:trPr", "w:del") or element.find("w:tcPr", "w:cellDel")
    return element.name in (_INSERTED if is_ours else _DELETED) or bool(is_a_deleted_cell)


def _use_within(element: Element) -> Use:
    if element.name in _DELETED:
        return Use.SETTLED
    if element.name in _INSERTED:  # rejecting their insertion would strand our word
        return Use.LEFT_TO_A_PERSON
    if element.name == "w:fldSimple" and not _is_a_link(element.attributes.get("w:instr", "")):
        return Use.UNREAD
    if control := element.name == "w:sdt" and element.find("w:sdtPr"):
        if any(is_on(control.find(name)) for name in _NOT_TYPED):
            return Use.UNREAD
        is_refilled = control.find("w:dataBinding") or control.find("w15:dataBinding")
        if is_refilled or value_of(control, "w:lock") in ("contentLocked", "sdtContentLocked"):
            return Use.ONLY_REPORTED
        if value_of(control, "w:docPartObj", "w:docPartGallery") == "Table of Contents":
            return Use.LEFT_TO_A_PERSON  # LibreOffice misplaces a tracked change in its title
    return Use.CORRECTED


def _joins_the_next(properties: Element) -> bool:
    """Its mark is deleted, or it holds only the large first letter of the next."""
    frame = properties.find("w:framePr")
    is_a_drop_cap = frame is not None and frame.attributes.get("w:dropCap", "none") != "none"
    return is_a_drop_cap or any(properties.find("w:rPr", name) for name in _DELETED)


def _is_a_link(instruction: str) -> bool:
    return instruction.upper().split()[:1] == ["HYPERLINK"]


def _likeness(paragraph: Paragraph) -> list[tuple[str, Use]]:
    return [(letter, stretch.use) for stretch in paragraph.stretches for letter in stretch.text]
