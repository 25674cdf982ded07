"""Errors that keep a word's letters: in its spaces, hyphens and apostrophes."""

from collections.abc import Callable
from functools import cache
from random import Random

import numpy as np

from spellchan.correction.propose.compounds import counts_of, need_a_hyphen
from spellchan.model.model import Model
from spellchan.model.pairs import Written
from spellchan.text.derivation import is_an_affix

# Other short or very common words are halves only by chance, as in "so on" and "was her".
_SMALL_FIRSTS = frozenset(
    {"there", "in", "on", "up", "no", "my", "to", "can", "for", "with", "all", "out", "any", "may"}
)
_SMALL_SECONDS = frozenset({"in", "on", "up", "to", "be", "not", "for", "out", "one", "all", "off"})
_SMALL = -5.8  # a log frequency
_WITH_A_HYPHEN, _EXTRA_APOSTROPHES, _CONTRACTIONS = 0.2, 0.02, 0.3  # of compounds in two; of the rate, both
_CLOSED_BY_MISTAKE = 20  # uses as one word, from which a pair may be taken for it


class FormSpeller:
    def __init__(self, model: Model, is_everyday: Callable[[str], bool], random: Random) -> None:
        self._model, self._lexicon, self._is_everyday, self._random = model, model.lexicon, is_everyday, random
        self._halves, self._counts = cache(self._find_halves), cache(self._count)

    def proneness(self, word: str) -> float:
        """Of a known word, as a multiple of its writer's rate. Few split a word as common as "without"."""
        if "'" in word:
            return 1 if word.endswith("'s") and not self._is_small(word[:-2]) else _CONTRACTIONS
        if self._halves(word):
            return min(max((-self._log_frequency(word) - 6) / 5, 0.15), 1.2)
        return _EXTRA_APOSTROPHES * (word.endswith("s") and f"{word[:-1]}'s" in self._lexicon.ids and len(word) > 3)

    def misformed(self, word: str) -> str:
        """A word that is prone to it."""
        if "'" in word:
            return word.replace("'", "")
        if not self._halves(word):
            return f"{word[:-1]}'s"
        first, second = self._random.choice(self._halves(word))
        may_have_one = first + second == word and not is_an_affix(first, second)
        return first + ("-" if may_have_one and self._random.random() < _WITH_A_HYPHEN else " ") + second

    def misjoined(self, first: str, gap: str, second: str, rate: float) -> str:
        """Without the hyphen that they need, or as the word that they also make: "every day". Or else nothing."""
        if gap not in ("-", " ") or not second.islower() or self._random.random() > 1.5 * rate:
            return ""
        if gap == " " and (first.lower(), second) not in self._halves(first.lower() + second):
            return ""
        counts = self._counts(first.lower(), second)
        if gap == " ":
            is_likely = _CLOSED_BY_MISTAKE <= counts[Written.CLOSED] <= counts[Written.APART]
            return first + second if is_likely and min(len(first), len(second)) > 2 else ""
        apart, hyphenated = np.reshape(counts[: Written.CLOSED], (2, 2)).T
        return f"{first} {second}" if need_a_hyphen(apart, hyphenated, np.array(counts[Written.CLOSED])).any() else ""

    def _count(self, first: str, second: str) -> list[float]:
        words = self._lexicon.ids.find([first, second])
        counts: list[float] = counts_of(self._model.compounds, words[:1], words[1:], self._lexicon)[0].tolist()
        return counts

    def _find_halves(self, word: str) -> list[tuple[str, str]]:
        """Where edited text has parted it too, or where a half only sounds like a word: "hope full", "there for"."""
        if not self._lexicon.is_dictionary_word(word):
            return []
        cuts = [(word[:cut], word[cut:]) for cut in range(2, len(word) - 1)]
        cuts = [cut for cut in cuts if self._are_halves(*cut) and any(self._counts(*cut)[: Written.CLOSED])]
        first, second = (word[:3], word[3:]) if word.startswith("mis") else (word[:-3], word[-3:])
        heard = [(first + "s", second)] * (first == "mis") + [(first, second + "l")] * (second == "ful")
        heard += [(word[:-4], "for")] * word.endswith("fore")
        return cuts + [cut for cut in heard if self._are_halves(*cut)]

    def _are_halves(self, first: str, second: str) -> bool:
        return self._is_a_half(first, _SMALL_FIRSTS) and self._is_a_half(second, _SMALL_SECONDS) and second != "ing"

    def _is_a_half(self, word: str, small_ones: frozenset[str]) -> bool:
        return word in small_ones or (len(word) > 2 and self._is_everyday(word) and not self._is_small(word))

    def _is_small(self, word: str) -> bool:
        return self._log_frequency(word) > _SMALL

    def _log_frequency(self, word: str) -> float:
        return float(self._lexicon.log_frequencies[self._lexicon.ids.get(word, 0)])
