from dataclasses import replace

import numpy as np
import pytest

from spellchan.correction.probabilities import against_keeping
from spellchan.model.model import ENGLISH
from spellchan.text.marked import MarkedText, joined
from spellchan.training.fitting import Examples, fitted
from spellchan.training.judge import examples_from, for_the_judge
from spellchan.training.weigher import ORDINARY_WRITERS, File, Project, fit_weigher


def test_examples_mark_the_intended_row():
    texts = [MarkedText("It is teh end.", [(6, 9, "the")]), MarkedText("It is teh end.", [(6, 9, "unguessable")])]
    examples = examples_from(texts, None, for_the_judge)
    assert examples.is_typed[examples.is_right].tolist() == [False, True]


@pytest.mark.parametrize(("known_odds", "unmarked"), [(0, 0), (-2, 0), (0, 0.2)])
def test_the_fitted_probabilities_are_the_true_ones(known_odds, unmarked):
    random, size = np.random.default_rng(0), 40_000
    values = random.normal(3, 2, size).astype(np.float32)
    truth = 1 / (1 + np.exp(4 - values))
    is_marked = random.random(size) < truth * (1 - unmarked)
    examples = Examples.of({"x": values}, np.ones(size, bool), is_marked, known_odds)
    judge = fitted(replace(examples, unmarked=np.full(size, unmarked)), hidden=(16,), epochs=12)
    found = against_keeping(np.arange(200), judge.log_odds({"x": values[:200]}) + known_odds)
    assert found == pytest.approx(truth[:200], abs=0.05)


def test_a_weigher_notes_the_ordinary_writers_rates():
    text = joined([MarkedText("It is teh end.", [(6, 9, "the")]), *[MarkedText("We all went home to bed.", [])] * 16])
    weigher = fit_weigher([Project(ORDINARY_WRITERS, [File(text), File(text, "bed = 1")])], ENGLISH)
    assert weigher.rates == pytest.approx([0, 1 / 100], abs=0.001)
    assert "typed as code in project" in weigher.network.features
