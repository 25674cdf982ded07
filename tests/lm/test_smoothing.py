"""Every method sums to one, and gives the textbook's values (Jurafsky and Martin; Chen and Goodman)."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellchan.channel.alignment import Edit
from spellchan.channel.counts import count_errors
from spellchan.lm.building import tabulate
from spellchan.lm.counts import Counts, WeightedText, count_ngrams
from spellchan.lm.measures import perplexity, token_log_probs
from spellchan.lm.smoothing.discounting import absolute_discounting, add_lambda, maximum_likelihood, witten_bell
from spellchan.lm.smoothing.forms import counts_of_counts
from spellchan.lm.smoothing.good_turing import smoothed_counts, turing_counts
from spellchan.lm.smoothing.jelinek_mercer import jelinek_mercer
from spellchan.lm.smoothing.methods import METHODS, Parameters
from spellchan.training.neural import train_neural
from spellchan.training.plan import Plan

SIZE = 5
corpora = st.lists(st.lists(st.integers(1, SIZE - 1), min_size=1, max_size=8), min_size=1, max_size=30)
histories = st.lists(st.integers(0, SIZE - 1), min_size=4, max_size=4).map(np.array)


def stream(sentences):
    return np.array([0, *(token for sentence in sentences for token in (*sentence, 0))])


def counted(sentences, order, size=SIZE):
    return count_ngrams(WeightedText.of(stream(sentences)), size, order)


def numbered(text):
    words = ["|", *dict.fromkeys(text.replace("/", " ").split())]
    return [[words.index(word) for word in sentence.split()] for sentence in text.split("/")], words.index


def unigrams(*counts):
    zeros, every = np.zeros(len(counts), int), np.arange(len(counts))
    return [Counts(zeros, zeros, every, np.array(counts), np.ones(len(counts)), zeros > 0)]


def after(model, *history):
    return model.distribution(np.array(history, int))


@pytest.mark.parametrize("method", METHODS)
@given(corpora, corpora, st.integers(1, 5), histories)
def test_each_method_sums_to_one_after_any_history(method, text, held_out, order, history):
    model = METHODS[method](counted(text, order), Parameters(stream(held_out)))
    for seen_or_not in (history, stream(text)[:2], stream(text)[:-1]):
        probabilities = np.exp(model.score(np.array([[*seen_or_not, token] for token in range(SIZE)])))
        assert probabilities.sum() == pytest.approx(1, abs=1e-3)
        assert model.distribution(seen_or_not) == pytest.approx(probabilities, abs=1e-5)
        assert method == "mle" or probabilities.min() > 0


def test_the_network_sums_to_one_and_learns():
    tokens = stream([[1, 2, 3], [4, 2, 1]] * 50)
    model = train_neural(tokens, SIZE, Plan())
    assert after(model, 0, 1, 2)[3] > 0.9 < after(model, 0, 4, 2)[1]
    for history in ([3, 3], [0, 1]):
        assert np.exp(model.score(np.array([[*history, token] for token in range(SIZE)]))).sum() == pytest.approx(
            1, 1e-4
        )


def test_maximum_likelihood():
    text, token = numbered("I am Sam / Sam I am / I do not like green eggs and ham")
    model = maximum_likelihood(counted(text, 2, 11))
    pairs = [("|", "I"), ("I", "am"), ("am", "Sam"), ("Sam", "|")]
    assert [after(model, token(a))[token(b)] for a, b in pairs] == pytest.approx([2 / 3, 2 / 3, 1 / 2, 1 / 2])
    assert np.exp(token_log_probs(model, stream(text[:1])).sum()) == pytest.approx(1 / 9)


def test_bigram_perplexity():
    text, _ = numbered("a b c a b c / a a b b a a b b a a / b b a a b b a a / a b c a b a")
    model = maximum_likelihood(counted(text, 2))
    assert after(model, 1)[2] == pytest.approx(7 / 15)
    log_probs = token_log_probs(model, np.array([0, 1, 2, 3]))
    assert (np.exp(log_probs.sum()), perplexity(log_probs)) == pytest.approx((7 / 80, 2.252), abs=5e-4)


def test_unigram_perplexity():
    model = tabulate(lambda rows: np.log([1 / 2, 1 / 6, 1 / 6, 1 / 6])[rows[:, 0]], 4, [])
    texts = [0, 0, 0, 0, 1, 2, 3], [0, 0, 1, 2, 3]
    assert [perplexity(token_log_probs(model, np.array(text))) for text in texts] == pytest.approx(
        [3.46, 4.56], abs=5e-3
    )


def test_add_one():
    assert after(add_lambda(unigrams(10, 4, 6, 0))) == pytest.approx(np.array([11, 5, 7, 1]) / 24)
    counts = counted([[1, 2]] * 608 + [[1, 3]] * (927 - 608), 2, 1446)
    smoothed = after(add_lambda(counts), 1)[2]
    assert (after(maximum_likelihood(counts), 1)[2], smoothed) == pytest.approx((0.66, 0.26), abs=5e-3)
    assert (round(smoothed * 927), round(float(smoothed) * 927 / 608, 2)) == (238, 0.39)


def test_add_lambda():
    model = add_lambda(counted([[1, 2], [1, 2], [1, 3]], 3, 20_000), 0.01)
    assert after(model, 0, 1)[[2, 9]] == pytest.approx([2.01 / 203, 0.01 / 203], rel=1e-4)
    assert after(model, 0, 0)[1] == pytest.approx(3.01 / 203, rel=1e-4)
    assert after(model, 3, 1) == pytest.approx(1 / 20_000, rel=1e-4)


def test_good_turing():
    unseen, singleton = turing_counts(counts_of_counts(np.array([10, 3, 2, 1, 1, 1])))[:2]
    assert (unseen / 18, singleton, singleton / 18) == pytest.approx((3 / 18, 2 / 3, 1 / 27))
    n = np.array([0, 2_018_046, 449_721, 188_933, 105_668])
    assert turing_counts(n)[1:4] == pytest.approx([0.446, 1.26, 2.24], abs=5e-3)
    assert smoothed_counts(n)[1:4] == pytest.approx([0.446, 1.26, 2.24], rel=0.05)


def test_absolute_discounting():
    followers = [2, 3, 3, 4, 4, 4, 4, 5, 6, 7]
    model = absolute_discounting(counted([[1, token] for token in followers], 2, 9), 0.75)
    unseen, probabilities = [0, 1, 8], after(model, 1)
    assert (probabilities[3], probabilities[unseen].sum()) == pytest.approx((0.125, 0.45))
    assert np.exp(model.levels[0].backoffs[1]) == pytest.approx(0.45 / after(model)[unseen].sum())


def test_witten_bell():
    model = witten_bell(counted([[1, 3]] * 4 + [[2, token] for token in (3, 4, 5, 6)], 2, 8))
    assert np.exp(model.levels[0].backoffs[1:3]) == pytest.approx([1 / 5, 4 / 8])


def test_em_trusts_bigrams_only_if_held_out_text_bears_them_out():
    counts = counted([[1, 2, 3, 4]] * 20, 2)
    alike, unlike = (jelinek_mercer(counts, stream([text] * 20)) for text in ([1, 2, 3, 4], [4, 3, 2, 1]))
    assert after(alike, 1)[2] > 0.95
    assert after(unlike, 1)[2] < 0.25


def test_channel():
    counts = count_errors([("oat", "pat", 17), ("pst", "pat", 14_568 - 17)])
    assert counts.edits[Edit("p", "o")] / counts.intended["p"] == 17 / 14_568
