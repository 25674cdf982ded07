"""A person's decisions about findings. Each is written at once, so that leaving half-way loses none."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from spellchan.correction.policy import is_allowed
from spellchan.correction.report.findings import replaced
from spellchan.disk.atomic import Stamp, replace_file, stamp_of
from spellchan.disk.encoding import Encoding
from spellchan.documents.checker import Piece, model_at
from spellchan.documents.rewrite import as_it_was_read, corrected_document
from spellchan.documents.sections import keeps_markup, prose_for
from spellchan.errors import SpellchanError
from spellchan.markup.mask import MarkupError
from spellchan.markup.notebook_outputs import abridged
from spellchan.markup.syntaxes import NOTEBOOK, OFFICE, SOURCE
from spellchan.project.settings import Project
from spellchan.results import Finding
from spellchan.text.casing import fold, hyphenated_like, plain
from spellchan.text.tokens import WORD

_FOR_PROGRAMS = (SOURCE, NOTEBOOK)  # in other documents, a person may well type markup


@dataclass
class ReviewedFile:
    path: Path
    encoding: Encoding
    stamp: Stamp
    whole: Piece
    project: Project
    remark: str = ""  # for whoever reviews it
    replacements: dict[Finding, str] = field(default_factory=dict)  # in the text's order
    waiting: list[tuple[int, int, str]] = field(default_factory=list)  # tracked corrections: start, end and new word
    model: Path | None = None
    allowed: frozenset[str] = frozenset()
    _original: bytes = b""  # of an office document, once it has been written

    def text_between(self, start: int, end: int) -> str:
        """With the replacements so far, and the waiting corrections, as made."""
        own = [(f.start, f.end, hyphenated_like(f.word, word)) for f, word in self.replacements.items()]
        parts = []
        for first, last, word in sorted([*own, *self.waiting]):
            if start <= first and last <= end:
                parts += [self.whole.text[start:first], word]
                start = last
        return "".join([*parts, self.whole.text[start:end]])

    def write(self, replacements: dict[Finding, str]) -> None:
        replacements = dict(sorted(replacements.items(), key=lambda pair: pair[0].start))
        if self.whole.syntax.name == OFFICE:
            self._original = self._original or as_it_was_read(self.path, self.stamp)
            data = corrected_document(self.path, self._original, replacements.items(), tracked=False)
            data = data if replacements else self._original
        else:
            data = self._text_with(replacements)
        replace_file(self.path, [data], self.stamp)
        self.stamp, self.replacements = stamp_of(self.path), replacements

    def _text_with(self, replacements: dict[Finding, str]) -> bytes:
        text = replaced(self.whole.text, replacements.items())
        if not self.encoding.can_encode(text):
            raise SpellchanError(f"{self.path} is in {self.encoding.codec}, which lacks a character of that")
        if self.whole.syntax.name in _FOR_PROGRAMS and not self._keeps_markup(text):
            raise SpellchanError(f"That would change more of {self.path} than its prose, so it was not written.")
        return self.encoding.mark + self.encoding.encode(text)

    def _keeps_markup(self, text: str) -> bool:
        old, syntax = self.whole.text, self.whole.syntax
        if syntax.name == NOTEBOOK:
            try:
                old, text = abridged([old]).text, abridged([text]).text
            except MarkupError:
                return False
        model = model_at(self.model)
        return keeps_markup(text, prose_for(model, old, syntax), syntax, model)


class _Decision(NamedTuple):
    place: int  # at which it was made
    replaced_at: list[int]


class Review:
    def __init__(self, files: list[ReviewedFile]) -> None:
        self.items = [(file, finding) for file in files for finding in file.whole.findings]
        self.place = 0
        self.added: dict[int, str] = {}  # by the place at which each word went into the dictionary
        self._decisions: list[_Decision] = []
        sure = {id(file): set(file.whole.sure) for file in files}
        self._sure = [place for place, (file, finding) in enumerate(self.items) if finding in sure[id(file)]]

    @property
    def current(self) -> tuple[ReviewedFile, Finding] | None:
        return self.items[self.place] if self.place < len(self.items) else None

    @property
    def changes(self) -> int:
        return sum(finding in file.replacements for file, finding in self.items)

    @property
    def left(self) -> int:
        """With the current one."""
        return sum(map(self._is_open, range(self.place, len(self.items))))

    @property
    def confident(self) -> list[int]:
        """The places of those that are left, and that `fix` would change."""
        return [place for place in self._sure if place >= self.place and self._is_open(place)]

    def unknown_in(self, typed: str) -> list[str]:
        """Its words that neither the model nor the project has."""
        file, _ = self.items[self.place]
        known, allowed = model_at(file.model).lexicon.ids, file.allowed.union(self.added.values())
        spellings = {word: fold(word) for word in WORD.findall(typed)}
        return [
            word
            for word, spelling in spellings.items()
            if not (spelling in known or spelling.removesuffix("'s") in known or is_allowed(spelling, allowed))
        ]

    def replace(self, word: str) -> None:
        self._write({self.place: word})

    def take_confident(self) -> None:
        self._write({place: self.items[place][1].suggestions[0].text for place in self.confident})

    def add_to_dictionary(self) -> None:
        file, finding = self.items[self.place]
        file.project.allow([plain(finding.word)])
        self.added[self.place] = fold(finding.word)
        self.skip()

    def skip(self) -> None:
        self._decisions.append(_Decision(self.place, []))
        self.place += 1
        self._move_on()

    def undo(self) -> None:
        if not self._decisions:
            raise SpellchanError("Nothing to undo.")
        place, replaced_at = self._decisions[-1]
        for file, findings in self._by_file(replaced_at):
            file.write({each: word for each, word in file.replacements.items() if each not in findings})
        if place in self.added:
            file, finding = self.items[place]
            file.project.disallow(plain(finding.word))
            del self.added[place]
        self.place = self._decisions.pop().place

    def _write(self, words: dict[int, str]) -> None:
        """As one decision. If a file cannot be written, it is made of the files before that one."""
        done: list[int] = []
        try:
            for file, findings in self._by_file(words):
                file.write(file.replacements | {finding: words[place] for finding, place in findings.items()})
                done += findings.values()
        finally:
            if done:
                self._decisions.append(_Decision(self.place, done))
                self._move_on()

    def _by_file(self, places: Iterable[int]) -> Iterator[tuple[ReviewedFile, dict[Finding, int]]]:
        for _, together in groupby(places, lambda place: id(self.items[place][0])):
            own = list(together)
            yield self.items[own[0]][0], {self.items[place][1]: place for place in own}

    def _move_on(self) -> None:
        while self.current and not self._is_open(self.place):
            self.place += 1

    def _is_open(self, place: int) -> bool:
        file, finding = self.items[place]
        return not (
            finding in file.replacements or (self.added and is_allowed(fold(finding.word), self.added.values()))
        )
