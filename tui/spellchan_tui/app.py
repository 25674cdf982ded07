"""The application: it routes each key to the scanner, the writing screen or a dialog."""

from pathlib import Path
from typing import ClassVar

from textual import events
from textual.app import App
from textual.binding import BindingType

from spellchan.model.model import Model
from spellchan.user.home import Home
from spellchan_tui.screens.writing import WritingScreen
from spellchan_tui.session import Session
from spellchan_tui.switches.scanning import Scanner
from spellchan_tui.terminal.pasting import as_pasted, guard_pastes
from spellchan_tui.terminal.themes import HIGH_CONTRAST
from spellchan_tui.writing.keeper import Keeper


class TypingApp(App[None], inherit_bindings=False):
    TITLE = "spellchan"
    CSS_PATH = "app.tcss"
    ENABLE_COMMAND_PALETTE = False
    BINDINGS: ClassVar[list[BindingType]] = []

    def __init__(self, model: Model, home: Home, path: Path | None = None, codec: str | None = None) -> None:
        super().__init__()
        guard_pastes()
        self.animation_level = "none"
        self.register_theme(HIGH_CONTRAST)
        keeper = Keeper(home, path, codec)
        self.session = Session(model, home)
        self.scanner = Scanner(self, lambda: self.session.settings)
        self.writing = WritingScreen(self.session, keeper, self.scanner)

    async def on_mount(self) -> None:
        self.screen_change_signal.subscribe(self, lambda _: self.scanner.start(self.screen))
        await self.push_screen(self.writing)

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.Key | events.Paste) and not event.is_forwarded:
            if isinstance(event, events.Key) and await self.scanner.press(event.key):
                return
            if isinstance(event, events.Key) and event.key == "ctrl+q":
                while len(self.screen_stack) > 2:
                    self.pop_screen()
            if self.screen is self.writing:
                self.app_focus = True
                if isinstance(event, events.Key):
                    await self.writing.press(event)
                else:
                    self.writing.paste(as_pasted(event.text))
                if self.scanner.position and self.screen is self.writing:
                    self.scanner.start(self.writing)  # the slots have changed under it
                return
        await super().on_event(event)
