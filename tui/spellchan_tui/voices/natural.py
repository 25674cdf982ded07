"""A natural voice. Piper is under the GPL, so it runs as a process of its own, which is kept warm."""

import contextlib
import json
import subprocess
import sys
import tempfile
import threading
from itertools import count
from typing import NamedTuple

from spellchan.assistant.host import Listener
from spellchan.assistant.stored.settings import USUAL_SPEED
from spellchan.errors import SpellchanError
from spellchan_tui.voices.programs import NO_WINDOW
from spellchan_tui.voices.shelf import MODEL, NEEDS_THE_EXTRA, Installed, has_extra
from spellchan_tui.voices.voice import as_data

PIPER = [sys.executable, "-P", "-m", "spellchan_tui.voices.piper_process"]


class Natural:
    """Any thread may use it. If its process dies or hangs, the next thing to say starts another."""

    def __init__(self, voice: Installed) -> None:
        self.voice, self._lock, self._numbers = voice, threading.RLock(), count(1)
        self._process: subprocess.Popen[bytes] | None = None
        self._latest: _Saying | None = None
        self._manner: dict[str, object] = {}

    def prepare(self, speed: int, speaker: str, phrases: list[str]) -> None:
        """These are made ready, so that they sound at once."""
        manner: dict[str, object] = {"pace": speed / USUAL_SPEED, "phrases": list(map(as_data, phrases))}
        manner["speaker"] = self.voice.speakers.get(speaker)
        with self._lock, contextlib.suppress(SpellchanError, OSError):  # that is told when it has something to say
            if manner != self._manner:
                self._manner = manner
                self._send(manner) if self._process else self._launch()

    def start(self, text: str, listener: Listener) -> "_Saying":
        with self._lock:
            if not self._process:
                self._launch()
            self._latest = saying = _Saying(self, next(self._numbers), listener)
            self._send({"say": as_data(text), "number": saying.number})
            return saying

    def hush(self) -> None:
        self._send({"say": "", "number": 0})

    def close(self) -> None:
        with self._lock:
            if process := self._process:
                process.kill()
            if latest := self._latest:
                latest.listener.ended("the natural voice stopped (it was ended)")
            self._process = self._latest = None

    def check(self, speaker: str = "") -> None:
        if self.voice.fault or not has_extra():
            raise SpellchanError(f"{self.voice.title}: {self.voice.fault}" if self.voice.fault else NEEDS_THE_EXTRA)
        if speaker and self.voice.speakers and speaker not in self.voice.speakers:
            raise SpellchanError(
                f"the voice has no speaker called {speaker}. `spellchan voice list` names those it has"
            )

    def _launch(self) -> None:
        self.check()
        pipe, command = subprocess.PIPE, [*PIPER, str(self.voice.folder / MODEL)]
        complaints = tempfile.TemporaryFile()  # noqa: SIM115 (the listener closes it)
        self._process = process = subprocess.Popen(
            command, stdin=pipe, stdout=pipe, stderr=complaints, start_new_session=True, creationflags=NO_WINDOW
        )

        def listen() -> None:
            with contextlib.suppress(OSError), complaints, process:
                for number, *ending in map(json.loads, process.stdout or ()):
                    if (latest := self._latest) and latest.number == number:
                        latest.listener.ended(*ending) if ending else latest.listener.began(0)
                complaints.seek(0)
                cause = complaints.read().decode(errors="replace").strip().rpartition("\n")[2][:80]
                with self._lock:
                    if self._process is process and self._latest:
                        self._latest.listener.ended(f"the natural voice stopped ({cause or 'it was ended'})")
                    self._process = None if self._process is process else self._process

        threading.Thread(target=listen, daemon=True).start()
        self._send(self._manner)

    def _send(self, order: dict[str, object]) -> None:
        with self._lock, contextlib.suppress(OSError, ValueError):  # the listener tells of its death
            if self._process and self._process.stdin:
                self._process.stdin.write(json.dumps(order).encode() + b"\n")
                self._process.stdin.flush()


class _Saying(NamedTuple):
    voice: Natural
    number: int
    listener: Listener

    def stop(self, *, has_hung: bool = False) -> None:
        if has_hung:
            self.voice.close()
        else:
            self.voice.hush()
