import math
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from rapidfuzz.distance import OSA

from spellchan import SpellchanError
from spellchan.channel import keyboard
from spellchan.channel.alignment import Edit, align, marked
from spellchan.channel.counts import ErrorCounts, count_errors
from spellchan.channel.edits import COST_STEP, NEVER
from spellchan.channel.estimation import edit_probabilities
from spellchan.training.spelling import learned_channel

TABLES = Path(__file__).parents[2] / "error_models" / "english"
words = st.text("aefhnpt'", min_size=1, max_size=8)


@pytest.fixture(scope="module")
def probabilities(model):
    return edit_probabilities(ErrorCounts.read(TABLES), model.letters.alphabet, keyboard.neighbours("qwerty"))


def plain_log_prob(typed, intended, probabilities):
    @cache
    def cheapest(meant, written):
        if not meant and not written:
            return 0
        ways = []
        for a in range(min(3, len(meant)) + 1):
            for b in range(a == 0, (min(3, len(written)) if a else min(1, len(written))) + 1):
                edit = Edit(meant[:a], written[:b])
                probability = 1 if a == 1 and edit.intended == edit.typed else probabilities.get(edit, 1e-99)
                ways.append(min(round(-math.log(probability) / COST_STEP), NEVER) + cheapest(meant[a:], written[b:]))
        return min(ways)

    return -COST_STEP * cheapest(marked(intended), marked(typed))


@given(words, words)
def test_alignment_is_shortest_and_complete(intended, typed):
    edits = align(intended, typed)
    assert "".join(edit.intended for edit in edits) == intended
    assert "".join(edit.typed for edit in edits) == typed
    assert sum(edit.intended != edit.typed for edit in edits) == OSA.distance(intended, typed)


@given(st.lists(st.tuples(words, words), min_size=1, max_size=5))
def test_batched_scores_match_a_plain_search(model, probabilities, pairs):
    typed, intended = map(list, zip(*pairs, strict=True))
    expected = [plain_log_prob(*pair, probabilities) for pair in pairs]
    assert model.channel.log_probs(typed, intended) == pytest.approx(expected)


def test_the_packaged_channel_is_built_from_the_tables(model):
    rebuilt = learned_channel(ErrorCounts.read(TABLES), model.letters.alphabet, "qwerty")
    assert np.array_equal(rebuilt.entries, model.channel.entries)


def test_counts_survive_their_tables(tmp_path):
    pairs = [("fone", "phone", 3), ("teh", "the", 2), ("oroblem", "problem", 1), ("then", "than", 1.5)]
    counts = count_errors(pairs, ["then", "than"])
    assert counts.edits[Edit("ph", "f")] == 3
    assert counts.edits[Edit("he", "eh")] == 2
    assert (counts.edits[Edit("p", "o")], counts.intended["p"]) == (1, 4)
    assert counts.confusions == {Edit("than", "then"): 1.5}
    counts.write(tmp_path)
    assert ErrorCounts.read(tmp_path) == counts

    (tmp_path / "deletions.tsv").write_text("intended\ttyped\tcount\na\tb\n")
    with pytest.raises(SpellchanError, match=r"deletions\.tsv:2"):
        ErrorCounts.read(tmp_path)


def test_unseen_edits_lean_to_neighbouring_keys():
    probabilities = edit_probabilities(ErrorCounts(), "asp", keyboard.neighbours("qwerty"))
    assert probabilities[Edit("a", "s")] > 10 * probabilities[Edit("a", "p")] > 0


def test_several_letters_can_be_one_edit(model):
    by_sound, at_random = model.channel.log_probs(["fone", "kone"], ["phone", "phone"])
    assert by_sound > at_random + 3
