"""What a user may choose about checking."""

from dataclasses import dataclass

POINT_OUT = 0.15  # a word is a finding if it is this likely to be wrong
CHANGE = 0.55  # and is changed unasked if its first suggestion is this likely to be right
DIALECTS = ("en", "en-US", "en-GB")


@dataclass(frozen=True)
class Policy:
    allowed: frozenset[str] = frozenset()  # folded words that are never questioned
    min_doubt: float = POINT_OUT
    dialect: str = "en"
    beam_width: int = 8


DEFAULT = Policy()
