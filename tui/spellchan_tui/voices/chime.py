"""A sound that needs no voice. Many terminals mute their bell, so the system's own player is asked as well."""

import contextlib
import io
import shutil
import subprocess
import sys
import threading
import wave
from collections.abc import Callable
from functools import cache

import numpy as np

from spellchan_tui.voices.shelf import has_extra

_RATE, _NOTES, _SECONDS_A_NOTE = 22_050, (880, 660), 0.35
_PLAYERS = (["paplay"], ["pw-play", "-"], ["aplay", "-q"])  # each reads a WAV file on standard input
_LIBRARY = [sys.executable, "-P", "-m", "spellchan_tui.voices.playback"]
_MAC = ["afplay", "/System/Library/Sounds/Glass.aiff"]


def chime(tell: Callable[[bool], object]) -> None:
    """`tell` is told, from another thread, whether it sounded."""
    threading.Thread(target=lambda: tell(_by_the_system() or _by_the_library()), daemon=True).start()


def _by_the_system() -> bool:
    if sys.platform == "win32":
        import winsound

        with contextlib.suppress(RuntimeError):
            winsound.PlaySound(_sound(), winsound.SND_MEMORY)
            return True
    for command in [_MAC] if sys.platform == "darwin" else _PLAYERS:
        with contextlib.suppress(OSError, subprocess.SubprocessError):
            if shutil.which(command[0]):
                subprocess.run(command, input=_sound(), capture_output=True, timeout=3, check=True)
                return True
    return False


def _by_the_library() -> bool:
    """In a process of its own, since sound libraries complain on the terminal."""
    with contextlib.suppress(OSError, subprocess.SubprocessError):
        return has_extra() and not subprocess.run(_LIBRARY, input=_sound(), capture_output=True, timeout=3).returncode
    return False


@cache
def _sound() -> bytes:
    times = np.arange(round(_RATE * _SECONDS_A_NOTE)) / _RATE
    samples = np.concatenate([np.sin(2 * np.pi * note * times) * np.exp(-5 * times) for note in _NOTES])
    with wave.open(file := io.BytesIO(), "wb") as sound:
        sound.setparams((1, 2, _RATE, 0, "NONE", ""))
        sound.writeframes((samples * 30_000).astype("<i2").tobytes())
    return file.getvalue()
