"""Long files, documents, and the editor's edges."""

import os
from random import Random

import pytest
from textual import events

PARAGRAPHS = "\n\n".join(f"We ate at resturant number {number}." for number in range(60))


@pytest.fixture
def file(tmp_path):
    def file(text, name="a.txt"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return file


async def test_undo_and_redo_may_take_the_scrollbar_away(start):
    async with start() as user:
        user.app.post_message(events.Paste("line\n" * 40))
        await user.until(lambda: user.editor.show_vertical_scrollbar)
        for key, lines in [("ctrl+z", 0), ("ctrl+y", 40), ("ctrl+u", 0), ("ctrl+z", 40), ("ctrl+y", 0)]:
            await user.press(key)
            await user.until(lambda lines=lines: user.editor.show_vertical_scrollbar == bool(lines))
            assert user.text == "line\n" * lines


@pytest.mark.parametrize("name", ["a.md", "a.txt"])
async def test_fixing_all_leaves_code_alone(start, file, name):
    code = "\n\n```\nprint teh result\n```\n"
    async with start(file(f"I recieved your letter.{code}", name)) as user:
        await user.press("ctrl+f")
        assert user.text == f"I received your letter.{code}"


@pytest.mark.parametrize(("settings", "word"), [('allow = ["resturant"]', "resturant"), ("allow = [", "restaurant")])
async def test_a_projects_words_are_kept_and_its_bad_settings_reported(start, file, settings, word):
    file(settings, ".spellchan.toml")
    async with start(file("I recieved a call from the resturant.")) as user:
        assert ("not valid TOML" in " ".join(user.screen.split())) == (word == "restaurant")
        await user.press("escape")
        await user.press("ctrl+f")
        assert user.text == f"I received a call from the {word}."


async def test_resizing_marks_the_new_rows_and_keeps_the_cursor_in_sight(start, file):
    async with start(file(PARAGRAPHS)) as user:
        await user.pilot.resize_terminal(80, 14)
        await user.until(lambda: "number 59." in user.screen)
        await user.press("ctrl+home")
        await user.until(lambda: any(user.editor.highlights(0)))
        await user.pilot.resize_terminal(80, 50)
        await user.until(lambda: len(user.marked) >= user.screen.count("resturant") > 15)


async def test_a_correction_far_from_the_cursor_stays_in_sight(start, file):
    async with start(file(PARAGRAPHS)) as user:
        await user.press("ctrl+n", "ctrl+n", "f1")
        assert "restaurant number 1." in user.screen
        await user.press("ctrl+n", "escape", "ctrl+end", "!")
        assert user.text.endswith("59.!")


@pytest.mark.parametrize("correction", ["f1", "ctrl+k"])
async def test_the_next_doubt_follows_the_one_just_settled(start, correction):
    async with start() as user:
        await user.burst(*"We left becuase teh resturant is shut. ")
        await user.press("ctrl+n", "ctrl+n")
        assert user.editor.selected_text == "teh"
        await user.press(correction, "ctrl+n")
        assert user.editor.selected_text == "resturant"


@pytest.mark.parametrize("symbol", ["e\u0301", "❤️", "👩🏽‍🔬"])
async def test_a_symbol_of_several_characters_is_one_step(start, file, symbol):
    async with start(file(f"a{symbol}")) as user:
        await user.press("left", "b", "right", "backspace")
        assert user.text == "ab"


async def test_ghost_text_that_does_not_fit_says_so(start, file):
    async with start(file("I would like to go to the shop tomorrow and buy some things for the ")) as user:
        await user.press(*"celebr")
        assert "for the celebr…" in user.screen


@pytest.mark.parametrize("seed", range(int(os.environ.get("SPELLCHAN_FUZZ", "150")) // 75))
async def test_after_any_keys_the_screen_is_current_and_undo_leads_back(start, file, seed):
    random = Random(seed)
    keys = [*"teh .", "enter", "tab", "f2", "backspace", "delete", "left", "right", "up", "down", "home", "pageup"]
    keys += ["shift+up", "shift+left", "escape", *(f"ctrl+{key}" for key in (*"nnfkuazzyxvw", "home", "end"))]
    pastes = ["teh line\n" * 30, "a\tb 字 e\u0301 ❤️ ", "the resturant " * 200]
    async with start(file(PARAGRAPHS), autocorrect=bool(seed % 2)) as user:
        editor = user.editor
        for _ in range(8):
            await user.burst(*random.choices(keys, k=12))
            if random.random() < 0.5:
                user.app.post_message(events.Paste(random.choice(pastes)))
            if random.random() < 0.2:
                await user.pilot.resize_terminal(random.randint(20, 120), random.randint(5, 40))
            await user.pilot.pause()
            await user.pilot.pause()
            painted = user.screen
            editor.refresh()
            assert user.screen == painted
        await user.burst(*["ctrl+z"] * 150)
        assert user.text == PARAGRAPHS


async def test_the_whole_file_vouches_for_its_terms(start, file):
    uses = ["starts the {} before the task", "calls each {} until it succeeds", "stops a slow {}", "logs the {}"] * 3
    text = "\n\n".join(f"The scheduler {use.format('xtrigger')}." for use in uses) + "\n\nRun the xtriger again.\n"
    async with start(file(text)) as user:
        await user.until(lambda: user.marked)
        assert user.marked == ["xtriger"]
        await user.press("ctrl+n")
        assert user.slots[0] == "xtrigger"
