"""The main screen. Keys, clicks and switches all arrive at the same named actions."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

from textual import events, on
from textual.actions import SkipAction, parse
from textual.app import ComposeResult
from textual.screen import Screen

from spellchan.correction.policy import PRESETS
from spellchan.disk.encoding import CHUNK_SIZE
from spellchan.errors import SpellchanError
from spellchan.markup.syntaxes import PLAIN, recognised
from spellchan.prediction.context import context_of
from spellchan.text.tokens import WORD
from spellchan_tui.keys import KEYS
from spellchan_tui.screens.dialogs import Page
from spellchan_tui.screens.help import guide
from spellchan_tui.screens.settings import SettingsScreen
from spellchan_tui.session import Session
from spellchan_tui.speaking.talking import Talking
from spellchan_tui.stored.settings import Settings
from spellchan_tui.switches import board
from spellchan_tui.switches.scanning import Position, Scanner
from spellchan_tui.terminal.shown import shown
from spellchan_tui.terminal.themes import THEMES
from spellchan_tui.widgets.cells import Cell, Cells
from spellchan_tui.widgets.editor import Editor
from spellchan_tui.widgets.status import Status
from spellchan_tui.writing.composer import Composer
from spellchan_tui.writing.depth import Depth
from spellchan_tui.writing.keeper import Keeper
from spellchan_tui.writing.marker import Marker
from spellchan_tui.writing.proofreader import Proofreader
from spellchan_tui.writing.saving import Saving

_ACTIONS = {key.key: key.action for key in KEYS} | {"f12": "help"}
_DRAFT_SECONDS = 0.4


class WritingScreen(Screen[None]):
    def __init__(self, session: Session, keeper: Keeper, scanner: Scanner) -> None:
        super().__init__()
        self.session, self.keeper, self._scanner = session, keeper, scanner
        self.editor, self.slots, self.board = Editor(keeper.saved_text), Cells("slots", lines=3), Cells("board")
        self.status = Status()
        self.proofreader = Proofreader(self.editor, session.assistant)
        self.depth = Depth(
            session.assistant, partial(self.call_later, self._improve_slots), partial(self.call_later, self.status.tell)
        )
        self.composer = Composer(self.editor, session, self.proofreader, self.depth)
        self._marker = Marker(self.editor, self.proofreader.doubts, self.depth, self.status)
        clear = None if keeper.document else self.action_clear
        self._talking = Talking(self.editor, self.composer, self.proofreader, session, self.status, clear)
        self._performers = (self, self._talking, Saving(self.editor, keeper, session, self.status), self.editor)
        self._project_words = keeper.project_words(session.problems)
        self._title = ""
        self._shifted = False

    def compose(self) -> ComposeResult:
        yield from (self.editor, self.slots, self.board, self.status)

    def on_mount(self) -> None:
        self.board.fill(board.LETTERS)
        self.editor.move_cursor(self.editor.document.end)
        if (draft := self.keeper.recover(self.session.problems)) is not None:
            self.editor.rewrite((0, 0), self.editor.document.end, draft)
            self.status.tell("Your unsaved text is back. Ctrl+Z discards it.")
        self._apply_settings(self.session.settings)
        self._keep_up()
        self.set_interval(_DRAFT_SECONDS, self._keep_up)
        self.watch(self.editor, "scroll_y", self._marker.schedule)
        self.call_after_refresh(self.session.assistant.predict, "warm", 1)  # builds the indexes
        if self.session.problems:
            self.app.push_screen(Page("\n\n".join([*self.session.problems, "You can type as usual."])))

    def on_resize(self) -> None:
        self._marker.schedule()

    def on_unmount(self) -> None:
        self._talking.speaker.stop()
        self.depth.close()
        with self.status.reporting():
            self.keeper.keep_draft(self.editor.text)
        self.keeper.close()

    async def press(self, event: events.Key) -> None:
        """Keys are handled here one by one. Left to bubble up to their bindings, letters could overtake them."""
        key, character, settings = event.key, event.character or "", self.session.settings
        if key[1:] in tuple("123456789") and key[0] == "f":
            action = f"take({int(key[1]) - 1})" if settings.slot_keys == "function" else f"type({ord(key[1])})"
        elif event.is_printable:
            in_number = self.editor.before_cursor.rstrip(".,:/")[-1:].isdigit()
            takes = settings.slot_keys == "digits" and character in "123456789"[: settings.slots] and not in_number
            action = f"take({int(character) - 1})" if takes else f"type({ord(character)})"
        elif not (action := _ACTIONS.get(key, "")):
            bound = self.active_bindings.get(key)
            action = bound.binding.action if bound and bound.node is self.editor else ""
        if action:
            await self.perform(action)

    def paste(self, text: str) -> None:
        self.editor.rewrite(*self.editor.selection, text)
        self._update()

    async def perform(self, action: str) -> None:
        _, name, arguments = parse(action)
        size = self.editor.character_count
        self.status.tell("")
        if name == "cursor_right":
            self.editor.suggestion = ""  # Textual would take the ghost text, without our spacing
        with self.status.reporting(), suppress(SkipAction):
            method = next(filter(None, (getattr(each, f"action_{name}", None) for each in self._performers)))
            if pending := method(*arguments):
                await pending
        if name in ("type", "spell", "take", "delete_left", "delete_right", "delete_word_left", "fix_all"):
            self.status.count_key(self.editor.character_count - size)
        self._update(force=name in ("stop", "next_doubt", "keep", "add_word", "finish", "enter", "cursor_right"))

    @on(Cells.Chosen)
    async def _clicked(self, event: Cells.Chosen) -> None:
        await self.perform(event.action)

    @on(Editor.SelectionChanged)
    def _moved(self) -> None:
        self._update()

    def scan_rows(self) -> list[int]:
        return [sum(bool(cell.action) for cell in row) for row in (*self.slots.rows, *self.board.rows)]

    def show_scan(self, position: Position | None) -> None:
        self.slots.show_scan(position)
        self.board.show_scan(position and replace(position, row=position.row - 1))
        self.status.paused = position is None and self.is_active and self.session.settings.scanning != "off"

    async def choose(self, row: int, column: int) -> None:
        await self.perform([*self.slots.rows, *self.board.rows][row][column].action)

    def action_type(self, code: int) -> None:
        self.composer.type(chr(code))

    def action_spell(self, code: int) -> None:
        """From the board, where a capital would cost several presses."""
        context = context_of(self.editor.before_cursor)
        opens = bool(context and context.opens_sentence and not context.prefix)
        if opens and chr(code).isalpha() and self.editor.before_cursor.endswith(tuple(".!?")):
            self.composer.type(" ")
        self.composer.type(chr(code).upper() if opens != self._shifted else chr(code))
        self._shifted = False

    def action_shift(self) -> None:
        self._shifted = True
        self.action_turn_board()

    def action_turn_board(self) -> None:
        self.board.fill(board.MORE if self.board.rows == board.LETTERS else board.LETTERS)

    def action_pause(self) -> None:
        self._scanner.rest()

    def action_pace(self, factor: float) -> None:
        seconds = round(min(max(self.session.settings.step_time * factor, 0.2), 30), 2)
        self._apply_settings(replace(self.session.settings, step_time=seconds))
        self.status.tell(f"Each step now takes {seconds} seconds.")

    def action_take(self, slot: int) -> None:
        self.composer.take(slot)

    def action_new_line(self) -> None:
        self.proofreader.leave_doubt()
        self.composer.type("\n")

    def action_clear(self) -> None:
        self.editor.rewrite((0, 0), self.editor.document.end, "")
        self.composer.start_afresh()
        self.keeper.start_new_message()

    def action_undo(self) -> None:
        self.composer.undo()

    def action_next_doubt(self) -> None:
        if not self.proofreader.next_doubt():
            self.status.tell("No doubtful words.")

    def action_keep(self) -> None:
        self.proofreader.doubts.keep(word := self.proofreader.word_in_question())
        self.proofreader.settle_doubt()
        self.status.tell(f"Keeping “{word[:40]}”.")

    def action_add_word(self) -> None:
        if not WORD.fullmatch(word := self.proofreader.word_in_question()):
            raise SpellchanError("Only a single word can go into the dictionary.")
        self.session.assistant.add(word)
        self.proofreader.doubts.forget()
        self.proofreader.settle_doubt()
        self.status.tell(f"“{word}” is now in your dictionary.")

    def action_fix_all(self) -> None:
        document = self.keeper.document
        syntax = recognised(document.path, self.editor.text[:CHUNK_SIZE]) if document else PLAIN
        fixed, left = self.proofreader.fix_all(syntax, self.depth)
        self.status.tell(f"Corrected {fixed}." + f" Ctrl+N goes to {left} still in doubt." * bool(left))

    def action_enter(self) -> None:
        if self.keeper.document:
            self.action_new_line()
        else:
            self._talking.action_finish()

    def action_help(self) -> None:
        self.app.push_screen(Page(guide(self.session.settings)))

    def action_settings(self) -> None:
        self.app.push_screen(SettingsScreen(self.session.settings), self._apply_settings)

    def _apply_settings(self, settings: Settings | None) -> None:
        with self.status.reporting():
            self.session.change_settings(settings or self.session.settings)
        self.session.assistant.policy = replace(PRESETS[self.session.settings.preset], allowed=self._project_words)
        self.proofreader.doubts.forget()
        self.depth.switch(on=self.session.settings.deep)
        self.app.theme = THEMES[self.session.settings.theme]
        self.board.display = self.session.settings.scanning != "off"
        self._update(force=True)
        self._scanner.start(self)

    def _update(self, *, force: bool = False) -> None:
        with self.status.reporting():
            self.composer.update_slots(force=force)
        settings, words = self.session.settings, self.composer.slots
        key = "F" if settings.slot_keys == "function" else ""
        cells = [Cell("", "", f"{key}{slot + 1}{'' if slot else ' Tab'}") for slot in range(settings.slots)]
        for slot, word in enumerate(words[: len(cells)]):
            cells[slot] = Cell(word, f"take({slot})", cells[slot].caption)
        self.slots.fill([cells])
        self.status.show_keys(at_doubt=bool(self.proofreader.doubt), speaks=not self.keeper.document)
        self._marker.schedule()

    def _improve_slots(self) -> None:
        """Never during a scan, nor under the pointer."""
        if self.composer.may_improve and self.session.settings.scanning == "off" and not self.slots.is_mouse_over:
            self._update(force=True)

    def _keep_up(self) -> None:
        """With the draft, the title, and what another copy of the app has learned."""
        text, document = self.editor.text, self.keeper.document
        title = document.path.name + " (unsaved)" * (text != self.keeper.saved_text) if document else "Message"
        title += " · private" * self.session.home.private
        if title != self._title:
            self.editor.border_title = shown(title)
            self._title = title
        with self.status.reporting():
            self.keeper.keep_draft(text)
            if self.session.assistant.catch_up():
                self.proofreader.doubts.forget()
                self._marker.schedule()
