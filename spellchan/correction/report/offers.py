"""What to offer for each doubtful span, in the writer's own style, and whether a sign speaks against it."""

import math
import re
from bisect import bisect
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from spellchan.arrays import group_sum, indices_of
from spellchan.correction.alone.changes import Change
from spellchan.correction.alone.signs import ChangeSign, sign_against
from spellchan.correction.doubts import Doubts
from spellchan.correction.policy import Policy
from spellchan.correction.report.plurals import share_of_the_plural
from spellchan.correction.rewrites import Rewrites
from spellchan.languages.german import GERMAN, is_written_in_switzerland
from spellchan.model.lexicon import Flag
from spellchan.model.model import Model
from spellchan.results import Reason
from spellchan.text.casing import apostrophe_of, capitalised, cased_like, fold
from spellchan.text.tokens import PARAGRAPH_BREAK

MOST_SUGGESTIONS = 5
_OFFENSIVE = Flag.OFFENSIVE.value  # arithmetic on an enum is slow
_PROOFREAD, _CAREFUL, _POOR = math.log(0.2), math.log(0.3), math.log(0.8)  # of the ordinary rate of errors
_DEEP_IF_PROOFREAD = 1.5  # times the deep reading's low bar, at which nearly all doubts in edited text are false
_PARAGRAPH_BREAK = re.compile(PARAGRAPH_BREAK)


@dataclass
class Offers:
    start: int
    end: int
    probabilities: dict[str, float] = field(default_factory=dict)
    rows: list[int] = field(default_factory=list)  # of the doubts: the typed word's, then its candidates', best first
    rewrite: tuple[int, str] | None = None  # the row of the one that is offered too, and its text
    sign: ChangeSign | None = None

    @property
    def best_first(self) -> list[str]:
        return sorted(self.probabilities, key=self.probabilities.__getitem__, reverse=True)[:MOST_SUGGESTIONS]

    @property
    def best_row(self) -> int:
        return self.rows[len(self.rows) > 1]


def offers_for(text: str, doubts: Doubts, model: Model, policy: Policy) -> list[Offers]:
    """In order. They may overlap."""
    styles = _ApostropheStyles(text)
    by_start = {offers.start: offers for offers in _for_the_candidates(text, doubts, styles, model, policy)}
    if len(doubts.rewrites):
        _add_rewrites(by_start, text, doubts.rewrites, styles, policy.min_doubt)
    for offers in by_start.values():
        if offers.probabilities:
            known: tuple[bool, ...] = ()
            if offers.rows:
                for_the_writer = doubts.for_the_writer.item(row := offers.best_row)
                known = for_the_writer < _CAREFUL, doubts.has_a_namesake.item(row), for_the_writer > _POOR
            offers.sign = sign_against(Change.of(text, offers.start, offers.end, offers.best_first, model, *known))
    return [by_start[start] for start in sorted(by_start)]


def _for_the_candidates(
    text: str, doubts: Doubts, styles: "_ApostropheStyles", model: Model, policy: Policy
) -> Iterator[Offers]:
    lexicon = model.lexicon
    is_swiss = lexicon.language is GERMAN and (policy.dialect == "de-CH" or is_written_in_switzerland(text))
    # Lists, since NumPy is slow to give one number at a time.
    probabilities, starts, ends = doubts.probabilities.tolist(), doubts.starts.tolist(), doubts.ends.tolist()
    offensive = (lexicon.flags.take(doubts.candidates.words.T) & _OFFENSIVE).max(axis=0).tolist()
    for doubt, (typed_row, *ranked) in _doubtful_rows(doubts, probabilities, policy.min_doubt):
        best = ranked[0] if ranked else typed_row
        start, end, offered = starts[best], ends[best], defaultdict[str, float](float)
        # If an obscenity was meant, a milder word would be censorship.
        rows = [row for row in ranked if ends[row] == end and not (offensive[row] or offensive[best])]
        for row in rows[:MOST_SUGGESTIONS]:
            typed, meant = text[start:end], doubts.meant(row, lexicon, policy.dialect)
            if is_swiss and (meant := meant.replace("ß", "ss")).lower() == fold(typed):
                doubt -= probabilities[row]  # that is how it stands
                continue
            plural = "'" in meant and share_of_the_plural(text, start, fold(typed), meant.lower(), model)
            offered[styles.applied(cased_like(typed, meant), start)] += probabilities[row] * (1 - plural)
            if plural and text.startswith(("'", "’"), end):
                doubt -= probabilities[row] * plural  # that is how it stands
            elif plural:
                offered[styles.applied(f"{typed}'", start)] += probabilities[row] * plural
        is_proofread = policy.deep and doubts.for_the_writer.item(best) < _PROOFREAD
        if doubt >= policy.min_doubt * (_DEEP_IF_PROOFREAD if is_proofread else 1):
            yield Offers(start, end, offered, [typed_row, *ranked])


def _doubtful_rows(doubts: Doubts, probabilities: list[float], least_doubt: float) -> Iterator[tuple[float, list[int]]]:
    """For each doubtful word, the probability that it is wrong; and its own row, then its candidates', best first.

    A real word counts as doubtful only for what can be offered in its place: a mark without that helps nobody.
    """
    starts, counted = indices_of(doubts.is_typed), np.array(probabilities) * (doubts.unknown | ~doubts.is_typed)
    ends, totals = np.append(starts[1:], len(doubts)), group_sum(doubts.groups, counted)
    for group in indices_of(totals >= least_doubt).tolist():
        start = int(starts[group])
        ranked = sorted(range(start + 1, ends[group]), key=probabilities.__getitem__, reverse=True)
        yield totals.item(group), [start, *ranked]


def _add_rewrites(
    by_start: dict[int, Offers], text: str, rewrites: Rewrites, styles: "_ApostropheStyles", least_doubt: float
) -> None:
    """A misspelt word's corrections get the capital. A word that may be right shares out what is left of its doubt."""
    are_capitals = rewrites.are_capitals.tolist()
    for row in (-rewrites.log_odds).argsort(kind="stable").tolist():
        start, end = rewrites.starts.item(row), rewrites.ends.item(row)
        typed, meant = text[start:end], styles.applied(rewrites.texts[row], start)
        meant = meant.replace("'", "’") if "’" in typed else meant
        if (probability := rewrites.probability(row)) < least_doubt:
            return
        offers = by_start.get(start) or Offers(start, end)
        if probability > 0.5 and are_capitals[row]:
            opens, recased = rewrites.reasons[row] == Reason.SENTENCE, defaultdict[str, float](float)
            is_small = rewrites.reasons[row] == Reason.NO_CAPITAL
            for word, share in offers.probabilities.items():
                is_meant = opens or fold(word) == fold(meant)
                recased[(word[0].lower() + word[1:] if is_small else capitalised(word)) if is_meant else word] += share
            offers.probabilities = recased
        if offers.rewrite is None and fold(meant).replace(" ", "").removesuffix("'") == fold(typed):
            if offers.end != end and probability > max(offers.probabilities.values(), default=0):
                offers = Offers(start, end)
            if offers.end == end:
                share = probability * (1 - sum(offers.probabilities.values()))
                offers.probabilities[meant] = offers.probabilities.get(meant, 0) + share
                offers.rewrite, by_start[start] = (row, meant), offers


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
