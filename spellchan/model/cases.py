"""Where a language that gives its nouns capitals puts them. The language model does not see letter case."""

import numpy as np

from spellchan.arrays import Floats, Ints, record
from spellchan.model.lexicon import Lexicon

WEIGHTS = 1 << 20
_BANDS = np.array([0.003, 0.02, 0.1, 0.3, 0.6, 0.85, 0.97, 0.995])  # of the share of a word's uses with a capital
_MIXER = np.uint64(0x9E3779B97F4A7C15)


@record
class Cases:
    """A logistic regression on a word and the words around it, whose features are hashed."""

    weights: Floats
    endings: Ints  # [words] a number for each one's last letters

    def log_odds(self, around: Ints, lexicon: Lexicon) -> Floats:
        """Of a capital inside a sentence. `around` is [rows, 5] words, and each row's is in the middle."""
        log_odds: Floats = self.weights[features_of(around, self.endings, lexicon)].sum(axis=0, dtype=np.float32)
        return log_odds


def features_of(around: Ints, endings: Ints, lexicon: Lexicon) -> Ints:
    """[features, rows]. The first says only how the word is mostly written."""
    bands = _BANDS.searchsorted(lexicon.capital_rates[around]).T
    ends, (far_before, before, word, after, far_after) = endings[around].T, lexicon.tokens[around].T
    is_a_noun, ending = bands[2] > len(_BANDS) // 2, ends[2] % 256
    features = [
        (bands[2],),
        (word,),
        (before, is_a_noun, ending),
        (after, is_a_noun, ending),
        (bands[2], bands[1], bands[3], bands[4] > len(_BANDS) // 2),
        (ends[1], ending, bands[3] > len(_BANDS) // 2, is_a_noun),
        (far_before, ends[1] % 256, is_a_noun),
        (far_after, bands[3], is_a_noun),
        (before, bands[3] > len(_BANDS) // 2, bands[2]),
        (before, word),
        (word, after),
        (word, bands[3] > len(_BANDS) // 2, ends[1] % 256),
    ]
    hashes = np.arange(1, len(features) + 1, dtype=np.uint64)[:, None].repeat(len(around), axis=1)
    for row, values in enumerate(features):
        for value in values:
            hashes[row] = (hashes[row] * _MIXER >> np.uint64(7) ^ value.astype(np.uint64)) * _MIXER
    return (hashes >> np.uint64(44)).astype(np.intp)
