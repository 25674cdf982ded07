"""Missing capitals: where they are asked for, and where a small letter is right."""

import json
from pathlib import Path

import pytest

PROSE = (Path(__file__).parents[1] / "fixtures/prose/essay.txt").read_text(encoding="utf-8")


def capitals(findings):
    return [finding.word for finding in findings if finding.reason.startswith("capital")]


@pytest.mark.parametrize(
    "text",
    [
        "We leave on ^friday, and come back in ^november.",
        "She teaches ^french in ^canada.",
        "He was born in ^may and went to ^china in ^august.",
        "They moved to ^new ^york last year.",
        "It was so funny that ^i laughed, and now ^i’m tired.",
        "It rained all day. ^we stayed at home! ^nobody minded.",
        "Dear Anna,\n\n^thank you for the flowers.",
        "Dear ^sir or ^madam,\nI saw it on ^t^v.",
        "It is late.\n\n^we should go home now.",
    ],
)
def test_it_is_given(speller, text):
    expected = "".join(part[0].upper() + part[1:] for part in text.split("^"))
    typed = text.replace("^", "")
    assert speller.correct(typed) == expected
    assert (speller.correct(typed, capitals=False), capitals(speller.check(typed, capitals=False))) == (typed, [])


@pytest.mark.parametrize(
    "text",
    [
        "We ate turkey, and then had to polish the floor.",
        "We have a white house with a red door.",
        "Bring fruit, etc. and a knife. It starts at 9 a.m. on the dot.",
        "Use a motor with a max. power of 3 kW, and a rotary sander.",
        "I waited... and waited.",
        '"Stop!" she said. "Why?" he asked.',
        "To do:\n\n1. buy some milk.\n2. walk the dog.\n\n- feed the cat.",
        "The sum is as follows:\n\nthe first row plus the second.",
        "It is fine. `ls` lists the files. x is the width.",
        "There are two cases: (i) it works, or (ii) it fails.",
    ],
)
def test_a_small_letter_stays(speller, text):
    assert speller.correct(text) == text


def test_a_correction_gets_the_capital_too(speller):
    assert speller.correct("It was fine. teh dog came in marhc.") == "It was fine. The dog came in March."


def test_a_text_without_any_wants_none_unless_told(speller):
    text, with_capitals = "see you on monday. i will bring it.", "See you on Monday. I will bring it."
    assert (speller.check(text), speller.correct(text, preset="poor", capitals=False)) == ([], text)
    assert speller.correct(text, preset="poor") == speller.correct(text, capitals=True) == with_capitals


def test_only_running_text_needs_a_first_capital(checked):
    others = (
        "# the plan for today.\n\n- teh first thing is to rest.\n\n| A | B |\n|---|---|\n| one of them. | it is. |\n"
    )
    (piece,) = checked(f"{others}\nThat is all.\n\nthe rest can wait.\n", "a.md")
    assert piece.fixed == f"{others.replace('teh', 'the')}\nThat is all.\n\nThe rest can wait.\n"


def test_a_comment_needs_none_and_its_names_are_left_to_a_person(checked):
    (piece,) = checked("# It reads the file. then it waits until monday.\nx = 1\n", "a.py")
    assert (capitals(piece.findings), piece.sure) == (["monday"], [])


def test_a_name_that_the_project_writes_small_stays_so(speller):
    sentence = "We tested it on debian last week."
    assert capitals(speller.check(f"{PROSE}\n\n{sentence}")) == ["debian"]
    assert capitals(speller.check(f"{PROSE}\n\n{f'{sentence} ' * 5}")) == []


def test_a_directive_silences_it(speller):
    assert speller.check("We met in london. spellchan:ignore") == []


def test_the_flag_outranks_the_setting(run, tmp_path):
    (tmp_path / "a.txt").write_text("We met in london.\n")
    (tmp_path / ".spellchan.toml").write_text("capitals = false\n")
    assert run("check", "a.txt").out == ""
    found = json.loads(run("check", "--capitals", "--format", "json", "a.txt").out)
    assert (found["suggestions"], found["kind"], found["reason"]) == (["London"], "realword", "capital for a name")


def test_explain_shows_it(run):
    assert "l for L" in run("explain", "We met in london.").out


@pytest.mark.parametrize("text", ["Run the cli to open the db and get the id.", "The cli is fast, but our db is slow."])
def test_an_acronym_is_no_evidence_for_one_capital(speller, text):
    assert speller.check(text) == []
