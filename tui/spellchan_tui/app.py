"""The application. It passes each key, click and move to the assistant, and has its view drawn."""

from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import ClassVar

from textual import events, on
from textual.actions import SkipAction
from textual.app import App
from textual.binding import BindingType
from textual.errors import NoWidget
from textual.geometry import Offset

from spellchan.assistant.commands import Action
from spellchan.assistant.core import Core
from spellchan.assistant.screens.guide import Guide
from spellchan.assistant.screens.pages import Form
from spellchan.assistant.stored.keeper import Keeper
from spellchan.assistant.stored.session import Session
from spellchan.assistant.view import Kind, Place
from spellchan.model.model import Model
from spellchan.user.home import Home
from spellchan_tui.drawing import Drawing
from spellchan_tui.host import Pulse, TerminalHost
from spellchan_tui.terminal.parsing import as_pasted, repair_parser
from spellchan_tui.terminal.themes import HIGH_CONTRAST, THEMES
from spellchan_tui.voices.choice import spoken_language
from spellchan_tui.widgets.cells import Cells
from spellchan_tui.widgets.editor import Editor
from spellchan_tui.widgets.form import SettingsForm
from spellchan_tui.widgets.sheet import Sheet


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
        self._keeper, self.session = Keeper(home, path, codec), Session(model, home)
        self.drawing, self.pulse = Drawing(self._keeper.saved_text), Pulse(self.call_later, self._draw)
        self._host = TerminalHost(self, self.pulse, spoken_language(model), self.drawing.editor.in_sight)
        self._pointer: Offset | None = None

    async def on_mount(self) -> None:
        self.theme = THEMES[self.session.settings.theme]
        await self.push_screen(self.drawing)
        self.pulse.run(self._start)
        self.watch(self.drawing.editor, "scroll_y", lambda: self.pulse.post(self._look_again), init=False)

    def _start(self) -> None:
        self.core = Core(self.session, self._host, self._keeper)

    def on_unmount(self) -> None:
        self.pulse.stop()
        if hasattr(self, "core"):
            self.core.close()
        self._host.close()

    async def on_event(self, event: events.Event) -> None:
        if not hasattr(self, "core") or event.is_forwarded or not await self._pass_on(event):
            await super().on_event(event)

    async def _pass_on(self, event: events.Event) -> bool:
        """Whether that is all. Keys go one by one: left to bubble up to bindings, letters could overtake them."""
        match event:
            case events.MouseMove() | events.AppBlur():
                self._pointer = event.screen_offset if isinstance(event, events.MouseMove) else None
                self.pulse.run(partial(self.core.dwell.point, self._place_pointed_at()))
            case events.Resize():
                self.pulse.post(self._look_again)
            case events.Paste():
                return self.pulse.run(partial(self.core.paste, as_pasted(event.text)))
            case events.Key():
                self.app_focus = True
                self._follow_editor()
                character = event.character if event.is_printable else ""
                press = partial(self.core.press, event.key, character or "", event.time)
                return self.pulse.run(press) or await self._edit_by(event.key)
        return False

    async def _edit_by(self, key: str) -> bool:
        """One of the text area's own bindings, such as a move that depends on how the lines are wrapped."""
        editor, bound = self.drawing.editor, self.drawing.active_bindings.get(key)
        if self.core.screen.KIND != Kind.WRITING:
            return False
        if bound and bound.node is editor:
            editor.suggestion = ""  # Textual would take the ghost text, without our spacing
            with suppress(SkipAction):
                await editor.run_action(bound.binding.action)
            self.pulse.run(partial(self.core.edit, *editor.state(may_have_new_text=True)))
        return True

    @on(Editor.SelectionChanged)
    def _follow_editor(self) -> None:
        if self.drawing.editor.was_moved and hasattr(self, "core"):  # by the mouse
            self.pulse.run(partial(self.core.edit, *self.drawing.editor.state()))

    def on_cells_chosen(self, event: Cells.Chosen) -> None:
        self.pulse.run(partial(self.core.click, event.place))

    def on_sheet_clicked(self, _: Sheet.Clicked) -> None:
        if self.core.screen.KIND in (Kind.PAGE, Kind.SHOWING) and not self.core.is_resting:
            self.pulse.run(partial(self.core.perform, Action.CLOSE))

    def on_settings_form_done(self, event: SettingsForm.Done) -> None:
        def finish() -> None:
            self.core.show_form(is_open=False)
            if event.settings:
                self.core.change_settings(event.settings)
            if event.wants_the_guide:
                self.core.open(Guide(self.core))

        self.pulse.run(finish)

    def _draw(self) -> None:
        self.theme = THEMES[self.core.settings.theme]
        has_a_form = any(isinstance(screen, Form) for screen in self.core.screens)
        if self.drawing.show(self.core.view, self.core.settings, has_a_form=has_a_form):
            self.drawing.call_after_refresh(
                self.pulse.post, lambda: self.core.dwell.come_under(self._place_pointed_at())
            )

    def _look_again(self) -> None:
        if self.core.screen is self.core.writing:
            self.core.writing.marker.schedule()

    def _place_pointed_at(self) -> Place | None:
        with suppress(NoWidget):
            if self._pointer is not None:
                widget, region = self.screen.get_widget_at(*self._pointer)
                return widget.place_at(self._pointer - region.offset) if isinstance(widget, Cells) else None
        return None
