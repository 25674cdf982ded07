"""A screen for writing: the text, the slots and the board. Keys, clicks and switches all arrive at the same actions."""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import TYPE_CHECKING

from spellchan.assistant.access import boards
from spellchan.assistant.access.letters import SAY, letters
from spellchan.assistant.commands import QUICK, Action, Board, Cell, Command, Spell, Take, Type
from spellchan.assistant.keys import name_of, writing_command
from spellchan.assistant.screens.pages import Page
from spellchan.assistant.screens.screen import Screen
from spellchan.assistant.stored.settings import Settings
from spellchan.assistant.translation import N_, tr
from spellchan.assistant.view import Area, Kind, Place, View, places_in
from spellchan.assistant.writing.composer import Composer
from spellchan.assistant.writing.marker import Marker
from spellchan.assistant.writing.proofreader import Proofreader, change_in_words
from spellchan.assistant.writing.text import Text, with_plain_line_ends
from spellchan.correction.report.reasons import note_on
from spellchan.errors import SpellchanError
from spellchan.markup.syntaxes import Syntax
from spellchan.text.tokens import WORD

if TYPE_CHECKING:
    from spellchan.assistant.core import Core

_COUNTED = (Action.TAKE_FIRST, Action.TAKE_SENTENCE, Action.DELETE, Action.DELETE_WORD, Action.FIX_ALL)  # as keystrokes
_ALWAYS_THERE = (*QUICK, Action.BACK, Action.PAUSE)
_A_KEYS_WORTH = 40  # characters; what is in sight is known only as it was before the last key
_WIDE = 8 * boards.KEY
_LONGEST_LIST = 80  # characters of changes that fit in a notice; more get a page


class Writing(Screen):
    KIND = Kind.WRITING

    def __init__(self, core: "Core", value: str, syntax_of: Callable[[str], Syntax]) -> None:
        super().__init__(core)
        self.text, self._syntax_of = Text(value, core.clock), syntax_of
        self.proofreader = Proofreader(self.text, core.session.assistant, syntax_of(value), core.host.in_sight)
        self.composer = Composer(core, self.text, self.proofreader)
        self.marker = Marker(self.text, self.proofreader.doubts, core.depth, core.host)
        self._is_shifted = self._shows_more = False
        self._board_for = lru_cache(maxsize=1)(self._make_board)  # it is asked for at every tick of a dwell
        text = self.text
        self.handlers: dict[Action, Callable[[], object]] = {
            Action.TAKE_FIRST: partial(self.composer.take, 0),
            Action.TAKE_SENTENCE: self.composer.take_sentence,
            Action.NEXT_DOUBT: self._next_doubt,
            Action.KEEP: self._keep,
            Action.ADD_WORD: self._add_word,
            Action.FIX_ALL: self._fix_all,
            Action.GO_TO_START: partial(text.select, 0),
            Action.GO_TO_END: lambda: text.select(len(text.value)),
            Action.SELECT_ALL: lambda: text.select(0, len(text.value)),
            Action.CLEAR: self.clear,
            Action.UNDO: self.composer.undo,
            Action.REDO: text.redo,
            Action.DELETE: lambda: text.delete(text.symbol_start),
            Action.DELETE_WORD: lambda: text.rewrite(
                *(text.selection if text.selected else (text.word_start, text.cursor)), ""
            ),
            Action.WORD_LEFT: lambda: text.select(text.word_start),
            Action.WORD_RIGHT: lambda: text.select(text.word_end),
            Action.CAPITAL: self._shift,
            Action.MORE: partial(self._turn, to_more=True),
            Action.LETTERS: partial(self._turn, to_more=False),
        }

    @property
    def title(self) -> str:
        raise NotImplementedError

    @property
    def hint(self) -> str:
        """Without a keyboard, only the keys for a carer."""
        settings = self.core.settings
        if settings.is_scanning and not (self.takes_typing or self.core.host.is_a_tablet):
            does = zip(settings.switch_keys, (tr("selects"), tr("steps")), strict=False)
            return "  ".join([*(f"{name_of(key)} {what}" for key, what in does), tr("Carer: Ctrl+O for settings")])
        if self.core.names_keys and self.proofreader.doubt:
            return tr("A slot corrects it  ^K Keep  ^D Add to dictionary  ^N Next  Esc Back")
        return super().hint

    def view(self) -> View:
        text, (top, bottom) = self.text, self.core.host.in_sight()
        is_cut = top > 0 or max(bottom, text.cursor) + _A_KEYS_WORTH < len(text.value)
        wording = N_("{count} doubtful nearby") if is_cut else N_("{count} doubtful")
        doubts = f"{tr(wording, count=len(text.doubtful))} · " if text.doubtful else ""
        return View(
            self.KIND,
            self.title,
            text.value,
            hint=self.hint,
            figures=doubts + self.core.status.savings,
            selection=(text.anchor, text.cursor),
            is_shifted=self.composer.wants_a_capital != self._is_shifted,
            ghost=self.composer.ghost,
            doubtful=text.doubtful,
            corrected=text.corrected,
        )

    def areas(self) -> dict[Area, Board]:
        settings, composer = self.core.settings, self.composer
        words = [Cell(word, Take(slot), note=composer.notes.get(word, "")) for slot, word in enumerate(composer.slots)]
        slots = [*words, *[Cell()] * settings.slots][: settings.slots]
        sentence = Cell(composer.sentence.text, Action.TAKE_SENTENCE) if composer.sentence else Cell()
        under, is_a_tablet = [sentence._replace(share=_WIDE)], self.core.host.is_a_tablet
        if is_a_tablet and self.proofreader.doubt:
            under = [cell._replace(share=_WIDE // 2) for cell in boards.keys(Action.KEEP, Action.ADD_WORD)]
        if is_a_tablet and settings.has_keyboard:  # there is no board to hold it
            under.append(self._renamed(Cell(Action.FINISH.label, Action.FINISH, share=_WIDE // 2)))
        areas = {Area.SLOTS: [slots], Area.SENTENCE: [[*under, *[boards.back_key()] * settings.is_scanning]]}
        if is_a_tablet and not settings.is_scanning:
            areas[Area.KEYS] = [self._tools()]
        return areas | {Area.BOARD: self._board()} if self._shows_more or not settings.has_keyboard else areas

    def scan_rows(self) -> list[list[Place]]:
        """The words, the sentence and Back are one row."""
        areas = self.areas()
        (slots,), (rest,), board = (places_in(area, areas[area]) for area in (Area.SLOTS, Area.SENTENCE, Area.BOARD))
        return [slots + rest if len(slots + rest) > 1 else [], *board]

    def press(self, key: str, character: str) -> bool:
        if command := writing_command(key, character, self.text.before, self.core.settings):
            self.perform(command)
        return command is not None

    def perform(self, command: Command) -> None:
        size, status = len(self.text.value), self.core.status
        status.tell("")
        with status.reporting():
            match command:
                case Take(slot):
                    self.composer.take(slot)
                case Type(character):
                    self.composer.type(character)
                case Spell(character):
                    self.composer.spell(character, shifted=self._is_shifted)
                    self._is_shifted = False
                case Action() if command in self.handlers:
                    self.handlers[command]()
        if isinstance(command, Take | Type | Spell) or command in _COUNTED:
            status.count_key(len(self.text.value) - size)
        self.update(force=isinstance(command, Action))

    def paste(self, pasted: str) -> None:
        self.text.rewrite(*self.text.selection, with_plain_line_ends(pasted))
        self.update()

    def edit(self, value: str, anchor: int, cursor: int) -> None:
        self.core.status.tell("")
        self.text.become(with_plain_line_ends(value))
        self.text.select(anchor, cursor)
        self.update()

    def go_to(self, offset: int) -> None:
        """If a doubtful word is there, the slots show its corrections."""
        if not (
            any(start <= offset <= end for start, end in self.text.doubtful) and self.proofreader.next_doubt(offset - 1)
        ):
            self.text.select(offset)
        self.update(force=True)

    def update(self, *, force: bool = False) -> None:
        """After the text or the cursor has changed."""
        with self.core.status.reporting():
            self.composer.update_slots(force=force)
        if self.core.screen is self:
            self.marker.schedule()

    def clear(self) -> None:
        self.text.rewrite(0, len(self.text.value), "")
        self.composer.start_afresh()

    def on_top(self) -> None:
        self.update(force=True)

    def on_close(self) -> None:
        self.marker.stop()

    def _tools(self) -> list[Cell]:
        """One that would do nothing here leaves a gap, so that the others keep their places."""
        *tools, more = boards.tablet_tools()
        tools += [Cell(Action.LETTERS.label, Action.LETTERS) if self._shows_more else more]
        return [self._renamed(cell) if self._does(cell.command) else Cell() for cell in tools]

    def _board(self) -> Board:
        settings = self.core.settings
        order = self.composer.by_likelihood(SAY + letters().by_frequency) if settings.is_scanning else ""
        return self._board_for(settings, tuple(self.core.session.phrases.urgent[:1]), self._shows_more, order)

    def _make_board(self, settings: Settings, urgent: tuple[str, ...], shows_more: bool, order: str) -> Board:
        """Without the keys that would do nothing here."""
        quick = boards.quick_row(list(urgent))
        if self.core.is_pointed_at and self.core.host.is_a_tablet:
            page = boards.tablet_page(settings.layout, more=shows_more)
        elif settings.is_pointing:
            page = boards.pointer_page(settings.layout, more=shows_more)
        elif shows_more:
            page = boards.more_page(quick)
        else:
            page = boards.letters_page(settings.layout, quick, lambda _: order)
        rows = ([cell for cell in map(self._renamed, row) if self._does(cell.command)] for row in page)
        return [row for row in rows if row and row != [boards.back_key()]]

    def _renamed(self, cell: Cell) -> Cell:
        return cell

    def _does(self, command: Command | None) -> bool:
        return not isinstance(command, Action) or command in self.handlers or command in _ALWAYS_THERE

    def _shift(self) -> None:
        self._is_shifted, self._shows_more = True, False

    def _turn(self, *, to_more: bool) -> None:
        self._shows_more = to_more

    def _next_doubt(self) -> None:
        if not self.proofreader.next_doubt():
            self.core.status.tell(tr("No doubtful words."))
        elif self.proofreader.doubt and (note := note_on(self.proofreader.doubt)):
            self.core.status.tell(tr("Check: {reason}.", reason=tr(note)))

    def _keep(self) -> None:
        self.proofreader.doubts.keep(word := self.proofreader.word_in_question())
        self.proofreader.settle_doubt()
        self.core.status.tell(tr("Keeping “{word}”.", word=word[:40]))

    def _add_word(self) -> None:
        if not WORD.fullmatch(word := self.proofreader.word_in_question()):
            raise SpellchanError(tr("Only a single word can go into the dictionary."))
        self.core.session.assistant.add(word)
        self.proofreader.settle_doubt()
        self.core.status.tell(tr("“{word}” is now in your dictionary.", word=word))

    def _fix_all(self) -> None:
        fixed, left = self.proofreader.fix_all(self._syntax_of(self.text.value), self.core.depth)
        changes = list(map(change_in_words, fixed))
        if len(listed := ", ".join(changes)) > _LONGEST_LIST:
            listed = tr("{count:,} words", count=len(changes))
            page = "\n".join([tr("Corrected {listed}. One undo puts them all back.", listed=listed), "", *changes])
            self.core.open(Page(self.core, page, is_unasked=True))
        done = tr("Corrected {listed}.", listed=listed) if fixed else tr("Nothing was sure enough to correct.")
        self.core.status.tell(done + (" " + tr("{left:,} still in doubt. Ctrl+N goes there.", left=left)) * bool(left))
