"""Finding words by their first letters, typed rightly or wrongly."""

from bisect import bisect_left
from functools import cached_property

import numpy as np

from spellchan.arrays import Floats, Ints, code_points
from spellchan.channel.sound import sound_key
from spellchan.model.model import Model
from spellchan.model.spellings import packed_keys
from spellchan.text.tokens import MARKERS

_COMPARED = 10  # letters
_BY_LETTERS, _BY_SOUND = 20, 8


class SortedWords:
    def __init__(self, keys: list[str], words: Ints) -> None:
        order = sorted(range(len(keys)), key=keys.__getitem__)
        self._keys, self._words = [keys[place] for place in order], words[order]

    def starting_with(self, prefix: str) -> Ints:
        return self._words[bisect_left(self._keys, prefix) : bisect_left(self._keys, prefix + "\U0010ffff")]


class PrefixIndex:
    def __init__(self, model: Model) -> None:
        self._model = model

    def starting_with(self, prefix: str) -> Ints:
        return self._by_spelling.starting_with(prefix)

    def starting_like(self, prefix: str, probabilities: Floats) -> Ints:
        """A few likely words whose start looks or sounds like `prefix`. `probabilities` are by token."""
        typed = code_points(prefix[:_COMPARED]).astype(np.uint8)
        # A letter in its place costs nothing, one place off costs 1, and further off costs 3.
        costs = np.zeros(self._letters.shape[1], np.uint8)
        for place, letter in enumerate(typed):
            before, here, after = self._letters[place : place + 3] != letter
            costs += here.view(np.uint8) + 2 * (before & here & after).view(np.uint8)
        close = np.flatnonzero(costs <= 2 + min(len(typed), 7))
        by_letters = close[top(np.log(probabilities[close] + 1e-30) - 1.3 * costs[close], _BY_LETTERS)]
        alike = self._by_sound.starting_with(packed_keys([sound_key(prefix)])[0].decode("latin-1"))
        words = np.union1d(by_letters, alike[top(probabilities[alike], _BY_SOUND)])
        return words[words >= len(MARKERS)]

    @cached_property
    def _by_spelling(self) -> SortedWords:
        return SortedWords(
            self._model.lexicon.folded[len(MARKERS) :], np.arange(len(MARKERS), len(self._model.lexicon))
        )

    @cached_property
    def _by_sound(self) -> SortedWords:
        index = self._model.index
        places = np.flatnonzero(index.words < self._model.lexicon.token_count)
        keys = [key.decode("latin-1") for key in index.sound_keys[places].tolist()]
        return SortedWords(keys, index.words[places].astype(np.int64))

    @cached_property
    def _letters(self) -> Ints:
        """[1 + letters + 1, tokens]: the low byte of each of a word's first letters."""
        words = self._model.lexicon.folded[: self._model.lexicon.token_count]
        letters = np.array(words, f"U{_COMPARED + 1}").view(np.uint32).reshape(len(words), -1)
        return np.ascontiguousarray(np.pad(letters.T.astype(np.uint8), ((1, 0), (0, 0))))


def top(scores: Floats, k: int) -> Ints:
    """The places of the `k` highest scores, in no order."""
    return np.argpartition(scores, -k)[-k:] if len(scores) > k else np.arange(len(scores))
