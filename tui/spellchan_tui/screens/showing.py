"""A message for someone across the room."""

from textual.app import App, ComposeResult
from textual.widgets import Static

from spellchan_tui.screens.dialogs import Page
from spellchan_tui.terminal.shown import shown
from spellchan_tui.widgets.large import LargeText


class Showing(Page):
    """The same words stand under it in plain letters, which a screen reader can read."""

    def __init__(self, text: str, why: str = "") -> None:
        super().__init__(text)
        self.is_unasked = bool(why)
        self._large, self._plain = LargeText(text), " ".join(f"{text[:150]} {why}".split())

    @classmethod
    def put_up(cls, app: App[None], text: str, why: str) -> None:
        """In place of an earlier one."""
        if isinstance(app.screen, cls):
            app.pop_screen()
        app.push_screen(cls(text, why))

    def content(self) -> ComposeResult:
        with self.sheet:
            yield self._large
        yield Static(shown(self._plain), id="plain")
        yield self.hint

    def on_resize(self) -> None:
        self.call_after_refresh(lambda: self._large.fit(self.sheet.size.width - 2, self.sheet.size.height))
