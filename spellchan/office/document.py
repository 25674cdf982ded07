"""A Word or OpenDocument file as text, a paragraph to a line, and the way back from that text to the file."""

import os
from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from itertools import accumulate, groupby
from pathlib import Path
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from spellchan.errors import SpellchanError
from spellchan.markup.dialects import UNDECLARED, dialect_of
from spellchan.markup.mask import Mark, Mask, Prose
from spellchan.office.archive import LARGEST_INFLATED, Archive
from spellchan.office.opendocument import package as opendocument
from spellchan.office.opendocument.writing import Writer as OpenDocumentWriter
from spellchan.office.paragraphs import Paragraph, Share, Use
from spellchan.office.word import package as word
from spellchan.office.word.writing import Writer as WordWriter
from spellchan.office.xml import OfficeError, Part


class Replacement(NamedTuple):
    start: int
    end: int
    new: str


class Document:
    def __init__(self, path: Path, data: bytes | None = None) -> None:
        self._path = path
        with self._named_in_errors():
            if data is None and path.stat().st_size > LARGEST_INFLATED:
                raise OfficeError(f"it is larger than the limit of {LARGEST_INFLATED:,} bytes")
            self._archive = Archive(path.read_bytes() if data is None else data)
            self._is_word = "_rels/.rels" in self._archive or "content.xml" not in self._archive
            self._contents = (word if self._is_word else opendocument).contents_of(self._archive)
        self._paragraphs = [paragraph for paragraph in self._contents.paragraphs if paragraph.text.strip()]
        lines = [f"{paragraph.text}\n" for paragraph in self._paragraphs]
        self.text, self._starts = "".join(lines), [0, *accumulate(map(len, lines))]

    def prose(self, *, english: bool) -> Prose:
        """Unless it is to be `english`, what is marked as another language is prose too."""
        masked = Mask(self.text)
        masked.dialect = self._dialect
        for paragraph, start in zip(self._paragraphs, self._starts, strict=False):
            if paragraph.is_running_text:
                masked.mark(Mark.PARAGRAPH, start, start + len(paragraph.text))
            for use, stretches in groupby(paragraph.stretches, lambda stretch: stretch.use):
                text = "".join(stretch.text for stretch in stretches)
                masked.show(start, end := start + len(text))
                if use == Use.UNREAD or (use == Use.FOREIGN and english):
                    # Its spaces stay, or it would seem joined to the words beside it.
                    masked.thing(end - len(text.lstrip()), start + len(text.rstrip()))
                    if use == Use.FOREIGN:
                        masked.mark(Mark.FOREIGN, start, end)
                elif use in (Use.LEFT_TO_A_PERSON, Use.ONLY_REPORTED):
                    masked.protect(start, end)
                elif use == Use.SETTLED:
                    masked.mark(Mark.SETTLED, start, end)
                start = end
        return masked.prose()

    @property
    def is_mostly_foreign(self) -> bool:
        """By its marks, which may be wrong."""
        stretches = (stretch for paragraph in self._paragraphs for stretch in paragraph.stretches)
        return 2 * sum(len(stretch.text) for stretch in stretches if stretch.use == Use.FOREIGN) > len(self.text)

    @property
    def has_corrections_waiting(self) -> bool:
        return any(stretch.use == Use.SETTLED for paragraph in self._paragraphs for stretch in paragraph.stretches)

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
        """The whole file. The replacements come in order."""
        self.check_changeable(tracked=tracked)
        changes: defaultdict[Part, list[list[Share]]] = defaultdict(list)
        expected, done = [], 0
        with self._named_in_errors():
            for replacement in replacements:
                expected += [self.text[done : replacement.start], replacement.new]
                done = replacement.end
                for change in self._changes_for(replacement):
                    changes[change[0].place.part].append(change)
            writer = (WordWriter if self._is_word else OpenDocumentWriter)(self._contents.parts, datetime.now(UTC))
            members = {
                part.name: part.spliced(writer.tracked(part, each) if tracked else writer.plain(part, _differing(each)))
                for part, each in changes.items()
            }
            data = self._archive.with_members(members)
            if not self._reads_as(data, self.text if tracked else "".join([*expected, self.text[done:]])):
                raise OfficeError("it would not read back as intended, so it was not changed")
        return data

    @property
    def _dialect(self) -> str:
        """The one that most of what is read has."""
        by_tag, by_dialect = Counter[str](), Counter[str]()
        for stretch in (stretch for paragraph in self._paragraphs for stretch in paragraph.stretches):
            if stretch.stored and stretch.use < Use.FOREIGN:
                by_tag[stretch.language] += len(stretch.text)
        for tag, size in by_tag.items():
            by_dialect[dialect_of(tag)] += size
        return max(by_dialect, key=by_dialect.__getitem__, default=UNDECLARED)

    def _changes_for(self, replacement: Replacement) -> Iterator[list[Share]]:
        number = bisect(self._starts, replacement.start) - 1
        paragraph, offset = self._paragraphs[number], self._starts[number]
        old = self.text[replacement.start : replacement.end]
        for copy in (paragraph, *paragraph.copies):
            shares = _shares(copy, replacement.start - offset, old, replacement.new)
            changes = (list(change) for _, change in groupby(shares, lambda share: share.place.section))
            yield from (change for change in changes if _differing([change]))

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


def _shares(paragraph: Paragraph, start: int, old: str, new: str) -> Iterator[Share]:
    """Each new letter goes where the old letter that it stands for was, and so has its formatting."""
    places, end = _places_in(new, old), -start
    for stretch in paragraph.stretches:
        begin, end = end, end + len(stretch.text)  # counted from the word's start
        first, last = max(begin, 0), min(end, len(old))
        if begin >= len(old):
            return
        if first < last:
            if not stretch.stored or stretch.use in (Use.ONLY_REPORTED, Use.SETTLED, Use.UNREAD):
                raise OfficeError(f"“{old}” can be changed only in the document's own program")
            piece, place = stretch.stored
            yield Share(piece.between(first - begin, last - begin), place, new[places[first] : places[last]])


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
