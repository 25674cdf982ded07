from dataclasses import replace

import numpy as np
import pytest

from spellchan.arrays import offsets_of
from spellchan.correction.decode.beam import decode, search
from spellchan.correction.decode.beam_in_step import _distinct_rows, search_in_step
from spellchan.correction.decode.lattice import NO_TOKEN, Lattice
from spellchan.lm.building import quantised
from spellchan.lm.counts import WeightedText, count_ngrams
from spellchan.lm.smoothing.kneser_ney import kneser_ney

SIZE = 6


def random_case(seed, order):
    random = np.random.default_rng(seed)
    text = np.array([0, *(token for _ in range(60) for token in (*random.integers(1, SIZE, 4), 0))])
    slots, joined = [[((0,), False)]], False
    for _ in range(14):
        if not joined and random.random() < 0.15:
            slots.append([((0,), False)])
        sizes = [1, *random.choice([1, 1, 2, 3], random.choice([0, 0, 1, 3]))]
        edges = [(tuple(random.integers(1, SIZE, size)), False) for size in sizes] + [((), False)] * joined
        joined = len(slots) < 13 and random.random() < 0.2
        slots.append(edges + [((int(random.integers(1, SIZE)),), True)] * joined)
    slots.append([((0,), False)])
    edges = [edge for slot in slots for edge in slot]
    lattice = Lattice(
        offsets=offsets_of(np.array([len(slot) for slot in slots])),
        tokens=np.array([(*tokens, *[NO_TOKEN] * (3 - len(tokens))) for tokens, _ in edges]),
        weights=-3 * random.random(len(edges)),
        joins=np.array([joins for _, joins in edges]),
        unscored=np.arange(len(slots)) == len(slots) - 1,
    )
    return lattice, kneser_ney(count_ngrams(WeightedText.of(text), SIZE, order))


def viterbi(lattice, model, forced=None):
    """The exact best score and path, through the edge `forced` if one is given."""
    states = {((0,) * (model.order - 1), False): (0.0, [])}
    for slot, unscored in enumerate(lattice.unscored):
        edges, reached = range(*lattice.offsets[slot : slot + 2]), {}
        for (history, joining), (score, path) in states.items():
            for edge in [forced] if forced in edges else edges:
                tokens = [token for token in lattice.tokens[edge] if token != NO_TOKEN]
                if joining == (not tokens):
                    total, after = score + lattice.weights[edge], history
                    for token in tokens:
                        total += 0 if unscored else float(model.score(np.array([[*after, token]]))[0])
                        after = (*after, token)[1:]
                    state = after, lattice.joins[edge]
                    reached[state] = max(reached.get(state, (-np.inf, [])), (total, [*path, edge]))
        states = reached
    return max(states.values())


@pytest.mark.parametrize("order", [1, 2, 3, 4])
@pytest.mark.parametrize("seed", range(8))
def test_a_wide_beam_finds_the_viterbi_path(seed, order):
    lattice, model = random_case(seed, order)
    assert np.flatnonzero(decode(lattice, model, width=1000) == 0).tolist() == viterbi(lattice, model)[1]


@pytest.mark.parametrize("seed", range(3))
def test_shortfalls_are_exact(seed):
    lattice, model = random_case(seed, 3)
    best = viterbi(lattice, model)[0]
    expected = [viterbi(lattice, model, edge)[0] - best for edge in range(len(lattice.tokens))]
    assert decode(lattice, model, width=1000) == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize("seed", range(8))
def test_the_narrowest_beam_still_gives_a_whole_path(seed):
    lattice, model = random_case(seed, 3)
    path = np.flatnonzero(decode(lattice, model, width=1) == 0)
    assert len(path) == len(lattice.unscored)
    assert (lattice.joins[path[:-1]] == (lattice.tokens[path[1:], 0] == NO_TOKEN)).all()


@pytest.mark.parametrize("width", [1, 2, 8, 1000])
@pytest.mark.parametrize("order", [1, 2, 3, 4])
def test_both_searches_agree_to_the_last_bit_even_on_ties(order, width):
    for seed in range(10):
        lattice, model = random_case(seed, order)
        lattice, model = replace(lattice, weights=lattice.weights.round()), quantised(model)
        assert search_in_step(lattice, model, width).tolist() == search(lattice, model, width).tolist()


@pytest.mark.parametrize("largest", [3, 2**16, 2**31])
def test_long_histories_of_a_large_vocabulary_stay_distinct(largest):
    rows = np.random.default_rng(0).choice([0, 1, largest], (300, 7))
    examples, which = _distinct_rows(rows)
    assert rows[examples].tolist() == np.unique(rows, axis=0).tolist()
    assert (rows[examples[which]] == rows).all()
