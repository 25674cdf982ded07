"""The main screen. Keys, clicks and switches all arrive at the same named actions."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import cast

from textual import events, on
from textual.actions import SkipAction
from textual.app import ComposeResult
from textual.screen import Screen
from textual.widgets import Static

from spellchan.correction.policy import preset_named
from spellchan.correction.report.reasons import note_on
from spellchan.errors import SpellchanError
from spellchan.text.tokens import WORD
from spellchan_tui.actions import BY_KEY, Action, Cell, Command, Edit, Spell, Take, Type
from spellchan_tui.boards import Position
from spellchan_tui.screens.dialogs import Host, Page
from spellchan_tui.screens.help import guide
from spellchan_tui.screens.options import choose_options
from spellchan_tui.screens.settings import SettingsScreen
from spellchan_tui.session import Session
from spellchan_tui.speaking.speaker import Speaker, Urgency
from spellchan_tui.speaking.talking import Talking
from spellchan_tui.stored.settings import Settings
from spellchan_tui.switches.scanning import Scanner
from spellchan_tui.terminal.shown import shown
from spellchan_tui.terminal.themes import THEMES
from spellchan_tui.voices.choice import Voices
from spellchan_tui.widgets.board import Board
from spellchan_tui.widgets.cells import Cells
from spellchan_tui.widgets.editor import Editor
from spellchan_tui.widgets.large import LEAST_HEIGHT, LargeMessage
from spellchan_tui.widgets.offers import Offers
from spellchan_tui.widgets.status import Status
from spellchan_tui.writing.composer import Composer
from spellchan_tui.writing.depth import Depth
from spellchan_tui.writing.keeper import Keeper
from spellchan_tui.writing.learning import Learning
from spellchan_tui.writing.marker import Marker
from spellchan_tui.writing.proofreader import Proofreader
from spellchan_tui.writing.saving import Saving
from spellchan_tui.writing.setting_up import SettingUp

_COUNTED = (  # as keystrokes
    Action.TAKE_FIRST,
    Action.TAKE_SENTENCE,
    Action.DELETE,
    Action.DELETE_WORD,
    Action.FIX_ALL,
    Edit("delete_right"),
)
_LEAST_SIZE = {False: (60, 12), True: (76, 18)}  # by whether there is a board
_LONGEST_ENLARGED = 300  # characters
_DRAFT_SECONDS = 0.4


class WritingScreen(Screen[None]):
    takes_typing = False

    def __init__(self, session: Session, keeper: Keeper, scanner: Scanner, speaker: Speaker, voices: Voices) -> None:
        super().__init__()
        self.session, self.keeper, self._scanner = session, keeper, scanner
        self._large = LargeMessage()
        self.editor, self.offers, self.board, self.status = Editor(keeper.saved_text), Offers(), Board(), Status()
        self._too_small, self._cue = Static(id="small"), partial(speaker.say, urgency=Urgency.CUE)
        editor, status, later = self.editor, self.status, self.call_later
        self.proofreader = Proofreader(editor, session.assistant, keeper.syntax_of(keeper.saved_text))
        self.depth = Depth(session.assistant, partial(later, self._improve_slots), partial(later, status.tell))
        self.composer = Composer(editor, session, self.proofreader, self.depth, self._cue)
        self._marker = Marker(editor, self.proofreader.doubts, self.depth, status)
        self._learning = Learning(editor, self.proofreader.doubts, session, status)
        clear = None if keeper.document else self._clear
        self.talking = Talking(editor, self.composer, self.proofreader, session, speaker, status, clear)
        self._setting_up = SettingUp(session, status, self.depth, voices, self._apply_settings, self._cue)
        self.handlers = self._handlers(Saving(editor, keeper, session, status, self._learning.saved))
        self._project_words = keeper.project_words(session.problems)
        self._title = ""

    @property
    def _host(self) -> Host:
        return cast(Host, self.app)

    def compose(self) -> ComposeResult:
        yield from (self._too_small, self._large, self.editor, self.offers, self.board, self.status)

    def on_mount(self) -> None:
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
        elif self.session.is_first and not (self.keeper.document or self.session.home.private):
            self._setting_up.open_guide()

    def on_resize(self) -> None:
        (width, height), (least_width, least_height) = self.size, _LEAST_SIZE[not self.session.settings.has_keyboard]
        self._too_small.display = width < least_width or height < least_height
        self._too_small.update(f"Too small: make this window at least {least_width} by {least_height}.")
        self._large.styles.height = lines = max(height // 5, LEAST_HEIGHT)
        self._large.display = self.session.settings.large_message and height >= least_height + lines
        self._marker.schedule()

    def on_screen_resume(self) -> None:
        self.board.visible = True
        self._host.prepare_voice()  # the phrases may have changed
        self._update(force=True)

    def on_screen_suspend(self) -> None:
        self.board.visible = False  # a dialog has a bar of its own

    def on_unmount(self) -> None:
        self.depth.close()
        with self.status.reporting():
            self.keeper.keep_draft(self.editor.text)
        self.keeper.close()

    async def press(self, event: events.Key) -> None:
        """Keys are handled here one by one. Left to bubble up to their bindings, letters could overtake them."""
        if command := self._command_for(event):
            await self.perform(command)

    def _command_for(self, event: events.Key) -> Command | None:
        key, character, settings = event.key, event.character or "", self.session.settings
        if key[1:] in tuple("123456789") and key[0] == "f":
            return Take(int(key[1]) - 1) if settings.slot_keys == "function" else Type(key[1])
        if event.is_printable and key not in BY_KEY:  # in most terminals, Alt+S comes with its letter
            in_number = self.editor.before_cursor.rstrip(".,:/")[-1:].isdigit()
            takes = settings.slot_keys == "digits" and character in "123456789"[: settings.slots] and not in_number
            return Take(int(character) - 1) if takes else Type(character)
        bound = self.active_bindings.get(key)
        return BY_KEY.get(key) or (Edit(bound.binding.action) if bound and bound.node is self.editor else None)

    def paste(self, text: str) -> None:
        self.editor.rewrite(*self.editor.selection, text)
        self._update()

    async def perform(self, command: Command) -> None:
        size = self.editor.character_count
        self._learning.give_way()
        self.status.tell("")
        with self.status.reporting(), suppress(SkipAction):
            match command:
                case Take(slot):
                    self.composer.take(slot)
                case Type(character):
                    self.composer.type(character)
                case Spell(character):
                    self.composer.spell(character, shifted=self.board.is_shifted)
                    self.board.is_shifted = False
                case Edit(binding):
                    self.editor.suggestion = ""  # Textual would take the ghost text, without our spacing
                    await self.editor.run_action(binding)
                case Action() if command in self.handlers:
                    self.handlers[command]()
                case _:
                    self._host.reply(command)
        if isinstance(command, Take | Type | Spell) or command in _COUNTED:
            self.status.count_key(self.editor.character_count - size)
        self._update(force=isinstance(command, Action | Edit) and command != Action.REST)

    def _handlers(self, saving: Saving) -> dict[Action, Callable[[], object]]:
        editor, talking = self.editor, self.talking
        return {
            Action.TAKE_FIRST: partial(self.composer.take, 0),
            Action.TAKE_SENTENCE: self.composer.take_sentence,
            Action.SAVE_PHRASE: talking.save_phrase,
            Action.ENTER: self._new_line if self.keeper.document else talking.finish,
            Action.FINISH: talking.finish,
            Action.SAY_AND_FORGET: partial(talking.finish, remember=False),
            Action.HIDE_HISTORY: talking.hide_history,
            Action.OPTIONS: lambda: choose_options(self.app, self.session.settings, self._apply_settings),
            Action.NEW_LINE: self._new_line,
            Action.NEXT_DOUBT: self._next_doubt,
            Action.KEEP: self._keep,
            Action.ADD_WORD: self._add_word,
            Action.FIX_ALL: self._fix_all,
            Action.SAY: talking.say,
            Action.REPEAT: talking.repeat,
            Action.STOP: talking.stop,
            Action.PHRASES: talking.phrases,
            Action.HISTORY: talking.history,
            Action.SHOW: talking.show,
            Action.COPY: talking.copy,
            Action.GO_TO_START: partial(editor.move_cursor, (0, 0)),
            Action.GO_TO_END: lambda: editor.move_cursor(editor.document.end),
            Action.SELECT_ALL: editor.select_all,
            Action.CLEAR: self._clear,
            Action.UNDO: self.composer.undo,
            Action.SAVE: saving.save,
            Action.SETTINGS: lambda: self.app.push_screen(
                SettingsScreen(self.session.settings, self._setting_up.open_guide), self._apply_settings
            ),
            Action.HELP: lambda: self.app.push_screen(Page(guide(self.session.settings))),
            Action.QUIT: saving.quit,
            Action.DELETE: editor.action_delete_left,
            Action.DELETE_WORD: editor.action_delete_word_left,
            Action.WORD_LEFT: editor.action_cursor_word_left,
            Action.WORD_RIGHT: editor.action_cursor_word_right,
            Action.REDO: editor.redo,
            Action.CAPITAL: self.board.shift,
            Action.MORE: partial(self.board.turn, to_more=True),
            Action.LETTERS: partial(self.board.turn, to_more=False),
            Action.PAUSE: self._scanner.rest,
            Action.SLOWER: partial(self._pace, 1.25),
            Action.FASTER: partial(self._pace, 0.8),
        }

    @on(Cells.Chosen)
    async def _clicked(self, event: Cells.Chosen) -> None:
        await self.perform(event.command)

    @on(Editor.SelectionChanged)
    def _moved(self) -> None:
        self._update()

    def scan_rows(self) -> list[list[str]]:
        return [[cell.label for cell in row] for row in self._scanned_rows]

    def show_scan(self, position: Position | None) -> None:
        self.offers.show_scan(position if position and position.row == 0 else None)
        self.board.show_scan(position and position._replace(row=position.row - 1))
        self.status.paused = position is None and self.is_active and self.session.settings.is_scanning

    async def choose(self, row: int, column: int) -> None:
        for cell in self._scanned_rows[row][column : column + 1]:
            if cell.command:
                await self.perform(cell.command)

    @property
    def _scanned_rows(self) -> list[list[Cell]]:
        return [self.offers.items, *self.board.rows]

    def _pace(self, factor: float) -> None:
        seconds = round(min(max(self.session.settings.step_time * factor, 0.2), 30), 2)
        self._apply_settings(replace(self.session.settings, step_time=seconds))
        self.status.tell(f"Each step now takes {seconds} seconds.")

    def _new_line(self) -> None:
        self.proofreader.leave_doubt()
        self.composer.type("\n")

    def _clear(self) -> None:
        self.editor.rewrite((0, 0), self.editor.document.end, "")
        self.composer.start_afresh()
        self.keeper.start_new_message()

    def _next_doubt(self) -> None:
        if not self.proofreader.next_doubt():
            self.status.tell("No doubtful words.")
        elif self.proofreader.doubt and (note := note_on(self.proofreader.doubt.finding)):
            self.status.tell(f"Check: {note}.")

    def _keep(self) -> None:
        self.proofreader.doubts.keep(word := self.proofreader.word_in_question())
        self.proofreader.settle_doubt()
        self.status.tell(f"Keeping “{word[:40]}”.")

    def _add_word(self) -> None:
        if not WORD.fullmatch(word := self.proofreader.word_in_question()):
            raise SpellchanError("Only a single word can go into the dictionary.")
        self.session.assistant.add(word)
        self.proofreader.settle_doubt()
        self.status.tell(f"“{word}” is now in your dictionary.")

    def _fix_all(self) -> None:
        fixed, left = self.proofreader.fix_all(self.keeper.syntax_of(self.editor.text), self.depth)
        self.status.tell(f"Corrected {fixed}." + f" Ctrl+N goes to {left} still in doubt." * bool(left))

    def _apply_settings(self, settings: Settings | None) -> None:
        with self.status.reporting():
            self.session.change_settings(settings or self.session.settings)
        capitals = None if self.session.settings.capitals else False
        told = preset_named(self.session.settings.preset, capitals=capitals).while_typing()
        self.session.assistant.policy = replace(told, allowed=self._project_words)
        self.proofreader.doubts.forget()
        self.depth.switch(on=self.session.settings.deep)
        self.app.theme = THEMES[self.session.settings.theme]
        self.session.assistant.offers_offensive = not self.session.settings.filter_offensive
        self.set_class(not self.session.settings.has_keyboard, "with-a-board")
        self._host.prepare_voice()
        self.status.alert = self.session.settings.warning or self.status.alert
        self.on_resize()
        self._update(force=True)
        if self.app.screen is self:
            self._scanner.start(self)

    def _update(self, *, force: bool = False) -> None:
        with self.status.reporting():
            self.composer.update_slots(force=force)
        settings, composer, quick = self.session.settings, self.composer, self._host.quick_cells()
        self.offers.fill(composer.slots, composer.notes, composer.sentence.text if composer.sentence else "", settings)
        self.board.show_page(settings, quick, composer.by_likelihood)
        at_doubt, speaks = bool(self.proofreader.doubt), not self.keeper.document
        self.status.show_keys(settings, at_doubt=at_doubt, speaks=speaks, rests=self._host.is_resting)
        self._large.show(self.editor.before_cursor[-_LONGEST_ENLARGED:] + self.editor.selected_text[:_LONGEST_ENLARGED])
        self._marker.schedule()

    def _improve_slots(self) -> None:
        """Never during a scan, nor under the pointer."""
        if self.composer.may_improve and self.session.settings.has_keyboard and not self.offers.is_mouse_over:
            self._update(force=True)

    def _keep_up(self) -> None:
        """With the draft, the title, and what another copy of the app has stored."""
        text, document = self.editor.text, self.keeper.document
        title = document.path.name + " (unsaved)" * (text != self.keeper.saved_text) if document else "Message"
        title += " · private" * self.session.home.private
        title += "" if self.session.settings.offer_history else " · history hidden"
        if title != self._title:
            self.editor.border_title = shown(title)
            self._title = title
        if self.session.phrases.is_stale:
            if problems := self.session.reload_phrases():
                self.status.alert = problems[0]
            self._host.prepare_voice()
            self._update()
        with self.status.reporting():
            self.keeper.keep_draft(text)
            if self.session.assistant.catch_up():
                self.session.gather_sentences()
                self._marker.schedule()
        if document:
            self._learning.keep_up()
