import pytest

from spellchan.assistant.access.scanning import Position

STEPPED = {"scanning": "two-switch", "debounce": 0, "rounds": 20}


def place_of(user, label):
    rows = user.rows
    row = max(number for number, labels in enumerate(rows) if label in labels)
    return [Position(row), Position(row, rows[row].index(label))][: 1 + (len(rows[row]) > 1)]


async def step_to(user, *labels, stops=None):
    """With two. Returns how many steps each press came after."""
    counts = []
    for label in labels:
        for stop in stops or place_of(user, label):
            counts.append(0)
            while user.core.scanner.position != stop:
                await user.app.on_event(user.key("enter"))
                counts[-1] += 1
            await user.app.on_event(user.key("space"))
        await user.pilot.pause()
    return counts


async def test_two_switches_step_select_and_back_out(start):
    async with start(scanning="two-switch", debounce=0, rounds=1) as user:
        await step_to(user, "t")
        assert user.text == "T"
        await user.press("enter", "space", *["enter"] * len(user.rows[1]))
        assert user.core.scanner.position == Position(0)
        assert "▶" in user.screen


async def test_an_idle_scan_comes_to_rest(start):
    async with start(scanning="one-switch", step_time=0.05, first_item_delay=0, rounds=1) as user:
        await user.until(lambda: "Paused" in user.screen)
        assert user.core.scanner.position is None
        user.app.pulse.run(lambda: user.core.status.tell("A notice."))
        await user.pilot.pause()
        assert "Paused" in user.screen


async def test_a_switch_saves_a_phrase_scrolls_the_help_and_calls_from_there(start):
    async with start(**STEPPED) as user:
        await user.burst(*"Tea")
        await step_to(user, "More", "Save phrase", "Needs", "Help", "Down")
        assert "Tea" in user.app.session.phrases.categories["Needs"]
        assert user.drawing.sheet.page.scroll_y > 0
        await step_to(user, "Call")
        assert "Calling" in user.screen
        await step_to(user, "Stop calling", "Yes, stop", "Close")
        assert (user.core.screen, user.text) == (user.writing, "Tea")


async def test_the_call_and_the_way_out_come_round_often_in_a_long_menu(start):
    async with start(**STEPPED) as user:
        for number in range(30):
            user.app.session.assistant.store.remember(f"Message {number}.")
        await user.press("ctrl+l")
        rows = user.rows
        assert all(any({"Call", "Close"} <= set(row) for row in rows[n : n + 7]) for n in range(len(rows) - 6))
        await step_to(user, "Close")
        await user.press("ctrl+l")
        await user.burst(*["enter"] * 21)
        assert "Message 9." in user.screen  # the third to come
        await step_to(user, "Message 7.")
        await user.until(lambda: user.spoken == "Message 7.")


async def test_the_guide_keeps_what_the_settings_had(start):
    async with start(**STEPPED) as user:
        await user.press("ctrl+o", "4", "ctrl+g")
        await user.until(lambda: "Which language" in user.screen)
        user.app.pulse.run(lambda: user.core.click(user.core.view.highlighted))
        await user.until(lambda: "How do you type?" in user.screen)
        assert user.app.session.settings.slots == 4
        assert user.core.cell_at(user.core.view.highlighted).label == "Two switches"


async def test_by_default_only_one_short_row_changes(start):
    async with start(**STEPPED) as user:
        likely, *board = user.rows[1:]
        await user.press(*"Q")
        assert (len(likely), user.rows[2:]) == (5, board)
        assert "F1" not in user.screen


@pytest.mark.parametrize("size", [(80, 17), (60, 12), (40, 8), (30, 6)])
@pytest.mark.parametrize("layout", ["steady", "abc"])
async def test_in_a_small_window_call_and_every_row_that_is_scanned_can_be_seen(start, size, layout):
    async with start(**STEPPED, layout=layout) as user:
        await user.pilot.resize_terminal(*size)
        for _ in user.rows:
            await user.press("enter")
            assert ("▶" in user.screen, "Call" in user.screen.splitlines()[-1]) == (True, True), user.screen
