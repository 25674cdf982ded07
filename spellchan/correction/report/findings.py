"""From offers to findings, and from findings to corrected text."""

import re
from collections.abc import Iterable
from typing import Literal

from spellchan.arrays import Ints
from spellchan.correction.alone.signs import SHARE_IF_POINTED_OUT, Effect
from spellchan.correction.doubts import Doubts
from spellchan.correction.policy import Policy
from spellchan.correction.report.offers import Offers, offers_for
from spellchan.correction.report.reasons import reason_for
from spellchan.model.lexicon import Flag, Lexicon
from spellchan.model.model import Model
from spellchan.results import Finding, Reason, Suggestion
from spellchan.text.casing import hyphenated_like, plain
from spellchan.text.tokens import PARAGRAPH_BREAK

_OFFENSIVE = Flag.OFFENSIVE.value  # arithmetic on an enum is slow
_APOSTROPHES, _LONGEST_QUOTATION = ("'", "’"), 2000
_SINGLE_QUOTE = re.compile(r"((?<![\w.,!?])['‘`])(?=\S)|['’](?!\w)")  # its group has one that opens
_PARAGRAPH_BREAK = re.compile(PARAGRAPH_BREAK)


def findings_of(text: str, doubts: Doubts, model: Model, policy: Policy) -> list[Finding]:
    """In order, and without overlap."""
    findings: list[Finding] = []
    for offers in offers_for(text, doubts, model, policy):
        if offers.sign and offers.sign.effect == Effect.NOT_QUESTIONED:
            continue
        finding = _finding_of(offers, text, doubts)
        if not findings or findings[-1].end <= finding.start:
            findings.append(finding)
        elif findings[-1].confidence < min(finding.confidence, policy.min_confidence):
            # A word's own odds assume that it is no part of a join, so a sure join stands: "super markit".
            findings[-1] = finding
    return findings


def _finding_of(offers: Offers, text: str, doubts: Doubts) -> Finding:
    start, end, share = offers.start, offers.end, SHARE_IF_POINTED_OUT if offers.sign else 1
    suggestions = tuple(Suggestion(each, round(share * offers.probabilities[each], 4)) for each in offers.best_first)
    is_unknown = bool(offers.rows and doubts.unknown[offers.best_row])
    kind: Literal["nonword", "realword", "spacing"] = "nonword" if is_unknown else "realword"
    meant = suggestions[0].text if suggestions else ""
    if offers.rewrite and meant == offers.rewrite[1]:
        reason = doubts.rewrites.reasons[offers.rewrite[0]]
    else:
        reason = reason_for(text[start:end], meant, is_unknown=is_unknown)
        if doubts.candidates.spans[offers.best_row] == 2 and reason != Reason.REPEATED:
            kind = "spacing"
    if _has_a_stray_apostrophe(text, start, end, meant):
        end += 1
    confidence = suggestions[0].probability if suggestions else 0.0
    return Finding(start, end, text[start:end], suggestions, confidence, "spacing" if " " in meant else kind, reason)


def _has_a_stray_apostrophe(text: str, start: int, end: int, meant: str) -> bool:
    """Whether the one after a word, as in "didnt'", is the one that it lacks, and does not close a quotation."""
    if not text.startswith(_APOSTROPHES, end) or meant.replace("’", "'").count("'") <= plain(text[start:end]).count(
        "'"
    ):
        return False
    paragraph = _PARAGRAPH_BREAK.split(text[max(start - _LONGEST_QUOTATION, 0) : start])[-1]
    marks = _SINGLE_QUOTE.findall(paragraph + "x")
    return not (marks and marks[-1]) and not text.startswith(_APOSTROPHES, end + 1)


def moved(findings: Iterable[Finding], offset: int) -> list[Finding]:
    return [
        Finding(f.start + offset, f.end + offset, f.word, f.suggestions, f.confidence, f.kind, f.reason)
        for f in findings
    ]


def corrected(text: str, findings: Iterable[Finding], min_confidence: float) -> str:
    sure = (finding for finding in findings if finding.suggestions and finding.confidence >= min_confidence)
    return replaced(text, ((finding, finding.suggestions[0].text) for finding in sure))


def replaced(text: str, replacements: Iterable[tuple[Finding, str]]) -> str:
    pieces, done = [], 0
    for finding, word in replacements:
        pieces += [text[done : finding.start], hyphenated_like(finding.word, word)]
        done = finding.end
    return "".join([*pieces, text[done:]])


def is_offensive(words: Ints, lexicon: Lexicon) -> bool:
    return any(lexicon.flags.item(word) & _OFFENSIVE for word in words.tolist() if word)
