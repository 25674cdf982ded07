"""Findings for a text of any length."""

from dataclasses import replace

from spellchan.correction.analysis import analyse
from spellchan.correction.findings import findings_of
from spellchan.correction.policy import DEFAULT, Policy
from spellchan.model.model import Model
from spellchan.results import Finding
from spellchan.text.passages import passages


def check_text(text: str, model: Model, policy: Policy = DEFAULT) -> list[Finding]:
    findings, offset = [], 0
    for passage in passages([text]):
        for finding in check_passage(passage, model, policy):
            findings.append(replace(finding, start=finding.start + offset, end=finding.end + offset))
        offset += len(passage)
    return findings


def check_passage(passage: str, model: Model, policy: Policy) -> list[Finding]:
    return findings_of(analyse(passage, model, policy), model.lexicon, policy)
