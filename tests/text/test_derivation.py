import pytest

from spellchan.text.derivation import stem_among

KNOWN = {"resect", "quote", "occur", "occurring", "happy", "query", "patch", "notice", "visit", "visiting", "basic"}


@pytest.mark.parametrize(
    ("word", "stem"),
    [
        ("resectable", "resect"),
        ("unquotable", "quote"),
        ("reoccurred", "occur"),
        ("revisited", "visit"),
        ("unhappiness", "happy"),
        ("subqueries", "query"),
        ("repatches", "patch"),
        ("basically", "basic"),
    ],
)
def test_regular_derivations(word, stem):
    assert stem_among(word, KNOWN.__contains__) == stem


@pytest.mark.parametrize(
    "word", ["occured", "reoccured", "visitted", "happyness", "querys", "patchs", "noticable", "quoteing", "basicly"]
)
def test_those_that_break_a_rule_of_spelling(word):
    assert stem_among(word, KNOWN.__contains__) is None
