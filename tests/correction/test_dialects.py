import re

import pytest


@pytest.mark.parametrize(
    ("before", "meant"),
    [("My favourite colour is grey.", "neighbourhood"), ("My favorite color is gray.", "neighborhood")],
)
@pytest.mark.parametrize("typed", ["naborhood", "nieghbourhod"])
def test_the_text_decides(speller, before, typed, meant):
    assert speller.correct(f"{before} I like this {typed}.") == f"{before} I like this {meant}."


def test_two_spellings_do_not_share_out_the_confidence(speller):
    (finding,) = speller.check("We had to organice the whole party ourselves.")
    assert {suggestion.text for suggestion in finding.suggestions[:2]} == {"organize", "organise"}
    assert finding.confidence > 0.85


def test_a_setting_outranks_the_text(checked):
    (piece,) = checked("My favourite colour is grey. I like this naborhood.", dialect="en-US")
    assert piece.fixed.endswith("colour is grey. I like this neighborhood.")


@pytest.mark.parametrize("text", ["The coluor of my favorit hat.", "My favorit hat has a nice coluor and flavuor."])
def test_one_text_never_gets_both_spellings(speller, text):
    endings = re.findall(r"(?:col|fav|flav)(ou?r)", speller.correct(text))
    assert (len(endings) > 1, len(set(endings))) == (True, 1)
