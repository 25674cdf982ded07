"""Making a trie from lists of n-grams."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from spellchan.arrays import Floats, Ints, narrowed, offsets_of, run_starts
from spellchan.lm.ngrams import Level, NgramModel
from spellchan.lm.quantisation import quantise

_LEAST_MASS = 1e-6  # rounding must not leave a history with nothing for unseen tokens


def empty_trie(size: int, ngrams: list[Ints]) -> NgramModel:
    """A trie of `size` unigrams, the rows of `ngrams` (bigrams first) and their prefixes. Every value is zero."""
    levels = [_level(np.arange(size), 1, size, is_highest=not ngrams)]
    nodes = [rows[:, 0].astype(np.int64) for rows in ngrams]
    for column in range(1, len(ngrams) + 1):
        longer = range(column - 1, len(ngrams))
        keys = [nodes[i] * size + ngrams[i][:, column] for i in longer]
        distinct = np.sort(np.concatenate(keys))
        distinct = distinct[run_starts(distinct)]
        levels.append(_level(distinct, len(levels[-1]), size, is_highest=column == len(ngrams)))
        for i, key in zip(longer, keys, strict=True):
            nodes[i] = np.searchsorted(distinct, key)
    return NgramModel(levels)


def tabulate(score: Callable[[Ints], Floats], size: int, ngrams: list[Ints]) -> NgramModel:
    """The model that stores `score` for these n-grams, and backs off so that each history sums to one."""
    levels = empty_trie(size, ngrams).levels
    for n, level in enumerate(levels):
        rows = NgramModel(levels).ngrams(n + 1)
        log_probs = score(rows).astype(np.float32)
        if n == 0:
            log_probs -= np.log(np.exp(log_probs).sum(dtype=np.float64))
        else:
            parents, histories = level.parents(), len(levels[n - 1])
            lower = NgramModel(levels[:n]).score(rows[:, 1:])
            left, left_below = (
                np.maximum(1 - np.bincount(parents, np.exp(scores), histories), _LEAST_MASS)
                for scores in (log_probs, lower)
            )
            levels[n - 1] = replace(levels[n - 1], backoffs=np.log(left / left_below).astype(np.float32))
        levels[n] = replace(level, log_probs=log_probs)
    return NgramModel(levels)


def quantised(model: NgramModel) -> NgramModel:
    return NgramModel(
        [
            replace(level, log_probs=quantise(level.log_probs[:]), backoffs=quantise(level.backoffs[:]))
            for level in model.levels
        ]
    )


def _level(keys: Ints, parents: int, size: int, *, is_highest: bool) -> Level:
    offsets = narrowed(offsets_of(np.bincount(keys // size, minlength=parents)))
    tokens = (keys % size).astype(np.min_scalar_type(size - 1))
    backoffs = np.zeros(0 if is_highest else len(keys), np.float32)
    return Level(offsets, tokens, np.zeros(len(keys), np.float32), backoffs)
