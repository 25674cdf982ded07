import pytest

URGENT = "I can't breathe properly."
GAZE = {"scanning": "pointer", "dwell_time": 1}


def test_looking_at_call_again_does_not_stop_it(start):
    with start(**GAZE) as user:
        for _ in range(3):
            user.look_at("Call", 5)
            user.look_at(None, 1)
        assert user.core.replies.call
        assert len(user.host.chimes) == 9


def test_stopping_must_be_confirmed_and_the_question_goes_away(start):
    with start(**GAZE) as user:
        user.look_at("Call", 1)
        user.look_at("Stop calling", 2)
        assert {"Keep calling", "Yes, stop"} <= user.places().keys()
        user.wait(60)
        assert "Yes, stop" not in user.places()
        user.look_at(None, 1)
        user.look_at("Stop calling", 1)
        user.look_at("Yes, stop", 1)
        chimes = len(user.host.chimes)
        user.wait(60)
        assert (user.core.screen, len(user.host.chimes), user.text) == (user.writing, chimes, "")


def test_a_rest_on_call_goes_on_while_a_screen_closes(start):
    with start(**GAZE) as user:
        user.click("More", "Help")
        user.look_at("Close", 1)
        user.look_at("Call", 0.5)
        user.core.dwell.come_under(user.places()["Call"])
        user.wait(0.5)
        assert user.core.replies.call


def test_no_key_but_escape_stops_a_call(start):
    with start() as user:
        user.press("f10", "enter", "ctrl+q", "space", "f10", "f9", "escape")
        assert (user.core.screen, user.host.has_quit) == (user.core.replies.call, False)
        user.press("escape")
        assert user.core.screen is user.writing


def test_an_urgent_phrase_is_large_at_once_and_a_hung_voice_gives_way_within_two_seconds(start):
    with start(voices=["hangs", "works"]) as user:
        user.press("f13")
        assert (user.core.view.kind, user.core.view.text) == ("showing", URGENT)
        user.wait(1.99)
        assert user.host.listed[1].started == [URGENT]
        user.hears(URGENT)
        assert (user.core.screen, "Said in another voice" in user.screen) == (user.writing, True)


def test_with_only_a_hung_voice_the_chime_sounds_within_two_seconds_and_the_phrase_stays(start):
    with start(voices=["hangs"]) as user:
        user.press("f13")
        user.wait(1.99)
        assert len(user.host.chimes) == 1
        user.wait(60)
        assert (user.core.view.text, user.core.view.remark[:9]) == (URGENT, "Not said.")


def test_the_urgent_phrase_needs_a_longer_rest_and_is_no_wider(start):
    with start(**GAZE) as user:
        assert len({cell.share for cell in user.core.areas["bar"][0]}) == 1
        user.look_at(URGENT, 1.9)
        assert user.host.listed[0].started == []
        user.wait(0.1)
        assert user.host.listed[0].started == [URGENT]


@pytest.mark.parametrize(("stay", "slip"), [(0.7, 0.03), (0.2, 0.03), (0.3, 0.12)])
def test_dwell_survives_a_wobble_and_chooses_once(start, stay, slip):
    with start(**GAZE) as user:
        for _ in range(40):
            user.look_at("w", stay)
            user.look_at("e", slip)
        assert user.text == "W"


def test_a_glance_is_forgotten(start):
    with start(**GAZE) as user:
        for _ in range(5):
            user.look_at("w", 0.8)
            user.look_at(None, 0.6)
        assert (user.text, user.core.view.dwelt) == ("", None)


def test_rest_holds_off_clicks_and_needs_no_dwell(start):
    with start(scanning="pointer") as user:
        user.click("Rest", "x", "Yes", URGENT)
        assert (user.text, user.host.listed[0].started, "Resting" in user.screen) == ("", [], True)
        user.click("Call", "Stop calling", "Yes, stop", "Rest", "Wake", "x")
        assert user.text == "X"


def test_a_missing_voice_is_reported_at_the_start(start):
    with start(voices=[]) as user:
        assert user.core.view.notice == "No voice is installed."
