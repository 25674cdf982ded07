"""The application: it routes each key to the scanner, the quick replies, the writing screen or a dialog."""

from functools import partial
from pathlib import Path
from typing import ClassVar

from textual import events
from textual.app import App
from textual.binding import BindingType

from spellchan.model.model import Model
from spellchan.user.home import Home
from spellchan_tui.actions import Cell, Command
from spellchan_tui.screens.guide import Guide
from spellchan_tui.screens.showing import Showing
from spellchan_tui.screens.writing import WritingScreen
from spellchan_tui.session import Session
from spellchan_tui.speaking.replies import Replies
from spellchan_tui.speaking.speaker import Speaker, Urgency, Utterance
from spellchan_tui.speaking.voices import Voice, voice_for
from spellchan_tui.switches.scanning import Scanner
from spellchan_tui.terminal.parsing import as_pasted, repair_parser
from spellchan_tui.terminal.themes import HIGH_CONTRAST
from spellchan_tui.writing.keeper import Keeper


class TypingApp(App[None], inherit_bindings=False):
    TITLE = "spellchan"
    CSS_PATH = "app.tcss"
    ENABLE_COMMAND_PALETTE = False
    BINDINGS: ClassVar[list[BindingType]] = []

    def __init__(self, model: Model, home: Home, path: Path | None = None, codec: str | None = None) -> None:
        super().__init__()
        repair_parser()
        self.animation_level = "none"
        self.register_theme(HIGH_CONTRAST)
        keeper = Keeper(home, path, codec)
        self.session = Session(model, home)
        self.speaker = Speaker(self._voice, partial(self.call_later, self._voice_failed))
        self.scanner = Scanner(self, lambda: self.session.settings, partial(self.speaker.say, urgency=Urgency.CUE))
        self.writing = WritingScreen(self.session, keeper, self.scanner, self.speaker)
        self.replies = Replies(self, self.session, self.speaker, self.writing.talking.speak)

    @property
    def is_scanning(self) -> bool:
        return self.session.settings.scanning != "off"

    def quick_cells(self) -> list[Cell]:
        return self.replies.cells

    def reply(self, command: Command) -> bool:
        return self.replies.perform(command)

    async def on_mount(self) -> None:
        self.screen_change_signal.subscribe(self, lambda _: self.scanner.start(self.screen))
        await self.push_screen(self.writing)

    def on_unmount(self) -> None:
        self.speaker.stop()
        self.session.close()

    async def on_event(self, event: events.Event) -> None:
        if not isinstance(event, events.Key | events.Paste) or event.is_forwarded:
            await super().on_event(event)
            return
        key = event.key if isinstance(event, events.Key) else ""
        is_for_the_guide = isinstance(self.screen, Guide) and self.screen.wants(key)
        if not is_for_the_guide:
            if await self.scanner.press(key, event.time):
                return
            if (command := self.replies.command_for(key)) and self.reply(command):
                return
            if isinstance(self.screen, Showing) and self.screen.is_unasked and _is_writing(event):
                self.pop_screen()  # it came up in the middle of a word
            while len(self.screen_stack) > 2 and (key == "ctrl+q" or isinstance(self.screen, Guide)):
                self.pop_screen()
        if self.screen is not self.writing:
            await super().on_event(event)
            return
        self.app_focus = True
        if isinstance(event, events.Key):
            await self.writing.press(event)
        else:
            self.writing.paste(as_pasted(event.text))
        if self.scanner.position and self.screen is self.writing:
            self.scanner.start(self.writing)  # the slots have changed under it

    def _voice(self) -> Voice:
        settings = self.session.settings
        return voice_for(settings.speech_command, settings.voice, settings.speech_speed)

    def _voice_failed(self, utterance: Utterance, reason: str) -> None:
        if isinstance(self.screen, Guide):
            self.screen.say_why(reason)
        self.writing.talking.voice_failed(utterance, reason)


def _is_writing(event: events.Key | events.Paste) -> bool:
    return isinstance(event, events.Paste) or event.is_printable or event.key == "backspace"
