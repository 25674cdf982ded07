"""Checking a source. Reports, patches, rewriting and review all consume the pieces that come of it."""

import re
from bisect import bisect
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property
from pathlib import Path

from spellchan.correction.checking import check_text
from spellchan.correction.findings import corrected
from spellchan.errors import SpellchanError
from spellchan.files.directives import Directives
from spellchan.files.encoding import Encoding
from spellchan.files.jargon import jargon_among
from spellchan.files.rules import Rules
from spellchan.files.source import Source
from spellchan.markup.syntaxes import TEXT, prose_of
from spellchan.model.model import Model
from spellchan.results import Finding
from spellchan.text.passages import passages
from spellchan.text.tokens import LINE_END

LARGEST_WHOLE = 20_000_000  # characters of a document that must be held at once
_LINE_END = re.compile(LINE_END)


@dataclass(frozen=True)
class Piece:
    """A stretch of a source's text. Its findings' offsets are its own."""

    text: str
    findings: list[Finding]
    sure: list[Finding]  # those that may be written unasked
    offset: int = 0
    line: int = 1
    column: int = 1

    @property
    def fixed(self) -> str:
        return corrected(self.text, self.sure, 0)

    def position(self, offset: int) -> tuple[int, int]:
        """The line and column in the source."""
        lines = bisect(self._line_starts, offset)
        return self.line + lines, offset - self._line_starts[lines - 1] + 1 if lines else self.column + offset

    @cached_property
    def _line_starts(self) -> list[int]:
        return [end.end() for end in _LINE_END.finditer(self.text)]


@cache
def model_at(folder: Path | None) -> Model:
    return Model.read(folder)


def check_source(source: Source, syntax: str, rules: Rules) -> Iterator[Piece]:
    """Plain text streams through in passages. A marked-up document is one piece."""
    directives, offset, line, column = Directives(fences=syntax == TEXT), 0, 1, 1
    for text in _parts(source, syntax):
        try:
            findings, fragile = _findings(text, syntax, rules)
        except SpellchanError as error:
            raise SpellchanError(f"{source.name}: {error}") from error
        silenced = bytearray(len(text))
        for start, end in directives.silenced(text):
            silenced[start:end] = b"\1" * (end - start)
        findings = [finding for finding in findings if not silenced[finding.start]]
        sure = [
            finding
            for finding in findings
            if finding.suggestions and finding.confidence >= rules.min_confidence and finding.start not in fragile
            if _can_write(finding.suggestions[0].text, text, source)
        ]
        piece = Piece(text, findings, sure, offset, line, column)
        yield piece
        offset, (line, column) = offset + len(text), piece.position(len(text))


def _parts(source: Source, syntax: str) -> Iterator[str]:
    def bounded(chunks: Iterator[str]) -> Iterator[str]:
        held = 0
        for chunk in chunks:
            held = 0 if syntax == TEXT and len(chunk.split(None, 1)) > 1 else held + len(chunk)
            if held > LARGEST_WHOLE:
                what = "without a space" if syntax == TEXT else f"of {syntax}; --syntax text has no such limit"
                raise SpellchanError(f"{source.name}: over {LARGEST_WHOLE:,} characters {what}")
            yield chunk

    return passages(bounded(source.chunks)) if syntax == TEXT else iter(["".join(bounded(source.chunks))])


def _findings(text: str, syntax: str, rules: Rules) -> tuple[list[Finding], set[int]]:
    """And the starts of those that only a person should change."""
    if syntax == TEXT:
        return check_text(text, model_at(rules.model), rules.policy), set()
    prose, findings = prose_of(text, syntax), []
    for finding in check_text(prose.text, model_at(rules.model), rules.policy):
        start, end = int(prose.places[finding.start]), int(prose.places[finding.end - 1]) + 1
        if text[start:end] == finding.word:  # else markup runs through it
            findings.append(replace(finding, start=start, end=end))
    jargon = {finding.start for finding in jargon_among(findings, text, prose.text, model_at(rules.model).lexicon)}
    return findings, jargon | {finding.start for finding in findings if prose.fragile[finding.start]}


def _can_write(word: str, text: str, source: Source) -> bool:
    """Plain ASCII may be meant as any encoding, so it gets no accents."""
    return word.isascii() or (
        source.encoding.can_encode(word) and not (text.isascii() and source.encoding == Encoding())
    )
