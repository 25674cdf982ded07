"""The sources that `corpora/sources.toml` lists."""

import hashlib
import json
import lzma
import re
import tomllib
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from spellchan.errors import SpellchanError
from spellchan.text.marked import MarkedText
from spellchan.training.english.debian import paragraphs_in

_HELD_OUT_BLOCKS = 10  # of a thousandth of a file each: whole stretches, so that their topics are unseen too
_RUN = 7  # words


@dataclass(frozen=True)
class Source:
    path: Path
    credit: str
    licence: str
    sha256: str
    weight: float = 1
    conversation_weight: float = 0
    like_care: bool = False  # its sequences are counted with those of corpora/care
    careless: bool = False
    stock_names: list[str] = field(default_factory=list)
    proofread: bool = False
    members: str = ""

    def verify(self) -> None:
        if not self.path.is_file():
            raise SpellchanError(f"{self.path}: no such file; corpora/sources.toml lists what the data folder needs")
        if hashlib.sha256(self.path.read_bytes()).hexdigest() != self.sha256:
            raise SpellchanError(f"{self.path}: the checksum differs from the one in corpora/sources.toml")

    def lines(self) -> Iterator[str]:
        if self.members:
            yield from paragraphs_in(self.path, self.members)
            return
        opener = lzma.open if self.path.suffix == ".xz" else open
        with opener(self.path, "rt", encoding="utf-8") as lines:
            yield from (line.rstrip("\n") for line in lines)

    def split(self, corrected: list[str]) -> tuple[list[str], list[str]]:
        """The lines to train on, and those held out: a hundredth, and any that has one of the `corrected` sentences."""
        lines = list(self.lines())
        quoted = {run for sentence in corrected for run in _runs_of_words(sentence)} if self.proofread else set()
        parts: tuple[list[str], list[str]] = [], []
        for number, line in enumerate(lines):
            is_in_a_block = number * 100 * _HELD_OUT_BLOCKS // len(lines) % 100 == 50
            parts[is_in_a_block or (self.proofread and not quoted.isdisjoint(_runs_of_words(line)))].append(line)
        return parts


@dataclass(frozen=True)
class Recipe:
    project: Path
    data: Path
    scowl: Path
    earlier: Path | None = None  # a model whose network is trained further

    def sources(self, kind: str) -> list[Source]:
        tables = tomllib.loads((self.project / "corpora" / "sources.toml").read_text(encoding="utf-8"))[kind]
        return [Source(**table | {"path": self.data / table["path"]}) for table in tables]

    def lines_of(self, name: str) -> list[str]:
        """One of the project's own lists, without its comments."""
        lines = (self.project / name).read_text(encoding="utf-8").splitlines()
        return [line for line in lines if line and not line.startswith("#")]

    def words_of(self, name: str) -> list[str]:
        return " ".join(self.lines_of(name)).split()

    @cached_property
    def corrected_sentences(self) -> list[MarkedText]:
        """Sentences of edited documents, each with an error that a proofreader found."""
        return [sentence for source in self.sources("corrections") for sentence in _sentences(source)]

    @cached_property
    def widespread_errors(self) -> list[tuple[str, str, float]]:
        """Those of the corrected sentences that several projects made. The rest stay unseen, for the judge."""
        projects = defaultdict(set)
        for source in self.sources("corrections"):
            for row in map(json.loads, source.lines()):
                for start, end, intended, _ in row["edits"]:
                    projects[row["noisy"][start:end].lower(), intended.lower(), source.weight].add(row["source"])
        return [(*pair, weight * len(names) ** 0.5) for (*pair, weight), names in projects.items() if len(names) > 1]

    @cached_property
    def marked_sentences(self) -> list[MarkedText]:
        """Text with its errors marked, at their natural rate. No language model is trained on it."""
        return [s for source in self.sources("errors") if source.path.suffix == ".jsonl" for s in _sentences(source)]

    @cached_property
    def misspellings(self) -> dict[str, list[tuple[str, str, float]]]:
        """Each error source's (typed, intended, weight), in lower case, by the file's stem."""
        return {
            source.path.stem: [
                (typed.lower(), intended.lower(), source.weight * count**0.5)
                for typed, intended, count in _pairs(source)
            ]
            for source in self.sources("errors")
        }


def _runs_of_words(text: str) -> Iterator[str]:
    """By these a sentence is recognised, even if it was edited since."""
    words = re.findall("[a-z]+", text.lower())
    return (" ".join(words[start : start + _RUN]) for start in range(max(len(words) - _RUN, 0) + 1))


def _sentences(source: Source) -> Iterator[MarkedText]:
    for row in map(json.loads, source.lines()):
        yield MarkedText(row["noisy"], [(start, end, intended) for start, end, intended, _ in row["edits"]])


def _pairs(source: Source) -> Iterator[tuple[str, str, int]]:
    if source.path.suffix == ".jsonl":
        yield from ((s.noisy[start:end], intended, 1) for s in _sentences(source) for start, end, intended in s.edits)
    else:
        for typed, intended, *count in (line.split("\t") for line in source.lines()):
            yield typed, intended, int(count[0]) if count else 1
