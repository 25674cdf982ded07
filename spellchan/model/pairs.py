"""What edited text shows of pairs of tokens, beyond how often one follows the other."""

from enum import IntEnum

import numpy as np

from spellchan.arrays import Floats, Ints, record

_TOKENS = 1 << 16


class Written(IntEnum):
    """The columns of a model's `compounds`, which count how two words were written."""

    APART = 0
    HYPHENATED = 1
    APART_BEFORE_A_WORD = 2  # one of content, as in "a well-known fact"; the first two count the other places
    HYPHENATED_BEFORE_A_WORD = 3
    CLOSED = 4


@record
class Pairs:
    keys: Ints  # sorted
    values: Floats  # [1 + pairs, ...]; the first row is zeros

    @classmethod
    def of(cls, keys: Ints, values: Floats) -> "Pairs":
        order, zeros = keys.argsort(), np.zeros((1, *values.shape[1:]))
        return cls(keys[order].astype(np.uint32), np.concatenate([zeros, values[order]]).astype(np.float16))

    def at(self, firsts: Ints | int, seconds: Ints | int) -> Floats:
        """Zeros for a pair that it lacks."""
        keys = keys_of(firsts, seconds)
        rows = self.keys.searchsorted(keys.astype(np.uint32), side="right")
        is_there = self.keys.take(rows - 1) == keys if len(self.keys) else False
        values: Floats = self.values.take(rows * is_there, axis=0).astype(np.float32)
        return values


def keys_of(firsts: Ints | int, seconds: Ints | int) -> Ints:
    """An adapted model has more tokens than fit. Their keys are in no table."""
    firsts, seconds = np.asarray(firsts, np.int64), np.asarray(seconds, np.int64)
    return np.where(seconds < _TOKENS, firsts * _TOKENS + seconds, -1)


def tokens_in(keys: Ints) -> tuple[Ints, Ints]:
    return np.divmod(keys, _TOKENS)
