"""What every kind of voice shares."""

import re
from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial

from spellchan.assistant.host import Listener, Speech, Voice
from spellchan.assistant.translation import N_, tr
from spellchan.errors import SpellchanError

NO_SOUND = N_("there is no sound device. Check the speakers")
_BRACKETS, _CONTROLS = re.compile(r"\[(?=\[)"), re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff]+")


@dataclass(frozen=True)
class Apart:
    """A voice that may block, and that reports from other threads, as the assistant wants it."""

    voice: Voice
    in_turn: Executor  # of one thread, so that a stop never overtakes the next start
    post: Callable[..., object]

    def start(self, text: str, listener: Listener) -> Speech:
        return _Started(self, text, Listener(*(partial(self.post, tell) for tell in listener)))


class _Started:
    def __init__(self, apart: Apart, text: str, listener: Listener) -> None:
        self._in_turn = apart.in_turn
        self._speech: Speech | None = None
        self._in_turn.submit(self._start, apart.voice, text, listener)

    def stop(self, *, has_hung: bool = False) -> None:
        self._in_turn.submit(lambda: self._speech.stop(has_hung=has_hung) if self._speech else None)

    def _start(self, voice: Voice, text: str, listener: Listener) -> None:
        try:
            self._speech = voice.start(text, listener)
        except SpellchanError as error:
            listener.ended(str(error))
        except (OSError, ValueError) as error:
            listener.ended(tr("the voice could not be started ({error})", error=error))


def as_data(text: str) -> str:
    """Without what voices take for commands: control characters, `[[...]]`, and a line that starts with `!-!`."""
    return f" {_BRACKETS.sub('[ ', _CONTROLS.sub(' ', text))}\n"
