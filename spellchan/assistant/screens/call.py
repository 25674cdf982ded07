"""The call for attention. It needs no voice, and goes on until it is stopped on purpose."""

from dataclasses import replace
from typing import TYPE_CHECKING

from spellchan.assistant.access.boards import back_key
from spellchan.assistant.clock import Alarm
from spellchan.assistant.commands import Action, Board, Cell, Command
from spellchan.assistant.screens.screen import Screen
from spellchan.assistant.speaking.speaker import Outcome, Urgency
from spellchan.assistant.translation import N_, tr
from spellchan.assistant.view import Area, Kind, Place, View, places_in

if TYPE_CHECKING:
    from spellchan.assistant.core import Core

WORDS = N_("Please come here")
CRY = N_("Please come here.")
FLASH = 1.0  # seconds; far slower than the three flashes a second that can bring on a seizure
_FLASHES_A_CHIME, _FLASHES_A_CRY = 2, 6
_TO_CONFIRM = 8.0  # seconds, besides what the way of typing needs
_STEPS_TO_CONFIRM = 3


class Call(Screen):
    """Stop is at the top, far from Call. It must be confirmed, by a key that is not where Stop was."""

    KIND = Kind.CALL
    HINT = N_("Esc stops it.")

    def __init__(self, core: "Core") -> None:
        super().__init__(core)
        self._flashing, self._doubting = Alarm(core.clock), Alarm(core.clock)
        self._flashes, self._voice_trouble, self._chimes, self._is_asking = 0, "", True, False
        self._flash()

    def view(self) -> View:
        others = tr("Only the chime sounds") if self._chimes else tr("NO SOUND, only the screen")
        remark = (
            tr("Calling. {others}: {voice_trouble}.", others=others, voice_trouble=self._voice_trouble)
            if self._voice_trouble
            else tr("Calling: {cry}", cry=tr(CRY))
        )
        return replace(super().view(), text=tr(WORDS), remark=remark, is_lit=self._flashes % 2 == 1)

    def areas(self) -> dict[Area, Board]:
        stop, keep = (Cell(action.label, action) for action in (Action.STOP_CALLING, Action.KEEP_CALLING))
        tiles = [keep, Cell(), Cell(tr("Yes, stop"), Action.CLOSE)] if self._is_asking else [stop, Cell(), Cell()]
        return {Area.TILES: [tiles]} | ({Area.KEYS: [[back_key()]]} if self.core.settings.is_scanning else {})

    def scan_rows(self) -> list[list[Place]]:
        areas = self.core.areas
        (bar,), (back,), (tiles,) = (places_in(area, areas[area]) for area in (Area.BAR, Area.KEYS, Area.TILES))
        return [[*bar, *back], *([tile] for tile in tiles)]

    def perform(self, command: Command) -> None:
        if command in (Action.STOP_CALLING, Action.KEEP_CALLING):
            settings, self._is_asking = self.core.settings, command == Action.STOP_CALLING
            pace = settings.step_time + settings.first_item_delay if settings.is_scanning else self.dwell_time
            self._doubting.set(_TO_CONFIRM + _STEPS_TO_CONFIRM * pace, self.on_top)
        super().perform(command)

    def hear_of(self, outcome: Outcome) -> None:
        if outcome.utterance.urgency == Urgency.CALL:
            self._voice_trouble = "" if outcome.was_said else outcome.trouble

    def on_top(self) -> None:
        self._is_asking = False

    def on_close(self) -> None:
        self._flashing.cancel()
        self._doubting.cancel()

    def _flash(self) -> None:
        if self._flashes % _FLASHES_A_CHIME == 0:
            self.core.host.chime(self._note_chime)
        if self._flashes % _FLASHES_A_CRY == 0:
            self.core.speaker.say(tr(CRY), Urgency.CALL)
        self._flashes += 1
        self._flashing.set(FLASH, self._flash)

    def _note_chime(self, has_sounded: bool) -> None:
        self._chimes = has_sounded
