"""Saying text through the system's own voice, without ever blocking."""

import os
import re
import shlex
import shutil
import subprocess
import sys
import threading
from collections.abc import Callable

from spellchan.errors import SpellchanError

_POWERSHELL = (
    "[Console]::InputEncoding = [Text.Encoding]::UTF8; Add-Type -AssemblyName System.Speech; "
    "(New-Object System.Speech.Synthesis.SpeechSynthesizer).Speak([Console]::In.ReadToEnd())"
)
# Each reads standard input, so the text is never part of a command.
_ESPEAK, _SPD_SAY = ["espeak-ng", "--stdin", "-b", "1"], ["spd-say", "--wait", "--pipe-mode"]
_VOICES = {
    "win32": [["powershell", "-NoProfile", "-NonInteractive", "-Command", _POWERSHELL], _ESPEAK],
    "darwin": [["say", "-f", "-"], _ESPEAK],
}
_NO_VOICE = "No voice was found. Install espeak-ng (for example: sudo apt install espeak-ng), or set a speech command."


def voice_command(configured: str) -> list[str]:
    if not configured.strip():
        for command in _VOICES.get(sys.platform, [_ESPEAK, _SPD_SAY]):
            if shutil.which(command[0]):
                return command
        raise SpellchanError(_NO_VOICE)
    try:
        return shlex.split(configured.replace("\\", "\\\\") if os.name == "nt" else configured)
    except ValueError as error:
        raise SpellchanError(f"The speech command cannot be read: {error}") from error


def as_data(text: str) -> bytes:
    """Without what voices take for commands: control characters, `[[...]]`, and a line that starts with `!-!`."""
    words = re.sub(r"\[(?=\[)", "[ ", re.sub(r"[\x00-\x1f\x7f-\x9f]+", " ", text))
    return f" {words}\n".encode(errors="ignore")


class Speaker:
    """`report` is told of a voice that failed, from another thread."""

    def __init__(self, report: Callable[[str], object]) -> None:
        self._report = report
        self._process: subprocess.Popen[bytes] | None = None
        self._command: list[str] = []

    def say(self, text: str, configured: str = "") -> None:
        self.stop()
        self._command = voice_command(configured)
        try:
            self._process = subprocess.Popen(
                self._command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE
            )
        except (OSError, ValueError) as error:
            raise SpellchanError(f"The voice could not be started: {error}") from error
        threading.Thread(target=self._feed, args=(self._process, text), daemon=True).start()

    def stop(self) -> None:
        process, self._process = self._process, None
        if process and process.poll() is None:
            process.terminate()
            if self._command == _SPD_SAY:  # its server would go on talking
                subprocess.Popen(["spd-say", "--cancel"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

    def _feed(self, process: subprocess.Popen[bytes], text: str) -> None:
        _, complaint = process.communicate(as_data(text))
        lines = complaint.decode(errors="replace").strip().splitlines()
        # With no sound device, espeak-ng says "error" but exits with 0.
        if process is self._process and (process.returncode or any(line.startswith("error") for line in lines)):
            self._report(f"The voice failed: {lines[-1] if lines else f'exit status {process.returncode}'}")
