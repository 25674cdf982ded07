import shlex
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st
from textual import events
from textual._xterm_parser import XTermParser

from spellchan.assistant.commands import Cell, Take
from spellchan.assistant.screens import call
from spellchan_tui import host
from spellchan_tui.terminal.parsing import repair_parser
from spellchan_tui.widgets.labels import lines_of_row
from spellchan_tui.widgets.large import drawn

SCREENS = [[], ["ctrl+g"], ["ctrl+o"], ["ctrl+p"], ["ctrl+p", "ctrl+n"], ["ctrl+e"], ["ctrl+l"], ["f10"]]


async def test_quick_replies_speak_from_every_screen_and_leave_the_draft(start):
    async with start() as user:
        await user.burst(*"Half a sent")
        for count, keys in enumerate(SCREENS, start=1):
            await user.press(*keys)
            screen = user.core.screen
            for key, words in [("f6", "Yes."), ("f13", "I can't breathe properly.")]:
                await user.press(key)
                await user.hears(words)
                assert user.spoken.count(words) == count
            assert user.core.screen is screen
            assert "F10 Call" in user.screen
            while user.core.screen is not user.writing:
                await user.press("escape")
        assert user.text == "Half a sent"


async def test_released_keys_keep_their_meaning(start):
    async with start(slots=9) as user:
        assert "Alt+Y Yes" in user.screen
        word = user.slots[5]
        await user.press("f6", "alt+n")
        await user.until(lambda: user.spoken == "No.")
        assert user.text == f"{word} "


async def test_the_call_needs_no_voice_and_goes_on_until_it_is_stopped(start, monkeypatch):
    chimes = []
    monkeypatch.setattr(host, "chime", lambda tell: chimes.append(tell(False)))
    monkeypatch.setattr(call, "FLASH", 0.02)
    async with start(speech_command="no-such-voice") as user:
        await user.burst(*"Half")
        await user.press("f10", "f10", "x", "space")
        await user.until(lambda: len(chimes) > 2 and user.drawing.sheet.has_class("lit"))
        await user.until(lambda: not user.drawing.sheet.has_class("lit"))
        await user.until(lambda: "NO SOUND" in user.screen)
        await user.press("escape")
        heard = len(chimes)
        await user.pilot.pause(0.1)
        assert (user.text, len(chimes)) == ("Half", heard)


async def test_an_urgent_phrase_that_was_not_said_is_shown(start):
    async with start(speech_command="no-such-voice") as user:
        await user.burst(*"Half", "f13")
        await user.until(lambda: "I can't breathe properly. Not said" in user.screen and "█" in user.screen)
        assert user.text == "Half"
        await user.burst(*" a cup")
        assert (user.text, user.core.screen) == ("Half a cup", user.writing)


@pytest.mark.parametrize(("number", "final"), list(enumerate("PQRS", start=1)))
def test_xterms_shifted_function_keys_arrive(number, final):
    repair_parser()
    assert [event.key for event in XTermParser().feed(f"\x1b[1;2{final}")] == [f"shift+f{number}"]


@pytest.mark.parametrize("size", [(-2, 20), (20, -1), (0, 0)])
def test_no_room_is_no_large_letters(size):
    assert drawn("Help", *size) == []


@pytest.mark.parametrize(("width", "height"), [(78, 20), (200, 50), (40, 10)])
def test_large_letters_fill_the_screen(width, height):
    lines = drawn("Café, please", width, height)
    inked = [line for line in lines if line.strip()]
    assert {len(line) for line in lines} == {width}
    assert height / 2 < len(inked) <= len(lines) <= height
    assert drawn("Привет", width, height) == []


@pytest.fixture
def slow_voice(tmp_path):
    """It says nothing until a file gives it the status to end with."""
    code = "import os, sys, time\nwhile not os.path.exists(sys.argv[1]): time.sleep(0.01)\n"
    code += "exit(int(open(sys.argv[1]).read()))"

    def end(status):
        (tmp_path / "draft").write_text(str(status))
        (tmp_path / "draft").rename(tmp_path / "status")

    yield shlex.join([sys.executable, "-c", code, str(tmp_path / "status")]), end
    end(0)


async def test_it_says_said_only_when_it_was(start, slow_voice):
    async with start(speech_command=slow_voice[0]) as user:
        await user.burst(*"Tea", "enter")
        assert ("Saying: Tea" in user.screen, "Said" in user.screen) == (True, False)
        slow_voice[1](0)
        await user.until(lambda: "Said: Tea" in user.screen)


async def test_alt_keys_work_as_a_plain_terminal_sends_them(start):
    async with start() as user:
        await user.burst(*"My secret")
        for letter in "hs":
            user.app.post_message(events.Key(f"alt+{letter}", letter))  # Textual's reading of Esc and the letter
        await user.hears("My secret")
        assert (user.text, user.app.session.settings.offer_history) == ("", False)


@given(
    st.lists(
        st.text("ab ", min_size=1, max_size=40).map(str.strip).filter(bool),
        max_size=9,
        unique_by=lambda label: " ".join(label.split()),
    ),
    st.integers(5, 14),
    st.integers(1, 3),
)
def test_no_two_slots_look_the_same_for_being_cut(labels, room, height):
    cells = tuple(Cell(" ".join(label.split()), Take(slot)) for slot, label in enumerate(labels))
    shown = [tuple(lines) for lines in lines_of_row(cells, (room,) * len(cells), height)]
    assert all(shown.count(lines) == 1 for lines in shown if "…" in str(lines))
    assert all(len(lines) <= height and all(len(line.text) <= room for line in lines) for lines in shown)


def test_a_cut_slot_shows_where_it_differs():
    cells = tuple(Cell(f"thank you very {last}", Take(0)) for last in ("much", "kindly"))
    assert [lines[0].text for lines in lines_of_row(cells, (9, 9), 1)] == ["…much", "…kindly"]
