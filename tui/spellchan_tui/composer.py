"""What typing does: slots, spacing, abbreviations and corrections. It draws nothing."""

import time
from itertools import chain

from spellchan.correction.findings import corrected
from spellchan.errors import SpellchanError
from spellchan.files.documents import check_whole
from spellchan.prediction.context import context_of, word_begun
from spellchan.text.casing import capitalised, fold, hyphenated_like
from spellchan.text.tokens import WORD
from spellchan_tui import spacing
from spellchan_tui.doubts import Doubt, Doubts, Location
from spellchan_tui.session import Session
from spellchan_tui.spacing import Change
from spellchan_tui.widgets.editor import Editor

_AUTOCORRECT = 0.85  # stricter than "fix all", since nobody asked
_GLANCE = 0.5  # seconds; slots that changed sooner were not seen, so nothing in them was passed over
_ALL_BUT_CERTAIN = 0.98  # a word this likely was overlooked, not passed over
_RECENT_CHARACTERS, _RECONSIDERED_CHARACTERS = 400, 40


class Composer:
    def __init__(self, editor: Editor, session: Session) -> None:
        self._editor, self._session = editor, session
        self.doubts = Doubts(session.assistant)
        self.doubt: Doubt | None = None  # the one whose corrections fill the slots
        self.slots: list[str] = []
        self._slots_for: tuple[str, str, str] | None = None
        self._slots_since = 0.0
        self._passed_over: dict[str, list[str]] = {}  # by the text that they were offered after
        self._our_space: tuple[Location, str] | None = None
        self._undone: set[tuple[Location, str]] = set()  # an automatic change that was undone is not made again
        self._last_automatic: tuple[Location, str] | None = None
        self._resume: Location | None = None
        self._settled: tuple[Location, Location] | None = None  # the cursor then, and where to go on from

    def update_slots(self, *, force: bool = False) -> None:
        """Cheap enough to follow every key at once, so that no slot is ever stale."""
        editor, settings = self._editor, self._session.settings
        state = editor.before_cursor, editor.selected_text, editor.after_cursor
        if self.doubt and (
            editor.selection != (self.doubt.start, self.doubt.end) or state[1] != self.doubt.finding.word
        ):
            self.doubt = self._resume = None
        if self._settled and self._settled[0] != editor.cursor_location:
            self._settled = None
        if state == self._slots_for and not force:
            return
        if self._slots_for and time.monotonic() - self._slots_since < _GLANCE:
            self._passed_over.pop(self._slots_for[0], None)
        self._slots_for, self._slots_since, before = state, time.monotonic(), state[0]
        begun = word_begun(before)
        if self.doubt:
            self.slots = [suggestion.text for suggestion in self.doubt.finding.suggestions][: settings.slots]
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
        editor.suggestion = "" if state[1] or state[2] or not self.slots else spacing.ghost(before, self.slots[0])

    def take(self, slot: int) -> None:
        self.update_slots()
        if slot >= len(self.slots):
            return
        if self.doubt:
            self.settle_doubt(self.slots[slot])
        else:
            self._apply(spacing.completing(self._editor.before_cursor, self._editor.after_cursor, self.slots[slot]))
            self._autocorrect()

    def insert(self, words: str) -> None:
        self._apply(spacing.inserting(self._editor.before_cursor, self._editor.after_cursor, words))

    def type(self, character: str) -> None:
        if self.doubt and character == " ":  # we selected that word, so a stray press must not delete it
            self.leave_doubt()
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
        self.leave_doubt()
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

    def next_doubt(self) -> bool:
        """Select the next doubtful word, going round to the first. False if there is none."""
        editor = self._editor
        lines, here = editor.document.lines, max(editor.selection) if self.doubt else min(editor.selection)
        if self._settled and not self.doubt:
            here = min(self._settled[1], editor.document.end)
        ahead = (doubt for doubt in self.doubts.search(lines, here, editor.document.end) if doubt.end > here)
        doubt = next(chain(ahead, self.doubts.search(lines, (0, 0), here)), None)
        if doubt:
            self._resume = self._resume if self.doubt else editor.cursor_location
            self.doubt = doubt
            editor.select(doubt.start, doubt.end)
            self.update_slots(force=True)
        return doubt is not None

    def leave_doubt(self) -> None:
        """Go back to where the writer was."""
        if self.doubt:
            self._editor.move_cursor(self._resume or self.doubt.end)
            self.doubt = self._resume = None

    def settle_doubt(self, correction: str | None = None) -> None:
        """Leave it, corrected or not. The writer stays by it if going back would scroll it out of sight."""
        if not (doubt := self.doubt):
            return
        top, bottom = self._editor.visible_range()
        if self._resume and not top <= self._resume <= bottom:
            self._resume = None
        if correction:
            self._replace(doubt, correction)
        self.leave_doubt()
        self._settled = self._editor.cursor_location, (doubt.start[0], doubt.start[1] + 1)

    def word_in_question(self) -> str:
        """The selection, or else the word at the cursor or just before it."""
        editor = self._editor
        before, after = editor.before_cursor, editor.after_cursor
        begun = word_begun(before)
        at_cursor = WORD.match(begun + after) if begun else None
        if not (
            word := editor.selected_text.strip()
            or (at_cursor[0] if at_cursor else word_begun(before.rstrip(" " + spacing.CLOSING)))
        ):
            raise SpellchanError("No word here. Go to a doubtful one with Ctrl+N, or select one.")
        return word

    def fix_all(self, syntax: str) -> tuple[int, int]:
        """In one step for undo. Returns how many words were changed, and how many are still in doubt."""
        self.leave_doubt()
        editor, assistant = self._editor, self._session.assistant
        text, before = editor.text, len(editor.get_text_range((0, 0), editor.cursor_location))
        checked = check_whole(text, syntax, lambda passage: assistant.check(passage, self.doubts.kept), assistant.model)
        findings, sure = checked.findings, checked.sure(assistant.policy.min_confidence)
        if sure:
            before = max([before, *(finding.end for finding in sure if finding.start < before)])
            head = corrected(text[:before], (finding for finding in sure if finding.end <= before), 0).split("\n")
            editor.rewrite((0, 0), editor.document.end, corrected(text, sure, 0))
            editor.move_cursor((len(head) - 1, len(head[-1])))
        return len(sure), len(findings) - len(sure)

    def start_afresh(self) -> None:
        self._undone.clear()
        self._last_automatic = None
        self.doubts.kept = frozenset()
        self.doubts.forget()

    def _apply(self, change: Change) -> None:
        self._editor.apply(change)
        self._our_space = (
            (self._editor.cursor_location, self._editor.before_cursor) if change.text.endswith(" ") else None
        )

    def _replace(self, doubt: Doubt, word: str) -> None:
        had_our_space = self._our_space and self._our_space[0] == self._resume
        self.leave_doubt()
        self._editor.rewrite(doubt.start, doubt.end, hyphenated_like(doubt.finding.word, word), keep_cursor=True)
        if had_our_space:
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
        for doubt in reversed(list(self.doubts.within(line[start:], (row, start)))):
            finding = doubt.finding
            recent = column - _RECONSIDERED_CHARACTERS < doubt.end[1] < column + finished
            if recent and finding.confidence >= _AUTOCORRECT and (doubt.start, finding.word) not in self._undone:
                self._last_automatic = doubt.start, finding.word
                self._resume = (row, column)
                self._replace(doubt, finding.suggestions[0].text)
                self._resume = None
                return
