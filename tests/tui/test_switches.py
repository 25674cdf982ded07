from spellchan_tui.switches.scanning import Position


async def choose(user, label):
    """With the one switch. The wait is for the scan to arrive, so a slow machine cannot make it miss."""
    screen = user.app.screen
    if screen is user.writing:
        rows = [[cell.label for cell in row] for row in (*screen.slots.rows, *screen.board.rows)]
        row = max(number for number, labels in enumerate(rows) if label in labels)
        stops = [Position(row), Position(row, rows[row].index(label))]
    else:
        stops = [Position(screen.items.index(label))]
    for stop in stops:
        await user.until(lambda stop=stop: user.app.scanner.position == stop)
        await user.app.on_event(user.key("space"))
    await user.pilot.pause()


async def test_one_switch_writes_corrects_and_speaks(start):
    async with start(scanning="one-switch", step_time=0.05, first_item_delay=0, debounce=0, rounds=20) as user:
        for label in (
            "I",
            "x",
            "Undo",
            "a",
            "m",
            "Space",
            "s",
            "o",
            "Space",
            "t",
            "i",
            "e",
            "r",
            "d",
            "Doubt",
            "tired",
            ".",
        ):
            await choose(user, label)
        assert user.text == "I am so tired."
        await choose(user, "Say")
        await user.until(lambda: user.spoken == "I am so tired.")
        for label in ("Phrases", "Quick", "No."):
            await choose(user, label)
        await user.until(lambda: user.spoken.endswith("No."))
        await choose(user, "Pause")
        assert user.app.scanner.position is None
        await user.press("space")
        assert user.app.scanner.position is not None
        assert user.text == ""


async def test_two_switches_step_select_and_back_out(start):
    async with start(scanning="two-switch", debounce=0, rounds=1) as user:
        await user.press("enter", "space", "enter", "space")
        assert user.text == "T"
        await user.press("enter", "space", *["enter"] * 8)
        assert user.app.scanner.position == Position(0)
        assert "▶" in user.screen


async def test_a_bounce_is_ignored(start):
    async with start(scanning="two-switch", debounce=5) as user:
        await user.burst("enter", "enter", "enter")
        assert user.app.scanner.position == Position(1)


async def test_an_idle_scan_comes_to_rest(start):
    async with start(scanning="one-switch", step_time=0.05, first_item_delay=0, rounds=1) as user:
        await user.until(lambda: "Paused" in user.screen)
        assert user.app.scanner.position is None
