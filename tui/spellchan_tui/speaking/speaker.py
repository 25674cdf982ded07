"""Saying things one after another, without ever blocking."""

import contextlib
import os
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable
from enum import IntEnum
from typing import NamedTuple

from spellchan.errors import SpellchanError
from spellchan_tui.speaking.voices import Voice, as_data, failure


class Urgency(IntEnum):
    """Each interrupts those above it. From a message on, what was interrupted is said again."""

    CUE = 0  # for the user's own ear; only the latest matters
    CALL = 1  # it repeats itself
    MESSAGE = 2
    REPLY = 3
    URGENT = 4


class Utterance(NamedTuple):
    text: str
    urgency: Urgency


class Speaker:
    """`failed` is told, from another thread, what was not said and why."""

    def __init__(self, voice: Callable[[], Voice], failed: Callable[[Utterance, str], object]) -> None:
        self._voice, self._failed = voice, failed
        self._lock = threading.Lock()
        self._queue: list[Utterance] = []
        self._saying: Utterance | None = None
        self._process: subprocess.Popen[bytes] | None = None
        self._thread: threading.Thread | None = None

    def say(self, text: str, urgency: Urgency = Urgency.MESSAGE) -> None:
        new = Utterance(text, urgency)
        with self._lock:
            if urgency > Urgency.MESSAGE and new in (self._saying, *self._queue):  # a key is being held
                return
            if self._saying and (self._saying.urgency < urgency or self._saying.urgency == Urgency.CUE):
                self._queue.insert(0, self._saying)
                self._interrupt()
            waiting = [each for each in self._queue if each.urgency > min(urgency, Urgency.CALL)]
            self._queue = sorted([*waiting, new], key=lambda each: -each.urgency)
            if not self._thread:
                self._thread = threading.Thread(target=self._work, daemon=True)
                self._thread.start()

    def stop(self) -> None:
        with self._lock:
            self._queue.clear()
            self._interrupt()

    def _interrupt(self) -> None:
        if self._process:
            _end(self._process)
        self._saying = self._process = None

    def _work(self) -> None:
        while True:
            with self._lock:
                if not self._queue:
                    self._thread = None
                    return
                self._saying = utterance = self._queue.pop(0)
            try:
                reason = self._speak(utterance)
            except SpellchanError as error:
                reason = str(error)
            except (OSError, ValueError) as error:
                reason = f"the voice could not be started ({error})"
            with self._lock:
                was_interrupted, self._saying, self._process = self._saying is None, None, None
            if reason and not was_interrupted:
                self._failed(utterance, reason)

    def _speak(self, utterance: Utterance) -> str | None:
        """Why it failed, if it did."""
        voice = self._voice()
        with tempfile.TemporaryFile() as complaints:  # whatever a voice leaves running would hold a pipe open
            process = subprocess.Popen(
                voice.command,
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=complaints,
                env=os.environ | voice.environment,
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),  # a console of its own, which it cannot harm
            )
            with self._lock:
                self._process = process
                if not self._saying:
                    self._interrupt()
            process.communicate(as_data(utterance.text))
            complaints.seek(0)
            complaint = complaints.read().decode(errors="replace")
        if voice.cancel and not self._saying:
            with contextlib.suppress(subprocess.TimeoutExpired):
                subprocess.run(voice.cancel, stdin=subprocess.DEVNULL, capture_output=True, timeout=2, check=False)
        return failure(process.returncode, complaint)


def _end(process: subprocess.Popen[bytes]) -> None:
    """With the programs that it started: a voice may be a script."""
    with contextlib.suppress(OSError):  # it has just ended
        if sys.platform == "win32":
            process.terminate()
        else:
            os.killpg(process.pid, signal.SIGKILL)
