"""The ways to print a finding."""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from spellchan.cli.console import Paint, counted
from spellchan.correction.report.reasons import note_on
from spellchan.documents.checker import Piece
from spellchan.markup.syntaxes import OFFICE
from spellchan.results import Finding
from spellchan.text.casing import fold
from spellchan.text.display import printable

_MANY = 3
_CONTEXT = 70  # characters on each side, at most
_SENTENCE_BREAK = re.compile(r"(?<=[.!?])\s|[\r\n]\s*[\r\n]|\r\r")
_PARAGRAPH_OR_SENTENCE_BREAK = re.compile(r"(?<=[.!?])\s|\n")


def as_text(name: str, piece: Piece, finding: Finding) -> str:
    """A word processor cannot go to a paragraph by its number, so there it has the sentence too."""
    line = "{}:{}:{}: {}".format(printable(name), *piece.position(finding.start), _advice(finding))
    return f"{line}  in: {''.join(_sentence(piece, finding))}" if piece.syntax.name == OFFICE else line


class Digest:
    """Findings in their sentences, for a person to read. A word that is doubted many times is shown once."""

    def __init__(self) -> None:
        self._shown: list[tuple[tuple[str, str], str, str]] = []
        self._files: defaultdict[tuple[str, str], set[str]] = defaultdict(set)
        self._counts: Counter[tuple[str, str]] = Counter()

    def add(self, name: str, piece: Piece, finding: Finding) -> None:
        advice = fold(finding.word), fold(_first(finding))
        self._files[advice].add(name)
        self._counts[advice] += 1
        if self._counts[advice] < _MANY:
            self._shown.append((advice, *_in_context(name, piece, finding)))

    def entries(self) -> Iterator[str]:
        paint, seen = Paint(), set()
        for advice, heading, sentence in self._shown:
            if self._counts[advice] < _MANY:
                yield f"{heading}\n    {sentence}"
            elif advice not in seen:
                seen.add(advice)
                count = f"{self._counts[advice]:,} times in {counted(len(self._files[advice]), 'file')}"
                yield f"{heading} {paint.bold(count)}\n    {sentence}"


def _sentence(piece: Piece, finding: Finding) -> list[str]:
    """What stands before the word, the word, and what stands after it."""
    ends = _PARAGRAPH_OR_SENTENCE_BREAK if piece.syntax.name == OFFICE else _SENTENCE_BREAK
    before = ends.split(piece.text[max(finding.start - _CONTEXT, 0) : finding.start])[-1].lstrip()
    after = ends.split(piece.text[finding.end : finding.end + _CONTEXT])[0].rstrip()
    return [printable(re.sub(r"\s+", " ", part)) for part in (before, finding.word, after)]


def _in_context(name: str, piece: Piece, finding: Finding) -> tuple[str, str]:
    paint, (line, column) = Paint(), piece.position(finding.start)
    before, word, after = _sentence(piece, finding)
    others = ", ".join(suggestion.text for suggestion in finding.suggestions[1:3] if suggestion.probability > 0.02)
    notes = f" ({finding.confidence:.0%}{f'; or {others}' if others else ''})" if finding.suggestions else ""
    notes += f" {note}" if (note := note_on(finding)) else ""
    place = paint.bold(f"{printable(name)}:{line}:{column}:")
    advice = f"{paint.red(word)} -> {paint.green(_first(finding))}{paint.dim(notes)}"
    return f"{place} {advice}", f"{before}{paint.red(word)}{after}"


def as_json(name: str, piece: Piece, finding: Finding) -> str:
    line, column = piece.position(finding.start)
    return json.dumps(
        {
            "path": name,
            "line": line,
            "column": column,
            "start": piece.offset + finding.start,
            "end": piece.offset + finding.end,
            "word": finding.word,
            "suggestions": [suggestion.text for suggestion in finding.suggestions],
            "confidence": finding.confidence,
            "kind": finding.kind,
            "reason": finding.reason,
        }
    )


def as_github(name: str, piece: Piece, finding: Finding) -> str:
    (line, column), (end_line, end_column) = piece.position(finding.start), piece.position(finding.end - 1)
    file = re.sub("[%:,\r\n]", lambda mark: f"%{ord(mark[0]):02X}", name)
    place = f"file={printable(file)},line={line},col={column},endLine={end_line},endColumn={end_column}"
    return f"::warning {place},title=spellchan::{_advice(finding)}"


def _advice(finding: Finding) -> str:
    return f"{printable(finding.word)} -> {_first(finding)}"


def _first(finding: Finding) -> str:
    return printable(finding.suggestions[0].text) if finding.suggestions else "?"


FORMATS = {"text": as_text, "json": as_json, "github": as_github}
