import shlex
import sys

import pytest
from textual import events
from textual._xterm_parser import XTermParser

from spellchan_tui.terminal.parsing import as_pasted, repair_parser
from spellchan_tui.writing import composer


async def test_slots_and_spacing(start):
    async with start() as user:
        await user.burst(*"Thank y")
        assert user.writing.editor.suggestion == "ou"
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


async def test_digits_as_slot_keys(start):
    async with start(slot_keys="digits") as user:
        await user.burst(*"Thank y1", "f1", "2")
        assert user.text == "Thank you 12"


async def test_a_fast_typist_loses_no_key_and_gets_no_stale_word(start):
    async with start() as user:
        await user.burst(*[*"Thx", "backspace", *"ank y", "tab", *"vry", "left", "left", "e", "end", ".", " "] * 5)
        assert user.text == "Thank you very. " * 5


async def test_passed_over_words_give_way_but_return_as_corrections(start, monkeypatch):
    monkeypatch.setattr(composer, "_GLANCE", 600)
    async with start(replace_passed_over=True) as user:
        await user.burst(*"I am h")
        passed = set(user.slots)
        assert "hungry" in passed
        monkeypatch.setattr(composer, "_GLANCE", 0)
        await user.press("u")
        assert passed.isdisjoint(word.split()[0] for word in user.slots)
        await user.press(*"nrgy")
        assert "hungry" in user.slots


async def test_marks_follow_the_verdict(start):
    async with start() as user:
        await user.burst(*"I like their ")
        await user.pilot.pause(0.5)
        assert user.marked == []
        await user.burst(*["backspace"] * 11, *"think their is a resturant near")
        await user.until(lambda: user.marked == ["their", "resturant"])
        await user.burst(*["backspace"] * 19, *"food is good")
        await user.until(lambda: user.marked == [])


async def test_going_through_doubts(start):
    async with start() as user:
        await user.burst(*"Teh cat ate a qzwvx and a xqzzy at the resturant ", "ctrl+n")
        assert user.slots[0] == "The"
        await user.press("f1", "ctrl+n", "ctrl+k", "ctrl+n", "ctrl+d", "ctrl+f", "x")
        assert user.text == "The cat ate a qzwvx and a xqzzy at the restaurant x"
        assert user.app.session.assistant.personal.allowed == {"xqzzy"}
        await user.press("backspace", "ctrl+n")
        assert "No doubtful words" in user.screen


async def test_autocorrect_is_off_by_default_and_undone_in_one_step(start, home):
    async with start() as user:
        await user.burst(*"I see teh ")
        assert user.text == "I see teh "
        await user.press("ctrl+u")
    (home / "settings.toml").write_text("autocorrect = true")
    async with start() as user:
        await user.burst(*"I see teh ")
        assert user.text == "I see the "
        await user.burst("ctrl+z", *"cat ")
        assert user.text == "I see teh cat "


async def test_autocorrect_leaves_a_column_of_another_language_alone(start, tmp_path):
    (path := tmp_path / "words.md").write_text(head := "| English | German |\n|---|---|\n")
    async with start(path, autocorrect=True) as user:
        await user.burst(*"| teh address | die Adresse | ")
        assert user.text == f"{head}| the address | die Adresse | "


async def test_saying_learning_and_history(start):
    async with start() as user:
        await user.burst(*"hru Zorlinda", "ctrl+t")
        await user.until(lambda: user.spoken == "How are you Zorlinda")
        assert not user.app.session.assistant.personal.words
        await user.burst("enter", *"I miss Zorlinda", "enter", *"Hi z")
        assert "Zorlinda" in user.slots
    async with start() as user:
        await user.press("ctrl+u", "ctrl+l", "2")
        await user.until(lambda: user.spoken.endswith("How are you Zorlinda"))


async def test_with_no_voice_the_message_stays(start, monkeypatch):
    monkeypatch.setenv("PATH", "")
    async with start(speech_command="") as user:
        await user.burst(*"Hello", "enter")
        await user.until(lambda: "Install espeak-ng" in user.screen)
        assert user.text == "Hello"


async def test_phrases_are_said_and_edited(start, home):
    async with start() as user:
        await user.press("ctrl+p", "1", "ctrl+n", *"[b]Tea", "enter", "home", "delete", "1", "8")
        await user.until(lambda: user.spoken == "[b]Tea")
    stored = (home / "phrases.toml").read_text()
    assert '"[b]Tea"' in stored
    assert '"Yes."' not in stored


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


async def test_possessives_and_the_word_at_the_cursor(start):
    async with start() as user:
        await user.burst(*"I saw teh doctor and Nkechi", "ctrl+d", *" and Nk", "tab", *"'s son", "ctrl+n", " ")
        assert user.text == "I saw teh doctor and Nkechi and Nkechi's son"
        assert user.app.session.assistant.personal.allowed == {"nkechi"}


async def test_only_an_undo_stops_an_automatic_change(start):
    async with start(autocorrect=True) as user:
        await user.burst(*"hru ", "ctrl+u", *"hru becuase", "enter")
        await user.until(lambda: user.spoken == "How are you because")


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
            assert user.writing.editor.selected_text == word
            await user.until(lambda word=word: user.marked == [word])
