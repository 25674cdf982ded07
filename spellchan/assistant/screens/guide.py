"""The guide of a first start. It comes back at each start until it has been finished."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from spellchan.assistant.commands import Action, Board, Cell, Command, Take
from spellchan.assistant.host import Lane
from spellchan.assistant.screens.screen import Screen
from spellchan.assistant.screens.switch_setup import LEFT_HALF, SCREEN, SwitchSetup
from spellchan.assistant.speaking.speaker import Outcome
from spellchan.assistant.stored.settings import SWITCH_KEYS, USUAL_SPEED
from spellchan.assistant.translation import N_, tr
from spellchan.assistant.view import Area, Kind, Place, View, places_in
from spellchan.deep.roberta.source import MEGABYTES
from spellchan.languages import LANGUAGES

if TYPE_CHECKING:
    from spellchan.assistant.core import Core

_ANSWERING = ("up", "down", "enter")
SAMPLE = N_("This is how I will sound.")
_SPEEDS = {N_("Slower"): 140, N_("The usual speed"): USUAL_SPEED, N_("Faster"): 215}
_MOST_VOICES, _MOST_ROWS = 9, 5
_REST = 2.0  # seconds that answer, for someone who has not yet said how they type
_WAYS = {N_("A keyboard"): "off", N_("One switch"): "one-switch", N_("Two switches"): "two-switch"}
_WAYS[N_("Pointing: touch, a mouse, a head mouse or gaze")] = "pointer"
_DWELLS = {
    N_("I click or tap"): 0.0,
    N_("I rest on a key for a second"): 1.0,
    N_("I rest on a key for two seconds"): 2.0,
}


class Guide(Screen):
    """Each answer applies at once. Scanning starts only at its end, when the switch is known."""

    KIND = Kind.GUIDE
    HINT = N_("Up, Down and Enter, a click or a rest answer · Esc leaves this for next time")
    takes_typing = True

    def __init__(self, core: "Core", *, knows_the_language: bool = False) -> None:
        super().__init__(core)
        self._question, self.remark, self.highlighted, self.is_lit = "", "", 0, False
        self._answers: dict[str, Callable[[], object]] = {}
        self._scanning, self._has_keys = "off", False
        self._switches: SwitchSetup | None = None
        if knows_the_language:
            self._way()
        else:
            languages = {language.own_name: partial(self._language, code) for code, language in LANGUAGES.items()}
            self.ask(tr("Which language would you like?"), languages, [*LANGUAGES].index(core.session.language.code))

    @property
    def dwell_time(self) -> float:
        """Whoever has used a key may have left the mouse anywhere."""
        return super().dwell_time or (0 if self._has_keys else _REST)

    def view(self) -> View:
        highlighted = Place(Area.TILES, self.highlighted % _MOST_ROWS, self.highlighted // _MOST_ROWS)
        view = replace(super().view(), title=self._question, remark=self.remark, is_lit=self.is_lit)
        return replace(view, highlighted=highlighted if self._answers and not self.core.scanner.position else None)

    def areas(self) -> dict[Area, Board]:
        tiles = [Cell(answer, Take(place)) for place, answer in enumerate(self._answers)]
        tiles += [Cell()] * (-len(tiles) % _MOST_ROWS if tiles else _MOST_ROWS)
        return super().areas() | {Area.TILES: [tiles[row::_MOST_ROWS] for row in range(_MOST_ROWS)]}

    def scan_rows(self) -> list[list[Place]]:
        answers = places_in(Area.TILES, self.areas()[Area.TILES])
        return [*super().scan_rows(), *([place] for row in answers for place in row)]

    def wants(self, key: str) -> bool:
        is_scanned = self.core.scanner.position is not None and key in self.core.settings.switch_keys
        return not is_scanned and (self._is_a_switch(key) or (key in _ANSWERING and bool(self._answers)))

    def switch_for_a_tap(self, *, is_left: bool) -> str | None:
        """While the switches are being set up, the screen may be one."""
        if not (self._switches and self.core.host.is_a_tablet):
            return None
        return LEFT_HALF if is_left and self._scanning == "two-switch" else SCREEN

    def press(self, key: str, character: str) -> bool:
        if self._is_a_switch(key):
            self._switches = self._switches or SwitchSetup(self, self._scanning)
            self._switches.press(key)
        elif key == "enter":
            self._has_keys = True
            self.take(self.highlighted)
        elif key in _ANSWERING:
            self._has_keys = True
            self.move(1 if key == "down" else -1)
        return super().press(key, character)

    def perform(self, command: Command) -> None:
        if isinstance(command, Take):
            self.take(command.slot)
        super().perform(command)

    def move(self, steps: int) -> None:
        self.highlighted = (self.highlighted + steps) % max(len(self._answers), 1)

    def take(self, place: int) -> None:
        for answer in list(self._answers.values())[place : place + 1]:
            self.highlighted = place
            answer()

    def ask(self, question: str, answers: Mapping[str, Callable[[], object]], highlighted: int = 0) -> None:
        self._question, self._answers, self.highlighted, self.remark = question, dict(answers), highlighted, ""
        self.core.dwell.start_afresh()
        self.core.touch.start_afresh()

    def finish(self, **values: Any) -> None:
        self.close()
        self._set(**values, guide_is_due=False)

    def close(self) -> None:
        super().close()
        if self.core.settings.guide_goes_on:
            self._set(guide_goes_on=False)

    def hear_of(self, outcome: Outcome) -> None:
        if outcome.utterance.text == tr(SAMPLE):
            self.remark = outcome.trouble and tr("That voice was not heard: {trouble}.", trouble=outcome.trouble)

    def on_close(self) -> None:
        if self._switches:
            self._switches.stop()

    def _is_a_switch(self, key: str) -> bool:
        """Whoever has said that they use one may press it at once. That passes over the questions between."""
        if self._switches:
            return self._switches.is_a_switch(key)
        is_taken = key in _ANSWERING or key in (*Action.CALL.keys, *Action.URGENT.keys)
        return self._scanning.endswith("switch") and key in SWITCH_KEYS and not is_taken

    def _set(self, **values: Any) -> None:
        self.core.change_settings(replace(self.core.settings, **values))

    def _language(self, code: str) -> None:
        self._set(language=code)
        with self.core.status.reporting():
            self.core.session.keep_language()
        self._set(guide_goes_on=code != self.core.session.language.code)
        self._way()

    def _way(self) -> None:
        answers: dict[str, Callable[[], object]] = {
            tr(name): partial(self._spelling, way) for name, way in _WAYS.items()
        }
        answers[tr("Skip this, and do not ask again")] = self.finish
        self.ask(tr("Welcome. How do you type?"), answers, [*_WAYS.values()].index(self.core.settings.scanning))

    def _spelling(self, scanning: str) -> None:
        self._scanning = scanning
        amounts = {
            tr("A little: I usually know the spelling"): "auto",
            tr("A lot: I often spell a word as it sounds"): "poor",
        }
        self.ask(
            tr("How much help with spelling would you like?"),
            {name: partial(self._depth, preset) for name, preset in amounts.items()},
            int(self.core.settings.preset == "poor"),
        )

    def _depth(self, preset: str) -> None:
        def accept() -> None:
            self._set(deep=True)
            self.core.depth.install()
            self._list_voices()

        self._set(preset=preset)
        if self.core.depth.may_be_installed and not self.core.session.home.private:
            self.ask(
                tr(
                    "Get the deep reading? It makes fewer mistakes, and guesses more words. Your text still stays here."
                ),
                {
                    tr("Not now"): self._list_voices,
                    tr("Yes: download about {megabytes} MB while I carry on", megabytes=MEGABYTES): accept,
                },
            )
        elif self.core.host.is_a_tablet:
            self._test_sound()
        else:
            self._list_voices()

    def _test_sound(self) -> None:
        """A tablet's voice can be listed and yet silent, and only an ear can tell."""

        def again() -> None:
            self._test_sound()
            self.remark = tr(
                "Turn the volume up, and silent mode off. If only the chime sounds, try another voice next."
            )

        answers = {
            tr("Yes, I heard both"): self._list_voices,
            tr("No, play them again"): again,
            tr("Go on all the same"): self._list_voices,
        }
        self.ask(tr("Did you hear a chime and a voice?"), answers)
        self.core.host.chime(lambda _: None)
        self.core.try_voice()

    def _list_voices(self) -> None:
        self.ask(tr("Looking for voices…"), {})
        self.core.host.work(Lane.QUICK, self.core.host.voices.titles, self._voices)

    def _voices(self, found: Callable[[], dict[str, str]]) -> None:
        if self._switches:
            return
        has_own = bool(self.core.settings.speech_command)
        titles = {"": tr("Your own speech command")} if has_own else found()
        voices = {title: partial(self._try, voice=name) for name, title in list(titles.items())[:_MOST_VOICES]}
        for name, about in (
            {} if has_own or self.core.session.home.private else self.core.host.voices.to_be_had().items()
        ):
            voices[tr("{about} while I carry on", about=about)] = partial(self._get, name)
        self.ask(
            tr("Choose a voice, to hear it."),
            {tr("Go on, with the last voice chosen"): self._speeds, **voices},
            min(len(voices), 1),
        )

    def _get(self, voice: str) -> None:
        def installed(failure: str | None) -> None:
            if not failure:
                self._set(voice=voice)
            self.core.status.tell(
                tr("The voice was not installed: {failure}", failure=failure)
                if failure
                else tr("Your new voice is ready.")
            )

        self.core.host.voices.install(voice, installed)
        self._speeds()

    def _speeds(self) -> None:
        speeds = {tr(name): partial(self._try, speech_speed=speed) for name, speed in _SPEEDS.items()}
        self.ask(tr("Choose a speed, to hear it."), {tr("Go on, at the last speed chosen"): self._access, **speeds})

    def _try(self, **values: Any) -> None:
        self._set(**values)
        self.core.try_voice()

    def _access(self) -> None:
        if self._scanning == "off":
            self.finish(scanning="off")
        elif self._scanning == "pointer":
            ways = {
                tr(name): partial(self.finish, scanning="pointer", dwell_time=time) for name, time in _DWELLS.items()
            }
            self.ask(tr("How do you choose a key?"), ways)
        else:
            self._switches = SwitchSetup(self, self._scanning)
