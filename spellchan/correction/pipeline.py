"""The noisy channel, from end to end."""

from dataclasses import replace

from spellchan.correction.decode.beam import decode
from spellchan.correction.decode.building import build_lattice
from spellchan.correction.decode.shortlist import Shortlist, shortlist_of
from spellchan.correction.judge.evidence import judged_odds
from spellchan.correction.policy import DEFAULT, Policy
from spellchan.correction.probabilities import against_keeping, channel_odds
from spellchan.correction.propose.candidates import candidates_for
from spellchan.correction.propose.reading import read
from spellchan.correction.report.findings import Verdicts, findings_of
from spellchan.model.model import Model
from spellchan.results import Finding
from spellchan.text.passages import passages


def noisy_channel(text: str, model: Model, policy: Policy = DEFAULT) -> Shortlist:
    """What was meant maximises P(typed | meant) P(meant). These are the words for which that is a real choice."""
    reading = read(text, model, policy.allowed)
    candidates = candidates_for(reading, model)  # P(typed | meant)
    spelt = build_lattice(reading, candidates, model)
    shortfalls = decode(spelt.lattice, model.language, policy.beam_width)  # times P(meant)
    return shortlist_of(reading, spelt, shortfalls, model)


def verdicts_on(text: str, model: Model, policy: Policy = DEFAULT) -> Verdicts:
    rows = noisy_channel(text, model, policy)
    log_odds = judged_odds(rows, model, model.judge) if model.judge else channel_odds(rows)
    return Verdicts(rows, against_keeping(rows.groups, log_odds + policy.log_odds_shift))


def check_text(text: str, model: Model, policy: Policy = DEFAULT) -> list[Finding]:
    findings, offset = [], 0
    for passage in passages([text]):
        for finding in check_passage(passage, model, policy):
            findings.append(replace(finding, start=finding.start + offset, end=finding.end + offset))
        offset += len(passage)
    return findings


def check_passage(passage: str, model: Model, policy: Policy) -> list[Finding]:
    return findings_of(verdicts_on(passage, model, policy), model.lexicon, policy)
