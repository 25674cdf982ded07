import pytest

SCREENS = [[], ["ctrl+g"], ["ctrl+o"], ["ctrl+p"], ["ctrl+p", "ctrl+n"], ["ctrl+e"], ["ctrl+l"], ["f10"]]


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
def test_a_phrase_is_said_unless_it_can_join_the_text(start, draft, keys, spoken, text):
    with start() as user:
        user.press(*draft)
        user.press(*keys)
        user.until(lambda: user.spoken == spoken)
        assert user.text == text


def test_a_carers_edit_of_the_urgent_phrases_applies_at_once(start, home):
    with start() as user:
        (home / "phrases.toml").write_text('[phrases]\nUrgent = ["", "My tube is blocked."]\n')
        user.until(lambda: "My tube is blocked." in user.screen)
        user.press("f13")
        user.until(lambda: user.spoken == "My tube is blocked.")


def test_messages_that_fail_late_come_back_above_the_next(start):
    with start(voices=["fails"]) as user:
        user.press(*"One cup", "enter", *"Two cups", "enter", *"And a bis")
        user.until(lambda: user.text.count("\n") == 2)
        user.press(*"cuit")
        assert user.text == "One cup\nTwo cups\nAnd a biscuit"
        user.press("enter")
        assert user.core.session.assistant.store.messages(9) == ["And a biscuit", "Two cups", "One cup"]


def test_escape_says_what_it_dropped(start):
    with start(voices=["fails"]) as user:
        user.press(*"One cup", "enter", *"Two cups", "enter", "escape")
        assert "to the end: “One cup” “Two cups”" in user.core.status.notice


def test_in_company_nothing_private_is_kept_or_offered(start):
    with start() as user:
        user.press(*"My secret is out", "alt+s")
        user.hears("My secret is out")
        assert (user.text, user.core.session.assistant.store.messages(9)) == ("", [])
        for _ in range(3):
            user.press(*"My divorce worries Zorlinda", "enter")
        user.press(*"My ")
        assert ("divorce" in " ".join(user.slots), user.writing.composer.sentence is not None) == (True, True)
        user.press("alt+h")
        assert ("divorce" in " ".join(user.slots), user.writing.composer.sentence) == (False, None)
        user.press(*"Zor")
        assert "Zorlinda" not in user.slots
    with start() as user:
        assert "history hidden" in user.screen
