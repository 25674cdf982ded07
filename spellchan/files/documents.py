"""Findings in a document: only in its prose, and with those set apart that only a person should change."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import NamedTuple

from spellchan.files.directives import Directives
from spellchan.files.jargon import jargon_among
from spellchan.markup.syntaxes import TEXT, prose_of
from spellchan.model.model import Model
from spellchan.results import Finding
from spellchan.text.passages import passages


class Checked(NamedTuple):
    text: str
    findings: list[Finding]
    fragile: frozenset[int] = frozenset()  # the starts of those that only a person should change

    def heeding(self, directives: Directives) -> "Checked":
        silenced = bytearray(len(self.text))
        for start, end in directives.silenced(self.text):
            silenced[start:end] = b"\1" * (end - start)
        return self._replace(findings=[finding for finding in self.findings if not silenced[finding.start]])

    def sure(self, min_confidence: float) -> list[Finding]:
        """Those that may be written unasked."""
        return [
            finding
            for finding in self.findings
            if finding.suggestions and finding.confidence >= min_confidence and finding.start not in self.fragile
        ]


def check_whole(text: str, syntax: str, check: Callable[[str], list[Finding]], model: Model) -> Checked:
    """What `checker.check_source` finds in a file, for a text that is at hand."""
    if syntax == TEXT:
        checked = Checked(text, check(text))
    else:
        checked = check_marked_up(text, syntax, lambda parts: (Checked(part, check(part)) for part in parts), model)
    return checked.heeding(Directives(fences=syntax == TEXT))


def check_marked_up(
    text: str, syntax: str, check: Callable[[Iterable[str]], Iterable[Checked]], model: Model
) -> Checked:
    prose, findings, offset = prose_of(text, syntax), [], 0
    for passage in check(passages([prose.text])):
        for finding in passage.findings:
            start, end = int(prose.places[offset + finding.start]), int(prose.places[offset + finding.end - 1]) + 1
            if text[start:end] == finding.word:  # else markup runs through it
                findings.append(replace(finding, start=start, end=end))
        offset += len(passage.text)
    fragile = [*jargon_among(findings, text, prose.text, model), *(f for f in findings if prose.fragile[f.start])]
    return Checked(text, findings, frozenset(finding.start for finding in fragile))
