"""Changes that would do harm if they were wrong, and words that are never offered."""

import re
from pathlib import Path

import pytest

from spellchan.correction.policy import PRESETS

CORPORA = Path(__file__).parents[2] / "corpora"


@pytest.mark.parametrize("preset", PRESETS)
@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("We went to the village fete on Sunday.", "fete"),
        ("The change is sitewide.", "sitewide"),
        ("He wore a piraty hat.", "piraty"),
        ("The coachees meet their coach weekly.", "coachees"),
        ("Please fill in a form at your surgery.", "form"),
        ("The sauce was a bit lemonish.", "lemonish"),
        ("The soup was very garlicy and a bit gingery and peppery and oniony.", "gingery"),
        ("Katherine opened the meeting. Then Katherrine spoke, and Katherine closed it.", "Katherrine"),
        ("Michael chaired the meeting. Michael welcomed a new member, Mychael.", "Mychael"),
        ('He wrote that "we did not beleive a word of it" (Jones 41).', "beleive"),
        ("As Brown (1998) puts it, “the goverment was slow to act”.", "goverment"),
        ("I want know if it is ready.", "want"),
        ("We are not ready to go, so come in.", "not"),
        ("Please give oxygen through my stoma.", "stoma"),
        ("Please flush my peg.", "peg"),
    ],
)
def test_no_preset_changes_it(speller, text, word, preset):
    assert word in re.findall(r"\w+", speller.correct(text, preset=preset))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("It is actualy quite good.", "It is actually quite good."),
        ('He said "we did not beleive a word of it" and left.', 'He said "we did not believe a word of it" and left.'),
        ("I dont know, and I wont ask.", "I don't know, and I won't ask."),
        ("I no what you mean.", "I know what you mean."),
        ("If Tuesday is bad, then come on Tuesdsay week.", "If Tuesday is bad, then come on Tuesday week."),
        ("Geneva is dear, but we liked living in Genrva.", "Geneva is dear, but we liked living in Geneva."),
        ("We met Thomas, and later Tbomas went home.", "We met Thomas, and later Thomas went home."),
        ("It is a very populary sport.", "It is a very popular sport."),
        ("We have theree children.", "We have three children."),
        ("There is bo need to worry.", "There is no need to worry."),
        ("I have diabetis.", "I have diabetes."),
        ("It was signed (Febuary 2019).", "It was signed (February 2019)."),
    ],
)
def test_what_only_looks_like_those_is_corrected(speller, text, expected):
    assert speller.correct(text) == expected


@pytest.mark.parametrize(
    "text", ["Guzey (2019) doubts it.", "It is disputed (Walkr and Stevns, 2020).", "See Hobbbs et al. (2011, p. 4)."]
)
def test_a_cited_author_is_not_marked(speller, text):
    assert speller.check(text, preset="poor") == []


def test_a_place_that_follows_at_is_no_person(speller):
    assert "Standford" not in speller.correct("She teaches at Stanford, and I was at Standford too.", preset="poor")


def listed(name):
    lines = (CORPORA / name).read_text(encoding="utf-8").splitlines()
    return {word.strip("*") for line in lines if not line.startswith("#") for word in line.split()}


def test_no_spelling_of_a_slur_is_suggested(speller, model):
    banned = {word for word in listed("offensive.txt") | listed("offensive-variants.txt") if word in model.lexicon.ids}
    banned |= {word + "s" for word in banned if len(word) > 3}
    slips = ["Okafor", *(word + word[-1] * 2 for word in sorted(banned)[::3])]
    offered = {word for slip in slips for each in speller.suggest(slip, 20) for word in each.text.lower().split()}
    assert offered.isdisjoint(banned)
    assert "kafir" in banned


@pytest.mark.parametrize(("typed", "slur"), [("nigraa", "nigra"), ("gypsey", "gypsy"), ("gipsys", "gipsies")])
def test_a_further_spelling_is_not_suggested(speller, typed, slur):
    assert slur not in [each.text.lower() for each in speller.suggest(typed, 20)]


def test_every_inflection_of_a_slur_is_flagged(model):
    """The list's words that the lexicon has, with a doubled letter more or less, and with each ending."""
    innocent = {"beanery", "chinked", "chinking", "fagoting", "niger", "niger's", "pricked", "pricking", "retarding"}
    stems = {word for word in listed("offensive.txt") if len(word) > 4}
    stems |= {re.sub(r"(.)\1", r"\1", word) for word in stems if len(word) > 5}
    forms = {stem + ending for stem in stems for ending in ("", "s", "es", "ed", "ing", "y", "ish", "'s")}
    assert {form for form in forms if form in model.lexicon.ids and not model.lexicon.is_offensive(form)} <= innocent
