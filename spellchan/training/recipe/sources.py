"""The sources that a language's `sources.toml` lists."""

import json
import lzma
import math
import re
import tomllib
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from spellchan.disk.checksum import digest_of
from spellchan.languages import ENGLISH, Language
from spellchan.text.marked import MarkedText
from spellchan.training.recipe.debian import Document, documents_in, paragraphs_in

KINDS = ("text", "ngrams", "errors", "corrections", "documents")
_OWN_FILES = {"text": ("*.txt", "*.txt.xz"), "ngrams": ("*.arpa", "*.arpa.xz"), "errors": ("*.tsv", "*.jsonl")}
_HELD_OUT_BLOCKS = 10  # whole stretches, so that their topics are unseen too
_RUN = 7  # words


@dataclass(frozen=True)
class Source:
    path: Path
    sha256: str
    credit: str = ""
    licence: str = ""
    weight: float = 1
    held_out: int = 1  # hundredths
    conversation_weight: float = 0
    like_care: bool = False  # its sequences are counted with those of corpora/care
    careless: bool = False
    stock_names: list[str] = field(default_factory=list)
    proofread: bool = False
    members: str = ""

    def fault(self) -> str | None:
        if not self.path.is_file():
            return f"{self.path}: no such file"
        if digest_of(self.path) != self.sha256:
            return f"{self.path}: the checksum differs from the one in sources.toml"
        return None

    def lines(self) -> Iterator[str]:
        if self.members:
            yield from paragraphs_in(self.path, self.members)
            return
        opener = lzma.open if self.path.suffix == ".xz" else open
        with opener(self.path, "rt", encoding="utf-8") as lines:
            yield from (line.rstrip("\n") for line in lines)

    def split(self, corrected: list[str]) -> tuple[list[str], list[str]]:
        """The lines to train on, and those held out: its share, and any that has one of the `corrected` sentences."""
        lines = list(self.lines())
        quoted = {run for sentence in corrected for run in _runs_of_words(sentence)} if self.proofread else set()
        parts: tuple[list[str], list[str]] = [], []
        for number, line in enumerate(lines):
            is_in_a_block = (number * 100 * _HELD_OUT_BLOCKS // len(lines) - 50) % 100 < self.held_out
            parts[is_in_a_block or (self.proofread and not quoted.isdisjoint(_runs_of_words(line)))].append(line)
        return parts


@dataclass(frozen=True)
class Documents(Source):
    paragraph: str = ""


@dataclass(frozen=True)
class Recipe:
    project: Path
    data: Path
    scowl: Path
    takes_own_files: bool = False  # whatever the data folder holds, in place of what is listed
    effort: float = 1  # the share of the full training that each network gets
    language: Language = ENGLISH
    consulted: set[str] = field(default_factory=set, init=False)  # the kinds of source and the lists, so far

    @property
    def lists(self) -> str:
        """The folder of the language's own lists, and of its list of sources."""
        return "corpora" if self.language is ENGLISH else f"corpora/{self.language.name.lower()}"

    def sources(self, kind: str) -> list[Source]:
        self.consulted.add(kind)
        tables = tomllib.loads((self.project / self.lists / "sources.toml").read_text(encoding="utf-8"))
        made = Documents if kind == "documents" else Source
        listed: list[Source] = [made(**row | {"path": self.data / row["path"]}) for row in tables.get(kind, [])]
        if not self.takes_own_files:
            return listed
        taken = {self.data / row["path"] for rows in tables.values() for row in rows}
        found = {path for pattern in _OWN_FILES.get(kind, ()) for path in (self.data / kind).glob(pattern)}
        own = [Source(path, "", conversation_weight=1) for path in sorted(found - taken)]
        return [replace(each, sha256=digest_of(each.path)) for each in listed + own if each.path.is_file()]

    def manuals(self) -> list[list[Document]]:
        sources = (source for source in self.sources("documents") if isinstance(source, Documents))
        return [list(documents_in(source.path, source.members, source.paragraph)) for source in sources]

    def lines_of(self, name: str) -> list[str]:
        """One of the project's own lists, or a folder of them, without the comments."""
        self.consulted.add(name)
        path = self.project / name
        texts = (file.read_text(encoding="utf-8") for file in (sorted(path.glob("*.txt")) if path.is_dir() else [path]))
        return [line for text in texts for line in text.splitlines() if line and not line.startswith("#")]

    def scaled(self, amount: int) -> int:
        return math.ceil(self.effort * amount)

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
        return [s for source in self.sources("errors") if ".jsonl" in source.path.suffixes for s in _sentences(source)]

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
    if ".jsonl" in source.path.suffixes:
        yield from ((s.noisy[start:end], intended, 1) for s in _sentences(source) for start, end, intended in s.edits)
    else:
        for typed, intended, *count in (line.split("\t") for line in source.lines()):
            yield typed, intended, int(count[0]) if count else 1
