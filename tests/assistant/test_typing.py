def test_digits_as_slot_keys(start):
    with start(slot_keys="digits") as user:
        user.press(*"Thank y1", "f1", "2")
        assert user.text == "Thank you 12"


def test_passed_over_words_give_way_but_return_as_corrections(start):
    with start(replace_passed_over=True) as user:
        user.press(*"I am h")
        passed = set(user.slots)
        assert "hungry" in passed
        user.wait(0.5)
        user.press("u")
        assert passed.isdisjoint(word.split()[0] for word in user.slots)
        user.press(*"nrgy")
        assert "hungry" in user.slots


def test_marks_follow_the_verdict(start):
    with start() as user:
        user.press(*"I like their ")
        user.wait(0.5)
        assert user.marked == []
        user.press(*["backspace"] * 11, *"think their is a resturant near")
        user.until(lambda: user.marked == ["their", "resturant"])
        user.press(*["backspace"] * 19, *"food is good")
        user.until(lambda: user.marked == [])


def test_going_through_doubts(start):
    with start() as user:
        user.press(*"Teh cat ate a qzwvx and a xqzzy at the resturant ", "ctrl+n")
        assert user.slots[0] == "The"
        user.press("f1", "ctrl+n", "ctrl+k", "ctrl+n", "ctrl+d", "ctrl+f", "x")
        assert user.text == "The cat ate a qzwvx and a xqzzy at the restaurant x"
        assert user.core.session.assistant.personal.allowed == {"xqzzy"}
        user.press("backspace", "ctrl+n")
        assert "No doubtful words" in user.screen


def test_autocorrect_is_off_by_default_and_undone_in_one_step(start, home):
    with start() as user:
        user.press(*"I see teh ")
        assert user.text == "I see teh "
        user.press("ctrl+u")
    (home / "settings.toml").write_text("autocorrect = true")
    with start() as user:
        user.press(*"I see teh ")
        assert user.text == "I see the "
        user.press("ctrl+z", *"cat ")
        assert user.text == "I see teh cat "


def test_autocorrect_leaves_a_column_of_another_language_alone(start, tmp_path):
    (path := tmp_path / "words.md").write_text(head := "| English | German |\n|---|---|\n")
    with start(path, autocorrect=True) as user:
        user.press(*"| teh address | die Adresse | ")
        assert user.text == f"{head}| the address | die Adresse | "


def test_saying_learning_and_history(start):
    with start() as user:
        user.press(*"hru Zorlinda", "ctrl+t")
        user.until(lambda: user.spoken == "How are you Zorlinda")
        assert not user.core.session.assistant.personal.words
        user.press("enter", *"I miss Zorlinda", "enter", *"Hi z")
        assert "Zorlinda" in user.slots
    with start() as user:
        user.press("ctrl+u", "ctrl+l", "2")
        user.until(lambda: user.spoken.endswith("How are you Zorlinda"))


def test_phrases_are_said_and_edited(start, home):
    with start() as user:
        user.press("ctrl+p", "1", "ctrl+n", *"[b]Tea", "enter", "home", "delete", "1", "8")
        user.until(lambda: user.spoken == "[b]Tea")
    stored = (home / "phrases.toml").read_text()
    assert '"[b]Tea"' in stored
    assert '"Yes."' not in stored


def test_possessives_and_the_word_at_the_cursor(start):
    with start() as user:
        user.press(*"I saw teh doctor and Nkechi", "ctrl+d", *" and Nk", "tab", *"'s son", "ctrl+n", " ")
        assert user.text == "I saw teh doctor and Nkechi and Nkechi's son"
        assert user.core.session.assistant.personal.allowed == {"nkechi"}


def test_only_an_undo_stops_an_automatic_change(start):
    with start(autocorrect=True) as user:
        user.press(*"hru ", "ctrl+u", *"hru becuase", "enter")
        user.until(lambda: user.spoken == "How are you because")


def test_the_count_of_doubts_does_not_flicker_while_the_screen_is_a_key_behind(start):
    with start() as user:
        user.press(*"We went to teh zxqvw ")
        user.wait(2)
        sight = 0, len(user.text)
        user.host.in_sight = lambda: sight
        user.press("a")
        assert " doubtful · " in user.core.view.figures
