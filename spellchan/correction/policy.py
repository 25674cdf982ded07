"""What a user may choose about checking."""

import math
import re
from collections.abc import Container
from dataclasses import dataclass, replace

from spellchan.errors import SpellchanError

DIALECTS = ("en", "en-US", "en-GB")
_DEEP_ODDS = 0.63
_ENDINGS = [
    (re.compile(ending), singular)
    for ending, singular in [("(?<=..)'?s$", ""), ("(?:(?<=[sxzo])|(?<=[cs]h))es$", ""), ("(?<=[^aeiou])ies$", "y")]
]


@dataclass(frozen=True)
class Policy:
    min_doubt: float  # a word is a finding if it is this likely to be wrong
    min_confidence: float  # and is changed unasked if its first suggestion is this likely to be right
    log_odds_shift: float = 0  # for a writer with more or fewer errors than the judge was fitted to
    estimates_rate: bool = False  # the text itself says how many
    allowed: frozenset[str] = frozenset()  # folded words that are never questioned
    dialect: str = "en"
    deep: bool = False  # a pretrained language model reads the doubts too
    beam_width: int = 16

    def deepened(self) -> "Policy":
        """The deep reading leaves so few words half in doubt that a lower bar is just as precise.

        That is not so in an edited document, which `auto` must not damage.
        """
        if self.estimates_rate:
            return replace(self, deep=True)
        odds = self.min_confidence / (1 - self.min_confidence) * _DEEP_ODDS
        return replace(self, deep=True, min_confidence=max(round(odds / (1 + odds), 2), min(self.min_confidence, 0.5)))


AUTO, ORDINARY = "auto", "ordinary"
PRESETS = {
    AUTO: Policy(0.12, 0.66, estimates_rate=True),
    "cautious": Policy(0.15, 0.8, math.log(1 / 3)),
    ORDINARY: Policy(0.12, 0.66),
    "poor": Policy(0.15, 0.3, math.log(4)),
}
DEFAULT = PRESETS[AUTO]


def is_allowed(spelling: str, allowed: Container[str]) -> bool:
    """A folded word is, if it or the word that it is the plural or possessive of is."""
    return spelling in allowed or any(stem in allowed for stem in stems_of(spelling))


def stems_of(spelling: str) -> list[str]:
    if not spelling.endswith("s"):
        return []
    return [plural.sub(singular, spelling) for plural, singular in _ENDINGS if plural.search(spelling)]


def preset_named(name: str, *, deep: bool = False) -> Policy:
    if name not in PRESETS:
        raise SpellchanError(f"unknown preset {name!r}; choose from {', '.join(PRESETS)}")
    return PRESETS[name].deepened() if deep else PRESETS[name]
