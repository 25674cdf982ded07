"""What typed words may stand for, as columns."""

from functools import cache

import numpy as np

from spellchan.arrays import Bools, Floats, Ints, record
from spellchan.channel.priors import Tie
from spellchan.model.lexicon import Lexicon

MOST_WORDS = 3
FREQUENCY_WEIGHT = 0.8  # without context; under 1 because rare words are misspelt more often
_ONES = np.ones(MOST_WORDS, np.float32)  # NumPy is slow to sum short rows
UNHEARD = 1.0  # in place of a log probability by sound, where the letters left no doubt


@record
class Candidates:
    owners: Ints  # which typed word each is for
    words: Ints  # [candidates, MOST_WORDS] lexicon ids, then zeros
    log_probs: Floats  # log P(typed | meant, an error), by both channels
    by_sound: Floats  # by the channel through sound alone
    ties: Ints
    spans: Ints  # how many typed words it replaces

    @classmethod
    def of(
        cls,
        owners: Ints,
        words: Ints,
        log_probs: Floats | float,
        ties: Ints | int = 0,
        span: int = 1,
        by_sound: Floats | float = UNHEARD,
    ) -> "Candidates":
        """`words` has up to MOST_WORDS columns."""
        if not len(owners):
            return cls.none()
        padded = np.zeros((len(owners), MOST_WORDS), np.intp)
        padded[:, : words.shape[1]] = words
        kinds, scores = np.empty((2, len(owners)), np.int8), np.empty((2, len(owners)), np.float32)
        scores[0], scores[1], kinds[0], kinds[1] = log_probs, by_sound, ties, span
        return cls(owners.astype(np.intp, copy=False), padded, scores[0], scores[1], kinds[0], kinds[1])

    @staticmethod
    @cache
    def none() -> "Candidates":
        owners, scores, kinds = np.zeros(0, np.intp), np.zeros(0, np.float32), np.zeros(0, np.int8)
        return Candidates(owners, np.zeros((0, MOST_WORDS), np.intp), scores, scores, kinds, kinds)

    @classmethod
    def joined(cls, parts: "list[Candidates]") -> "Candidates":
        if len(parts := list(filter(len, parts))) < 2:
            return parts[0] if parts else cls.none()
        return cls(*map(np.concatenate, zip(*(vars(part).values() for part in parts), strict=True)))

    def __len__(self) -> int:
        return len(self.owners)

    @property
    def are_evident(self) -> Bools:
        are_evident: Bools = self.ties & Tie.EVIDENT.value != 0
        return are_evident

    @property
    def are_hyphenated(self) -> Bools:
        are_hyphenated: Bools = self.ties & Tie.HYPHENATED.value != 0
        return are_hyphenated

    @property
    def are_closed(self) -> Bools:
        are_closed: Bools = self.ties & Tie.CLOSED.value != 0
        return are_closed

    def take(self, rows: Ints | slice, owners: Ints | None = None) -> "Candidates":
        owners = self.owners[rows] if owners is None else owners
        words = self.words[rows] if isinstance(rows, slice) else self.words.take(rows, axis=0)
        return Candidates(owners, words, self.log_probs[rows], self.by_sound[rows], self.ties[rows], self.spans[rows])

    def distinct(self) -> "Candidates":
        """Of those with the same owner, span and words, the first."""
        keys = (*self.words.T, self.spans, self.owners)
        order = np.lexsort(keys)
        is_new = np.ones(len(order), bool)
        is_new[1:] = np.diff(np.array(keys)[:, order]).any(axis=0)
        return self.take(order[is_new])

    def log_frequencies(self, lexicon: Lexicon) -> Floats:
        totals: Floats = (lexicon.log_frequencies.take(self.words).astype(np.float32) * (self.words != 0)) @ _ONES
        return totals

    def scores_alone(self, lexicon: Lexicon) -> Floats:
        """The noisy channel without context."""
        return self.log_probs + FREQUENCY_WEIGHT * self.log_frequencies(lexicon)
