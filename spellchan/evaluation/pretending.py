"""The real assistant in pretend time, for a simulated user."""

from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from spellchan.assistant.clock import Alarm, Clock
from spellchan.assistant.commands import Action, Command, Spell, Take
from spellchan.assistant.core import Core
from spellchan.assistant.host import Host, Lane, Listener, Result, Voice, Voices
from spellchan.assistant.stored.session import Session
from spellchan.assistant.stored.settings import Settings
from spellchan.text.casing import fold
from spellchan.user.assistant import Assistant
from spellchan.user.home import Home


def ring_next(clock: Clock) -> None:
    clock.now = max(clock.now, clock.next_due or 0)
    clock.ring()


def let_pass(clock: Clock, seconds: float) -> None:
    end = clock.now + seconds
    while (due := clock.next_due) is not None and due <= end:
        ring_next(clock)
    clock.now = end


@contextmanager
def pretend_assistant(assistant: Assistant, settings: Settings) -> Iterator[Core]:
    """It predicts as `assistant` does. It stores and learns nothing, and every message is said at once."""
    with TemporaryDirectory() as folder:
        session, clock = Session(assistant.model, Home(Path(folder), Path(folder), private=True)), Clock()
        session.settings = replace(settings, learn=False, deep=False)
        with closing(Core(session, _IdleHost(clock, _InstantVoice(clock)))) as core:
            session.assistant.deep = assistant.deep
            core.writing.update(force=True)
            yield core


def next_command(core: Core, wanted: str) -> Command:
    """For someone who never errs, and of several slots that fit takes the longest. `wanted` is `as_typed`."""
    typed = fold(core.writing.text.value)
    if not wanted.startswith(typed):  # an abbreviation was written out
        return Action.UNDO
    start, offered = typed.rfind(" ") + 1, [f"{fold(words)} " for words in core.writing.composer.slots]
    if taken := max((words for words in offered if wanted.startswith(words, start)), key=len, default=""):
        return Take(offered.index(taken))
    return Spell(wanted[len(typed)]) if len(typed) < len(wanted) - 1 else Action.FINISH


class _IdleHost(Host):
    def work(self, lane: Lane, job: Callable[[], Result], then: Callable[[Callable[[], Result]], object]) -> None:
        """The simulated user never looks at the marks."""


class _InstantVoice(Voices):
    def __init__(self, clock: Clock) -> None:
        self._ending = Alarm(clock)

    def in_order(self) -> list[Voice]:
        return [self]

    def start(self, text: str, listener: Listener) -> "_InstantVoice":
        self._ending.set(0, lambda: listener.ended(None))
        return self

    def stop(self, *, has_hung: bool = False) -> None:
        self._ending.cancel()
