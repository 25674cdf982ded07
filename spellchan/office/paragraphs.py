"""What both formats are read into: paragraphs, whose stretches of text know where they are stored.

Others' tracked changes are read as accepted, and ours as rejected. So the evidence is the writer's own text, and a
second run finds just what the first did.
"""

import re
from dataclasses import dataclass, field
from enum import IntEnum
from typing import NamedTuple

from spellchan.office.xml import Element, Part, Piece

AUTHOR = "spellchan"
_LONGER_CODES = {"en": ["eng"], "de": ["deu", "ger"]}
STAND_IN = "□"  # for a picture, an equation or a symbol
_CODE_STYLE = re.compile(
    r"(?i:\bcode\b|verbatim|preformatted|source ?(?:code|text)|teletype|macro text|user entry"
    r"|html (?:typewriter|keyboard|sample|variable))|[a-z]Code\b|\bCode[A-Z]"
)
_BODY_STYLE = re.compile(
    r"(?i)|normal(?: \(web\)| indent)?|standard|default|body(?: text.*)?|text body.*|first (?:paragraph|line indent)"
)
_TYPEWRITER_FONT = re.compile(r"(?i)courier|consol|\bmono\b|menlo|monaco|\bcode\b")


class Use(IntEnum):
    """What may be done with a text. Where two apply, the later holds."""

    CORRECTED = 0
    UNTRACKED = 1  # only plainly, since LibreOffice garbles a tracked change there
    LEFT_TO_A_PERSON = 2
    ONLY_REPORTED = 3
    SETTLED = 4  # a tracked change of ours replaces it
    UNREAD = 5


class Place(NamedTuple):
    part: Part
    within: tuple[Element, ...]  # what the format's writer needs to know of, outermost first
    section: int  # one tracked change cannot reach from one section into the next, as over the edge of a link
    takes_comments: bool


class Stretch(NamedTuple):
    text: str
    use: Use
    stored: tuple[Piece, Place] | None = None  # none for what an element stands for, such as a tab
    language: str = ""  # its tag, such as en-GB
    inserted: str = ""  # by a tracked change of ours; such a stretch has no text


@dataclass
class Note:
    """One of Word's. A comment inside it crashes LibreOffice, so its comments go on its mark in the body."""

    mark: tuple[Piece, Place] | None  # the run that holds it, unless that takes no comment
    remarks: list[str] = field(default_factory=list)  # of our comments there


@dataclass
class Paragraph:
    stretches: list[Stretch] = field(default_factory=list)
    copies: list["Paragraph"] = field(default_factory=list)  # Word stores a text box twice
    is_running_text: bool = False  # no heading, item, cell, caption or note
    comments: list[int] = field(default_factory=list)  # for each of ours, the number of the stretch where it starts
    note: Note | None = None  # that it is in

    @property
    def text(self) -> str:
        return "".join(stretch.text for stretch in self.stretches)

    def add(self, piece: Piece, use: Use, place: Place, language: str) -> None:
        use = max(use, Use.ONLY_REPORTED) if piece.is_cdata else use
        self.stretches.append(Stretch(piece.text.replace("\n", " ").replace("\r", " "), use, (piece, place), language))

    def add_sign(self, text: str, use: Use = Use.ONLY_REPORTED) -> None:
        self.stretches.append(Stretch(text, max(use, Use.ONLY_REPORTED)))

    def add_insertion(self, text: str) -> None:
        self.stretches.append(Stretch("", Use.SETTLED, inserted=text))

    def add_comment(self) -> None:
        self.comments.append(len(self.stretches))

    def restrict(self, use: Use) -> None:
        self.stretches = [each._replace(use=max(each.use, use)) for each in self.stretches]


class Contents(NamedTuple):
    paragraphs: list[Paragraph]
    parts: list[Part]  # all that may have ids
    is_signed: bool
    is_protected: bool
    must_be_tracked: bool


class Share(NamedTuple):
    """The part of a replacement that falls to one piece of stored text."""

    piece: Piece
    place: Place
    new: str


class Anchor(NamedTuple):
    """A comment, with the first and the last of what it stands on."""

    first: tuple[Piece, Place]
    last: tuple[Piece, Place]
    remark: str


def is_code_style(name: str) -> bool:
    return bool(_CODE_STYLE.search(name))


def is_body_style(name: str) -> bool:
    """By its own name, since headings and captions are based on these too."""
    return bool(_BODY_STYLE.fullmatch(name))


def use_in_font(font: str, usual_font: str) -> Use:
    """People mark code by a typewriter's font, but some write everything in one."""
    return Use.LEFT_TO_A_PERSON if font != usual_font and _TYPEWRITER_FONT.search(font) else Use.CORRECTED


def use_in_language(tag: str) -> Use:
    """These two are how a writer turns checking off."""
    return Use.UNREAD if _language_in(tag) in ("zxx", "none") else Use.CORRECTED


def is_foreign(tag: str, ours: str) -> bool:
    """Word's x-none, like any private or undetermined tag, names no language."""
    return _language_in(tag) not in ("", "x", "und", ours, *_LONGER_CODES.get(ours, ()))


def _language_in(tag: str) -> str:
    return tag.lower().replace("_", "-").partition("-")[0]
