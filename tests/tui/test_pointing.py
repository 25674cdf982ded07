import json
import shlex
import shutil
import subprocess
import sys
import time

import pytest
from textual import events
from textual.geometry import Offset

from spellchan.evaluation.pretending import let_pass
from spellchan_tui import host
from spellchan_tui.widgets.cells import Cells


def region_of(user, label):
    """Every point of that key."""
    for cells in user.app.screen.query(Cells):
        points = [Offset(x, y) for y in range(cells.size.height) for x in range(cells.size.width)] * cells.is_on_screen
        for place in filter(None, dict.fromkeys(map(cells.place_at, points))):
            if cells.rows[place.row][place.column].label.startswith(label):
                return [cells.region.offset + point for point in points if cells.place_at(point) == place]
    pytest.fail(f"No key is called {label}:\n{user.screen}")


def point_of(user, label):
    return region_of(user, label)[0] + Offset(1, 0)


async def click(user, *labels):
    for label in labels:
        await user.pilot.click(offset=point_of(user, label))
        await user.pilot.pause()


async def test_menus_and_settings_work_by_clicks_and_name_no_key(start):
    async with start(scanning="pointer") as user:
        await click(user, "Phrases", "Quick", "No.")
        await user.hears("No.")
        await click(user, "x", "Say", "More", "History", "Remove one", "X")
        assert user.app.session.assistant.store.messages(9) == []
        await click(user, "Back", "Settings", "Down", "Seconds of rest", "1.5")
        assert user.app.session.settings.dwell_time == 1.5
        for keys in (["Help"], ["Close", "Call"], ["Stop calling", "Yes, stop", "Quit"], ["Do not quit", "Letters"]):
            await click(user, *keys)
            assert not any(name in user.screen for name in ("Ctrl", "Esc", "Enter", "F1", "Tab", "^"))
        assert user.app.is_running


async def test_dwell_fills_a_key_and_chooses_it_once_until_the_pointer_leaves(start, monkeypatch):
    clock = [0.0]
    monkeypatch.setattr(host, "time", type("Clock", (), {"monotonic": lambda: clock[0]}))

    async def rest(point, seconds):
        await user.app.on_event(events.MouseMove(None, *point, 0, 0, 0, False, False, False))
        clock[0] += seconds
        let_pass(user.core.clock, seconds)
        user.app.pulse.run(lambda: None)
        await user.pilot.pause()

    async with start(scanning="pointer", dwell_time=1) as user:
        x, slot, elsewhere = point_of(user, "x"), point_of(user, user.slots[0]), Offset(5, 1)
        await rest(x, 0.5)
        lit = [
            part.cell_length
            for part in user.drawing.cells["board"].render_line(x.y - user.drawing.cells["board"].region.y)
            if part.style.reverse
        ]
        assert (user.text, lit) == ("", [4])
        for point, seconds in [(x, 0.6), (x + Offset(1, 0), 5), (elsewhere, 5), (x, 0.5), (elsewhere, 5), (x, 1)]:
            await rest(point, seconds)
        assert user.text == "Xx"
        await click(user, "Del word")
        await rest(slot, 1)
        await rest(slot + Offset(1, 0), 5)
        assert len(user.text.split()) == 1
        text, resting = user.text, point_of(user, "Rest")
        await rest(resting, 1)
        await rest(x, 5)
        assert (user.text, "Resting" in user.screen) == (text, True)
        await rest(resting, 1)
        await rest(x, 1)
        assert user.text == f"{text}x"


@pytest.mark.parametrize("size", [(80, 24), (160, 60), (60, 12), (40, 8)])
async def test_call_never_moves_and_stop_is_never_where_the_pointer_just_was(start, size):
    async with start(scanning="pointer") as user:
        await user.pilot.resize_terminal(*size)
        await user.pilot.pause()
        call = region_of(user, "Call")
        for keys in (["ctrl+p"], ["ctrl+g"], ["ctrl+e"], ["f9"]):
            await user.press(*keys)
            assert region_of(user, "Call") == call
            await user.press("escape")
        await click(user, "Call")
        assert region_of(user, "Call") == call
        stop = region_of(user, "Stop calling")
        await click(user, "Stop calling")
        assert set(region_of(user, "Yes, stop")).isdisjoint([*stop, *call])
        assert set(stop).isdisjoint(call)


async def test_letters_grow_with_their_keys_and_the_message_can_be_large(start):
    async with start(scanning="pointer", large_message=True) as user:
        assert "█" not in user.screen
        await click(user, "h", "i")
        assert "█" in "".join(user.screen.splitlines()[:5])
        await user.pilot.resize_terminal(160, 60)
        await user.pilot.pause()
        assert "█" in "".join(user.screen.splitlines()[-25:])


@pytest.mark.skipif(not shutil.which("tmux"), reason="needs tmux")
@pytest.mark.parametrize("dwell_time", [0, 0.2], ids=["clicks", "dwell"])
def test_in_a_real_terminal_the_mouse_alone_writes_corrects_says_and_calls(home, tmp_path, dwell_time):
    spoken = tmp_path / "spoken"
    voice = shlex.join([sys.executable, "-c", "import sys; open(sys.argv[1], 'a').write(input())", str(spoken)])
    home.mkdir()
    settings = f'scanning = "pointer"\ndwell_time = {dwell_time}\nspeech_command = {json.dumps(voice)}'
    (home / "settings.toml").write_text(settings)

    def tmux(*arguments):
        return subprocess.run(["tmux", "-u", "-S", tmp_path / "s", *arguments], capture_output=True, text=True).stdout

    def screen_with(words):
        for _ in range(1200):
            if words in (screen := tmux("capture-pane", "-p").replace("\n", " \n")):
                return screen.splitlines()
            time.sleep(0.05)
        pytest.fail(f"No {words!r} in:\n{screen}")

    def choose(label, then):
        lines = screen_with(f" {label} ")
        y = max(number for number, line in enumerate(lines) if f" {label} " in line)
        place = f"{lines[y].index(f' {label} ') + 2};{y + 1}"
        tmux(
            "send-keys", "-l", f"\x1b[<35;3;2M\x1b[<35;{place}M" if dwell_time else f"\x1b[<0;{place}M\x1b[<0;{place}m"
        )
        screen_with(then)

    tmux("new-session", "-d", "-x", "80", "-y", "24", shlex.join([sys.executable, "-m", "spellchan"]))
    try:
        for count, letter in enumerate("teh", start=1):
            choose(letter, f"│ {'Teh'[:count]}")
        choose("Space", "│ Teh ")
        choose("Doubt", " The ")
        choose("The", "│ The")
        choose("Say", "Said: The")
        assert spoken.read_text().split()[0] == "The"
        choose("Call", "Calling")
        choose("Stop calling", "Yes, stop")
        choose("Yes, stop", "Message")
    finally:
        tmux("kill-server")
