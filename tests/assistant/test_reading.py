import pytest

from spellchan.user.homophones import notes_for


def test_a_slot_is_heard_before_it_is_taken(start):
    with start(hear_first=True) as user:
        user.press(*"Thank y", "f1")
        user.until(lambda: user.spoken == "you")
        assert user.text == "Thank y"
        user.press("f1")
        assert user.text == "Thank you "


def test_each_word_is_heard_as_it_is_finished(start):
    with start(echo_words=True) as user:
        user.press(*"Hello the")
        user.until(lambda: user.spoken == "Hello")


def test_a_lone_i_is_a_capital_but_not_in_code(start, tmp_path):
    with start() as user:
        user.press(*"so i think i'm (i) right, i.e. i ", "ctrl+z")
        assert user.text == "so I think I'm (i) right, i.e. i "
        user.press("ctrl+u")
        user.press(*"i. `for i in` $x i y$ and $5 i said, so do i. ")
        assert user.text == "i. `for i in` $x i y$ and $5 I said, so do I. "
        user.press("ctrl+u")
    (path := tmp_path / "a.md").write_text("```\nfor")
    with start(path) as user:
        user.press(*" i in")
        assert user.text == "```\nfor i in"


def test_a_note_is_never_crude(model):
    notes = notes_for(["holy", "wholly", "cannon", "canon"], "holey", model)
    assert all(notes.values())
    assert not {"shit", "balls"} & set(" ".join(notes.values()).split())
    assert len(notes) == 4


def test_marks_heed_markup(start, tmp_path):
    (path := tmp_path / "a.md").write_text(
        "```\nteh code\n```\n\nIt is **definately** [here](recieve), <!-- wich -->\n"
    )
    with start(path) as user:
        user.until(lambda: user.marked == ["definately"])
        user.press("ctrl+n", "f1", "ctrl+n")
        assert "**definitely**" in user.text
        assert "No doubtful words" in user.screen


def test_a_misspelling_is_never_learned(start):
    with start() as user:
        user.press(*[*"I need more nolij", "enter"] * 3, *"nolij")
        assert user.slots[0] == "Knowledge"
        assert user.core.session.assistant.personal.allowed == set()


def test_a_document_is_favoured_and_only_what_is_saved_is_learned(start, tmp_path):
    (path := tmp_path / "a.txt").write_text("We keep a tortoise. The tortoise sleeps.\n")
    with start(path) as user:
        store = user.core.session.assistant.store
        user.until(lambda: "tortoise" in user.core.session.assistant.personal.words)
        user.press(*"The t")
        assert user.slots[0] == "tortoise"
        user.press(*"rain is late.", "ctrl+s", "ctrl+s")
        assert {word: entry.uses for word, entry in store.words().items()} == dict.fromkeys(
            ["the", "train", "is", "late"], 1
        )


def test_the_guide_survives_a_stray_key_and_comes_back_until_it_is_finished(start):
    with start(first=True) as user:
        user.press("enter", *"1 day", "backspace", "tab", "f1")
        assert ("How do you type?" in user.screen, user.text) == (True, "")
        user.press("enter", "escape", *"1 day")
        assert user.text == "1 day"
    with start(first=True) as user:
        user.click("English")
        assert "How do you type?" in user.screen
        user.click("Skip this, and do not ask again")
    with start(first=True) as user:
        assert (user.core.screen, user.text) == (user.writing, "1 day")


def test_the_guide_is_answered_by_dwell_one_answer_at_a_time(start):
    with start(first=True) as user:
        for answer in ("English", "Pointing", "A lot", "Go on", "Go on", "I rest on a key for a second"):
            user.look_at(None, 1)
            user.look_at(next(label for label in user.places() if label.startswith(answer)), 9)
        settings = user.core.settings
        assert (settings.scanning, settings.dwell_time, settings.preset) == ("pointer", 1, "poor")
        assert (user.core.screen, user.text, settings.guide_is_due) == (user.writing, "", False)


def test_a_mouse_that_was_left_on_an_answer_does_not_answer_for_a_typist(start):
    with start(first=True) as user:
        user.press("enter", "down")
        user.look_at("Two switches", 9)
        assert "How do you type?" in user.screen


def test_a_switch_that_is_pressed_early_in_the_guide_is_set_up(start):
    with start(first=True) as user:
        user.press("enter", "down", "down", "enter", "space", "tab")
        user.until(lambda: user.core.screen is user.writing)
        assert (user.text, user.core.session.settings.switch_keys) == ("", ("space", "tab"))


@pytest.mark.parametrize("switches", [1, 2])
def test_the_guide_sets_up_a_switch(start, switches):
    with start(first=True) as user:
        user.press("enter", *["down"] * switches, "enter", "down", "enter")
        user.until(lambda: "anna" in user.screen)
        user.press("down", "enter", "up", "up", "enter", "down", "enter", "up", "enter", "tab")
        if switches == 2:
            user.press("1")
        else:
            assert "hand the switch to" in user.screen
            user.wait(1)
            user.press("tab")
            while "Each step will take" not in user.screen:
                user.until(lambda: "NOW" in user.screen)
                user.wait(0.6)
                user.press("tab")
            user.until(lambda: user.core.screen.highlighted == 1)
            user.press("tab")
            user.until(lambda: user.core.screen is user.writing)
        settings = user.core.session.settings
        assert (settings.preset, settings.voice, settings.speech_speed) == ("poor", "anna", 140)
        assert settings.switch_keys == ("tab", "1")[:switches]
        assert (settings.step_time != 1.2) == (switches == 1)
        assert user.core.scanner.position is not None
