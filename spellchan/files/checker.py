"""Checking a source. Reports, patches, rewriting and review all consume the pieces that come of it."""

import re
from bisect import bisect
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial
from pathlib import Path
from typing import NamedTuple

from spellchan.correction.checking import check_passage
from spellchan.correction.findings import corrected
from spellchan.correction.policy import Policy
from spellchan.errors import SpellchanError
from spellchan.files.directives import Directives
from spellchan.files.encoding import Encoding
from spellchan.files.jargon import jargon_among
from spellchan.files.rules import Rules
from spellchan.files.source import Source
from spellchan.files.workers import Mapper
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


class Checked(NamedTuple):
    text: str
    findings: list[Finding]
    fragile: set[int]  # the starts of those that only a person should change


@cache
def model_at(folder: Path | None) -> Model:
    return Model.read(folder)


def check_source(source: Source, syntax: str, rules: Rules, mapper: Mapper = map) -> Iterator[Piece]:
    """Plain text streams through in passages. A marked-up document is one piece."""
    directives, offset, line, column = Directives(fences=syntax == TEXT), 0, 1, 1
    check = partial(_check_passage, rules.model, rules.policy)
    if syntax == TEXT:
        parts: Iterable[Checked] = mapper(check, passages(_bounded(source, syntax)))
    else:
        parts = [_check_document(source, syntax, partial(mapper, check), model_at(rules.model))]
    for text, findings, fragile in parts:
        silenced = bytearray(len(text))
        for start, end in directives.silenced(text):
            silenced[start:end] = b"\1" * (end - start)
        findings = [finding for finding in findings if not silenced[finding.start]]
        sure = [
            finding
            for finding in findings
            if finding.suggestions
            and finding.confidence >= rules.policy.min_confidence
            and finding.start not in fragile
            if _can_write(finding.suggestions[0].text, text, source)
        ]
        piece = Piece(text, findings, sure, offset, line, column)
        yield piece
        offset, (line, column) = offset + len(text), piece.position(len(text))


def _bounded(source: Source, syntax: str) -> Iterator[str]:
    held = 0
    for chunk in source.chunks:
        held = 0 if syntax == TEXT and len(chunk.split(None, 1)) > 1 else held + len(chunk)
        if held > LARGEST_WHOLE:
            what = "without a space" if syntax == TEXT else f"of {syntax}; --syntax text has no such limit"
            raise SpellchanError(f"{source.name}: over {LARGEST_WHOLE:,} characters {what}")
        yield chunk


def _check_passage(model: Path | None, policy: Policy, text: str) -> Checked:
    return Checked(text, check_passage(text, model_at(model), policy), set())


def _check_document(
    source: Source, syntax: str, check: Callable[[Iterable[str]], Iterable[Checked]], model: Model
) -> Checked:
    text, findings, offset = "".join(_bounded(source, syntax)), [], 0
    try:
        prose = prose_of(text, syntax)
    except SpellchanError as error:
        raise SpellchanError(f"{source.name}: {error}") from error
    for passage in check(passages([prose.text])):
        for finding in passage.findings:
            start, end = int(prose.places[offset + finding.start]), int(prose.places[offset + finding.end - 1]) + 1
            if text[start:end] == finding.word:  # else markup runs through it
                findings.append(replace(finding, start=start, end=end))
        offset += len(passage.text)
    jargon = {finding.start for finding in jargon_among(findings, text, prose.text, model)}
    return Checked(text, findings, jargon | {finding.start for finding in findings if prose.fragile[finding.start]})


def _can_write(word: str, text: str, source: Source) -> bool:
    """Plain ASCII may be meant as any encoding, so it gets no accents."""
    return word.isascii() or (
        source.encoding.can_encode(word) and not (text.isascii() and source.encoding == Encoding())
    )
