"""Words whose letters may be right, but that may lack a capital, a last apostrophe, or the space after a stop."""

import math
from functools import cache

import numpy as np

from spellchan.arrays import Bools, Floats, Ints, Strings, record
from spellchan.results import Reason


@record
class Rewrites:
    """A row for each, in the order of the text."""

    starts: Ints
    ends: Ints
    texts: Strings  # what would stand there, if the word is spelt as the decoder takes it to be
    reasons: Strings
    log_odds: Floats  # against keeping what was typed

    @classmethod
    def of(cls, starts: Ints, ends: Ints, texts: list[str], reason: str, log_odds: Floats) -> "Rewrites":
        return cls(starts, ends, np.array(texts, object), np.full(len(texts), reason, object), log_odds)

    @staticmethod
    @cache
    def none() -> "Rewrites":
        return Rewrites.of(np.zeros(0, np.intp), np.zeros(0, np.intp), [], "", np.zeros(0))

    @classmethod
    def joined(cls, parts: "list[Rewrites]") -> "Rewrites":
        if len(parts := list(filter(len, parts))) < 2:
            return parts[0] if parts else cls.none()
        whole = cls(*map(np.concatenate, zip(*(vars(part).values() for part in parts), strict=True)))
        return whole.take(whole.starts.argsort(kind="stable"))

    def __len__(self) -> int:
        return len(self.starts)

    @property
    def are_capitals(self) -> Bools:
        are_capitals: Bools = (self.reasons != Reason.SPACE) & (self.reasons != Reason.APOSTROPHE)
        return are_capitals

    def probability(self, row: int) -> float:
        return 0.5 + math.tanh(self.log_odds.item(row) / 2) / 2

    def take(self, rows: Ints | slice) -> "Rewrites":
        return Rewrites(*(column[rows] for column in vars(self).values()))

    def between(self, start: int, end: int) -> "Rewrites":
        """Those in a part of the text, with that part's offsets."""
        part = self.take(slice(*self.starts.searchsorted([start, end]).tolist()))
        return Rewrites(part.starts - start, part.ends - start, part.texts, part.reasons, part.log_odds)
