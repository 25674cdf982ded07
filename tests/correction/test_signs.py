"""What the characters around a word show to be deliberate is not changed, and a slip beside them still is."""

from pathlib import Path

import pytest

from spellchan.correction.pipeline import check_text
from spellchan.correction.policy import PRESETS

ESSAY = (Path(__file__).parents[1] / "fixtures/prose/essay.txt").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("Add 1 c oats and stir.", "c oats"),
        ("The second run was 3 s lower than the first.", "s lower"),
        ("There is a new trust-ad option in this release.", "ad option"),
        ("Add 2 tbls. butter and stir well.", "tbls"),
        ("The wifi password is passw0rd", "passw0rd"),
        ("Set it to s3cret and restart the server.", "s3cret"),
        ("It is an error unless the call failed with EOVERFLOW at the time.", "EOVERFLOW"),
        ("Thanks to Jonatan Smith <js@example.org> for the patch.", "Jonatan"),
        ("He came f\nrom the house.", "rom"),
        ("They said that the infor\r\nmation was wrong.", "mation"),
        ("It was a letter f\xa0rom the bank.", "rom"),
        ('Many people write "recieve", not "receive".', "recieve"),
        ("Fix a typo: becuase -> because", "becuase"),
        ("It is receive, not recieve as you wrote.", "recieve"),
        ("Many write recieve, not receive as they should.", "recieve"),
        ("They on'y got three points.", "on'y"),
        ("Then use :windo to close it.", "windo"),
        ("Oh will you pleeease come back!", "pleeease"),
        ("But that is impossi... oh, I see.", "impossi"),
        ("Add ⅓\tc oats and stir.", "c oats"),
        ("Add 3 pts of milk.", "pts"),
        ("See the manuscr. notes for that.", "manuscr"),
        ("It is in Proc. Natl. Acad. Sci. USA", "Sci"),
        ("ERRORS\n   EOVERFLOW\n   The value is too large.", "EOVERFLOW"),
    ],
)
def test_it_is_pointed_out_and_no_preset_changes_it(model, text, word):
    (finding,) = (each for each in check_text(text, model) if each.word == word)
    assert 0 < finding.confidence < min(preset.min_confidence for preset in PRESETS.values())


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Browser add-ons are useful.", {"ons"}),
        ("The ship sail'd and the king was pleas'd with it.", {"sail'd", "pleas'd"}),
        ('Count the "that"s and the "yes"es in the text.', {'that"s', "s", "es"}),
        ("Changes:\n o Fix the build\n o make it work on all systems\n\n\to be more careful", {"o"}),
        ("Do not delete *.bak or *.frm in the folder.", {"bak", "frm"}),
    ],
)
def test_it_is_left_alone(speller, text, words):
    assert words.isdisjoint(finding.word for finding in speller.check(text))
    assert speller.correct(text) == text


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("It took 2 d ays to get there.", "It took 2 days to get there."),
        ("I did'nt know that you'r dog was ill.", "I didn't know that your dog was ill."),
        ("In 2020 t he company had 5 of them.", "In 2020 the company had 5 of them."),
        pytest.param(
            "In 2020 t he company had 5 o f them.",
            "In 2020 the company had 5 of them.",
            marks=pytest.mark.xfail(reason="`o f` after a number is only pointed out"),
        ),
        ("I think that we willl be late.", "I think that we will be late."),
        ("Contcat John Smith <john@example.org> today.", "Contact John Smith <john@example.org> today."),
        ("We will b\nat home all day.", "We will be\nat home all day."),
        ('"Helo," she said. "Hello, John," he replied.', '"Hello," she said. "Hello, John," he replied.'),
        ("It is very IIMPORTANT to know.", "It is very IMPORTANT to know."),
        ("She is a well-kno wn writer.", "She is a well-known writer."),
        ("we went to scool. then we came home", "we went to school. then we came home"),
        ("I gave it to thm. They were glad.", "I gave it to them. They were glad."),
        ('She said that it"s too late.', "She said that it's too late."),
        ('He said "becuase" and left.', 'He said "because" and left.'),
        ("We came becuase\nof the rain.", "We came because\nof the rain."),
        ("THE TRAIN WAS VERY LLATE TODAY", "THE TRAIN WAS VERY LATE TODAY"),
    ],
)
def test_a_slip_in_a_like_place_is_corrected(speller, text, expected):
    assert speller.correct(text) == expected


def test_a_digit_may_stand_for_a_letter_wherever_it_may_be_extra(speller):
    assert speller.correct("It was a g9od day.") == "It was a good day."


def test_a_name_keeps_its_spelling_beside_an_address_that_markup_hides(checked):
    (piece,) = checked("- Jonatan Smith <jo@example.org>\n", "a.md")
    assert ([finding.word for finding in piece.findings], piece.sure) == (["Jonatan"], [])


def test_explain_gives_the_reason(run):
    assert "it may be a unit, so it is only pointed out" in run("explain", "Add 1 c oats and stir.").out


@pytest.mark.parametrize(
    "text",
    [
        "\"I ca-can't, I'm fri-frightened of the wat-water,\" he {}.",
        '"Wot are yer doin\' in me hoose, mistah?" he {}.',
        '"It ain\'t nuffink to do wiv me, guv," he {}.',
        '"Use a for-of loop, or else a do-while loop," he {}.',
        '"Make the cacio e pepe, and get your mise en place ready," he {}.',
        '"They serve a fine tarte aux pommes there," he {}.',
    ],
)
def test_it_stays_and_the_misspelling_beside_it_does_not(speller, text):
    assert speller.correct(text.format("wispered")) == text.format("whispered")


def test_speech_is_spelt_as_it_sounds_only_by_a_careful_writer(speller):
    speech = '\n\n"I wuz at the shop all day, and it wuz shut," said the boy.'
    careless = ESSAY.replace(" the ", " teh ").replace(" and ", " annd ").replace("ing ", "ign ").replace("ed ", "edd ")
    assert speller.correct(ESSAY + speech).endswith(speech)
    assert speller.correct(careless + speech).endswith(speech.replace("wuz", "was"))
    assert speller.correct(ESSAY + speech.replace("shop", "resturant")).count("restaurant all day") == 1
