import shlex
import sys

import pytest
from textual import events
from textual._xterm_parser import XTermParser

from spellchan_tui.terminal.parsing import as_pasted, repair_parser


async def test_slots_and_spacing(start):
    async with start() as user:
        await user.burst(*"Thank y")
        assert user.editor.suggestion == "ou"
        await user.press("tab", ",", "space", "f")
        word = user.slots[1]
        await user.press("f2", "!", "1", "5")
        assert user.text == f"Thank you, {word}! 15"


async def test_a_click_takes_a_slot(start):
    async with start() as user:
        await user.burst(*"I am ")
        word = user.slots[2]
        await user.pilot.click("#slots", offset=(40, 1))
        await user.until(lambda: user.text == f"I am {word} ")


async def test_completing_in_the_middle(start):
    async with start() as user:
        await user.burst(*"See you tomoxx.", "left", "left", "left", "tab")
        assert user.text == "See you tomorrow."


async def test_a_fast_typist_loses_no_key_and_gets_no_stale_word(start):
    async with start() as user:
        await user.burst(*[*"Thx", "backspace", *"ank y", "tab", *"vry", "left", "left", "e", "end", ".", " "] * 5)
        assert user.text == "Thank you very. " * 5


async def test_with_no_voice_the_message_stays(start, monkeypatch):
    monkeypatch.setenv("PATH", "")
    async with start(speech_command="") as user:
        await user.burst(*"Hello", "enter")
        await user.until(lambda: "Install espeak-ng" in user.screen)
        assert user.text == "Hello"


async def test_markup_and_escape_codes_are_only_text(start):
    async with start() as user:
        user.app.post_message(events.Paste("[bold]hi[/] \x1b[2J 😀"))
        await user.until(lambda: user.text == "[bold]hi[/] \x1b[2J 😀")
        for keys in (["ctrl+e"], ["escape", "enter"], ["ctrl+l"]):
            await user.press(*keys)
            assert "[bold]hi[/] ␛[2J 😀" in user.screen


async def test_settings_screen_and_help(start, home):
    async with start() as user:
        await user.press("ctrl+o", "0", "escape")
        assert "from 1 to 9" in user.screen
        await user.press("backspace", "7", "escape")
        assert len(user.slots) == 7
        await user.pilot.resize_terminal(50, 14)
        await user.press("ctrl+g")
        assert "F1 to F7" in user.screen
    assert "slots = 7" in (home / "settings.toml").read_text()


async def test_copy(start):
    async with start() as user:
        await user.burst(*"Hello there", "ctrl+c")
        assert user.app.clipboard == "Hello there"


async def test_a_message_that_was_not_heard_comes_back(start):
    async with start(speech_command=shlex.join([sys.executable, "-c", "exit(1)"])) as user:
        await user.burst(*"I need help", "enter")
        await user.until(lambda: "Not said" in user.screen)
        assert user.text == "I need help"
        await user.burst(*"Water")
        assert user.text == "Water"
        assert "Not said: “I need help”" in user.screen


@pytest.mark.parametrize("size", [1, 5, 100])
def test_a_paste_with_escape_codes_stays_one_paste(size):
    repair_parser()
    text, parser = "one\r\x1b[31mred\x1b[0m\x1b", XTermParser()
    data = f"\x1b[200~{text}\x1b[201~x"
    paste, key = (event for start in range(0, len(data), size) for event in parser.feed(data[start : start + size]))
    assert (as_pasted(paste.text), key.key) == (text, "x")


@pytest.mark.parametrize("line_end", [" ", "\n"])
async def test_doubts_are_marked_and_found_anywhere_in_a_long_paragraph(start, tmp_path, line_end):
    filler = f"We walked to the station in the rain.{line_end}" * 150
    (path := tmp_path / "long.txt").write_text(f"It is a resturant. {filler}I came becuase of you. {filler}Teh end.")
    async with start(path) as user:
        await user.until(lambda: user.marked == ["Teh"])
        for word in ("resturant", "becuase", "Teh", "resturant"):
            await user.press("ctrl+n")
            assert user.editor.selected_text == word
            await user.until(lambda word=word: user.marked == [word])
