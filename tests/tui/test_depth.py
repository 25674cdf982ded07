import sys
import threading

import numpy as np
import pytest

from spellchan.assistant.writing import composer
from spellchan.deep.installed import ROBERTA
from spellchan.prediction.deep import DeepWords
from spellchan_tui import host


@pytest.fixture
def half_installed():
    ROBERTA.folder.mkdir(parents=True)
    (ROBERTA.folder / "manifest.json").write_text("{}")


@pytest.fixture
def answer(half_installed, model, monkeypatch):
    """Once it is set, a stand-in for the deep model expects "banana" everywhere."""
    may_answer = threading.Event()

    def mixed(self, tokens, expected):
        return tokens + (np.arange(len(tokens)) == model.lexicon.ids["banana"]) * np.float32(9)

    monkeypatch.setattr(DeepWords, "_expected_after", lambda self, before: np.array(may_answer.wait()))
    monkeypatch.setattr(DeepWords, "mixed", mixed)
    monkeypatch.setattr(composer, "_REACTION", 600)
    return may_answer


async def test_typing_never_waits_and_the_slots_improve(start, answer):
    async with start() as user:
        await user.burst(*"I want a ")
        typed, quick = user.text, user.slots
        answer.set()
        assert typed == "I want a "
        assert "banana" not in quick
        await user.until(lambda: user.slots[0] == "banana")


@pytest.mark.parametrize("why", ["a scan", "it is late"])
async def test_slots_stay_put(start, answer, monkeypatch, why):
    if why == "it is late":
        monkeypatch.setattr(composer, "_REACTION", 0)
    async with start(scanning="two-switch" if why == "a scan" else "off") as user:
        before = user.slots
        answer.set()
        await user.until(lambda: user.core.depth.expected_after("") is not None)
        await user.pilot.pause()
        assert user.slots == before
        await user.press("b")
        assert user.slots[0] == "Banana"


async def test_a_failure_is_told_once_and_the_app_goes_on(start, half_installed):
    async with start() as user:
        await user.until(lambda: "Going on without the deep reading" in user.screen)
        await user.burst(*"Teh end ")
        await user.until(lambda: user.marked == ["Teh"])
        assert "Going on" not in user.screen


@pytest.mark.parametrize(
    ("installer", "notice"),
    [("pass", "The deep reading is ready"), ("import sys; sys.exit('50%\\n[b]no room')", "not installed: [b]no room")],
)
async def test_the_guide_installs_it_in_the_background(start, monkeypatch, installer, notice):
    monkeypatch.setattr(host, "_INSTALL", [sys.executable, "-c", installer])
    async with start(first=True) as user:
        await user.press("enter", "enter", "enter")
        assert "Yes: download about 500 MB" in user.screen
        await user.press("down", "enter")
        await user.until(lambda: "Choose a voice" in user.screen)
        await user.until(lambda: notice in user.core.status.notice)


@pytest.mark.weights
async def test_it_clears_a_false_alarm(start, deep):
    async with start() as user:
        await user.burst(*"The farmer would sow the first seeds of his gardn. ")
        await user.until(lambda: user.marked == ["gardn"])
        await user.burst(*"Three is a prime number.", "ctrl+f")
        assert user.text.endswith("garden. Three is a prime number.")
