"""A voice that is a program, started for each thing that it says."""

import contextlib
import os
import re
import shlex
import signal
import subprocess
import sys
import tempfile
import threading
from typing import NamedTuple

from spellchan.assistant.host import Done, Listener
from spellchan.assistant.translation import tr
from spellchan.errors import SpellchanError
from spellchan_tui.voices.voice import NO_SOUND, as_data

NO_WINDOW: int = getattr(subprocess, "CREATE_NO_WINDOW", 0)  # a console of its own, which it cannot harm
_ABOUT_SOUND = re.compile(r"alsa|pulse|pipewire|audio|sound|pcm|device|^error: ", re.IGNORECASE | re.MULTILINE)


class Program(NamedTuple):
    """Every one reads standard input, so the text is never part of a command."""

    command: tuple[str, ...]
    environment: tuple[tuple[str, str], ...] = ()
    hush: tuple[str, ...] = ()  # what silences it, where ending its process does not

    def start(self, text: str, listener: Listener) -> "_Running":
        return _Running(self, text, listener.ended)


class OwnCommand(NamedTuple):
    line: str

    @property
    def program(self) -> Program:
        try:
            return Program(tuple(shlex.split(self.line.replace("\\", "\\\\") if os.name == "nt" else self.line)))
        except ValueError as error:
            raise SpellchanError(tr("the speech command cannot be read ({error})", error=error)) from error

    def start(self, text: str, listener: Listener) -> "_Running":
        return self.program.start(text, listener)


class _Running:
    def __init__(self, program: Program, text: str, ended: Done) -> None:
        self._program = program
        # Not a pipe, which whatever a voice leaves running would hold open.
        self._complaints = tempfile.TemporaryFile()  # noqa: SIM115
        self.process = subprocess.Popen(
            program.command,
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=self._complaints,
            env=os.environ | dict(program.environment),
            start_new_session=True,
            creationflags=NO_WINDOW,
        )
        threading.Thread(target=self._wait, args=(text, ended), daemon=True).start()

    def stop(self, *, has_hung: bool = False) -> None:
        """With the programs that it started: a voice may be a script."""
        with contextlib.suppress(OSError):  # it has just ended
            if sys.platform == "win32":
                self.process.terminate()
            else:
                os.killpg(self.process.pid, signal.SIGKILL)
        if self._program.hush:
            with contextlib.suppress(OSError, subprocess.TimeoutExpired):
                subprocess.run(self._program.hush, input=b"", capture_output=True, timeout=2, check=False)

    def _wait(self, text: str, ended: Done) -> None:
        with self._complaints as complaints:
            self.process.communicate(as_data(text).encode())
            complaints.seek(0)
            ended(_failure(self.process.returncode, complaints.read().decode(errors="replace")))


def _failure(status: int, complaint: str) -> str | None:
    """In a carer's words. With no sound device, espeak-ng says "error" but exits with 0."""
    lines = complaint.strip().splitlines()
    if not (status or any(line.lower().startswith("error") for line in lines)):
        return None
    if re.search(r"voice.*(not exist|not found)|SelectVoice|read voice", complaint, re.IGNORECASE):
        return tr("that voice is not installed")
    if _ABOUT_SOUND.search(complaint):
        return tr(NO_SOUND)
    return tr("the voice stopped ({cause})", cause=lines[-1][:80] if lines else f"exit status {status}")
