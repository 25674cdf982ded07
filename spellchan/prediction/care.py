"""The language of daily care, mixed into the trigrams by how much more it has seen of a history than they have."""

import numpy as np

from spellchan.arrays import Floats
from spellchan.lm.base import LanguageModel
from spellchan.model.lexicon import Lexicon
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
        if counts := care.followers(start, second):
            rivals = size * share + least
            total = sum(counts.values()) + rivals
            tokens = tokens * np.float32((rivals + discount * len(counts)) / total)
            words = lexicon.ids.find(list(counts))
            np.add.at(tokens, lexicon.tokens[words], (np.array(list(counts.values())) - discount) / total)
    return tokens
