"""What a user may choose about checking."""

import math
from dataclasses import dataclass

from spellchan.errors import SpellchanError

DIALECTS = ("en", "en-US", "en-GB")


@dataclass(frozen=True)
class Policy:
    min_doubt: float  # a word is a finding if it is this likely to be wrong
    min_confidence: float  # and is changed unasked if its first suggestion is this likely to be right
    log_odds_shift: float = 0  # for a writer with more or fewer errors than the judge was fitted to
    allowed: frozenset[str] = frozenset()  # folded words that are never questioned
    dialect: str = "en"
    beam_width: int = 8


ORDINARY = "ordinary"
PRESETS = {
    "cautious": Policy(0.15, 0.8, math.log(1 / 3)),
    ORDINARY: Policy(0.12, 0.66),
    "poor": Policy(0.15, 0.3, math.log(4)),
}
DEFAULT = PRESETS[ORDINARY]


def preset_named(name: str) -> Policy:
    if name not in PRESETS:
        raise SpellchanError(f"unknown preset {name!r}; choose from {', '.join(PRESETS)}")
    return PRESETS[name]
