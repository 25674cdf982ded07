"""Common words of other languages, by which their sentences are recognised and left alone."""

from dataclasses import dataclass
from functools import cached_property

from spellchan.arrays import Floats


@dataclass(frozen=True)
class ForeignWords:
    words: list[str]
    log_odds: Floats  # how much likelier each is in some other language than in the model's

    @cached_property
    def odds_of(self) -> dict[str, float]:
        return dict(zip(self.words, self.log_odds.tolist(), strict=True))
