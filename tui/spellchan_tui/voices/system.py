"""The system's own voices: how each is started, and what people would call it."""

import contextlib
import math
import re
import shutil
import subprocess
import sys
from functools import cache

from spellchan.assistant.stored.settings import USUAL_SPEED
from spellchan.assistant.translation import N_, tr
from spellchan_tui.voices.programs import Program

# It reads its input as a stream of its own: setting [Console]::InputEncoding would change the console's code page.
_SYNTHESISER = "Add-Type -AssemblyName System.Speech; $s = New-Object System.Speech.Synthesis.SpeechSynthesizer; "
_POWERSHELL = ["powershell", "-NoProfile", "-NonInteractive", "-Command"]
_SPEAK = (
    "if ($env:SPELLCHAN_VOICE) { $s.SelectVoice($env:SPELLCHAN_VOICE) }; $s.Rate = [int]$env:SPELLCHAN_RATE; "
    "$s.Speak((New-Object IO.StreamReader([Console]::OpenStandardInput(), [Text.Encoding]::UTF8)).ReadToEnd())"
)
_LIST = "$s.GetInstalledVoices().VoiceInfo | Where-Object { $_.Culture.Name -like 'LANGUAGE*' } | ForEach-Object Name"
_PROGRAMS = {"win32": ["powershell", "espeak-ng"], "darwin": ["say", "espeak-ng"]}
# How to list each program's voices, and where their names are in what it prints. LANGUAGE is its code.
_LISTINGS = {
    "powershell": ([*_POWERSHELL, _SYNTHESISER + _LIST], r"(\S.*\S)"),
    "say": (["say", "-v", "?"], r"(?m)^(\S.*?) +LANGUAGE[_-]\w+ +#"),
    "espeak-ng": (["espeak-ng", "--voices=LANGUAGE"], r"(?m)^ *\d+ +(LANGUAGE[\w-]*) +\S+ +\S+ +gmw/"),
}
_SPD_TITLES = {
    "female1": N_("A woman"),
    "female2": N_("Another woman"),
    "male1": N_("A man"),
    "male2": N_("Another man"),
}
_SPD_TITLES |= {"child_female": N_("A girl"), "child_male": N_("A boy")}
_NATURAL = re.compile(r"[a-z]{2}_[A-Z]{2}-\w+-\w+")
_SPD_SPEEDS = 80, 450  # words a minute at its rates of -100 and 100, with eSpeak
_ACCENTS = {"en-gb": "British", "en-us": "American", "en-gb-scotland": "Scottish", "en-029": "Caribbean"}
_ACCENTS |= {"en-gb-x-gbclan": "Lancashire", "en-gb-x-gbcwmd": "West Midlands", "en-us-nyc": "New York"}
_ACCENTS |= {"de": N_("German")}


def system_voices(name: str, speed: int, language: str) -> list[Program]:
    """One for each program that is installed, and that has a voice for the language."""
    names = {program: name or _usual_voice(program, language) for program in _installed_programs()}
    return [_voice_of(program, name, speed, language) for program, name in names.items() if name is not None]


@cache
def _usual_voice(program: str, language: str) -> str | None:
    """Empty leaves the choice to the program. Its own may be English, so for another language one is named."""
    if language in ("", "en") or program == "spd-say":
        return ""
    return language if program == "espeak-ng" else next(iter(_listed(program, language)), None)


def _listed(program: str, language: str) -> list[str]:
    with contextlib.suppress(KeyError, OSError, subprocess.SubprocessError):
        command, pattern = _LISTINGS[program]
        command = [part.replace("LANGUAGE", language) for part in command]
        listing = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, timeout=10, check=False)
        return re.findall(pattern.replace("LANGUAGE", language), listing.stdout.decode(errors="replace"))
    return []


def _voice_of(program: str, name: str, speed: int, language: str) -> Program:
    if program == "powershell":
        rate = round(10 * math.log(speed / USUAL_SPEED, 3))  # at 10 it is three times as fast
        return Program(
            (*_POWERSHELL, _SYNTHESISER + _SPEAK), (("SPELLCHAN_VOICE", name), ("SPELLCHAN_RATE", str(rate)))
        )
    if program == "say":
        return Program(("say", "-r", str(speed), *_option("-v", name), "-f", "-"))
    if program == "espeak-ng":
        return Program(("espeak-ng", "--stdin", "-b", "1", "-s", str(speed), *_option("-v", name)))
    rate = round(100 * (speed - USUAL_SPEED) / abs(_SPD_SPEEDS[speed > USUAL_SPEED] - USUAL_SPEED))
    # Its --cancel would silence every program. A new text ends only the last text, and screen readers rank above that.
    say = ("spd-say", "--priority", "text")  # its help calls that the default, but without it no text ends another
    options = ("--wait", "--pipe-mode", "-r", str(rate), *_option("-t", name), *_option("-l", language))
    return Program((*say, *options), hush=(*say, " "))


def system_titles(language: str = "en") -> dict[str, str]:
    """Of that language's voices, by their names."""
    program = next(iter(_installed_programs()), "")
    if program == "spd-say":
        return {name: tr(title) for name, title in _SPD_TITLES.items()}
    names = _listed(program, language or "en")
    if program != "espeak-ng":
        return {name: name.removeprefix("Microsoft ").removesuffix(" Desktop") for name in names}
    # eSpeak's accents are all men's, and a variant makes each a woman's.
    people = {"+f3": N_("{accent} woman"), "": N_("{accent} man")}.items()
    return {
        name + mark: tr(who, accent=tr(_ACCENTS[name])) for name in _ACCENTS if name in names for mark, who in people
    }


@cache
def lacks_voice(name: str) -> bool:
    """As far as can be told quickly, and without a sound. Only a natural voice has a name like `en_US-john-medium`."""
    if _installed_programs()[:1] != ["espeak-ng"] or _NATURAL.fullmatch(name):
        return bool(_NATURAL.fullmatch(name))
    with contextlib.suppress(OSError, ValueError, subprocess.SubprocessError):
        return subprocess.run(["espeak-ng", "-q", "-v", name], input=b"", capture_output=True, timeout=1).returncode > 0
    return False


def _installed_programs() -> list[str]:
    return list(filter(shutil.which, _PROGRAMS.get(sys.platform, ["espeak-ng", "spd-say"])))


def _option(flag: str, value: str) -> list[str]:
    return [flag, value] if value else []
