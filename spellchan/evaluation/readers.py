"""The field's formats for error corpora, as they are published."""

import csv
import json
import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from spellchan.documents.corpora import lines_in
from spellchan.errors import SpellchanError
from spellchan.evaluation.changes import changes_between
from spellchan.evaluation.spreadsheets import pairs_in, separator_in
from spellchan.text.marked import MarkedText

_ERR = re.compile(r"<ERR targ=([^<>]*+)>([^<>]*+)</ERR>")
_M2_SPELLING = re.compile(r"SPELL|ORTH|^(Mec|S|SA|SX)$", re.IGNORECASE)
_COMMENT = re.compile(r"\s*+(?:#|//)(?![,;\t])(?!.*<ERR )")  # and neither the heading of an index, nor a marked text
_OBJECT = re.compile(r'\s*+\{\s*+"')
_FREE_TEXT = ("holbrook", "pairs")  # in these, an example may start as a comment does
_WORDS_OF_AN_ENTRY = 3  # at most, in a list of words: "all to gether"
_HEAD = 50  # lines
_MOST_REPEATS = 10_000


@dataclass(frozen=True)
class ErrorCorpus:
    name: str
    texts: list[MarkedText]
    synthetic: bool = False

    @property
    def is_word_list(self) -> bool:
        lengths = [len(text.noisy.split()) for text in self.texts]
        is_brief = max(lengths, default=0) <= _WORDS_OF_AN_ENTRY
        return lengths.count(1) > (0.49 if is_brief else 0.8) * len(lengths)


class _Lines:
    """The lines that are not blank. It knows which one a reader has come to."""

    def __init__(self, lines: list[str]) -> None:
        self.all, self.number = lines, 0

    def blank_comments(self, *, everywhere: bool) -> None:
        """Else only those at the top. The other lines keep their numbers."""
        for place, line in enumerate(self.all):
            if _COMMENT.match(line):
                self.all[place] = ""
            elif line.strip() and not everywhere:
                return

    def head(self) -> list[str]:
        return list(islice(filter(str.strip, self.all), _HEAD))

    def __iter__(self) -> Iterator[str]:
        for self.number, line in enumerate(self.all, start=1):  # noqa: B020
            if line.strip():
                yield line


def read_errors(path: Path, layout: str | None = None, codec: str | None = None) -> ErrorCorpus:
    """`layout` is one of READERS; by default the content decides."""
    lines = _Lines(list(lines_in(path, codec)))
    if not any(lines):
        raise SpellchanError(f"{path}: it is empty")
    lines.blank_comments(everywhere=False)
    if not any(lines):
        raise SpellchanError(f"{path}: it has no examples")
    layout = layout or _layout_of(lines, path)
    lines.blank_comments(everywhere=layout not in _FREE_TEXT)
    try:
        texts = list(READERS[layout](lines))
    except (ValueError, csv.Error, RecursionError) as error:
        raise SpellchanError(f"{path}:{lines.number}: not {layout}: {error}") from error
    if not texts:
        raise SpellchanError(f"{path}: it has no examples")
    return ErrorCorpus(path.stem, texts)


def read_parallel(path: Path, reference: Path, codec: str | None = None) -> ErrorCorpus:
    noisy, clean = (list(lines_in(each, codec)) for each in (path, reference))
    for lines in (noisy, clean):
        while lines and not lines[-1].strip():
            lines.pop()
    if len(noisy) != len(clean) or not noisy:
        raise SpellchanError(f"{path} has {len(noisy)} lines and {reference} has {len(clean)}; they must pair up")
    return ErrorCorpus(path.stem, [_pair(*pair) for pair in zip(noisy, clean, strict=True) if pair[0].strip()])


def _layout_of(lines: _Lines, path: Path) -> str:
    first = next((line.strip() for line in lines if not line.startswith("#")), "")
    signs = {
        # Under a title, too: its commas would make it pass for pairs.
        "jsonl": re.match(r"\{|\[\s*(?:\{|\]|$)", first) or any(map(_OBJECT.match, lines.head())),
        "birkbeck": first.startswith("$"),
        "m2": first.startswith("S ") and any(line.startswith("A ") for line in lines),
        "holbrook": any("<ERR " in line for line in lines),
        "norvig": re.match(r"[^\t,:;]+:[^\t]*$", first) and all(":" in line for line in lines.head()[-1:]),
        "pairs": separator_in(lines.head()),
    }
    if layout := next((name for name, sign in signs.items() if sign), None):
        return layout
    raise SpellchanError(f"{path}: no errors are marked in it. Give --reference, --synthetic or --input-format")


def _composed(text: str) -> str:
    """Corrections have composed accents, so what they are compared with must too."""
    return unicodedata.normalize("NFC", text.strip())


def _pair(typed: str, intended: str) -> MarkedText:
    typed, intended = (" ".join(_composed(text).split()) for text in (typed, intended))
    if len(typed.split()) == 1 and typed.lower() != intended.lower():
        return MarkedText(typed, [(0, len(typed), intended)])
    return MarkedText(typed, changes_between(typed, intended))


def _jsonl(lines: _Lines) -> Iterator[MarkedText]:
    """A line for each example, or one array of them all."""
    is_array = lines.head()[0].lstrip().startswith("[")
    for example in json.loads("\n".join(lines.all)) if is_array else map(json.loads, lines):
        match example:
            case {"noisy": str(noisy), "edits": list(given)}:
                edits, kinds = [], {}
                for edit in given:
                    match edit:
                        case [int(start), int(end), str(intended), *rest] if 0 <= start <= end <= len(noisy):
                            edits.append((start, end, unicodedata.normalize("NFC", intended)))
                            kinds[start] = str(rest[0]) if rest else ""
                        case _:
                            raise ValueError("an edit must be [start, end, intended, kind], inside the text")
                yield MarkedText(noisy, edits, kinds)
            case {"noisy": str(noisy), "clean": str(clean)}:
                yield _pair(noisy, clean)
            case _:
                raise ValueError('expected an object with "noisy" and "edits"')


def _birkbeck(lines: _Lines) -> Iterator[MarkedText]:
    intended = ""
    for line in lines:
        word, *rest = line.split()
        if word.startswith("$"):
            intended = word[1:].replace("_", " ")
        elif not intended or len(rest) > 1 or not all(map(str.isdecimal, rest)):
            raise ValueError("expected $word, and then one misspelling a line")
        elif intended != "?":  # Mitton's mark for a word that nobody could guess
            yield from _repeated(word.replace("_", " "), intended, "".join(rest))


def _holbrook(lines: _Lines) -> Iterator[MarkedText]:
    for line in lines:
        pieces = _ERR.split(line.strip())  # text, intended, typed, text, ...
        if any("<ERR" in text or "ERR>" in text for text in pieces[::3]):
            raise ValueError("expected <ERR targ=intended> typed </ERR>")
        noisy, edits = pieces[0], []
        for intended, typed, text in zip(pieces[1::3], map(str.strip, pieces[2::3]), pieces[3::3], strict=True):
            if intended.strip() != "?":
                edits.append((len(noisy), len(noisy) + len(typed), _composed(intended)))
            noisy += typed + text
        yield MarkedText(noisy, edits)


def _norvig(lines: _Lines) -> Iterator[MarkedText]:
    for line in lines:
        intended, colon, typos = line.partition(":")
        if not (colon and intended.strip() and typos.strip()):
            raise ValueError("expected word: typo, typo*2")
        for typo in filter(str.strip, typos.split("," if "," in typos else None)):
            typed, _, count = typo.strip().partition("*")
            yield from _repeated(typed.replace("_", " "), intended.strip().replace("_", " "), count)


def _pairs(lines: _Lines) -> Iterator[MarkedText]:
    head = lines.head()
    for pair in pairs_in(iter(lines), separator_in(head) or "\t", head):
        yield from _repeated(*pair)


def _m2(lines: _Lines) -> Iterator[MarkedText]:
    """The first annotator's edits: those typed as spelling, or all replacements if the file has no such type."""
    typed_as_spelling = any(_M2_SPELLING.search(line.split("|||")[1]) for line in lines if "|||" in line)
    text, starts, annotator = None, [0], None
    for line in lines:
        fields = line[2:].split("|||")
        if line.startswith("S ") or line == "S":
            yield from filter(None, [text])
            text, annotator = MarkedText(line[2:], []), None
            starts = [0, *(space.end() for space in re.finditer(" ", text.noisy)), len(text.noisy) + 1]
        elif not (text and line.startswith("A ") and len(fields) >= 3 and re.fullmatch(r"-?\d+ -?\d+", fields[0])):
            raise ValueError("expected S and a sentence, or A start end|||type|||correction")
        else:
            (first, last), annotator = map(int, fields[0].split()), annotator or fields[5:] or ["0"]
            if last >= len(starts) or first > last:
                raise ValueError("the edit is outside its sentence")
            wanted = (fields[5:] or ["0"]) == annotator and (not typed_as_spelling or _M2_SPELLING.search(fields[1]))
            if wanted and 0 <= first < last and fields[2] not in ("", "-NONE-"):
                start, end, intended = starts[first], starts[last] - 1, _composed(fields[2].split("||")[0])
                text.edits.extend([(start, end, intended)] * (text.noisy[start:end].lower() != intended.lower()))
    yield from filter(None, [text])


def _repeated(typed: str, intended: str, count: str) -> list[MarkedText]:
    if count and not (count.isdecimal() and int(count) <= _MOST_REPEATS):
        raise ValueError(f"a count must be a whole number up to {_MOST_REPEATS:,}, not {count!r}")
    return [_pair(typed, intended)] * int(count or 1)


READERS: dict[str, Callable[[_Lines], Iterator[MarkedText]]] = {
    "jsonl": _jsonl,
    "birkbeck": _birkbeck,
    "holbrook": _holbrook,
    "norvig": _norvig,
    "pairs": _pairs,
    "m2": _m2,
}
