"""Text in another language stays, and the English around it is still corrected."""

import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

GERMAN = """# Anleitung

Mit diesem Programm können Sie Ihre Briefe prüfen, bevor Sie sie an einen Freund schicken.

## Konfiguration

- Projekt kopieren
- Adresse eintragen

Wenn etwas nicht funktioniert, dann schreiben Sie uns bitte eine kurze Nachricht mit der genauen Meldung.

## Lizenz
"""
ENGLISH = "We have recieved your letter, and we will answer it as soon as we can find the time to do so.\n"


def test_headings_and_items_follow_the_text_around_them(speller):
    assert speller.correct("Konfiguration") == "Configuration"
    text = f"{GERMAN}\n{ENGLISH * 4}"
    assert speller.correct(text) == text.replace("recieved", "received")


def test_a_foreign_file_is_passed_over_with_a_notice(run, tmp_path):
    (tmp_path / "de.md").write_text(text := f"{GERMAN * 2}\n{ENGLISH}", encoding="utf-8")
    (tmp_path / "en.md").write_text(ENGLISH)
    done = run("fix", "--write", ".")
    assert (done.returncode, "de.md: passed over" in done.err, "en.md: passed" in done.err) == (0, True, False)
    assert (tmp_path / "de.md").read_text(encoding="utf-8") == text == run("fix", stdin=text).out
    assert "received" in (tmp_path / "en.md").read_text()


@pytest.mark.parametrize(
    "table",
    [
        "| English | Spanish |\n|---|---|\n| different | diferente |\n",
        "| Here | There |\n|---|---|\n| music | musik |\n| project | projekt |\n| telephone | telefon |\n",
        "Here\tThere\nmusic\tmusik\nproject\tprojekt\ntelephone\ttelefon\n",
    ],
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_a_foreign_column_stays(checked, table, line_end):
    (piece,) = checked(f"{table}\n{ENGLISH}".replace("\n", line_end), "a.md")
    assert [finding.word for finding in piece.findings] == ["recieved"]


def test_a_column_of_misspellings_is_corrected(checked):
    (piece,) = checked("| Day | Job |\n|---|---|\n| one | recieve |\n| two | seperate |\n| three | acheive |\n", "a.md")
    assert [finding.word for finding in piece.sure] == ["recieve", "seperate", "acheive"]


MESSAGES = (Path(__file__).parents[2] / "corpora/care/people.txt").read_text(encoding="utf-8").splitlines()


@settings(max_examples=200)
@given(st.sampled_from([line for line in MESSAGES if 2 < len(line.split()) < 10 and line[0] != "#"]), st.randoms())
def test_a_message_with_every_word_misspelt_is_not_foreign(speller, model, message, random):
    def misspelt(match):
        word, letters = match[0], "abcdefghijklmnopqrstuvwxyz"
        cuts = [(word[:place], word[place:]) for place in range(1, len(word) + 1)]
        slips = [head + letter + tail[skip:] for head, tail in cuts for letter in ["", *letters] for skip in (0, 1)]
        return random.choice([slip for slip in slips if slip.lower() not in model.lexicon.ids])

    assert speller.check(re.sub("[A-Za-z']+", misspelt, message))


def test_english_after_a_foreign_sentence_is_checked(speller):
    text = "Das Fahrrad wird er heute reparieren, wenn er Zeit hat.\n\nWe met at the libary."
    assert speller.correct(text) == text.replace("libary", "library")


def test_explain_says_what_it_passes_over(run):
    told = run("explain", "Das Fahrrad wird er heute reparieren, wenn er Zeit hat.").out
    assert told == "Passed over as another language: Das Fahrrad wird er heute reparieren, wenn er Zeit hat\n"


@pytest.mark.parametrize("text", ["mi bak iz sor", "mi hed iz sor"])
def test_short_words_that_another_language_has_too_are_checked(speller, text):
    assert len(speller.check(text)) >= 3
