"""Errors that any reader sees are corrected even in a careful text, and what only looks like them is not."""

from pathlib import Path

import pytest

ESSAY = (Path(__file__).parents[1] / "fixtures/prose/essay.txt").read_text(encoding="utf-8")
STORY = "Orlaith opened the gate. Orlaith had the only key. The dog followed Orlaith home, and {} fed it."


@pytest.mark.parametrize("before", ["", f"{ESSAY}\n\n"], ids=["alone", "in a careful text"])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Put it in the the top drawer.", "Put it in the top drawer."),
        ("The the river was high.", "The river was high."),
        ("We would like to to thank you and and your family.", "We would like to thank you and your family."),
        ("She ate a apple and an banana.", "She ate an apple and a banana."),
        ("It took a hour to find an university.", "It took an hour to find a university."),
        ("A old man bought a Italian car.", "An old man bought an Italian car."),
        (STORY.format("Orliath"), STORY.format("Orlaith")),
        (STORY.format("Orlith's son"), STORY.format("Orlaith's son")),
    ],
)
def test_corrected(speller, before, text, expected):
    assert speller.correct(before + text).endswith(expected)


@pytest.mark.parametrize(
    "text",
    [
        "She had had enough, and knew that that was the end.",
        "It was very very cold, so we said bye bye.",
        "Please log in in the morning.",
        "They flew to Bora Bora and ate mahi mahi.",
        "She was cared for for years, and the will will be read today.",
        "This is the list that he referred to to make his point.",
        "It was an honest answer from a European, and a useful one.",
        "It is an historic day, or a historic day, for an herb garden.",
        "If a is less than b, then a and b are swapped.",
        "Stop when a equals b, or when a exceeds it.",
        "Vitamin A affects sight, and plan A ends here.",
        "Send an SMS or a URL to an FBI agent.",
        STORY.format("Orlaitha"),
        STORY.format("Borlaith"),
        STORY.format("Orlamth"),
    ],
)
def test_not_changed(speller, text):
    assert speller.correct(text) == text


def test_the_decoder_may_know_better(speller):
    assert speller.correct("We had bread an butter for tea.") == "We had bread and butter for tea."


def test_a_word_that_is_doubled_across_a_line_end_is_pointed_out(speller):
    text = "Put it in the\nthe top drawer."
    assert [(finding.word, finding.kind) for finding in speller.check(text)] == [("the\nthe", "realword")]
    assert speller.correct(text) == text
