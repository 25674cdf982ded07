from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellchan.channel.phones import PHONES, from_arpabet, in_ipa, skeleton_of
from spellchan.correction.propose.candidates import UNHEARD
from spellchan.correction.propose.search import Searcher
from spellchan.model.pronouncer import LETTERS

LONG_I = pytest.mark.xfail(reason="the pronouncer reads the first i of fiziks as in fine")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("We need more nolij about it.", "We need more knowledge about it."),
        ("I thort it was a good day.", "I thought it was a good day."),
        ("I cud not find my shoes.", "I could not find my shoes."),
        pytest.param("My best subject is fiziks.", "My best subject is physics.", marks=LONG_I),
        ("You should of asked for help.", "You should have asked for help."),
        ("All things of this kind have one of two shapes.", "All things of this kind have one of two shapes."),
        ("It must of been the wind.", "It must have been the wind."),
        ("Yesterday I sore him at the park.", "Yesterday I saw him at the park."),
        ("Can I ask you a kweschun?", "Can I ask you a question?"),
        ("The tempture is high in this enviment.", "The temperature is high in this environment."),
        ("Unfortnly I left immedly.", "Unfortunately I left immediately."),
        ("She teached us to swim.", "She taught us to swim."),
    ],
)
def test_corrected(speller, text, expected):
    assert speller.correct(text) == expected


@pytest.mark.parametrize(
    "text", ["The cow was chewing the cud.", "My throat is sore today.", "You could of course ask for help."]
)
def test_left_alone(speller, text):
    assert speller.correct(text) == text


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("nolij", "knowledge"),
        pytest.param("fizi", "physics", marks=LONG_I),
        ("nesess", "necessary"),
        ("sikol", "psychology"),
        ("enuf", "enough"),
    ],
)
def test_predicted(speller, typed, meant):
    assert meant in [suggestion.text.lower() for suggestion in speller.predict(typed)]


@pytest.mark.parametrize(("typed", "meant"), [("waid", "weighed"), ("waying", "weighing"), ("nees", "knees")])
def test_a_word_that_sounds_the_same_is_found_however_many_share_its_consonants(model, typed, meant):
    _, words = model.sounds.near(model.sounds.hear([typed]), model.lexicon, 12)
    assert meant in model.lexicon.spellings(words)


@given(st.lists(st.text(LETTERS, min_size=1, max_size=30), min_size=1, max_size=4))
def test_longer_words_are_longer_and_the_same_alone_and_in_company(model, typed):
    owners, words = model.index.longer(model.lexicon, typed, 4)
    for owner, word in zip(owners, model.lexicon.spellings(words), strict=True):
        assert 2 <= len(word) - len(typed[owner]) <= 6
    assert words[owners == 0].tolist() == model.index.longer(model.lexicon, typed[:1], 4)[1].tolist()


@pytest.mark.parametrize(
    ("text", "route"),
    [
        ("We need more nolij about it.", "by ear: "),
        pytest.param("My best subject is fiziks.", "by ear: both /fɪzɪks/", marks=LONG_I),
    ],
)
def test_explain_shows_the_route(run, text, route):
    assert route in run("explain", text).out


def test_an_accent_that_drops_the_r_keeps_the_skeleton():
    def skeleton(phones):
        return skeleton_of(from_arpabet(phones.split()))

    assert skeleton("TH AO1 R T") == skeleton("TH AO1 T")
    assert skeleton("K AE1 R IY0") != skeleton("K AE1 IY0")
    assert in_ipa(from_arpabet(["CH", "EY1", "N", "JH", "ER0"])) == "tʃeɪndʒɚ"


@given(st.lists(st.text(LETTERS, min_size=1, max_size=40), min_size=1, max_size=5))
def test_any_letters_are_heard_the_same_alone_and_in_company(model, words):
    heard = model.sounds.hear(words)
    assert set(heard.owners.tolist()) == set(range(len(words)))
    assert set("".join(heard.sounds)) <= set(PHONES)
    assert heard.sounds[0] == model.sounds.hear(words[:1]).sounds[0]
    found = Searcher.of(model).search(words)
    assert np.isfinite(found.log_probs).all()


def test_it_listens_only_where_letters_leave_doubt(model):
    searcher = Searcher.of(model)
    found = searcher.search_quickly(["beautifull", "nolij", "nolij"], np.array([False, False, True]))
    assert set(found.owners[found.by_sound != UNHEARD].tolist()) == {1}
    assert "knowledge" not in model.lexicon.spellings(replace(searcher, sounds=None).search(["nolij"]).words[:3, 0])
