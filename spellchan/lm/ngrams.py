"""A back-off n-gram model, held as a trie of flat arrays that can be memory-mapped."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache
from itertools import repeat

import numpy as np

from spellchan.arrays import Floats, Ints, indices_of, record, run_starts
from spellchan.lm.quantisation import Quantised

ABSENT = -1
_FEW, _FEW_SEARCHES = 64, 90  # rows and searches that are quicker one by one
_REMEMBERED = 4096  # n-grams
_BATCH = 1 << 15  # rows searched together; more would fall out of the processor's cache


@record
class Level:
    """The n-grams of one order, sorted by parent (the n-gram without its last token), then by token."""

    offsets: Ints  # [parents + 1] where each parent's children start
    tokens: Ints  # [n-grams]
    log_probs: Floats | Quantised  # [n-grams]
    backoffs: Floats | Quantised  # [n-grams] as histories; empty at the highest order

    def __len__(self) -> int:
        return len(self.tokens)

    def parents(self) -> Ints:
        return np.repeat(np.arange(len(self.offsets) - 1, dtype=np.int32), np.diff(self.offsets))

    def find(self, parents: Ints, tokens: Ints) -> Ints:
        """The index of each parent's child with that token, or ABSENT."""
        # An ABSENT parent reads the offsets from last to first, and so has no children.
        low = self.offsets.take(parents).astype(np.intp)
        sizes = self.offsets.take(parents + 1).astype(np.intp) - low
        sizes = np.minimum(sizes - 1, tokens) + 1  # children differ, so a frequent token stands among the first
        found, asked = np.full(len(parents), ABSENT), indices_of(sizes > 0)
        places: Ints
        if len(asked) <= _FEW_SEARCHES:
            low, wanted = low[asked], tokens[asked]
            limits = low.tolist(), (low + sizes[asked] - 1).tolist()
            places = np.fromiter(map(bisect_left, repeat(self.tokens.data), wanted.tolist(), *limits), np.intp)
        else:
            steps = np.log2(sizes[asked]).astype(np.uint8)
            order = steps.argsort(kind="stable")
            asked = asked[order]
            wanted = tokens[asked].astype(self.tokens.dtype)
            places = self._search_in_step(wanted, low[asked], sizes[asked], steps[order])
        found[asked] = (places + 1) * (self.tokens.take(places) == wanted) - 1
        return found

    def _search_in_step(self, wanted: Ints, low: Ints, sizes: Ints, steps: Ints) -> Ints:
        """Many binary searches, without a branch, and the longest last. A first probe leaves a power of two."""
        spare = sizes - (1 << steps.astype(np.intp))
        low += spare * (self.tokens.take(low + spare) <= wanted)
        for bit, first in reversed(list(enumerate(steps.searchsorted(np.arange(steps[-1]), side="right").tolist()))):
            places = low[first:]
            places += (self.tokens[1 << bit :].take(places, mode="wrap") <= wanted[first:]) * (1 << bit)
        return low


@record
class NgramModel:
    """P(w | h) is stored if `h w` is in the trie, and otherwise is backoff(h) P(w | h less its first token)."""

    levels: list[Level]  # the first holds every token, in order

    @property
    def order(self) -> int:
        return len(self.levels)

    @property
    def size(self) -> int:
        """How many tokens there are."""
        return len(self.levels[0])

    def score(self, ngrams: Ints) -> Floats:
        if len(ngrams) > _BATCH:
            return np.concatenate(
                [self.score(ngrams[start : start + _BATCH]) for start in range(0, len(ngrams), _BATCH)]
            )
        if len(ngrams) <= _FEW:
            return np.fromiter(map(self._remembered_score, map(tuple, ngrams.tolist())), np.float32, len(ngrams))
        ngrams = ngrams.astype(np.intp, copy=False)
        tokens = ngrams[:, -1]
        scores = self._unigrams.take(tokens)
        for n in range(2, min(self.order, ngrams.shape[1]) + 1):
            histories, level = self.locate(ngrams[:, -n:-1]), self.levels[n - 1]
            found = level.find(histories, tokens)
            known = indices_of(histories != ABSENT) if n > 2 else slice(None)
            scores[known] += self.levels[n - 2].backoffs[histories[known]]
            stored = indices_of(found != ABSENT)
            scores[stored] = level.log_probs[found[stored]]
        return scores

    def score_one(self, ngram: Sequence[int]) -> tuple[float, int]:
        """The same without NumPy, whose calls cost more than a few look-ups; and the length of the n-gram used."""
        views, backed_off, last = self._views, 0.0, len(ngram) - 1
        for first in range(max(last + 1 - len(views), 0), last):
            node = ngram[first]
            for place in range(first + 1, last + 1):
                offsets, tokens, log_probs, _ = views[place - first]
                end = offsets[node + 1]
                child = bisect_left(tokens, ngram[place], offsets[node], end)
                if child == end or tokens[child] != ngram[place]:
                    if place == last:
                        backed_off += views[place - first - 1][3](node)
                    break
                node = child
            else:
                return backed_off + log_probs(node), last + 1 - first
        return backed_off + views[0][2](ngram[last]), 1

    @cached_property
    def _remembered_score(self) -> Callable[[tuple[int, ...]], float]:
        """The stages of one sentence ask for the same n-grams, and an editor asks for the same sentence."""
        return lru_cache(maxsize=_REMEMBERED)(lambda ngram: self.score_one(ngram)[0])

    @cached_property
    def _views(self) -> list[tuple[Sequence[int], Sequence[int], Callable[[int], float], Callable[[int], float]]]:
        return [
            (level.offsets.data, level.tokens.data, _reader(level.log_probs), _reader(level.backoffs))
            for level in self.levels
        ]

    def distribution(self, history: Ints) -> Floats:
        probabilities = self._unigram_probabilities.copy()
        for n in range(1, min(self.order - 1, len(history)) + 1):
            node = int(self.locate(history[None, -n:])[0])
            if node != ABSENT:
                level = self.levels[n]
                children = slice(level.offsets[node], level.offsets[node + 1])
                probabilities *= np.exp(self.levels[n - 1].backoffs[node : node + 1])
                probabilities[level.tokens[children]] = np.exp(level.log_probs[children])
        return probabilities

    @cached_property
    def _unigrams(self) -> Floats:
        return self.levels[0].log_probs[:]

    @cached_property
    def _unigram_probabilities(self) -> Floats:
        return np.exp(self._unigrams)

    def locate(self, ngrams: Ints) -> Ints:
        """Each row's index in its level, or ABSENT."""
        nodes: Ints = ngrams[:, 0].astype(np.intp)
        for column in range(1, ngrams.shape[1]):
            is_new = run_starts(nodes) | run_starts(ngrams[:, column])  # a word's candidates share their history
            nodes = self.levels[column].find(nodes[is_new], ngrams[:, column][is_new])[is_new.cumsum() - 1]
        return nodes

    def ngrams(self, n: int) -> Ints:
        """[n-grams, n]: the stored n-grams of one order, spelt out."""
        rows = self.levels[0].tokens[:, None]
        for level in self.levels[1:n]:
            rows = np.column_stack([rows[level.parents()], level.tokens])
        return rows


def _reader(values: Floats | Quantised) -> Callable[[int], float]:
    if not isinstance(values, Quantised):
        return values.item
    codes, table = values.codes.data, values.values.tolist()
    return lambda index: table[codes[index]]
