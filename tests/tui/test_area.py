"""Our quicker text area against Textual's own."""

from random import Random

import pytest
from textual._wrap import compute_wrap_offsets
from textual.app import App
from textual.widgets import TextArea

from spellchan_tui.widgets.area import Area
from spellchan_tui.widgets.wrapping import wrap_offsets

PIECES = ["a ", "word ", "longerword ", "  ", "字字 ", "😀", "e\u0301", "x" * 70, "[b] "]
MOVES = ["left", "right", "up", "down", "home", "end", "shift+left", "shift+up", "shift+down", "pageup", "pagedown"]
EDITS = ["a", "space", "enter", "backspace", "delete", "ctrl+z", "ctrl+y", "ctrl+w"]


class Holder(App):
    CSS = "TextArea { scrollbar-gutter: stable; }"

    def __init__(self, area):
        super().__init__()
        self.area = area

    def compose(self):
        yield self.area


async def screens(area, keys):
    """After each key: the cursor, and each character on the screen with its background."""
    area.cursor_blink = area.match_cursor_bracket = area.highlight_cursor_line = False
    area.history.checkpoint_timer = 1000  # or what an undo takes back would depend on the machine's speed
    seen = []
    async with Holder(area).run_test(size=(40, 10)) as pilot:
        pilot.app.animation_level = "none"
        for key in keys:
            await pilot.press(key)
            await pilot.pause()
            strips = pilot.app.screen._compositor.render_strips()
            cells = [[(letter, part.style.bgcolor) for part in strip for letter in part.text] for strip in strips]
            seen.append((key, area.selection, area.cursor_screen_offset, [strip.text for strip in strips], cells))
    return seen


@pytest.mark.parametrize("seed", range(2))
async def test_it_shows_what_textuals_would_after_every_key(seed):
    random = Random(seed)
    text = "".join(random.choices([*PIECES[:5], "x" * 70, "[b] ", "\n", "\tb "], k=90))
    keys = random.choices([*MOVES, *EDITS], k=30)
    for ours, theirs in zip(await screens(Area(text), keys), await screens(TextArea(text), keys), strict=True):
        assert ours == theirs


@pytest.mark.parametrize("width", [7, 40, 77, 2500])
def test_a_long_line_wraps_in_windows_as_it_would_whole(width):
    for seed in range(10):
        line = "".join(Random(seed).choices(PIECES, k=900))
        assert wrap_offsets(line, width, 4) == compute_wrap_offsets(line, width, 4)
