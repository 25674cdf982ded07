"""The paragraphs of a Word document."""

from dataclasses import dataclass
from typing import NamedTuple

from spellchan.office.paragraphs import AUTHOR, STAND_IN, Note, Paragraph, Place, Use
from spellchan.office.remarks import is_about_a_note
from spellchan.office.word import controls
from spellchan.office.word.styles import FRAME, Format, Styles, value_of
from spellchan.office.xml import Element, Part, Piece

_SIGNS = {"w:tab": "\t", "w:ptab": "\t", "w:br": " ", "w:cr": " ", "w:noBreakHyphen": "-"}
_THINGS = ("m:oMath", "m:oMathPara", "w:sym", "w:ruby", "w:pgNum")
_PICTURES = ("w:drawing", "w:pict", "w:object")
_DELETED, _INSERTED = ("w:del", "w:moveFrom"), ("w:ins", "w:moveTo")
_PROPERTIES = ("w:pPr", "w:rPr", "w:sectPr", "w:tblPr", "w:trPr", "w:tcPr", "w:sdtPr")
_MAY_MOVE = ("w:proofErr", "w:lastRenderedPageBreak", *_PROPERTIES)  # unlike a soft hyphen or a bookmark in a word


class _Context(NamedTuple):
    use: Use
    format: Format
    is_in_the_body: bool  # and not in a table, a box, a note or a header
    takes_comments: bool  # Word allows none in a box or a header
    is_grouped: bool = False  # the nearest control around it is a group
    note: Note | None = None


@dataclass
class _Field:
    instruction: str = ""
    shows_typed_text: bool = False  # as a link does; what others show is made afresh at each update


class Reader:
    def __init__(self, styles: Styles, our_comments: dict[str, str]) -> None:
        """Those are their remarks, by id."""
        self.paragraphs: list[Paragraph] = []
        self._styles, self._our_comments, self._section = styles, our_comments, 0
        self._paragraph, self._goes_on = Paragraph(), False
        self._fields: list[_Field] = []
        self._follows_a_frame = self._follows_a_drop_cap = False
        self._notes: dict[tuple[str, str], Note] = {}  # by kind and id, in the order of their marks

    def read(self, part: Part, use: Use = Use.CORRECTED) -> None:
        """The body comes first."""
        self._part, self._fields, self._follows_a_frame = part, [], False
        is_the_body = part.root.name == "w:document"
        self._children(part.root, _Context(use, self._styles.defaults, is_the_body, takes_comments=is_the_body))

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
        elif name not in _MAY_MOVE:
            self._section += 1
            if name in ("w:commentRangeStart", "w:commentReference"):
                self._comment_mark(element)
            elif name in _PICTURES:
                self._picture(element, context)
            elif name == "mc:AlternateContent":
                self._alternatives(element, context)
            elif name == "w:txbxContent":
                self._text_box(element, context)
            elif not _is_gone(element):
                self._container(element, context)
            elif name in _INSERTED:
                self._paragraph.add_insertion(text_in(element))
            self._section += 1

    def _comment_mark(self, mark: Element) -> None:
        if (remark := self._our_comments.get(mark.attributes.get("w:id", ""))) is None:
            return
        if not is_about_a_note(remark):
            self._paragraph.add_comment()
        elif self._notes and mark.name == "w:commentReference":
            next(reversed(self._notes.values())).remarks.append(remark)

    def _note_mark(self, mark: Element, run: Element, context: _Context) -> None:
        self._section += 1
        is_free = context.takes_comments and context.use < Use.ONLY_REPORTED and not context.is_grouped
        stored = Piece("", run.start, run.end), Place(self._part, (), self._section, is_free)
        self._notes[mark.name.removesuffix("Reference"), mark.attributes.get("w:id", "")] = Note(
            stored if is_free else None
        )

    def _container(self, element: Element, context: _Context) -> None:
        if element.name in ("w:tbl", "w:tc", "w:footnote", "w:endnote"):
            self._goes_on = False
        if element.name == "w:tbl":
            style = self._styles.named(value_of(element, "w:tblPr", "w:tblStyle"), "table")
            context = context._replace(format=self._styles.defaults | style, is_in_the_body=False)
        elif element.name in ("w:footnote", "w:endnote"):
            context = context._replace(note=self._notes.get((element.name, element.attributes.get("w:id", ""))))
        elif element.name == "w:sdt":
            takes_comments = context.takes_comments and controls.takes_comments(element)
            context = context._replace(takes_comments=takes_comments, is_grouped=controls.is_a_group(element))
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
        self._paragraph.note = context.note
        # LibreOffice loses the tracked changes in a framed paragraph and the next, and all that follow a drop cap.
        is_framed = bool(own and own.find("w:framePr")) or FRAME in style
        self._follows_a_drop_cap |= bool(own and _is_a_drop_cap(own))
        is_untracked = is_framed or self._follows_a_frame or self._follows_a_drop_cap
        use = max(context.use, Use.UNTRACKED) if is_untracked else context.use
        self._children(element, context._replace(use=use, format=context.format | style, is_in_the_body=False))
        self._follows_a_frame = is_framed
        # A paragraph that holds a text box is no longer the last.
        self._goes_on = bool(own and _joins_the_next(own)) and self.paragraphs[-1] is self._paragraph
        self._paragraph = outer

    def _run(self, run: Element, context: _Context) -> None:
        look = self._styles.format_of(run, context.format)
        own_use = max(
            context.use, self._styles.use_of(look), Use.ONLY_REPORTED if context.is_grouped else Use.CORRECTED
        )
        for child in run.children:
            use = own_use if all(field.shows_typed_text for field in self._fields) else Use.UNREAD
            if child.name in ("w:t", "w:delText"):
                place = Place(self._part, (run, child), self._section, context.takes_comments)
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
                self._note_mark(child, run, context)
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
        if element.content and len(self.paragraphs) == count and not element.find("wp:anchor"):
            self._paragraph.add_sign(STAND_IN, Use.UNREAD)

    def _text_box(self, element: Element, context: _Context) -> None:
        outer_fields, self._fields = self._fields, []
        self._children(element, context._replace(format=self._styles.defaults, takes_comments=False))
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
                    first.restrict(Use.ONLY_REPORTED)
        found += firsts


def text_in(element: Element) -> str:
    return "".join(each.text for each in element.descendants() if each.name == "w:t")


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
    if element.name == "w:sdt":
        return controls.use_within(element)
    is_a_floating_table = element.name == "w:tbl" and element.find("w:tblPr", "w:tblpPr")
    return Use.UNTRACKED if is_a_floating_table or element.name == "v:group" else Use.CORRECTED


def _joins_the_next(properties: Element) -> bool:
    """Its mark is deleted, or it holds only the large first letter of the next."""
    return _is_a_drop_cap(properties) or any(properties.find("w:rPr", name) for name in _DELETED)


def _is_a_drop_cap(properties: Element) -> bool:
    frame = properties.find("w:framePr")
    return frame is not None and frame.attributes.get("w:dropCap", "none") != "none"


def _is_a_link(instruction: str) -> bool:
    return instruction.upper().split()[:1] == ["HYPERLINK"]


def _likeness(paragraph: Paragraph) -> list[tuple[str, Use]]:
    """LibreOffice reads only the first copy, so its limits are no difference."""
    return [(letter, max(stretch.use, Use.UNTRACKED)) for stretch in paragraph.stretches for letter in stretch.text]
