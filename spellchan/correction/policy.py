"""What a user may choose about checking."""

import re
from collections.abc import Container
from dataclasses import dataclass, replace
from typing import NamedTuple

from spellchan.errors import SpellchanError
from spellchan.languages import LANGUAGES

DIALECTS = tuple(dialect for language in LANGUAGES.values() for dialect in language.dialects)
_DEEP_ODDS, _DEEP_ODDS_OF_A_DOUBT, _LOWEST_BAR = 0.52, 0.46, 0.3
_ENDINGS = [
    (re.compile(ending), singular)
    for ending, singular in [("(?<=..)'?s$", ""), ("(?:(?<=[sxzo])|(?<=[cs]h))es$", ""), ("(?<=[^aeiou])ies$", "y")]
]


class KindOfWriter(NamedTuple):
    """How often they err, as multiples of the ordinary rates that the judge was fitted to."""

    real_words: float
    unknown_words: float
    prior: float = 1


EVERYONE = (
    KindOfWriter(0.05, 0.1, 0.6),  # the text was proofread
    KindOfWriter(0.25, 0.35, 0.13),
    KindOfWriter(0.6, 0.1, 0.05),  # it went through a plain spelling checker
    KindOfWriter(2, 0.1, 0.01),
    KindOfWriter(0.25, 1, 0.125),  # the writer knows which word is which, and not how each is spelt
    KindOfWriter(1, 1, 0.05),
    KindOfWriter(1.8, 1, 0.01),  # the writer goes by ear, and many a misspelling is another word
    KindOfWriter(3, 3, 0.025),
)
_ASKING_FOR_HELP = (EVERYONE[0]._replace(prior=0.03), *EVERYONE[1:])


@dataclass(frozen=True)
class Policy:
    min_doubt: float  # a word is a finding if it is this likely to be wrong
    min_confidence: float  # and is changed unasked if its first suggestion is this likely to be right
    writers: tuple[KindOfWriter, ...]  # who may have written it; the text itself says which
    allowed: frozenset[str] = frozenset()  # folded words that are never questioned
    dialect: str = "en"
    deep: bool = False  # a pretrained language model reads the doubts too
    beam_width: int = 16
    capitals: bool | None = None  # whether missing ones are errors; by default, in a text that has any

    def wants_capitals(self, text_has_any: bool) -> bool:
        return text_has_any if self.capitals is None else self.capitals

    def while_typing(self) -> "Policy":
        """Whoever asks for even a little help with spelling is hardly typing a proofread text."""
        return replace(self, writers=_ASKING_FOR_HELP) if self.writers == EVERYONE else self

    def deepened(self) -> "Policy":
        """The deep reading leaves so few right words in doubt that about half the odds are as safe, at both bars."""

        def lowered(bar: float, odds: float) -> float:
            return round(odds * bar / (odds * bar + 1 - bar), 3)

        min_confidence = max(round(lowered(self.min_confidence, _DEEP_ODDS), 2), _LOWEST_BAR)
        min_doubt = lowered(self.min_doubt, _DEEP_ODDS_OF_A_DOUBT)
        return replace(self, deep=True, min_doubt=min_doubt, min_confidence=min_confidence)


AUTO, ORDINARY = "auto", "ordinary"
PRESETS = {
    AUTO: Policy(0.12, 0.66, EVERYONE),
    "cautious": Policy(0.15, 0.8, (KindOfWriter(1 / 3, 1 / 3),)),
    ORDINARY: Policy(0.12, 0.66, (KindOfWriter(1, 1),)),
    "poor": Policy(0.15, 0.3, (KindOfWriter(4, 4),), capitals=True),
}
DEFAULT = PRESETS[AUTO]


def is_allowed(spelling: str, allowed: Container[str]) -> bool:
    """A folded word is, if it or the word that it is the plural or possessive of is."""
    return spelling in allowed or any(stem in allowed for stem in stems_of(spelling))


def stems_of(spelling: str) -> list[str]:
    if not spelling.endswith("s"):
        return []
    return [plural.sub(singular, spelling) for plural, singular in _ENDINGS if plural.search(spelling)]


def preset_named(name: str, *, deep: bool = False, capitals: bool | None = None) -> Policy:
    if name not in PRESETS:
        raise SpellchanError(f"unknown preset {name!r}; choose from {', '.join(PRESETS)}")
    policy = PRESETS[name] if capitals is None else replace(PRESETS[name], capitals=capitals)
    return policy.deepened() if deep else policy
