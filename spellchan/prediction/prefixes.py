"""Finding words by their first letters, typed rightly or wrongly."""

from functools import cached_property

import numpy as np

from spellchan.arrays import Floats, Ints, indices_of, narrowed
from spellchan.model.model import Model
from spellchan.model.spellings import packed_keys
from spellchan.text.tokens import MARKERS

_COMPARED = 10  # letters
_BY_LETTERS, _BY_SOUND, _BY_SEARCH = 20, 8, 16


class PrefixIndex:
    def __init__(self, model: Model) -> None:
        self._model = model

    def starting_with(self, prefix: str) -> Ints:
        words = indices_of(self._letters[1] == ord(prefix[0]))
        for letters, letter in zip(self._letters[2:], prefix[1:], strict=False):
            words = words[letters.take(words) == ord(letter)]
        if len(prefix) > _COMPARED:
            words = words[[word.startswith(prefix) for word in self._model.lexicon.spellings(words)]]
        return words[words >= len(MARKERS)]

    def starting_like(self, prefix: str, probabilities: Floats) -> Ints:
        """A few likely words whose start looks or sounds like `prefix`. `probabilities` are by token."""
        typed, letters = list(map(ord, prefix[:_COMPARED])), self._letters[:, : self._model.lexicon.token_count]
        # A letter in its place costs nothing, one place off costs 1, and further off costs 3.
        costs = np.zeros(letters.shape[1], np.uint8)
        for place, letter in enumerate(typed):
            before, here, after = letters[place : place + 3] != letter
            costs += here.view(np.uint8) + 2 * (before & here & after).view(np.uint8)
        close = indices_of(costs <= 2 + min(len(typed), 7))
        by_letters = close[top(np.log(probabilities[close] + 1e-30) - 1.3 * costs[close], _BY_LETTERS)]
        alike = self._sounding_like(prefix)
        words = np.union1d(by_letters, alike[top(probabilities[alike], _BY_SOUND)])
        return words[words >= len(MARKERS)]

    def spelt_like(self, word: str) -> Ints:
        """The corrector's search, for what may be a whole word. It is slower, and finds wilder misspellings."""
        return self._model.index.near(self._model.lexicon, [word], _BY_SEARCH)[1]

    def _sounding_like(self, prefix: str) -> Ints:
        (keys, words), key = self._by_sound, packed_keys([self._model.lexicon.language.sound_key(prefix)])
        last = key.tobytes().rstrip(b"\0").ljust(key.itemsize, b"\xff")
        return words[keys.searchsorted(key[0]) : keys.searchsorted(last, side="right")]

    @cached_property
    def _by_sound(self) -> tuple[Ints, Ints]:
        """Sorted sound keys, and their words."""
        index = self._model.index
        places = indices_of(index.words < self._model.lexicon.token_count)
        places = places[index.sound_keys[places].argsort(kind="stable")]
        return index.sound_keys[places], index.words[places].astype(np.intp)

    @cached_property
    def _letters(self) -> Ints:
        """[1 + letters + 1, words]: the code points of each word's first letters, with zeros around them."""
        words = self._model.lexicon.words
        starts = np.fromiter(map(str.lower, words), f"U{_COMPARED + 1}", len(words))
        letters = narrowed(starts.view(np.uint32).reshape(len(words), -1))
        return np.ascontiguousarray(np.pad(letters.T, ((1, 0), (0, 0))))


def top(scores: Floats, k: int) -> Ints:
    """The places of the `k` highest scores, in no order."""
    return np.argpartition(scores, -k)[-k:] if len(scores) > k else np.arange(len(scores))
