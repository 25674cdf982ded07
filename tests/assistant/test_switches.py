from pathlib import Path

import pytest

from spellchan.assistant.access import presses
from spellchan.assistant.access.boards import letters_page, more_page, pointer_page
from spellchan.assistant.access.scanning import Position, _cue_for
from spellchan.assistant.commands import QUICK, Action, Spell, Urgent
from spellchan.assistant.stored.settings import LAYOUTS, Settings
from spellchan.evaluation import switches as simulation
from spellchan.evaluation.switches import FLAWLESS, HONEST, User, choices_for, scanning_speed, seconds_for_each
from spellchan.user.assistant import Assistant
from spellchan.user.store import Store

FAST = {"scanning": "one-switch", "step_time": 0.05, "first_item_delay": 0, "debounce": 0, "rounds": 20}
STEPPED = {"scanning": "two-switch", "debounce": 0, "rounds": 20}


def place_of(user, label):
    rows = user.rows
    row = max(number for number, labels in enumerate(rows) if label in labels)
    return [Position(row), Position(row, rows[row].index(label))][: 1 + (len(rows[row]) > 1)]


def choose(user, label):
    """With the one switch. The wait is for the scan to arrive, so a slow machine cannot make it miss."""
    for stop in place_of(user, label):
        user.until(lambda stop=stop: user.core.scanner.position == stop)
        user.press("space")


def step_to(user, *labels, stops=None):
    """With two. Returns how many steps each press came after."""
    counts = []
    for label in labels:
        for stop in stops or place_of(user, label):
            counts.append(0)
            while user.core.scanner.position != stop:
                user.press("enter")
                counts[-1] += 1
            user.press("space")
    return counts


def test_one_switch_writes_corrects_and_speaks(start):
    with start(**FAST) as user:
        for label in ("I", "x", "Undo", *"am", "Space", *"so", "Space", *"tierd", "Doubt", "tired", "."):
            choose(user, label)
        assert user.text == "I am so tired."
        choose(user, "Say")
        user.hears("I am so tired.")
        assert user.spoken == "I am so tired."
        for label in ("Phrases", "Quick", "No."):
            choose(user, label)
        user.hears("No.")
        choose(user, "Pause")
        assert user.core.scanner.position is None
        user.press("space")
        assert user.core.scanner.position is not None
        assert user.text == ""


def test_a_bounce_is_ignored(start):
    with start(scanning="two-switch", debounce=5) as user:
        user.press("enter", "enter", "enter")
        assert user.core.scanner.position == Position(1)


@pytest.mark.parametrize("held_on", ["a row", "an item"])
def test_a_held_switch_selects_once(start, monkeypatch, held_on):
    """The terminal's times are given, and a choice that is held back waits for as long as the test takes."""
    monkeypatch.setattr(presses, "_LONGEST_REPEAT", 600)
    monkeypatch.setattr(presses, "_LONGEST_DELAY", 2000)
    with start(scanning="two-switch") as user:
        scanner = user.core.scanner
        if held_on == "an item":
            scanner.press("space", 0)
        for when in (5000, 6000, 6001, 6002, 6003):
            scanner.press("space", when)
        assert (user.text, scanner.position) == (("", Position(0, 0)) if held_on == "a row" else ("I ", Position(0)))


def test_a_quick_second_press_counts_once_no_repeat_follows(start):
    with start(scanning="two-switch") as user:
        for when in (0, 0.9):
            user.core.scanner.press("space", when)
        user.until(lambda: user.text == "I ")


def test_back_leaves_any_row(start):
    with start(**STEPPED) as user:
        for row, labels in enumerate(user.rows):
            step_to(user, "Back", stops=[Position(row), Position(row, labels.index("Back"))])
            assert (user.text, user.core.scanner.position) == ("", Position(0))
        assert "Space selects  Enter steps" in user.screen


def test_a_switch_can_leave_a_form_that_was_left_open(start):
    with start(**STEPPED) as user:
        user.press("ctrl+o")
        assert user.core.scanner.position is None
        user.wait(7)
        user.press("space")
        step_to(user, "Close")
        assert user.core.screen is user.writing


def test_pressing_again_and_again_does_not_keep_a_form_from_waking(start):
    with start(**STEPPED) as user:
        user.press("ctrl+o")
        user.core.scanner.press("4", 0)
        assert [user.core.scanner.press("space", seconds) for seconds in (2, 4, 7)] == [False, False, True]
        assert user.core.scanner.position == Position(0)


def test_a_mistimed_press_does_not_quit(start):
    with start(**STEPPED) as user:
        step_to(user, "More", "Quit", "Do not quit")
        assert not user.host.has_quit
        assert user.core.screen is user.writing


def test_cues_name_each_step(start):
    with start(**STEPPED, scan_cues=True, layout="abc") as user:
        user.press("enter", "enter")
        user.until(lambda: user.spoken.endswith("g, h, i, j, k, l, m, n"))
        assert _cue_for([["x", "?"]], Position(0, 1)) == "question mark"


def test_f11_is_read_with_a_warning(start):
    with start(scanning="one-switch", select_key="f11") as user:
        assert "Windows Terminal" in user.screen
        user.press("f11")
        assert user.core.scanner.position.column == 0


def test_the_simulation_takes_the_steps_that_the_app_does(start, model):
    message, assistant, counts = "Could you bring me my blue jumper", Assistant(model, Store()), []
    with start(**STEPPED, replace_passed_over=True) as user:
        for command, *_ in choices_for([message], assistant, Settings()):
            rows = [[user.core.cell_at(place).command for place in row] for row in user.writing.scan_rows()]
            row = next(number for number, commands in enumerate(rows) if command in commands)
            user.wait(1)
            counts += step_to(user, "", stops=[Position(row), Position(row, rows[row].index(command))])
        user.until(lambda: user.spoken == message)
    seconds = sum(1.8 + 1.2 * (steps - 0.5) if steps else 0.9 for steps in counts) + 0.22 * counts[1::2].count(0)
    assert scanning_speed([message], assistant, Settings(), FLAWLESS).seconds == pytest.approx(seconds)


@pytest.mark.parametrize(("settings", "is_kept"), [({}, True), ({"keep_likeliest": False}, False)])
def test_a_missed_scan_is_no_refusal_of_the_likeliest_word(start, settings, is_kept):
    with start(**STEPPED, replace_passed_over=True, **settings) as user:
        user.core.paste("I am h")
        likeliest = user.core.session.assistant.predict(user.text, 1)[0].text
        assert likeliest in user.slots
        user.wait(5)
        step_to(user, likeliest[1])
        assert (likeliest in user.slots) == is_kept


def test_a_switch_writes_a_new_phrase(start):
    with start(**STEPPED) as user:
        step_to(user, "Phrases", "Quick", "New", *"tea", "Done")
        assert user.core.session.phrases.categories["Quick"][-1] == "Tea"
        assert (user.text, user.spoken) == ("", "")


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_has_every_letter_and_brings_help_soon(layout):
    seconds = seconds_for_each(letters_page(layout, simulation.QUICK, str), Settings())
    assert {Spell(letter) for letter in "abcdefghijklmnopqrstuvwxyz0123456789 .?,'"} <= seconds.keys()
    assert seconds[Action.CALL] < 6
    assert seconds[Urgent(0)] < 10


@pytest.mark.parametrize("layout", ["steady", "fastest"])
def test_likely_letters_come_first(start, layout):
    with start(**STEPPED, layout=layout) as user:
        user.press(*"Q")
        assert user.rows[1][0] == "u"
        user.press(*"ueen.")
        assert user.rows[1][0] == "Say"


def test_the_fixed_layout_keeps_still(start):
    with start(**STEPPED, layout="fixed") as user:
        board = user.rows[1:]
        user.press(*"Q")
        assert user.rows[1:] == board


def test_the_default_layout_is_no_slower_than_the_fixed_and_mends_and_answers_soon(model):
    seconds = seconds_for_each(letters_page(Settings().layout, simulation.QUICK, str), Settings())
    assert max(round(seconds[action], 3) for action in (Action.YES, Action.DELETE)) <= 6
    messages, assistant = (
        (Path(__file__).parents[2] / "corpora/sample.txt").read_text().splitlines(),
        Assistant(model, Store()),
    )
    steady, fixed = (scanning_speed(messages[:25], assistant, each) for each in (Settings(), Settings(layout="fixed")))
    assert steady.seconds < fixed.seconds


def test_the_simulation_pays_for_moved_letters_and_late_presses(model):
    def seconds(layout, user):
        return scanning_speed(["Fetch my zither"], Assistant(model, Store()), Settings(layout=layout), user).seconds

    looking = {layout: seconds(layout, User(late=0)) - seconds(layout, FLAWLESS) for layout in LAYOUTS}
    assert 0 < looking["fixed"] < looking["steady"] < looking["fastest"]
    assert seconds("fixed", HONEST) > 1.1 * seconds("fixed", User(late=0))


def test_a_switch_changes_a_setting(start):
    with start(**STEPPED) as user:
        step_to(user, "More", "Settings", "Theme: dark", "light")
        assert user.core.session.settings.theme == "light"


def test_every_action_does_something(start):
    pages = [
        more_page([]),
        *(pointer_page("", more=more) for more in (False, True)),
        *(letters_page(layout, [], str) for layout in LAYOUTS),
    ]
    on_a_board = {cell.command for rows in pages for row in rows for cell in row}
    with start() as user:
        wanted = {action for action in Action if action.keys or action in on_a_board}
        assert wanted - {Action.SHARE, Action.BACK, Action.PAUSE, *QUICK} == user.writing.handlers.keys()
