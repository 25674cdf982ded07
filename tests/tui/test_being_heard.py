import pytest
from textual._xterm_parser import XTermParser

from spellchan_tui.screens import call
from spellchan_tui.terminal.parsing import repair_parser
from spellchan_tui.widgets.large import drawn

SCREENS = [[], ["ctrl+g"], ["ctrl+o"], ["ctrl+p"], ["ctrl+p", "ctrl+n"], ["ctrl+e"], ["ctrl+l"], ["f10"]]


async def test_quick_replies_speak_from_every_screen_and_leave_the_draft(start):
    async with start() as user:
        await user.burst(*"Half a sent")
        for count, keys in enumerate(SCREENS, start=1):
            await user.press(*keys)
            screen = user.app.screen
            for key, words in [("f6", "Yes."), ("f13", "I can't breathe properly.")]:
                await user.press(key)
                await user.hears(words)
                assert user.spoken.count(words) == count
            assert user.app.screen is screen
            assert "F10 Call" in user.screen
            while user.app.screen is not user.writing:
                await user.press("escape")
        assert user.text == "Half a sent"


async def test_released_keys_keep_their_meaning(start):
    async with start(slots=9) as user:
        assert "Alt+Y Yes" in user.screen
        word = user.slots[5]
        await user.press("f6", "alt+n")
        await user.until(lambda: user.spoken == "No.")
        assert user.text == f"{word} "


@pytest.mark.parametrize(
    ("draft", "keys", "spoken", "text"),
    [
        ("Half a sent", ["ctrl+p", "3", "2"], "I can't breathe properly.", "Half a sent"),
        ("Half a sent", ["ctrl+p", "3", "8"], "I feel dizzy.", "Half a sent"),
        ("Hello.", ["f9", "2"], "I need help now.", "Hello."),
        ("Hello.", ["ctrl+p", "3", "2"], "I can't breathe properly.", "Hello."),
        ("Hello.", ["ctrl+p", "5", "3"], "", "Hello. How are you? "),
    ],
)
async def test_a_phrase_is_said_unless_it_can_join_the_text(start, draft, keys, spoken, text):
    async with start() as user:
        await user.burst(*draft)
        await user.press(*keys)
        await user.until(lambda: user.spoken == spoken)
        assert user.text == text


async def test_the_call_needs_no_voice_and_goes_on_until_it_is_stopped(start, monkeypatch):
    chimes = []
    monkeypatch.setattr(call, "chime", lambda: chimes.append(1))
    monkeypatch.setattr(call, "_FLASH", 0.02)
    async with start(speech_command="no-such-voice") as user:
        await user.burst(*"Half")
        await user.press("f10", "f10", "x", "space")
        await user.until(lambda: len(chimes) > 2 and user.app.screen.has_class("lit"))
        await user.until(lambda: not user.app.screen.has_class("lit"))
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
        assert (user.text, user.app.screen) == ("Half a cup", user.writing)


@pytest.mark.parametrize(("number", "final"), list(enumerate("PQRS", start=1)))
def test_xterms_shifted_function_keys_arrive(number, final):
    repair_parser()
    assert [event.key for event in XTermParser().feed(f"\x1b[1;2{final}")] == [f"shift+f{number}"]


async def test_a_carers_edit_of_the_urgent_phrases_applies_at_once(start, home):
    async with start() as user:
        (home / "phrases.toml").write_text('[phrases]\nUrgent = ["", "My tube is blocked."]\n')
        await user.until(lambda: "My tube is blocked." in user.screen)
        await user.press("f13")
        await user.until(lambda: user.spoken == "My tube is blocked.")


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
