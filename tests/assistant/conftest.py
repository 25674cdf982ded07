"""The assistant with a pretend clock and pretend voices, and no terminal."""

import json
from contextlib import closing, contextmanager

import pytest

from spellchan.assistant.clock import Alarm, Clock
from spellchan.assistant.core import Core
from spellchan.assistant.host import Host, Voices
from spellchan.assistant.stored.keeper import Keeper
from spellchan.assistant.stored.session import Session
from spellchan.assistant.view import Place
from spellchan.evaluation.pretending import let_pass
from spellchan.model.model import Model, packaged
from spellchan.user.home import Home


class PretendVoice:
    """It "works", "fails" or "hangs", as its `mood` is when it starts. Each saying takes a second."""

    def __init__(self, clock, heard, mood="works"):
        self.mood, self._heard, self._ending, self.started = mood, heard, Alarm(clock), []

    def start(self, text, listener):
        def end(mood=self.mood):
            self._heard += [text] * (mood == "works")
            listener.ended(None if mood == "works" else "the voice stopped")

        self.started.append(text)
        self._ending.set(1e9 if self.mood == "hangs" else 1, end)
        return self

    def stop(self, *, has_hung=False):
        self._ending.cancel()


class PretendHost(Host, Voices):
    def __init__(self, moods):
        super().__init__(Clock(1000), self)
        self.heard, self.chimes, self.has_quit = [], [], False
        self.model_for = lambda code: Model.read(packaged(code))
        self.listed = [PretendVoice(self.clock, self.heard, mood) for mood in moods]

    def in_order(self):
        return self.listed

    def titles(self):
        return {"": "The usual", "anna": "anna"}

    def chime(self, tell):
        self.chimes.append(self.clock.now)
        super().chime(tell)

    def quit(self):
        self.has_quit = True


class User:
    def __init__(self, core):
        self.core, self.host = core, core.host

    writing = property(lambda self: self.core.writing)
    text = property(lambda self: self.writing.text.value)
    slots = property(lambda self: [cell.label for cell in self.writing.areas()["slots"][0]])
    marked = property(lambda self: [self.text[start:end] for start, end in self.writing.text.doubtful])
    spoken = property(lambda self: "\n".join(self.host.heard))
    rows = property(lambda self: self.core.scanner.labels)

    @property
    def screen(self):
        view = self.core.view
        cells = [f"{cell.label} {cell.note}" for rows in view.areas.values() for row in rows for cell in row]
        return "\n".join([view.title, view.text, view.remark, view.notice, view.hint, *cells])

    def press(self, *keys):
        for key in keys:
            self.core.press("space" if key == " " else key, " " if key == "space" else key * (len(key) == 1))

    def places(self):
        """Of every cell, by its label."""
        areas = self.core.areas.items()
        return {
            cell.label: Place(area, row, column)
            for area, rows in areas
            for row, cells in enumerate(rows)
            for column, cell in enumerate(cells)
        }

    def click(self, *labels):
        for label in labels:
            self.core.click(self.places()[label])

    def look_at(self, label, seconds):
        """None is no key."""
        self.core.dwell.point(label and self.places()[label])
        self.wait(seconds)

    def wait(self, seconds):
        let_pass(self.core.clock, seconds)

    def until(self, condition):
        for _ in range(10_000):
            if condition():
                return
            self.wait(0.01)
        pytest.fail(f"It never happened:\n{self.screen}\nSpoken: {self.spoken!r}")

    def hears(self, words):
        self.until(lambda: self.spoken.endswith(words))


@pytest.fixture
def start(model, home):
    @contextmanager
    def start(path=None, private=False, codec=None, first=False, voices=("works",), **settings):
        if not (private or first) and not (home / "settings.toml").exists():
            home.mkdir(exist_ok=True)
            values = {"replace_passed_over": False} | settings
            (home / "settings.toml").write_text("\n".join(f"{name} = {json.dumps(values[name])}" for name in values))
        place = Home.find(private=private)
        keeper = Keeper(place, path, codec)
        with closing(Core(Session(model, place), PretendHost(voices), keeper)) as core:
            yield User(core)

    return start
