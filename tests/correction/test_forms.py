"""Compounds, apostrophes and spaces; and whole sentences as their writers wrote them."""

import json
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellchan.model.pairs import Pairs, keys_of

WRITTEN = [
    json.loads(line) for line in (Path(__file__).parents[1] / "fixtures/written.jsonl").read_bytes().splitlines()
]
STILL_WRONG = {
    "Remember to write toa": "`to recommend` is far commoner than `to a recommended`",
    "More work is needed": "the words on each side suit `weather` as well",
}


@pytest.mark.parametrize("case", WRITTEN, ids=lambda case: case["kind"])
def test_as_it_was_written(checked, request, case):
    for start, reason in STILL_WRONG.items():
        if case["input"].startswith(start):
            request.applymarker(pytest.mark.xfail(reason=reason))
    assert checked(case["input"], case["file"])[0].fixed == case["expected"]


@pytest.mark.parametrize(
    ("text", "word", "meant", "kind", "reason"),
    [
        ("My grand-parents live near us.", "grand-parents", "grandparents", "spacing", "hyphen"),
        ("She is a very self reliant woman.", "self reliant", "self-reliant", "spacing", "hyphen"),
        ("Ask the shop keeper for a bag.", "shop keeper", "shopkeeper", "spacing", "one word"),
        ("Put it onbthe table.", "onbthe", "on the", "spacing", "separate words"),
        ("We came home late,but nobody was cross.", "late,but", "late, but", "spacing", "missing space"),
        ("Was it very cold?We had no coats.", "cold?We", "cold? We", "spacing", "missing space"),
        ("I borrowed my mothers car.", "mothers", "mother's", "realword", "apostrophe"),
        ("We heard both teachers names.", "teachers", "teachers'", "realword", "apostrophe"),
        ("We live in my parents house.", "parents", "parents'", "realword", "apostrophe"),
        ("All the tooths were white.", "tooths", "teeth", "nonword", "misspelt"),
        ("We saw the the sea.", "the the", "the", "realword", "repeated word"),
        ("It was a old house.", "a", "an", "realword", "a or an"),
        ("It takes 15 minuets.", "minuets", "minutes", "realword", "wrong word"),
    ],
)
def test_it_is_found_with_its_reason(speller, text, word, meant, kind, reason):
    (finding,) = speller.check(text)
    assert (finding.word, finding.suggestions[0].text, finding.kind, finding.reason) == (word, meant, kind, reason)


@pytest.mark.parametrize(
    "text",
    [
        "About ten per cent of us like ice-cream, and no-one minds.",
        "The web site lists health care jobs, and the website is free.",
        "They often re-use it, and co-operate by e-mail.",
    ],
)
def test_where_both_forms_are_allowed_neither_is_an_error(speller, text):
    assert speller.check(text, preset="poor") == []


@pytest.mark.parametrize("name", ["io.Reader", "os.Exit", "Console.Write", "config.Load", "http.Client"])
def test_a_name_in_code_gets_no_space(speller, name):
    text = f"The function takes the {name} and returns it."
    assert speller.correct(text) == text


def test_a_pair_is_not_taken_for_a_misspelling_whose_hash_it_shares(speller, model):
    assert model.is_a_known_misspelling("shredderefficiency")
    assert speller.check("Upgrade: Shredder efficiency", preset="poor") == []


TOKENS = st.integers(0, 2**16 - 1)


@given(st.dictionaries(st.tuples(TOKENS, TOKENS), st.integers(1, 9)), st.integers(0, 2**17), st.integers(0, 2**17))
def test_pairs_are_a_dict(table, first, second):
    firsts, seconds = np.array(list(table), int).reshape(-1, 2).T
    pairs = Pairs.of(keys_of(firsts, seconds), np.array(list(table.values())))
    asked = [*table, (first, second), *((one + 2**16, two) for one, two in table)]
    assert pairs.at(*np.array(asked).T).tolist() == [table.get(pair, 0) for pair in asked]


@pytest.mark.parametrize("text", ["I can not go.", "We can not say when the work will be done, or what it will cost."])
def test_a_rare_form_that_dictionaries_allow_is_left(speller, text):
    assert speller.check(text) == []


def test_a_poor_speller_is_only_shown_the_usual_form(speller):
    text = "I can not go becuase my freind is ill."
    assert "can not" in [finding.word for finding in speller.check(text)]
    assert speller.correct(text, preset="poor") == "I can not go because my friend is ill."


def test_a_careful_writer_is_seldom_asked_for_a_hyphen(speller):
    text = "The work is labour intensive, and it needs a high powered motor."
    essay = (Path(__file__).parents[1] / "fixtures/prose/essay.txt").read_text(encoding="utf-8")
    assert "hyphen" in [finding.reason for finding in speller.check(text, preset="ordinary")]
    assert "hyphen" not in [finding.reason for finding in speller.check(f"{essay}\n\n{text}")]
