"""What typing does: slots, spacing, abbreviations and automatic corrections. It draws nothing."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain

from spellchan.prediction.context import context_of, text_before_word, word_begun
from spellchan.text.casing import capitalised, fold
from spellchan_tui.session import Session
from spellchan_tui.widgets.editor import Editor
from spellchan_tui.writing import spacing
from spellchan_tui.writing.depth import Depth
from spellchan_tui.writing.doubts import Location
from spellchan_tui.writing.proofreader import Proofreader
from spellchan_tui.writing.spacing import Change

_AUTOCORRECT = 0.85  # stricter than "fix all", since nobody asked
_GLANCE = 0.5  # seconds; slots that changed sooner were not seen, so nothing in them was passed over
_REACTION = 0.2  # seconds
_ALL_BUT_CERTAIN = 0.98  # a word this likely was overlooked, not passed over
_RECENT_CHARACTERS, _RECONSIDERED_CHARACTERS = 400, 40


class Composer:
    def __init__(self, editor: Editor, session: Session, proofreader: Proofreader, depth: Depth) -> None:
        self._depth = depth
        self._awaited: str | None = None  # the text after which the slots lack the deep reading
        self._editor, self._session, self._proofreader = editor, session, proofreader
        self.slots: list[str] = []
        self._slots_for: tuple[str, str, str] | None = None
        self._slots_since = 0.0
        self._passed_over: dict[str, list[str]] = {}  # by the text that they were offered after
        self._our_space: tuple[Location, str] | None = None
        self._undone: set[tuple[Location, str]] = set()  # an automatic change that was undone is not made again
        self._last_automatic: tuple[Location, str] | None = None

    def update_slots(self, *, force: bool = False) -> None:
        """Cheap enough to follow every key at once, so that no slot is ever stale."""
        editor, settings = self._editor, self._session.settings
        state = editor.before_cursor, editor.selected_text, editor.after_cursor
        self._proofreader.follow_cursor()
        if state == self._slots_for and not force:
            return
        if self._slots_for and time.monotonic() - self._slots_since < _GLANCE:
            self._passed_over.pop(self._slots_for[0], None)
        self._slots_for, self._slots_since, before = state, time.monotonic(), state[0]
        begun = word_begun(before)
        if doubt := self._proofreader.doubt:
            self.slots = [suggestion.text for suggestion in doubt.finding.suggestions][: settings.slots]
        else:
            shorter = (before[:end] for end in range(len(before) - len(begun), len(before)))
            self._passed_over = {text: self._passed_over[text] for text in shorter if text in self._passed_over}
            passed = chain(*self._passed_over.values()) if settings.replace_passed_over else ()
            # A word that no longer matches may come back as a correction: the writer missed it and then mistyped.
            skip = {word for word in passed if word.startswith(fold(begun))}
            skip -= {fold(begun), *self._session.assistant.personal.new_words}
            found = self._session.assistant.predict(
                before, settings.slots + len(skip), offensive=not settings.filter_offensive
            )
            words = [word.text for word in found if fold(word.text) not in skip or word.probability > _ALL_BUT_CERTAIN]
            self.slots = [*filter(None, [self._expansion(before)]), *words][: settings.slots]
            self._passed_over[before] = list(map(fold, self.slots))
            self._ask_ahead(before)
        editor.suggestion = "" if state[1] or state[2] or not self.slots else spacing.ghost(before, self.slots[0])

    @property
    def may_improve(self) -> bool:
        """Whether the deep reading has answered since the slots were filled, sooner than anyone could aim at one."""
        has_come = self._awaited is not None and self._depth.expected_after(self._awaited) is not None
        return has_come and not self._proofreader.doubt and time.monotonic() - self._slots_since < _REACTION

    def _ask_ahead(self, before: str) -> None:
        """About this word, and about the next after each way of ending it, so that most answers are ready in time."""
        start = text_before_word(before)
        self._awaited = start if self._depth.expected_after(start) is None else None
        ended = [before + " "] if start != before else []
        self._depth.ask([start, *ended, *(f"{start}{word} " for word in self.slots)])

    def take(self, slot: int) -> None:
        self.update_slots()
        if slot >= len(self.slots):
            return
        if self._proofreader.doubt:
            with self._keeping_our_space(self._proofreader.resume):
                self._proofreader.settle_doubt(self.slots[slot])
        else:
            self._apply(spacing.completing(self._editor.before_cursor, self._editor.after_cursor, self.slots[slot]))
            self._autocorrect()

    def insert(self, words: str) -> None:
        self._apply(spacing.inserting(self._editor.before_cursor, self._editor.after_cursor, words))

    def type(self, character: str) -> None:
        if self._proofreader.doubt and character == " ":  # we selected that word, so a stray press must not delete it
            self._proofreader.leave_doubt()
            return
        editor = self._editor
        before = editor.before_cursor
        ours, self._our_space = self._our_space == (editor.cursor_location, before) and editor.selection.is_empty, None
        if ours and character == " ":
            return
        if ours and (change := spacing.typing_after_our_space(character, before)):
            self._apply(change)
            return
        if character == "\n":
            self.finish_word()
            before = ""
        editor.replace(character, *editor.selection, maintain_selection_offset=False)
        if character.isspace() or character in spacing.CLOSING:
            self._expand(before, typed_since=1)
            # A full stop may be the middle of a file name or an address.
            if character not in ".:":
                self._autocorrect()

    def finish_word(self) -> None:
        """As if a space had been typed."""
        self._proofreader.leave_doubt()
        self._expand(self._editor.before_cursor)
        self._autocorrect(finished=True)

    def undo(self) -> None:
        self._editor.undo()
        if self._last_automatic:
            self._undone.add(self._last_automatic)

    def _expand(self, before: str, typed_since: int = 0) -> None:
        """If `before` ends in an abbreviation, write it out."""
        row, column = self._editor.cursor_location
        short = word_begun(before)
        start = row, column - typed_since - len(short)
        if start[1] >= 0 and (long := self._expansion(before)) and (start, short) not in self._undone:
            self._last_automatic = start, short
            self._editor.rewrite(start, (row, column - typed_since), long, keep_cursor=True)

    def start_afresh(self) -> None:
        self._undone.clear()
        self._last_automatic = None
        self._proofreader.doubts.kept = frozenset()
        self._proofreader.doubts.forget()

    def _apply(self, change: Change) -> None:
        self._editor.apply(change)
        self._our_space = (
            (self._editor.cursor_location, self._editor.before_cursor) if change.text.endswith(" ") else None
        )

    @contextmanager
    def _keeping_our_space(self, place: Location | None) -> Iterator[None]:
        """A space that we put before `place` is still ours after a correction further back."""
        was_ours = self._our_space and self._our_space[0] == place
        yield
        if was_ours and self._editor.before_cursor.endswith(" "):
            self._our_space = self._editor.cursor_location, self._editor.before_cursor

    def _expansion(self, before: str) -> str | None:
        long = self._session.phrases.abbreviations.get(fold(word_begun(before)))
        if not long or not (context := context_of(before)):
            return None
        return capitalised(long) if context.opens_sentence or context.prefix.istitle() else long

    def _autocorrect(self, *, finished: bool = False) -> None:
        """The last few words are looked at again, since the newest may have changed the verdict on them."""
        if not self._session.settings.autocorrect:
            return
        row, column = self._editor.cursor_location
        line = self._editor.document[row][:column]
        start = line.rfind(" ", 0, max(column - _RECENT_CHARACTERS, 0)) + 1
        for doubt in reversed(list(self._proofreader.doubts.within(line[start:], (row, start)))):
            finding = doubt.finding
            recent = column - _RECONSIDERED_CHARACTERS < doubt.end[1] < column + finished
            if recent and finding.confidence >= _AUTOCORRECT and (doubt.start, finding.word) not in self._undone:
                self._last_automatic = doubt.start, finding.word
                with self._keeping_our_space((row, column)):
                    self._proofreader.correct(doubt, finding.suggestions[0].text)
                return
