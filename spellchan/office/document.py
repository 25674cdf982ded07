"""A Word or OpenDocument file as text, a paragraph to a line, and the way back from that text to the file."""

import os
from bisect import bisect, bisect_left
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from itertools import chain, groupby
from pathlib import Path
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from spellchan.errors import SpellchanError
from spellchan.markup.mask import Prose
from spellchan.office.archive import LARGEST_INFLATED, Archive
from spellchan.office.opendocument import package as opendocument
from spellchan.office.opendocument.writing import Writer as OpenDocumentWriter
from spellchan.office.paragraphs import Anchor, Place, Share, Use
from spellchan.office.remarks import remark_on
from spellchan.office.text import Line, Span, Text
from spellchan.office.word import package as word
from spellchan.office.word.writing import Writer as WordWriter
from spellchan.office.xml import OfficeError, Part, Piece


class Replacement(NamedTuple):
    start: int
    end: int
    new: str


class Comment(NamedTuple):
    start: int
    end: int
    suggestions: tuple[str, ...] = ()


class Document:
    def __init__(self, path: Path, data: bytes | None = None) -> None:
        self._path = path
        with self._named_in_errors():
            if data is None and path.stat().st_size > LARGEST_INFLATED:
                raise OfficeError(f"it is larger than the limit of {LARGEST_INFLATED:,} bytes")
            self._archive = Archive(path.read_bytes() if data is None else data)
            self._is_word = "_rels/.rels" in self._archive or "content.xml" not in self._archive
            self._contents = (word if self._is_word else opendocument).contents_of(self._archive)
        self._text = Text(self._contents.paragraphs)
        self.text = self._text.string

    def marked_foreign(self, language: str = "en") -> dict[str, list[Span]]:
        return self._text.marked_foreign(language)

    def prose(
        self, *, english: bool = False, language: str = "", mismarked: Collection[Span] = (), tracked: bool = True
    ) -> Prose:
        """In `english` or that `language`, what is marked as another is no prose, unless it is `mismarked`."""
        language = language or "en" * english
        foreign = set(chain(*self.marked_foreign(language).values())).difference(mismarked) if language else set()
        return self._text.prose(foreign, language or "en", tracked=tracked)

    def check_changeable(self, *, tracked: bool) -> None:
        with self._named_in_errors():
            if self._contents.is_signed:
                raise OfficeError("it is signed, and any change would void the signature")
            if self._contents.is_protected:
                raise OfficeError("it is protected against changes; lift that in its program first")
            if self._contents.must_be_tracked and not tracked:
                raise OfficeError("it is protected, and allows only tracked changes, as `fix --write` makes")
            if lock := next(filter(os.path.lexists, _locks_of(self._path)), None):
                raise OfficeError(f"it is open in its program; close it there, or if it is closed, delete {lock.name}")

    def corrected(self, replacements: Iterable[Replacement], *, tracked: bool) -> bytes:
        """The whole file."""
        self.check_changeable(tracked=tracked)
        changes: defaultdict[Part, list[list[Share]]] = defaultdict(list)
        expected, done = [], 0
        with self._named_in_errors():
            for replacement in sorted(replacements):
                expected += [self.text[done : replacement.start], replacement.new]
                done = replacement.end
                for change in self._changes_for(replacement):
                    changes[change[0].place.part].append(change)
            writer = self._writer()
            members = {
                part.name: part.spliced(writer.tracked(part, each) if tracked else writer.plain(part, _differing(each)))
                for part, each in changes.items()
            }
            return self._with_members(members, self.text if tracked else "".join([*expected, self.text[done:]]))

    def has_a_comment(self, start: int, end: int) -> bool:
        """One of ours."""
        if note := self._text.lines_at(start)[0].paragraph.note:
            return any(each.startswith(remark_on(self.text[start:end], in_a_note=True)) for each in note.remarks)
        return bisect_left(self._text.comments, start) < bisect(self._text.comments, end)

    def takes_a_comment(self, start: int, end: int) -> bool:
        return self._anchor_of(Comment(start, end)) is not None

    def commented(self, comments: Iterable[Comment]) -> bytes:
        """The whole file, whose text is the same. They go only where it `takes_a_comment`."""
        self.check_changeable(tracked=True)
        with self._named_in_errors():
            anchors = list(filter(None, map(self._anchor_of, sorted(comments))))
            return self._with_members(self._writer().commented(self._archive, anchors), self.text)

    def _writer(self) -> WordWriter | OpenDocumentWriter:
        return (WordWriter if self._is_word else OpenDocumentWriter)(self._contents.parts, datetime.now(UTC))

    def _changes_for(self, replacement: Replacement) -> Iterator[list[Share]]:
        for copy in self._text.lines_at(replacement.start):
            shares = _shares(copy, replacement.start, self.text[replacement.start : replacement.end], replacement.new)
            changes = (list(change) for _, change in groupby(shares, lambda share: share.place.section))
            yield from (change for change in changes if _differing([change]))

    def _anchor_of(self, comment: Comment) -> Anchor | None:
        line, *copies = self._text.lines_at(comment.start)
        if note := line.paragraph.note:
            first = last = note.mark
        else:
            first, last = _letter_for_a_comment(line, comment.start), _letter_for_a_comment(line, comment.end - 1)
        remark = remark_on(self.text[comment.start : comment.end], comment.suggestions, in_a_note=bool(note))
        return Anchor(first, last, remark) if first and last and not copies else None

    def _with_members(self, members: dict[str, bytes], expected: str) -> bytes:
        data = self._archive.with_members(members)
        if not self._reads_as(data, expected):
            raise OfficeError("it would not read back as intended, so it was not changed")
        return data

    def _reads_as(self, data: bytes, text: str) -> bool:
        try:
            return Document(self._path, data).text == text
        except SpellchanError:
            return False

    @contextmanager
    def _named_in_errors(self) -> Iterator[None]:
        try:
            yield
        except OfficeError as error:
            raise SpellchanError(f"{self._path}: {error}") from error
        except RecursionError:
            raise SpellchanError(f"{self._path}: its XML is nested too deeply") from None


def _shares(line: Line, start: int, old: str, new: str) -> Iterator[Share]:
    """Each new letter goes where the old letter that it stands for was, and so has its formatting."""
    places = _places_in(new, old)
    for stretch, begin in line.between(start, start + len(old)):
        if not stretch.stored or stretch.use >= Use.ONLY_REPORTED:
            raise OfficeError(f"“{old}” can be changed only in the document's own program")
        (piece, place), shift = stretch.stored, begin - start
        first, last = max(shift, 0), min(shift + len(stretch.text), len(old))  # counted from the word's start
        yield Share(piece.between(first - shift, last - shift), place, new[places[first] : places[last]])


def _letter_for_a_comment(line: Line, offset: int) -> tuple[Piece, Place] | None:
    for stretch, start in line.between(offset, offset + 1):
        if stretch.stored and stretch.stored[1].takes_comments and stretch.use < Use.ONLY_REPORTED:
            return stretch.stored[0].between(offset - start, offset - start + 1), stretch.stored[1]
    return None


def _places_in(new: str, old: str) -> list[int]:
    """For each place in `old`, and for its end."""
    places = list(range(len(old)))
    for block in Levenshtein.opcodes(old, new) if len(old) != len(new) else ():
        for place in range(block.src_start, block.src_end):
            places[place] = min(block.dest_start + place - block.src_start, block.dest_end)
    return [0, *places[1:], len(new)]


def _differing(changes: list[list[Share]]) -> list[Share]:
    return [share for change in changes for share in change if share.new != share.piece.text]


def _locks_of(path: Path) -> list[Path]:
    """LibreOffice's, and Word's, whose mark takes the place of a long name's first letters."""
    real = path.resolve()
    names = [f".~lock.{real.name}#", *(f"~${real.name[replaced:]}" for replaced in range(3))]
    return [real.parent / name for name in names]
