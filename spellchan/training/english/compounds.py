"""How edited text writes each pair of words: apart, with a hyphen, or as one."""

from collections.abc import Iterator

import numpy as np

from spellchan.arrays import Ints, indices_of
from spellchan.correction.propose.compounds import is_before_a_word
from spellchan.model.lexicon import UNKNOWN, Lexicon
from spellchan.model.pairs import Pairs, Written, keys_of
from spellchan.text.tokens import MARKERS
from spellchan.training.corpus import Corpus

_FEWEST_HYPHENATED, _MOST = 3, 60_000  # uses; the second fits two bytes
_SHORTEST_HALF = 2  # letters, but for "a"


def count_compounds(corpora: list[Corpus], lexicon: Lexicon) -> Pairs:
    """Of the pairs that are sometimes hyphenated, or that make a word."""
    words = [lexicon.ids.find([form.lower() for form in corpus.forms], UNKNOWN) for corpus in corpora]
    uses = sum(
        np.bincount(lexicon.tokens[ids], each.counts, lexicon.token_count)
        for each, ids in zip(corpora, words, strict=True)
    )
    closed = dict(_halves(lexicon))
    seen = [_pairs_in(*each, lexicon) for each in zip(corpora, words, strict=True)]
    hyphenated, counts = np.unique(np.concatenate([keys[ways % 2 == 1] for keys, ways in seen]), return_counts=True)
    kept = np.union1d(hyphenated[counts >= _FEWEST_HYPHENATED], list(closed)).astype(np.int64)

    table = np.zeros((len(kept), len(Written)))
    for keys, ways in seen:
        rows = kept.searchsorted(keys)
        found = indices_of(kept.take(rows, mode="clip") == keys)
        np.add.at(table, (rows[found], ways[found]), 1)
    table[kept.searchsorted(list(closed)), Written.CLOSED] = np.take(uses, list(closed.values()))
    return Pairs.of(kept, np.minimum(table, _MOST))


def _pairs_in(corpus: Corpus, ids: Ints, lexicon: Lexicon) -> tuple[Ints, Ints]:
    """Each pair's key, and how it is `Written`. Names are left out, and so are longer compounds."""
    words, after = ids.astype(np.int32)[corpus.form_ids], corpus.after
    tokens, is_small = lexicon.tokens[words], np.array(list(map(str.islower, corpus.forms)))[corpus.form_ids]
    is_word, has_a_hyphen = tokens >= len(MARKERS), after == ord("-")
    is_pair = (is_word & (is_small | corpus.opening) & (has_a_hyphen | (after == ord(" "))))[1:-2]
    firsts = 1 + indices_of(is_pair & (is_word & is_small & ~has_a_hyphen)[2:-1] & ~has_a_hyphen[:-3])
    ways = has_a_hyphen[firsts] + 2 * is_before_a_word(after[firsts + 1], words[firsts + 2], lexicon)
    return keys_of(tokens[firsts], tokens[firsts + 1]).astype(np.uint32), ways.astype(np.int8)


def _halves(lexicon: Lexicon) -> Iterator[tuple[int, int]]:
    """The key of two dictionary words, and the token of the one that they make."""
    for token in range(len(MARKERS), lexicon.token_count):
        word = lexicon.words[token]
        for cut in range(_SHORTEST_HALF - word.startswith("a"), len(word) - 1) if word.islower() else ():
            halves = word[:cut], word[cut:]
            if all(map(lexicon.is_dictionary_word, halves)) and min(
                tokens := list(map(lexicon.token_of, halves))
            ) >= len(MARKERS):
                yield int(keys_of(*tokens)), token
