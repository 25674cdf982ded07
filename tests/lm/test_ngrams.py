from collections import Counter
from functools import cache

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellchan import SpellchanError
from spellchan.lm.arpa import read_arpa
from spellchan.lm.building import quantised
from spellchan.lm.counts import WeightedText, count_ngrams
from spellchan.lm.mixture import fit_weights, merge
from spellchan.lm.pruning import prune
from spellchan.lm.quantisation import STEP
from spellchan.lm.smoothing.kneser_ney import kneser_ney

SIZE = 7
corpora = st.lists(st.lists(st.integers(1, SIZE - 2), min_size=1, max_size=6), min_size=1, max_size=25)
histories = st.lists(st.integers(0, SIZE - 1), min_size=4, max_size=4).map(np.array)


def counted(sentences, order, **options):
    tokens = np.array([0, *(token for sentence in sentences for token in (*sentence, 0))], np.uint8)
    return count_ngrams(WeightedText.of(tokens), SIZE, order, **options)


def plain_counts(sentences, n):
    padded = [(0, *sentence, 0) if n > 1 else (*sentence, 0) for sentence in sentences]
    return Counter(row[i : i + n] for row in padded for i in range(len(row) - n + 1))


def plain_kneser_ney(sentences, order):
    """Chen and Goodman's formulas, one n-gram at a time."""

    @cache
    def table(n):
        counts = plain_counts(sentences, n)
        if n < order:
            after = Counter(ngram[1:] for ngram in plain_counts(sentences, n + 1))
            counts = {ngram: c if n > 1 and ngram[0] == 0 else after[ngram] for ngram, c in counts.items()}
        n1, n2, n3, n4 = (list(counts.values()).count(c) for c in (1, 2, 3, 4))
        discounts = [0, 0.5, 1, 1.5]
        if n1 and n2 and n3 and n4:
            y = n1 / (n1 + 2 * n2)
            fitted = [1 - 2 * y * n2 / n1, 2 - 3 * y * n3 / n2, 3 - 4 * y * n4 / n3]
            discounts = [0, *fitted] if min(fitted) > 0 else discounts
        return counts, discounts

    def probability(ngram):
        if not ngram:
            return 1 / SIZE
        counts, discounts = table(len(ngram))
        seen = [c for other, c in counts.items() if other[:-1] == ngram[:-1]]
        if not seen:
            return probability(ngram[1:])
        count, reserved = counts.get(ngram, 0), sum(discounts[min(c, 3)] for c in seen)
        return (count - discounts[min(count, 3)] + reserved * probability(ngram[1:])) / sum(seen)

    return probability


def scores_after(model, history):
    return model.score(np.array([[*history, token] for token in range(model.size)]))


@given(corpora, st.integers(1, 4), st.integers(2, 40))
def test_counts_match_a_counter_whatever_the_batch(sentences, order, batch):
    levels = counted(sentences, order, batch=batch)
    model = kneser_ney(levels)
    for n, level in enumerate(levels, start=1):
        found = Counter(dict(zip(map(tuple, model.ngrams(n).tolist()), level.counts.tolist(), strict=True)))
        assert +found == plain_counts(sentences, n)


@given(corpora, st.integers(1, 4), histories)
def test_kneser_ney_matches_the_formulas(sentences, order, history):
    model, oracle = kneser_ney(counted(sentences, order)), plain_kneser_ney(sentences, order)
    expected = [oracle((*history[5 - order :], token)) for token in range(SIZE)]
    assert np.exp(scores_after(model, history)) == pytest.approx(expected, rel=1e-4)
    assert model.distribution(history) == pytest.approx(expected, rel=1e-4)


@given(corpora, corpora, histories)
def test_merged_and_pruned_models_sum_to_one(one, other, history):
    merged = merge([kneser_ney(counted(one, 3)), kneser_ney(counted(other, 2))], np.array([0.3, 0.7]))
    pruned = prune(merged, [4, 3], np.full(SIZE, -np.log(SIZE)))
    assert len(pruned.levels[2]) <= 3
    for model in (merged, pruned):
        assert model.distribution(history).sum() == pytest.approx(1, abs=1e-4)


@given(corpora, histories)
def test_quantising_costs_at_most_half_a_step_an_order(sentences, history):
    model = kneser_ney(counted(sentences, 3))
    assert scores_after(quantised(model), history) == pytest.approx(scores_after(model, history), abs=1.51 * STEP)


@given(corpora, st.integers(1, 5), st.sampled_from([60, 500]))
def test_many_rows_score_as_they_do_one_by_one(sentences, order, count):
    model, rows = (
        quantised(kneser_ney(counted(sentences, order))),
        np.random.default_rng(0).integers(SIZE, size=(count, 4)),
    )
    assert model.score(rows).tolist() == [model.score_one(row)[0] for row in rows.tolist()]


def test_a_heavier_part_counts_for_more():
    text = WeightedText(np.array([0, 1, 2, 0, 1, 3, 0], np.uint8), np.array([3, 7]), np.array([1.0, 3.0]))
    after_one = kneser_ney(count_ngrams(text, SIZE, 2)).distribution(np.array([1]))
    assert after_one[3] > 2 * after_one[2]


def test_em_recovers_mixture_weights():
    sources = np.array([[0.8, 0.1, 0.1], [0.1, 0.1, 0.8]])
    tokens = np.random.default_rng(0).choice(3, 20_000, p=np.array([0.25, 0.75]) @ sources)
    assert fit_weights(np.log(sources[:, tokens])) == pytest.approx([0.25, 0.75], abs=0.02)


ARPA = r"""\data\
\1-grams:
-99 <s> -0.5
-0.6 </s>
-0.4 a -0.2
-0.7 b -0.1
\2-grams:
-0.3 <s> a
\3-grams:
-0.05 a b </s>
\end\
"""


def test_arpa_with_a_missing_prefix():
    model = read_arpa(ARPA.splitlines(), "x", {"<s>": 0, "</s>": 0, "a": 1, "b": 2}.get, 3)
    rows = np.array([[0, 0, 1], [0, 0, 2], [0, 1, 2], [1, 2, 0], [2, 2, 0]])
    assert model.score(rows) / np.log(10) == pytest.approx([-0.3, -1.2, -0.9, -0.05, -0.7], abs=1e-5)


@pytest.mark.parametrize(("text", "message"), [(ARPA[:-6], "cut off"), (ARPA.replace("-0.3", "oops"), "x:8")])
def test_bad_arpa(text, message):
    with pytest.raises(SpellchanError, match=message):
        read_arpa(text.splitlines(), "x", {"a": 1}.get, 3)
