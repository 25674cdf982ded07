import asyncio
import json
import shlex
import subprocess
import sys

import pytest

from spellchan import SpellchanError
from spellchan.cli.main import build_parser
from spellchan.disk.atomic import stamp_of
from spellchan.disk.encoding import Encoding
from spellchan.documents.checker import Piece
from spellchan.documents.review import Review, ReviewedFile
from spellchan.project.settings import Project
from spellchan.results import Finding, Suggestion
from spellchan_tui.review import ReviewApp


@pytest.mark.parametrize(
    "text",
    [
        "Teh [b]cat\r\nis a qzwvx, becuase a qzwvx can be a resturant or a resturant.",
        pytest.param(
            "Teh [b]cat\r\nis a qzwvx, becuase a qzwvx is a resturant and a resturant.",
            marks=pytest.mark.xfail(reason="the second `is` gets a faint mark, which takes a step of the review"),
        ),
    ],
)
async def test_each_decision_is_written_at_once_and_can_be_undone(checked, tmp_path, text):
    settings, path = tmp_path / "pyproject.toml", tmp_path / "a.txt"
    settings.write_text("# mine\n[tool.spellchan]\n")

    def reviewed(source, pieces):
        return ReviewedFile(source.path, source.encoding, source.stamp, *pieces, Project(settings))

    async with ReviewApp(Review([checked(text.encode("utf-16"), use=reviewed)])).run_test() as pilot:
        await pilot.press("enter")
        assert path.read_bytes() == text.replace("Teh", "The").encode("utf-16")
        await pilot.press("a", "u")
        assert "qzwvx" not in settings.read_text()
        await pilot.press("a", "1", "u", "s", "e", "ctrl+u", *"cafe", "enter", "q")
    assert path.read_bytes() == text.replace("Teh", "The").replace("resturant", "cafe", 1).encode("utf-16")
    assert settings.read_text() == '# mine\n[tool.spellchan]\nallow = ["qzwvx"]\n'


TEXT = "Teh cat saw there lechers and teh dog."
DOUBTS = [("Teh", {"The": 0.99}), ("there", {"their": 0.5, "three": 0.1}), ("lechers", {"letters": 0.06})]
DOUBTS += [("teh", {"the": 0.99})]


@pytest.fixture
def file(tmp_path):
    """Its findings are given, so that they do not depend on the model."""

    def file(name="a.txt", **fields):
        (path := tmp_path / name).write_text(TEXT)
        findings = []
        for word, offers in DOUBTS:
            start, suggestions = TEXT.index(word), tuple(Suggestion(*offer) for offer in offers.items())
            findings.append(Finding(start, start + len(word), word, suggestions, max(offers.values()), "realword"))
        whole = Piece(TEXT, findings, [finding for finding in findings if finding.confidence > 0.9])
        return ReviewedFile(path, Encoding(), stamp_of(path), whole, Project(tmp_path / ".spellchan.toml"), **fields)

    return file


def screen(pilot):
    return " ".join(" ".join(strip.text for strip in pilot.app.screen._compositor.render_strips()).split())


async def test_one_key_takes_the_confident_corrections_that_are_left(file):
    files = [file("a.txt"), file("b.txt")]
    async with ReviewApp(review := Review(files)).run_test() as pilot:
        assert "C takes all 4 confident corrections" in screen(pilot)
        await pilot.press("s", "c", "1")
        texts = ["Teh cat saw their lechers and the dog.", "The cat saw there lechers and the dog."]
        assert [each.path.read_text() for each in files] == texts
        await pilot.press("s")
        assert (review.current, review.changes, review.left) == ((files[1], files[1].whole.findings[1]), 4, 2)
        await pilot.press("u", "u", "u")
    assert ([each.path.read_text() for each in files], review.place) == ([TEXT, TEXT], 1)


def test_what_was_taken_before_a_failure_can_be_undone(file):
    review = Review(files := [file("a.txt"), file("b.txt")])
    files[1].path.write_text("Someone else's work.")
    with pytest.raises(SpellchanError, match="changed since"):
        review.take_confident()
    assert review.changes == 2
    review.undo()
    assert [each.path.read_text() for each in files] == [TEXT, "Someone else's work."]


async def test_waiting_corrections_are_shown_as_made_and_not_written(file):
    reviewed = file(waiting=[(4, 7, "kitten"), (34, 37, "hound")])
    async with ReviewApp(Review([reviewed])).run_test() as pilot:
        await pilot.press("enter")
        assert "The kitten saw there lechers and teh hound." in screen(pilot)
    assert reviewed.text_between(5, 35) == TEXT[5:35]
    assert reviewed.path.read_text() == TEXT.replace("Teh", "The")


async def test_sound_alikes_have_notes_and_are_spoken_with_them(file, home, tmp_path):
    home.mkdir()
    spoken, program = tmp_path / "spoken", "import sys; open(sys.argv[1], 'w').write(sys.stdin.read())"
    command = shlex.join([sys.executable, "-c", program, str(spoken)])
    (home / "settings.toml").write_text(f"speech_command = {json.dumps(command)}")
    async with ReviewApp(Review([file()])).run_test(size=(100, 24)) as pilot:
        await pilot.press("s", "t")
        assert "their three belongs to them" in screen(pilot)
        assert "You wrote “there”: in that place." in screen(pilot)
        async with asyncio.timeout(60):
            while not (spoken.exists() and (said := spoken.read_text().strip())):
                await asyncio.sleep(0.01)
    assert said == "You wrote there: in that place. Number 1, their: belongs to them. Number 2, three."
    assert [path.name for path in home.iterdir()] == ["settings.toml"]


async def test_nothing_unlikely_is_written_by_a_stray_key(file):
    async with ReviewApp(Review([reviewed := file(allowed=frozenset({"zorb"}))])).run_test() as pilot:
        await pilot.press("f1")
        assert "Take all the confident corrections" in screen(pilot)
        await pilot.press("enter", "e", *"Zorbs", "enter", "e", *"thier", "enter")
        assert "“thier” is not in the dictionary. Did you mean their" in screen(pilot)
        assert reviewed.path.read_text() == TEXT.replace("Teh", "Zorbs")
        await pilot.press("enter", "enter")
        assert "“letters” is unlikely" in screen(pilot)
        assert reviewed.path.read_text() == "Zorbs cat saw thier lechers and teh dog."
        await pilot.press("1")
    assert reviewed.path.read_text() == "Zorbs cat saw thier letters and teh dog."


def test_the_command_keeps_to_changed_lines_even_in_a_large_notebook(tmp_path, monkeypatch):
    def notebook(*words):
        plot = {"cell_type": "code", "outputs": [{"png": "A" * 300_000}], "source": []}
        cells = [each for word in words for each in (plot, {"cell_type": "markdown", "source": [f"We {word} it."]})]
        return json.dumps({"cells": cells}, indent=1)

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("spellchan.cli.review.require_terminal", lambda _: None)
    monkeypatch.setattr("spellchan.cli.review.LARGEST_WHOLE", 1000)
    monkeypatch.setattr(ReviewApp, "run", lambda app: app.review.take_confident())
    (path := tmp_path / "a.ipynb").write_text(notebook("recieve", "see"))
    for command in ("init", "add .", "-c user.name=a -c user.email=a@example.org commit -m One"):
        subprocess.run(["git", *command.split()], check=True, capture_output=True)
    path.write_text(notebook("recieve", "beleive"))
    options = build_parser(["review"]).parse_args(["review", "--changed"])
    assert options.run(options) == 0
    assert path.read_text() == notebook("recieve", "believe")
