def test_an_urgent_phrase_that_was_not_said_stays_up_when_a_reply_fails_too(start):
    with start() as user:
        for voice in user.host.listed:
            voice.mood = "fails"
        user.press("shift+f1")
        user.wait(5)
        user.press("f6")
        user.wait(5)
        assert user.core.view.text == f"{user.core.session.phrases.urgent[0]}\nYes."


def test_a_run_of_deleting_forwards_is_undone_at_once(start):
    with start() as user:
        user.core.edit("one two", 0, 0)
        for rest in ("ne two", "e two", " two"):
            user.core.edit(rest, 0, 0)
        user.press("ctrl+z")
        assert user.text == "one two"
