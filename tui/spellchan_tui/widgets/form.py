"""A form for every setting."""

import contextlib
from dataclasses import asdict, dataclass
from typing import ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal, Vertical, VerticalScroll
from textual.message import Message
from textual.widget import Widget
from textual.widgets import Input, Label, Select, Static

from spellchan.assistant.stored.settings import SETTINGS, Settings, in_words, labels_for, settings_from
from spellchan.assistant.translation import tr
from spellchan_tui.terminal.shown import shown, visible


class SettingsForm(Vertical):
    BINDINGS: ClassVar[list[BindingType]] = [
        ("escape,ctrl+o,ctrl+s", "done(False)"),
        ("ctrl+g", "done(True)"),
        ("ctrl+z", "cancel"),
    ]

    @dataclass
    class Done(Message):
        settings: Settings | None = None
        wants_the_guide: bool = False

    def __init__(self, settings: Settings) -> None:
        super().__init__()
        self._settings, self._problem = settings, Static(classes="problem")
        self._labels = labels_for(is_a_tablet=False)
        self._last_focused: Widget | None = None

    def compose(self) -> ComposeResult:
        yield Static(tr("Settings"), classes="heading")
        with VerticalScroll(can_focus=False):
            for name, label in self._labels.items():
                yield Horizontal(Label(label), self._control(name))
        yield self._problem

    def on_mount(self) -> None:
        self._last_focused = self.query(Input).first()
        self.take_focus()

    def on_descendant_focus(self, event: events.DescendantFocus) -> None:
        self._last_focused = event.widget

    def take_focus(self) -> None:
        self.screen.set_focus(self._last_focused)

    def action_cancel(self) -> None:
        self.post_message(self.Done())

    def action_done(self, wants_the_guide: bool) -> None:
        problems: list[str] = []
        settings = settings_from(asdict(self._settings) | {name: self._value(name) for name in self._labels}, problems)
        if problems:
            self._problem.update(shown(f"! {problems[0]}\n" + tr("Correct it, or cancel with Ctrl+Z.")))
        else:
            self.post_message(self.Done(settings, wants_the_guide))

    def _control(self, name: str) -> Widget:
        value, choices = getattr(self._settings, name), SETTINGS[name].metadata["choices"]
        if isinstance(value, bool) or choices:
            options = [(in_words(choice), choice) for choice in choices or (True, False)]
            return Select[object](options, value=value, allow_blank=False, compact=True, id=name)
        return Input(visible(str(value)), compact=True, id=name)

    def _value(self, name: str) -> object:
        control = self.query_one(f"#{name}")
        kind: type = type(SETTINGS[name].default)
        if isinstance(control, Input):
            with contextlib.suppress(ValueError):
                return kind(control.value)
        return getattr(control, "value")  # noqa: B009
