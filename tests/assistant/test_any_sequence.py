"""Seeded sequences of keys, clicks, rests, presses, waits and failures, in every way of typing."""

import os
import shutil
from random import Random

import pytest

from spellchan.assistant.commands import Action
from spellchan.assistant.screens.writing import Writing

WAYS = {
    "keyboard": {"autocorrect": True},
    "clicks": {"scanning": "pointer"},
    "dwell": {"scanning": "pointer", "dwell_time": 1},
    "one switch": {"scanning": "one-switch"},
    "two switches": {"scanning": "two-switch", "layout": "abc"},
}
KEYS = [*"teh .12", "enter", "tab", "f2", "f6", "f9", "f10", "f13", "backspace", "escape", "up", "down", "delete"]
KEYS += [f"ctrl+{key}" for key in "nfkuazzywplegotrq"]
# From any state. A scan needs a press to wake it, at most ten steps to the row, and two presses to choose.
MOST_PRESSES = {"keyboard": 1, "clicks": 1, "dwell": 1, "one switch": 4, "two switches": 30}
MOST_SECONDS = 45


class Walk:
    def __init__(self, user, way, random):
        self.user, self.core, self.way, self.random, self.presses = user, user.core, way, random, 0

    def stray(self):
        """One key, click, rest or press."""
        user, random = self.user, self.random
        labels = [label for label in user.places() if label not in ("Save", "Slower", "Faster")]
        if self.way == "keyboard":
            user.press(random.choice(KEYS))
        elif self.way == "clicks":
            user.click(random.choice(labels))
        elif self.way == "dwell":
            user.look_at(random.choice([None, *labels]), random.choice([0.03, 0.7, 1.1, 2.5, 30]))
        else:
            user.wait(random.choice([0.05, 0.4, 1, 2, 4, 9, 60]))
            user.press(random.choice(["space", "enter", "enter"]) if self.way == "two switches" else "space")
            user.wait(0.25)

    def press(self, key):
        self.user.wait(0.3)
        self.user.press(key)
        self.presses += 1

    def call(self):
        user, scanner = self.user, self.core.scanner
        if self.way == "keyboard":
            self.press("f10")
        elif self.way == "clicks":
            user.click("Call")
        elif self.way == "dwell":
            user.look_at(None, 0.3)
            user.look_at("Call", 1)
        else:
            deadline = self.core.clock.now + MOST_SECONDS
            user.wait(0.25)
            while not self.core.replies.call and self.core.clock.now < deadline:
                marked = [self.core.cell_at(place).command for place in scanner.places]
                if not marked or Action.CALL in marked or marked == [Action.BACK]:
                    user.press("space")
                    self.presses += 1
                    user.wait(0.3)
                elif self.way == "two switches":
                    self.press("enter")
                else:
                    user.wait(0.3)


@pytest.mark.parametrize("seed", range(int(os.environ.get("SPELLCHAN_FUZZ", "150")) // 75))
@pytest.mark.parametrize("way", WAYS)
def test_the_promises_hold_after_every_step(start, home, tmp_path, monkeypatch, way, seed):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(
        "spellchan.assistant.screens.options.labels_for", lambda **_: {"theme": "Theme", "slots": "Slots"}
    )
    random = Random(f"{way} {seed}")
    with start(voices=["works", "works"], **WAYS[way]) as user:
        walk, core, told = Walk(user, way, random), user.core, []
        tell = core.status.tell
        monkeypatch.setattr(core.status, "tell", lambda notice: (told.append(notice), tell(notice)))
        for _ in range(250):
            for voice in user.host.listed:
                voice.mood = random.choice(["works", "works", "fails", "hangs"])
            was_calling, could_stop = core.replies.call, "Yes, stop" in user.places() or way == "keyboard"
            walk.stray()
            assert core.replies.call or not was_calling or could_stop, "one stray act stopped the call"
            assert sum(notice.startswith("Said") for notice in told) <= len(user.host.heard)
            if random.random() < 0.1 and not core.replies.call:
                walk.presses = 0
                walk.call()
                assert core.replies.call, user.screen
                assert walk.presses <= MOST_PRESSES[way]
            elif core.replies.call and random.random() < 0.4:
                core.replies.call.close()
            if core.screen is user.writing and random.random() < 0.2:
                check_undo(user, random)
        said = {notice.removeprefix("Said: ") for notice in told if notice.startswith("Said: ")}
        assert {"".join(filter(str.isalpha, core.worded(text))) for text in said} <= {
            "".join(filter(str.isalpha, text)) for text in user.host.heard
        }
        user.core.writing.paste("and the end")
        user.wait(0.5)
        shutil.copytree(home, killed := tmp_path / "killed")  # as a crash would leave it
        kept = state_of(user)
    for folder in (home, killed):
        monkeypatch.setenv("SPELLCHAN_HOME", str(folder))
        with start(first=True) as user:
            assert state_of(user) == kept


def check_undo(user, random):
    """After a pause, so that the change is a step of its own."""
    writing: Writing = user.writing
    writing.text.select(*(random.randint(0, len(user.text)) for _ in range(2)))
    writing.text._typed_at, before = None, user.text
    writing.perform(random.choice([Action.CLEAR, Action.DELETE, Action.DELETE_WORD, Action.TAKE_SENTENCE]))
    if (after := user.text) != before:
        writing.perform(Action.UNDO)
        assert user.text == before
        writing.perform(Action.REDO)
        assert user.text == after
    steps = len(writing.text._done)
    for action, text in [(Action.UNDO, ""), (Action.REDO, after)]:
        for _ in range(steps):
            writing.text.undo() if action == Action.UNDO else writing.text.redo()
        assert user.text == text


def state_of(user):
    session = user.core.session
    store = session.assistant.store
    return user.text, session.settings, session.phrases.categories, store.messages(-1), store.everything()
