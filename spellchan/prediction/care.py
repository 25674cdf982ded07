"""The language of daily care, mixed into the trigrams by how much more it has seen of a history than they have."""

from functools import lru_cache

import numpy as np

from spellchan.arrays import Floats, Ints
from spellchan.lm.base import LanguageModel
from spellchan.model.lexicon import UNKNOWN, Lexicon
from spellchan.model.sequences import ANY, Sequences
from spellchan.text.tokens import MARKERS

# For one word of history and for two: the words of ordinary talk that the trigrams count as, and a count's discount.
_LEVELS = ((600_000, 0.8), (200_000, 0.7))
_LEAST_RIVALS = (6.0, 1.5)  # uses of that history, however rare it is in ordinary talk
_LOG_SHARE_OF_BOUNDARIES = -2.2


def with_care(
    tokens: Floats, history: tuple[str, ...], care: Sequences, talk: LanguageModel, lexicon: Lexicon
) -> Floats:
    """`tokens` are the probabilities after `history`, which has no pauses."""
    first, second = (MARKERS[0], *(word.lower() for word in history))[-2:]
    pair = np.array([lexicon.token_of(first), lexicon.token_of(second)])
    alone = np.where(pair == 0, _LOG_SHARE_OF_BOUNDARIES, lexicon.log_frequencies[pair].astype(float))
    shares = np.exp([alone[1], alone[0] + (talk.score(pair[None])[0] if pair[1] else 0)])
    for start, share, (size, discount), least in zip((ANY, first), shares, _LEVELS, _LEAST_RIVALS, strict=True):
        followers, counts = _followers(care, lexicon, start, second)
        if len(counts):
            rivals = size * share + least
            total = counts.sum() + rivals
            tokens = tokens * np.float32((rivals + discount * len(counts)) / total)
            np.add.at(tokens, followers, ((counts - discount) / total).astype(tokens.dtype))
    return tokens


@lru_cache(maxsize=5000)
def _followers(care: Sequences, lexicon: Lexicon, first: str, second: str) -> tuple[Ints, Ints]:
    """Tokens, and their counts."""
    counts = care.followers(first, second)
    words = np.array([lexicon.ids.get(word, UNKNOWN) for word in counts], np.intp)
    return lexicon.tokens[words], np.array(list(counts.values()), np.intp)
