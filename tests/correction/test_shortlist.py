"""The shortlist's index arithmetic, against the same worked out one row at a time."""

import numpy as np
import pytest

from spellchan.correction.decode.beam import decode
from spellchan.correction.decode.lattice import NO_TOKEN
from spellchan.correction.judge.fit import about_the_fit
from spellchan.correction.pipeline import noisy_channel
from spellchan.correction.policy import DEFAULT
from spellchan.lm.base import BOUNDARY

TEXT = "We were dis appointed that their was alot of qzwvx rain. Teh end\n\nIt is to late for a nother walk"


@pytest.fixture(scope="module")
def rows(model):
    return noisy_channel(TEXT, model)


def test_the_serious_edges(rows, model):
    lattice, edges, reading = rows.spelt.lattice, rows.spelt.edges, rows.reading
    shortfalls, expected = decode(lattice, model.language, DEFAULT.beam_width), []
    for slot, typed in enumerate(lattice.offsets[:-1]):
        rivals = [edge for edge in range(typed + 1, lattice.offsets[slot + 1]) if edges.spans[edge]]
        allowed = {edge: rows.spelt.allowances[slot] * (3 if edges.spans[edge] == 2 else 1) for edge in rivals}
        serious = [
            edge
            for edge in rivals
            if shortfalls[edge] > max(shortfalls[typed], -3) - (9.5 if edges.ties[edge] else 7.5) - allowed[edge]
            or (reading.unknown[slot] and shortfalls[edge] > max(shortfalls[rivals]) - 7.5)
        ]
        if serious or (reading.unknown[slot] and reading.questionable[slot]):
            expected += [typed, *serious]
    assert rows.edges.tolist() == expected
    assert {"disappointed", "a lot", "another", "the", "qzwvx"} <= set(rows.texts)


def test_the_gain_of_each_candidate(rows, model):
    lattice = rows.spelt.lattice

    def log_prob(row, phrase):
        after = rows.after[row, : min(2, rows.ends_unmarked[row])].tolist()
        tokens = [*rows.before[row, -2:], *phrase, *(after[:1] if after[:1] == [BOUNDARY] else after)]
        return sum(model.language.score(np.array([tokens[end - 3 : end]]))[0] for end in range(3, len(tokens) + 1))

    expected = []
    for row, slot in enumerate(rows.slots):
        meant = [token for token in lattice.tokens[rows.edges[row]] if token != NO_TOKEN]
        typed = lattice.tokens[lattice.offsets[slot : slot + rows.candidates.spans[row]], 0]
        expected.append(log_prob(row, meant) - log_prob(row, typed))
    assert about_the_fit(rows, model)["gain"] == pytest.approx(expected, abs=1e-3)
