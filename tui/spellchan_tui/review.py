"""The app behind `spellchan review`."""

import re
from collections.abc import Callable
from functools import partial
from typing import ClassVar

from textual.app import App, ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.widgets import Footer, Static

from spellchan.documents.review import Review
from spellchan.errors import SpellchanError
from spellchan.text.casing import plain
from spellchan_tui.actions import Cell, Command, Take
from spellchan_tui.screens.dialogs import Prompt
from spellchan_tui.stored.settings import Settings
from spellchan_tui.terminal.shown import shown
from spellchan_tui.widgets.cells import Cells

_SLOTS = 5
_CONTEXT_LINES, _CONTEXT_CHARACTERS = 4, 350
_LINE_END = re.compile(r"\r\n?")


class ReviewApp(App[None]):
    TITLE = "spellchan review"
    CSS_PATH = "app.tcss"
    ENABLE_COMMAND_PALETTE = False
    settings = Settings()
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "take(0)", "Take first", key_display="Enter"),
        *(Binding(f"{slot + 1},f{slot + 1}", f"take({slot})", show=False) for slot in range(_SLOTS)),
        Binding("s,space,right", "skip", "Skip"),
        Binding("e", "edit", "Type another"),
        Binding("a", "add", "Add to dictionary"),
        Binding("u,ctrl+z,left", "undo", "Undo"),
        Binding("q,ctrl+c", "quit", "Quit"),
    ]

    def __init__(self, review: Review) -> None:
        super().__init__()
        self.review = review
        self._passage, self._slots, self._notice = Static(id="passage"), Cells("slots"), Static(id="notice")

    def quick_cells(self) -> list[Cell]:
        return []

    def reply(self, command: Command) -> bool:
        return False

    def compose(self) -> ComposeResult:
        yield from (self._passage, self._slots, self._notice, Footer())

    def on_mount(self) -> None:
        self._show()

    def on_cells_chosen(self, event: Cells.Chosen) -> None:
        if isinstance(event.command, Take):
            self.action_take(event.command.slot)

    def action_take(self, slot: int) -> None:
        if (current := self.review.current) and slot < len(current[1].suggestions):
            word = current[1].suggestions[slot].text
            self._decide(partial(self.review.replace, word), f"{plain(current[1].word)} → {word}")

    def action_skip(self) -> None:
        if self.review.current:
            self._decide(self.review.skip, "Skipped.")

    def action_edit(self) -> None:
        def replace(word: str | None) -> None:
            if word:
                self._decide(partial(self.review.replace, word), f"Wrote {word}.")

        if current := self.review.current:
            self.push_screen(Prompt("Replace it with:", plain(current[1].word), selected=True), replace)

    def action_add(self) -> None:
        if current := self.review.current:
            self._decide(self.review.add_to_dictionary, f"Added {current[1].word} to {current[0].project.path.name}.")

    def action_undo(self) -> None:
        self._decide(self.review.undo, "Undone.")

    def _decide(self, decision: Callable[[], None], done: str) -> None:
        try:
            decision()
        except (SpellchanError, OSError) as error:
            done = f"! {error}"
        self._show(done)

    def _show(self, notice: str = "") -> None:
        remark = self.review.current[0].remark if self.review.current else ""
        self._notice.update(shown(f"{notice} Note: {remark}.".strip() if remark else notice))
        cells = [Cell(caption=str(slot + 1)) for slot in range(_SLOTS)]
        if not self.review.current:
            self._passage.border_title, self._passage.border_subtitle = "Done", ""
            self._passage.update("That was the last. Every change is saved. Q quits, and U goes back.")
        else:
            file, finding = self.review.current
            before = _LINE_END.sub("\n", file.text_between(max(finding.start - _CONTEXT_CHARACTERS, 0), finding.start))
            after = _LINE_END.sub("\n", file.text_between(finding.end, finding.end + _CONTEXT_CHARACTERS))
            self._passage.update(
                Content.assemble(
                    shown("\n".join(before.split("\n")[-_CONTEXT_LINES:])),
                    shown(_LINE_END.sub("\n", finding.word)).stylize("bold reverse"),
                    shown("\n".join(after.split("\n")[:_CONTEXT_LINES])),
                )
            )
            self._passage.border_title = shown("{}:{}:{}".format(file.path, *file.whole.position(finding.start)))
            self._passage.border_subtitle = f"{finding.reason} · {self.review.place + 1} of {len(self.review.items)}"
            for slot, suggestion in enumerate(finding.suggestions):
                cells[slot] = Cell(suggestion.text, Take(slot), f"{slot + 1}  {suggestion.probability:.0%}")
        self._slots.fill([cells])
