"""What the pretrained language model expects next, and its mean with the trigrams."""

import re
from collections.abc import Callable
from functools import cached_property, lru_cache

import numpy as np

from spellchan.arrays import Floats, Ints, group_sum
from spellchan.deep.installed import reader_of, require
from spellchan.deep.interface import Reader
from spellchan.model.lexicon import Lexicon
from spellchan.text.casing import capitalised
from spellchan.text.tokens import MARKERS

_REMEMBERED, _STEP = 400, 200  # characters; the start moves in steps, so that most of the reading can be kept
_WORDS = 30_000  # the rest keep what the trigrams give them
_LONE_I = re.compile(r"\bi\b")

Expectations = Callable[[str], Floats | None]  # `DeepWords.expected_after`, or None where that is not at hand


class DeepWords:
    """Threads may share it."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self.expected_after = lru_cache(maxsize=8)(self._expected_after)  # every letter of a word asks the same

    def _expected_after(self, before: str) -> Floats:
        """[_WORDS] the probability of each word's first token. `before` ends where the word would start."""
        start = max(len(before) - _REMEMBERED, 0) // _STEP * _STEP
        lines = (" ".join(line.split()) for line in _LONE_I.sub("I", before[start:]).split("\n"))
        text = "\n".join(line and capitalised(line) for line in lines)
        probabilities = np.exp(self._reader.next_tokens(text))
        is_spaced = bool(text) and not text.endswith(tuple('\n(["“‘/-'))
        usual, capital = self._first_tokens[is_spaced]
        expected: Floats = probabilities[usual] + probabilities[capital] * (capital != usual)
        return expected

    def mixed(self, tokens: Floats, expected: Floats) -> Floats:
        """The geometric mean with the trigrams' probabilities, which say how words share a first token."""
        words, firsts = slice(len(MARKERS), len(expected)), self._first_tokens[True][0]
        ours = tokens[words]
        theirs = expected[words] * ours / group_sum(firsts[words], ours)[firsts[words]]
        mean = ours * ((theirs + 1e-12) / ours) ** self._reader.prediction_weight
        mixed = tokens.copy()
        mixed[words] = mean * (ours.sum() / mean.sum())
        return mixed

    @cached_property
    def _reader(self) -> Reader:
        return reader_of(require())

    @cached_property
    def _first_tokens(self) -> dict[bool, Ints]:
        """[usual or with a capital, words], by whether a space comes before."""
        encode, words = self._reader.encode, self._lexicon.words[: min(_WORDS, self._lexicon.token_count)]
        forms = [words, list(map(capitalised, words))]
        return {
            is_spaced: np.array([[encode(space + word)[0] for word in each] for each in forms])
            for is_spaced, space in ((True, " "), (False, ""))
        }
