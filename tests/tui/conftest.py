import asyncio
import json
import shlex
import sys
from contextlib import asynccontextmanager

import pytest
from textual import events

from spellchan.assistant.view import Area
from spellchan.user.home import Home
from spellchan_tui.app import TypingApp


class User:
    """Presses keys and reads the screen."""

    def __init__(self, pilot, spoken):
        self.pilot, self.app, self.press, self._spoken = pilot, pilot.app, pilot.press, spoken
        self.core, self.drawing = self.app.core, self.app.drawing
        self.writing, self.editor = self.core.writing, self.drawing.editor

    @property
    def text(self):
        assert self.editor.text == self.writing.text.value or self.core.screen is not self.writing
        return self.writing.text.value

    @property
    def slots(self):
        return [cell.label for cell in self.drawing.cells[Area.SLOTS].rows[0]]

    @property
    def rows(self):
        return self.core.scanner.labels

    @property
    def marked(self):
        lines = enumerate(self.editor.document.lines)
        return [
            line[start:end]
            for row, line in lines
            for start, end, style in self.editor.highlights(row)
            if style.underline
        ]

    @property
    def spoken(self):
        return self._spoken.read_text(encoding="utf-8").strip() if self._spoken.exists() else ""

    @property
    def screen(self):
        return "\n".join(strip.text for strip in self.app.screen._compositor.render_strips())

    @staticmethod
    def key(name):
        return events.Key("space" if name == " " else name, name if len(name) == 1 else None)

    async def burst(self, *keys):
        """Without waiting between keys, as a fast typist does."""
        for key in keys:
            self.app.post_message(self.key(key))
        await self.pilot.pause()
        await self.until(lambda: not self.app.message_queue_size)
        await self.pilot.pause()

    async def until(self, condition):
        for _ in range(4000):
            if condition():
                return
            await asyncio.sleep(0.005)
        pytest.fail(f"It never happened:\n{self.screen}\nSpoken: {self.spoken!r}")

    async def hears(self, words):
        """Waits for the voice to end as well: what a more urgent key interrupts is said again."""
        await self.until(lambda: self.spoken.endswith(words) and not self.core.speaker.saying)


@pytest.fixture
def start(model, home, tmp_path, monkeypatch):
    monkeypatch.setattr("spellchan_tui.voices.system._installed_programs", list)  # no real voice may take over
    spoken = tmp_path / "spoken.txt"
    voice = shlex.join(
        [sys.executable, "-c", "import sys; open(sys.argv[1], 'ab').write(sys.stdin.buffer.read())", str(spoken)]
    )

    @asynccontextmanager
    async def start(path=None, private=False, codec=None, first=False, **settings):
        if not (private or first) and not (home / "settings.toml").exists():
            home.mkdir(exist_ok=True)
            lines = [
                f"{name} = {json.dumps(value)}"
                for name, value in ({"speech_command": voice, "replace_passed_over": False} | settings).items()
            ]
            (home / "settings.toml").write_text("\n".join(lines))
        async with TypingApp(model, Home.find(private=private), path, codec).run_test(size=(80, 24)) as pilot:
            await pilot.pause()
            yield User(pilot, spoken)

    return start
