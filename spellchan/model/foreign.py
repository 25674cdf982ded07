"""Common words of other languages, by which their sentences are recognised and left alone."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from spellchan.arrays import Ints, record

ODDS_STEP = 0.125


@record
class ForeignWords:
    words: Sequence[str]
    codes: Ints  # [1 + words, languages] log odds against the model's own language, in ODDS_STEPs; row 0 is zeros

    def rows_of(self, spellings: list[str]) -> Ints:
        """0 for a word that is common in none."""
        return np.array([self._rows.get(spelling, 0) for spelling in spellings])

    @cached_property
    def _rows(self) -> dict[str, int]:
        return dict(zip(self.words, range(1, len(self.words) + 1), strict=True))
