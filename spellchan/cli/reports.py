"""The ways to print a finding."""

import json
import re

from spellchan.cli.console import Paint
from spellchan.files.checker import Piece
from spellchan.results import Finding
from spellchan.text.display import printable

_CONTEXT = 70  # characters on each side, at most
_SENTENCE_BREAK = re.compile(r"(?<=[.!?])\s|[\r\n]\s*[\r\n]|\r\r")


def as_text(name: str, piece: Piece, finding: Finding) -> str:
    return "{}:{}:{}: {}".format(printable(name), *piece.position(finding.start), _advice(finding))


def as_text_in_context(name: str, piece: Piece, finding: Finding) -> str:
    paint, (line, column) = Paint(), piece.position(finding.start)
    before = _SENTENCE_BREAK.split(piece.text[max(finding.start - _CONTEXT, 0) : finding.start])[-1].lstrip()
    after = _SENTENCE_BREAK.split(piece.text[finding.end : finding.end + _CONTEXT])[0].rstrip()
    before, word, after = (printable(re.sub(r"\s+", " ", part)) for part in (before, finding.word, after))
    others = ", ".join(suggestion.text for suggestion in finding.suggestions[1:3] if suggestion.probability > 0.02)
    notes = f" ({finding.confidence:.0%}{f'; or {others}' if others else ''})" * bool(finding.suggestions)
    place = paint.bold(f"{printable(name)}:{line}:{column}:")
    advice = f"{paint.red(word)} -> {paint.green(_first(finding))}{paint.dim(notes)}"
    return f"{place} {advice}\n    {before}{paint.red(word)}{after}"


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
