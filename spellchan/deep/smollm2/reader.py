"""Running it: a word is scored by its own probability and that of the text after it."""

import operator
import threading
from collections.abc import Sequence
from itertools import takewhile
from pathlib import Path

import numpy as np

from spellchan.arrays import Bools, Floats, Ints
from spellchan.deep.folder import TOKENS
from spellchan.deep.interface import Fit, Gap
from spellchan.deep.runtime import Runtime
from spellchan.deep.smollm2.layout import CACHED, HEAD_SIZE, KEY_HEADS
from spellchan.deep.smollm2.trees import Tree
from spellchan.deep.tokens import Tokenizer

_LONGEST, _ROTARY_BASE = 4096, 100_000.0  # tokens; our texts are of at most some hundred characters
_BEFORE, _AFTER = 16, 8  # tokens
_UNSEEN = np.float32(-1e9)
_PIECES = r"\p{N}|'(?:[sdmt]|ll|ve|re)| ?\p{L}+| ?[^\s\p{L}\p{N}]+|\s+(?!\S)|\s+"  # GPT-2's, with every digit apart
# It has read few messages, so it is shown some.
_EXAMPLES = (
    "Messages that I sent today:\nCan you come over after lunch?\n"
    "I'm not feeling very well, so I will stay in bed.\nThanks, that was really nice of you.\n"
)
_NOTHING_EARLIER = [np.zeros((1, KEY_HEADS, 0, HEAD_SIZE), np.float32)] * len(CACHED)


class Reader:
    prediction_weight = 0.5

    def __init__(self, folder: Path) -> None:
        self._runtime, self.encode = Runtime(folder), Tokenizer(folder / TOKENS, _PIECES).encode
        angles = np.outer(np.arange(_LONGEST), _ROTARY_BASE ** -(np.arange(0, HEAD_SIZE, 2) / HEAD_SIZE))
        self._rotary = {"cosines": np.cos(angles).astype(np.float32), "sines": np.sin(angles).astype(np.float32)}
        self._lock, self._seen, self._cache = threading.Lock(), list[int](), _NOTHING_EARLIER

    def fits(self, gaps: Sequence[Gap]) -> list[Fit]:
        return list(map(self._fit, gaps))

    def next_tokens(self, message: str) -> Floats:
        """What it shares with the last call's is not computed again."""
        tokens = self.encode(_EXAMPLES + message)
        with self._lock:
            shared = sum(takewhile(bool, map(operator.eq, self._seen, tokens[:-1])))
            places, earlier = np.arange(shared, len(tokens)), [each[:, :, :shared] for each in self._cache]
            feed = self._feed(places, places[:, None] >= np.arange(len(tokens)), np.array([-1]), earlier)
            (log_probs,), *self._cache = self._runtime.run(np.array(tokens[shared:]), feed, *CACHED)
            self._seen = tokens
        after: Floats = log_probs
        return after

    def log_probs(self, start: list[int], endings: list[list[int]]) -> list[Floats]:
        """Of each ending's tokens."""
        tree = Tree()
        paths = [tree.add([*start, *ending[:-1]])[len(start) - 1 :] for ending in endings]
        asked = np.unique(np.concatenate(paths))
        feed = self._feed(np.array(tree.depths), tree.sight(), asked, _NOTHING_EARLIER)
        (log_probs,) = self._runtime.run(np.array(tree.tokens), feed)
        return [log_probs[asked.searchsorted(path), ending] for path, ending in zip(paths, endings, strict=True)]

    def _fit(self, gap: Gap) -> Fit:
        lead, rest = gap.before.rstrip(" "), self.encode(gap.after)[:_AFTER]
        words = [self.encode(gap.before[len(lead) :] + word) for word in gap.words]
        answers = self.log_probs(self.encode("\n" + lead)[-_BEFORE:], [word + rest for word in words])
        totals = np.array([answer.sum() for answer in answers])
        own = np.array([answer[: len(word)].sum() for answer, word in zip(answers, words, strict=True)])
        return Fit(totals, own, list(map(len, words)), float((totals - own).max()) / (len(rest) + 1))

    def _feed(self, positions: Ints, sees: Bools, asked: Ints, earlier: list[Floats]) -> dict[str, object]:
        return {
            "positions": positions.astype(np.int64)[None],
            "mask": np.where(sees, np.float32(0), _UNSEEN)[None, None],
            "asked": asked.astype(np.int64),
            **self._rotary,
            **{f"earlier {name}": np.ascontiguousarray(each) for name, each in zip(CACHED, earlier, strict=True)},
        }
