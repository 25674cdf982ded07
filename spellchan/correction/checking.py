"""Findings for a text of any length."""

from collections.abc import Container
from dataclasses import replace

from spellchan.correction.analysis import analyse
from spellchan.correction.findings import findings_of
from spellchan.model.model import Model
from spellchan.results import Finding
from spellchan.text.passages import passages


def check_text(text: str, model: Model, allowed: Container[str] = ()) -> list[Finding]:
    findings, offset = [], 0
    for passage in passages([text]):
        for finding in findings_of(analyse(passage, model, allowed), model.lexicon):
            findings.append(replace(finding, start=finding.start + offset, end=finding.end + offset))
        offset += len(passage)
    return findings
