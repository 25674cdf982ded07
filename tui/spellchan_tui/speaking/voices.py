"""The system's own voices: how each is started, and what its complaints mean."""

import contextlib
import os
import re
import shlex
import shutil
import subprocess
import sys
from typing import NamedTuple

from spellchan.errors import SpellchanError

USUAL_SPEED = 175  # words a minute
# It reads its input as a stream of its own: setting [Console]::InputEncoding would change the console's code page.
_SYNTHESISER = "Add-Type -AssemblyName System.Speech; $s = New-Object System.Speech.Synthesis.SpeechSynthesizer; "
_POWERSHELL = ["powershell", "-NoProfile", "-NonInteractive", "-Command"]
_SPEAK = (
    "if ($env:SPELLCHAN_VOICE) { $s.SelectVoice($env:SPELLCHAN_VOICE) }; $s.Rate = [int]$env:SPELLCHAN_RATE; "
    "$s.Speak((New-Object IO.StreamReader([Console]::OpenStandardInput(), [Text.Encoding]::UTF8)).ReadToEnd())"
)
_LIST = "$s.GetInstalledVoices() | ForEach-Object { $_.VoiceInfo.Name }"
_PROGRAMS = {"win32": ["powershell", "espeak-ng"], "darwin": ["say", "espeak-ng"]}
# How to list each program's voices, and where their names are in what it prints.
_LISTINGS = {
    "powershell": ([*_POWERSHELL, _SYNTHESISER + _LIST], r"(\S.*\S)"),
    "say": (["say", "-v", "?"], r"(?m)^(\S.*?) +en[_-]\w+ +#"),
    "espeak-ng": (["espeak-ng", "--voices=en"], r"(?m)^ *\d+ +(en[\w-]*) +\S+ +\S+ +gmw/"),
}
_SPD_VOICES = ["female1", "female2", "male1", "male2", "child_female", "child_male"]
_NO_SOUND = re.compile(r"alsa|pulse|pipewire|audio|sound|pcm|device|^error: ", re.IGNORECASE | re.MULTILINE)


class Voice(NamedTuple):
    """Every one reads standard input, so the text is never part of a command."""

    command: list[str]
    environment: dict[str, str]
    cancel: list[str]  # what silences it, where ending its process does not


def voice_for(configured: str, name: str = "", speed: int = USUAL_SPEED) -> Voice:
    """A `configured` command has its own name and speed."""
    if configured.strip():
        try:
            return Voice(shlex.split(configured.replace("\\", "\\\\") if os.name == "nt" else configured), {}, [])
        except ValueError as error:
            raise SpellchanError(f"the speech command cannot be read ({error})") from error
    faster = min(max(speed / USUAL_SPEED - 1, -1), 1)
    match _installed_program():
        case "powershell":
            environment = {"SPELLCHAN_VOICE": name, "SPELLCHAN_RATE": str(round(10 * faster))}
            return Voice([*_POWERSHELL, _SYNTHESISER + _SPEAK], environment, [])
        case "say":
            return Voice(["say", "-r", str(speed), *_option("-v", name), "-f", "-"], {}, [])
        case "espeak-ng":
            return Voice(["espeak-ng", "--stdin", "-b", "1", "-s", str(speed), *_option("-v", name)], {}, [])
        case "spd-say":
            command = ["spd-say", "--wait", "--pipe-mode", "-r", str(round(100 * faster)), *_option("-t", name)]
            return Voice(command, {}, ["spd-say", "--cancel"])
    raise SpellchanError("no voice is installed. Install espeak-ng (sudo apt install espeak-ng)")


def voice_names() -> list[str]:
    """The English ones. It may take a second."""
    program = _installed_program()
    if program == "spd-say":
        return _SPD_VOICES
    with contextlib.suppress(KeyError, OSError, subprocess.SubprocessError):
        command, pattern = _LISTINGS[program]
        listing = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, timeout=10, check=False)
        names: list[str] = list(dict.fromkeys(re.findall(pattern, listing.stdout.decode(errors="replace"))))
        # eSpeak's accents are all men's, and a variant makes each a woman's.
        return [each for name in names for each in (name, f"{name}+f3")] if program == "espeak-ng" else names
    return []


def as_data(text: str) -> bytes:
    """Without what voices take for commands: control characters, `[[...]]`, and a line that starts with `!-!`."""
    words = re.sub(r"\[(?=\[)", "[ ", re.sub(r"[\x00-\x1f\x7f-\x9f]+", " ", text))
    return f" {words}\n".encode(errors="ignore")


def failure(status: int, complaint: str) -> str | None:
    """In a carer's words. With no sound device, espeak-ng says "error" but exits with 0."""
    lines = complaint.strip().splitlines()
    if not (status or any(line.lower().startswith("error") for line in lines)):
        return None
    if re.search(r"voice.*(not exist|not found)|SelectVoice|read voice", complaint, re.IGNORECASE):
        return "that voice is not installed"
    if _NO_SOUND.search(complaint):
        return "there is no sound device. Check the speakers"
    return f"the voice stopped ({lines[-1][:80] if lines else f'exit status {status}'})"


def _installed_program() -> str:
    return next(filter(shutil.which, _PROGRAMS.get(sys.platform, ["espeak-ng", "spd-say"])), "")


def _option(flag: str, value: str) -> list[str]:
    return [flag, value] if value else []
