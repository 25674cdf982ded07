"""What a front end hands to the assistant. It calls every callback on the assistant's own thread, and never at once."""

import sys
from collections.abc import Callable, Sequence
from enum import Enum, auto
from typing import NamedTuple, Protocol, TypeVar

from spellchan.assistant.clock import Alarm, Clock
from spellchan.assistant.stored.settings import Settings
from spellchan.assistant.translation import N_, tr
from spellchan.model.model import Model

Result = TypeVar("Result")
Done = Callable[[str | None], object]  # it is given the cause of any failure
NO_VOICE = N_("no voice is installed")


class Listener(NamedTuple):
    began: Callable[[float], object]  # only if it knows when it starts to sound; with its length in seconds, or 0
    ended: Done


class Speech(Protocol):
    def stop(self, *, has_hung: bool = False) -> None: ...


class Voice(Protocol):
    def start(self, text: str, listener: Listener) -> Speech: ...


class Voices:
    """This one has none."""

    def follow(self, settings: Settings, phrases: list[str]) -> None:
        """The `phrases` must be ready to sound at once."""

    def in_order(self) -> Sequence[Voice]:
        """The chosen one, and then those to fall back on."""
        return []

    def recording_of(self, text: str) -> Voice | None:
        """Of the user's own voice."""
        return None

    def trouble(self) -> str:
        """Why the chosen one will not speak, as far as that can be told without a sound."""
        return "" if self.in_order() else tr(NO_VOICE)

    def titles(self) -> dict[str, str]:
        """What people would call each, by its name in the settings. It may take a second, on any thread."""
        return {}

    def speakers(self) -> list[str]:
        """Of the chosen voice, if it has several."""
        return []

    def to_be_had(self) -> dict[str, str]:
        """Those that `install` can get, each with a description."""
        return {}

    def install(self, name: str, done: Done) -> None:
        raise NotImplementedError


class Lane(Enum):
    """The jobs of one lane run in turn, and wait for no other lane's."""

    QUICK = auto()
    HARD = auto()  # such work cannot be cut short, and a pile of it would take the cores from the keys
    DEEP_WORDS = auto()


class Host:
    """This one has no sound, no clipboard and no thread. A front end replaces what it can do better."""

    is_a_tablet = False  # there a finger can always choose, and nothing names a key
    install_depth: Callable[[Done], None] | None = None
    model_for: Callable[[str], Model] | None = None  # by a language's code; without it, a change waits for a new start

    def __init__(self, clock: Clock, voices: Voices) -> None:
        self.clock, self.voices = clock, voices

    def work(self, lane: Lane, job: Callable[[], Result], then: Callable[[Callable[[], Result]], object]) -> None:
        """Out of the keys' way. `then` is given a function that returns the job's result, or raises what it raised."""
        Alarm(self.clock).set(0, lambda: then(job))

    def chime(self, tell: Callable[[bool], object]) -> None:
        """`tell` is told whether it sounded."""
        Alarm(self.clock).set(0, lambda: tell(False))

    def in_sight(self) -> tuple[int, int]:
        """The stretch of the text that is on the screen."""
        return 0, sys.maxsize

    def copy(self, text: str) -> None:
        """To the clipboard."""

    def share(self, text: str) -> None:
        """With another app, on a tablet."""

    def quit(self) -> None:
        """The user has asked for that, and their text is safe."""
