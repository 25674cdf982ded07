"""From the settings to the voices that are tried, in order."""

import shutil
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from spellchan.assistant.host import NO_VOICE, Done, Voice, Voices
from spellchan.assistant.stored.settings import Settings
from spellchan.assistant.translation import tr
from spellchan.errors import SpellchanError
from spellchan.hub.extras import run_apart
from spellchan.model.model import Model
from spellchan_tui.voices import shelf
from spellchan_tui.voices.natural import Natural
from spellchan_tui.voices.programs import OwnCommand
from spellchan_tui.voices.system import lacks_voice, system_titles, system_voices
from spellchan_tui.voices.voice import Apart

SYSTEM = "system"  # as the setting `voice`: the system's usual one, although a natural one is installed
_INSTALL = [sys.executable, "-P", "-m", "spellchan_tui.voices"]


def spoken_language(model: Model) -> str:
    """Empty if it is not known."""
    return model.lexicon.language.code or "en" * model.lexicon.is_english


class SystemVoices(Voices):
    def __init__(self, language: str, post: Callable[..., object]) -> None:
        """`language` is the model's, if that is known. `post` has a function called on the assistant's thread."""
        self.language, self._post, self._settings = language, post, Settings()
        self.natural: Natural | None = None
        self._in_turn, self._being_installed = ThreadPoolExecutor(1), set[str]()

    def follow(self, settings: Settings, phrases: list[str]) -> None:
        """A natural voice is started now. With no name set, it is the latest installed."""
        self._settings, candidates = settings, [] if settings.speech_command.strip() else self._natural_ones()
        wanted = next((voice for voice in candidates if settings.voice in ("", voice.name)), None)
        if wanted != (self.natural and self.natural.voice):
            if self.natural:
                self.natural.close()
            self.natural = Natural(wanted) if wanted else None
        if self.natural:
            self.natural.prepare(settings.speech_speed, settings.speaker, phrases)

    def in_order(self) -> list[Voice]:
        settings, own = self._settings, self._settings.speech_command.strip()
        chosen: list[Voice] = [OwnCommand(own)] if own else [self.natural] if self.natural else []
        name = "" if chosen or settings.voice == SYSTEM else settings.voice
        named, usual = (system_voices(each, settings.speech_speed, self.language) for each in (name, ""))
        return [Apart(voice, self._in_turn, self._post) for voice in dict.fromkeys([*chosen, *named[:1], *usual])]

    def trouble(self) -> str:
        settings, own = self._settings, self._settings.speech_command.strip()
        try:
            if own:
                program = OwnCommand(own).program.command[0]
                return (
                    "" if shutil.which(program) else tr("the speech command {program} was not found", program=program)
                )
            if self.natural:
                self.natural.check(settings.speaker)
        except SpellchanError as error:
            return str(error)
        if not self.natural and settings.voice not in ("", SYSTEM) and lacks_voice(settings.voice):
            return tr("the voice {voice} is not installed", voice=settings.voice)
        return (
            "" if self.in_order() else f"{tr(NO_VOICE)}. " + tr("Install espeak-ng, or run `spellchan voice install`")
        )

    def titles(self) -> dict[str, str]:
        natural = {voice.name: tr("{title}, natural", title=voice.title) for voice in self._natural_ones()}
        return natural | {SYSTEM if natural else "": tr("The system's usual voice")} | system_titles(self.language)

    def speakers(self) -> list[str]:
        return list(self.natural.voice.speakers) if self.natural else []

    def to_be_had(self) -> dict[str, str]:
        there = self._being_installed.union(voice.name for voice in shelf.installed())
        wanted = (
            (name, known) for name, known in shelf.RECOMMENDED.items() if name not in there and self.language == "en"
        )
        return {
            name: tr("{title}, natural: download {megabytes} MB", title=known.title, megabytes=known.megabytes)
            for name, known in wanted
        }

    def install(self, name: str, done: Done) -> None:
        def finish(failure: str | None) -> None:
            self._being_installed.discard(name)
            done(failure)

        self._being_installed.add(name)
        run_apart([*_INSTALL, name], partial(self._post, finish))

    def _natural_ones(self) -> list[shelf.Installed]:
        """They speak only English."""
        return shelf.installed() if self.language in ("", "en") else []

    def close(self) -> None:
        self._in_turn.shutdown()
        if self.natural:
            self.natural.close()
