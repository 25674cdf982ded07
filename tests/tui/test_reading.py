import pytest

from spellchan.user.homophones import notes_for
from spellchan_tui.screens import guide, switch_setup


async def test_a_slot_is_heard_before_it_is_taken(start):
    async with start(hear_first=True) as user:
        await user.burst(*"Thank y", "f1")
        await user.until(lambda: user.spoken == "you")
        assert user.text == "Thank y"
        await user.press("f1")
        assert user.text == "Thank you "


async def test_each_word_is_heard_as_it_is_finished(start):
    async with start(echo_words=True) as user:
        await user.burst(*"Hello the")
        await user.until(lambda: user.spoken == "Hello")


async def test_homophones_are_told_apart(start):
    async with start() as user:
        await user.burst(*"I think their is a problem ", "ctrl+n")
        assert user.slots[0] == "there"
        assert "in that place" in user.screen


async def test_a_lone_i_is_a_capital_but_not_in_code(start, tmp_path):
    async with start() as user:
        await user.burst(*"so i think i'm (i) right, i.e. i ", "ctrl+z")
        assert user.text == "so I think I'm (i) right, i.e. i "
        await user.press("ctrl+u")
        await user.burst(*"i. `for i in` $x i y$ and $5 i said, so do i. ")
        assert user.text == "i. `for i in` $x i y$ and $5 I said, so do I. "
        await user.press("ctrl+u")
    (path := tmp_path / "a.md").write_text("```\nfor")
    async with start(path) as user:
        await user.burst(*" i in")
        assert user.text == "```\nfor i in"


async def test_a_message_with_a_misspelling_is_not_offered_whole(start):
    async with start() as user:
        await user.burst(*"We met Nkechi at home", "enter", *"We met at the resturant", "enter", *"We m")
        assert "Shift+Tab: We met Nkechi at home" in user.screen
        await user.burst(*"et a")
        assert "Shift+Tab" not in user.screen


def test_a_note_is_never_crude(model):
    notes = notes_for(["holy", "wholly", "cannon", "canon"], "holey", model)
    assert all(notes.values())
    assert not {"shit", "balls"} & set(" ".join(notes.values()).split())
    assert len(notes) == 4


async def test_marks_heed_markup(start, tmp_path):
    (path := tmp_path / "a.md").write_text(
        "```\nteh code\n```\n\nIt is **definately** [here](recieve), <!-- wich -->\n"
    )
    async with start(path) as user:
        await user.until(lambda: user.marked == ["definately"])
        await user.press("ctrl+n", "f1", "ctrl+n")
        assert "**definitely**" in user.text
        assert "No doubtful words" in user.screen


async def test_a_long_word_is_whole_in_a_narrow_slot(start):
    async with start(slots=9) as user:
        await user.burst(*"misunderstandin")
        column = "".join(line[1:8].strip() for line in user.screen.splitlines())
        assert "Misunderstandings"[:16] in column


async def test_a_small_terminal_says_so(start):
    async with start() as user:
        assert "Too small" not in user.screen
        await user.pilot.resize_terminal(50, 10)
        await user.until(lambda: "Too small" in user.screen)


async def test_a_sentence_comes_from_its_start_or_its_initials(start):
    async with start() as user:
        await user.burst(*"Please fetch my green cardigan.", "enter", *"pfm", "shift+tab")
        assert user.text == "Please fetch my green cardigan. "
        await user.burst(*"I am thi")
        assert "Shift+Tab: I am thirsty." in user.screen


async def test_a_misspelling_is_never_learned(start):
    async with start() as user:
        await user.burst(*[*"I need more nolij", "enter"] * 3, *"nolij")
        assert user.slots[0] == "Knowledge"
        assert user.app.session.assistant.personal.allowed == set()


async def test_a_document_is_favoured_and_only_what_is_saved_is_learned(start, tmp_path):
    (path := tmp_path / "a.txt").write_text("We keep a tortoise. The tortoise sleeps.\n")
    async with start(path) as user:
        store = user.app.session.assistant.store
        await user.until(lambda: "tortoise" in user.app.session.assistant.personal.words)
        await user.burst(*"The t")
        assert user.slots[0] == "tortoise"
        await user.burst(*"rain is late.", "ctrl+s", "ctrl+s")
        assert {word: entry.uses for word, entry in store.words().items()} == dict.fromkeys(
            ["the", "train", "is", "late"], 1
        )


async def test_any_key_skips_the_guide_and_is_not_lost(start):
    async with start(first=True) as user:
        assert "How do you type?" in user.screen
        await user.burst(*"1 day")
        assert user.text == "1 day"
        await user.press("ctrl+u")
    async with start(first=True) as user:
        assert "How do you type?" not in user.screen


async def test_a_switch_that_is_pressed_early_in_the_guide_is_set_up(start):
    async with start(first=True) as user:
        await user.press("down", "down", "enter", "space", "tab")
        await user.until(lambda: user.app.screen is user.writing)
        assert (user.text, user.app.session.settings.switch_keys) == ("", ("space", "tab"))


@pytest.mark.parametrize("switches", [1, 2])
async def test_the_guide_sets_up_a_switch(start, monkeypatch, switches):
    monkeypatch.setattr(switch_setup, "_WAITS", (0.01, 0.02))
    monkeypatch.setattr(switch_setup, "_STEP_TIMES", (0.5, 1))  # so that no machine's reactions give just the default
    monkeypatch.setattr(switch_setup, "_STILL_HELD", 0)
    monkeypatch.setattr(guide, "voice_titles", lambda: {"": "The usual", "anna": "anna"})
    async with start(first=True) as user:
        await user.press(*["down"] * switches, "enter", "down", "enter", "enter")
        await user.until(lambda: "anna" in user.screen)
        await user.press("down", "enter", "up", "up", "enter", "down", "enter", "up", "enter", "tab")
        if switches == 2:
            await user.press("1")
        else:
            assert "hand the switch to" in user.screen
            await user.press("tab")
            while "Each step will take" not in user.screen:
                await user.until(lambda: "NOW" in user.screen)
                await user.press("tab")
            await user.until(lambda: user.app.screen.list.highlighted == 1)
            user.app.screen.on_key(user.key("tab"))
            await user.until(lambda: user.app.screen is user.writing)
        settings = user.app.session.settings
        assert (settings.preset, settings.voice, settings.speech_speed) == ("poor", "anna", 140)
        assert settings.switch_keys == ("tab", "1")[:switches]
        assert (settings.step_time != 1.2) == (switches == 1)
        assert user.app.scanner.position is not None
