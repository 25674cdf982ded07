"""From probabilities to findings in the writer's own style, and from findings to corrected text."""

import re
from bisect import bisect
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Literal

import numpy as np

from spellchan.arrays import Floats, Ints, indices_of, record
from spellchan.correction.decode.shortlist import Shortlist
from spellchan.correction.policy import Policy
from spellchan.model.lexicon import Flag, Lexicon
from spellchan.results import Finding, Suggestion
from spellchan.text.casing import apostrophe_of, cased_like, hyphenated_like
from spellchan.text.tokens import PARAGRAPH_BREAK

_MOST_SUGGESTIONS = 5
_OFFENSIVE = Flag.OFFENSIVE.value  # arithmetic on an enum is slow
_PARAGRAPH_BREAK = re.compile(PARAGRAPH_BREAK)


@record
class Verdicts:
    rows: Shortlist
    probabilities: Floats  # that each was meant; for a typed word's row, that something unlisted was


def findings_of(verdicts: Verdicts, lexicon: Lexicon, policy: Policy) -> list[Finding]:
    """In order, and without overlap."""
    text, tokens, candidates = verdicts.rows.reading.text, verdicts.rows.reading.tokens, verdicts.rows.candidates
    styles = _ApostropheStyles(text)
    findings: list[Finding] = []
    for typed_row, ranked in doubtful_rows(verdicts, policy.min_doubt):
        slot, span = candidates.owners[typed_row], candidates.spans[ranked[0] if ranked else typed_row]
        start, end = int(tokens.starts[slot]), int(tokens.ends[slot + span - 1])
        offers: defaultdict[str, float] = defaultdict(float)
        # If an obscenity was meant, a milder word would be censorship.
        if ranked and not is_offensive(candidates.words[ranked[0]], lexicon):
            for row in ranked[:_MOST_SUGGESTIONS]:
                if candidates.spans[row] == span and not is_offensive(candidates.words[row], lexicon):
                    offer = cased_like(text[start:end], written(candidates.words[row], lexicon, policy.dialect))
                    offers[styles.applied(offer, start)] += float(verdicts.probabilities[row])
        best_first = sorted(offers, key=offers.__getitem__, reverse=True)
        suggestions = tuple(Suggestion(offer, round(offers[offer], 4)) for offer in best_first)
        kind: Literal["nonword", "realword", "spacing"] = (
            "nonword" if verdicts.rows.reading.unknown[slot] else "realword"
        )
        if span == 2 or (offers and " " in best_first[0]):
            kind = "spacing"
        finding = Finding(start, end, text[start:end], suggestions, suggestions[0].probability if offers else 0.0, kind)
        if not findings or findings[-1].end <= start:
            findings.append(finding)
        elif finding.confidence > findings[-1].confidence:
            findings[-1] = finding
    return findings


def doubtful_rows(verdicts: Verdicts, least_doubt: float) -> Iterator[tuple[int, list[int]]]:
    """For each doubtful word, its own row in the shortlist and its candidates' rows, best first."""
    probabilities, is_typed = verdicts.probabilities, verdicts.rows.is_typed
    starts = indices_of(is_typed)
    ends = np.append(starts[1:], len(is_typed))
    for group in indices_of(np.bincount(verdicts.rows.groups, probabilities) >= least_doubt).tolist():
        start = int(starts[group])
        yield start, sorted(range(start + 1, ends[group]), key=lambda row: -probabilities[row])


def corrected(text: str, findings: Iterable[Finding], min_confidence: float) -> str:
    sure = (finding for finding in findings if finding.suggestions and finding.confidence >= min_confidence)
    return replaced(text, ((finding, finding.suggestions[0].text) for finding in sure))


def replaced(text: str, replacements: Iterable[tuple[Finding, str]]) -> str:
    pieces, done = [], 0
    for finding, word in replacements:
        pieces += [text[done : finding.start], hyphenated_like(finding.word, word)]
        done = finding.end
    return "".join([*pieces, text[done:]])


def written(words: Ints, lexicon: Lexicon, dialect: str = "en") -> str:
    return " ".join(lexicon.words[lexicon.in_dialect(word, dialect)] for word in words.tolist() if word)


def is_offensive(words: Ints, lexicon: Lexicon) -> bool:
    return any(lexicon.flags.item(word) & _OFFENSIVE for word in words.tolist() if word)


class _ApostropheStyles:
    """Each paragraph's own, so that its result depends on no other."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._limits: list[int] = []
        self._styles: dict[int, str] = {}

    def applied(self, word: str, place: int) -> str:
        if "'" not in word:
            return word
        if not self._limits:
            self._limits = [0, *(gap.end() for gap in _PARAGRAPH_BREAK.finditer(self._text)), len(self._text)]
        after = bisect(self._limits, place)
        if after not in self._styles:
            self._styles[after] = apostrophe_of(self._text[self._limits[after - 1] : self._limits[after]])
        return word.replace("'", self._styles[after])
