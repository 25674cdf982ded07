import numpy as np
import pytest

from spellchan.correction.probabilities import against_keeping
from spellchan.text.marked import MarkedText
from spellchan.training.judge import Examples, examples_from, fit_judge


def test_examples_mark_the_intended_row():
    texts = [MarkedText("It is teh end.", [(6, 9, "the")]), MarkedText("It is teh end.", [(6, 9, "unguessable")])]
    examples = examples_from(texts, None)
    assert examples.is_typed[examples.is_right].tolist() == [False, True]


def test_the_fitted_probabilities_are_the_true_ones():
    random = np.random.default_rng(0)
    values = random.normal(3, 2, 40_000).astype(np.float32)
    truth = 1 / (1 + np.exp(4 - values))
    judge = fit_judge(Examples(["x"], values[:, None], np.ones(len(values), bool), random.random(len(values)) < truth))
    assert against_keeping(np.arange(200), judge.log_odds({"x": values[:200]})) == pytest.approx(truth[:200], abs=0.04)
