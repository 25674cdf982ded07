"""What typing does: slots, spacing, abbreviations and automatic corrections. It draws nothing."""

import re
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import NamedTuple

from spellchan.prediction.context import context_of, text_before_word, word_begun
from spellchan.prediction.sentences import Offer
from spellchan.prediction.slots import Slots
from spellchan.text.casing import capitalised, fold
from spellchan.user.homophones import notes_for
from spellchan_tui.session import Session
from spellchan_tui.widgets.editor import Editor
from spellchan_tui.writing import spacing
from spellchan_tui.writing.depth import Depth
from spellchan_tui.writing.doubts import Lines, Location
from spellchan_tui.writing.proofreader import Proofreader
from spellchan_tui.writing.spacing import Change

_AUTOCORRECT = 0.85  # stricter than "fix all", since nobody asked
_GLANCE = 0.5  # seconds; slots that changed sooner were not seen, so nothing in them was passed over
_REACTION = 0.2  # seconds
_LONE_I = re.compile(r"(?<![^\s\"“])i(?:['’](?:m|d|ll|ve))?\Z|(?<=\w )i\.\Z")  # not "(i)", nor a list's "i."
_CLOSED_SPAN, _SPAN_MARK = re.compile(r"(`+)[^`]+\1|\$[^$]+\$"), re.compile(r"`|\$(?!\d)")
_RECONSIDERED_CHARACTERS = 40


class _Place(NamedTuple):
    before: str
    selected: str
    after: str


class Composer:
    def __init__(
        self, editor: Editor, session: Session, proofreader: Proofreader, depth: Depth, cue: Callable[[str], None]
    ) -> None:
        """`cue` says something to the writer alone."""
        self._depth, self._cue = depth, cue
        self._heard: tuple[_Place | None, str] | None = None  # the slot that was last read out
        self.notes: dict[str, str] = {}  # for some of the slots
        self.sentence: Offer | None = None
        self._awaited: str | None = None  # the text after which the slots lack the deep reading
        self._editor, self._session, self._proofreader = editor, session, proofreader
        self.slots: list[str] = []
        self._slots_for: _Place | None = None
        self._slots_since = 0.0
        self._letters = ""
        self._words = Slots(partial(session.assistant.predict, phrases=True))
        self._our_space: tuple[Location, str] | None = None
        self._undone: set[tuple[Location, str]] = set()  # an automatic change that was undone is not made again
        self._last_automatic: tuple[Location, str] | None = None

    def update_slots(self, *, force: bool = False) -> None:
        """Cheap enough to follow every key at once, so that no slot is ever stale."""
        editor, count = self._editor, self._session.settings.slots
        place = _Place(editor.before_cursor, editor.selected_text, editor.after_cursor)
        self._proofreader.follow_cursor()
        if place == self._slots_for and not force:
            return
        was_seen = time.monotonic() - self._slots_since >= _GLANCE and self._session.settings.replace_passed_over
        if self._slots_for and not was_seen:
            self._words.unsee(self._slots_for.before)
        self._slots_for, self._slots_since = place, time.monotonic()
        self.notes, self.sentence, self._letters = {}, None, ""
        if doubt := self._proofreader.doubt:
            self.slots = [suggestion.text for suggestion in doubt.finding.suggestions][:count]
            self.notes = notes_for(self.slots, doubt.finding.word, self._session.assistant.model)
        else:
            self.sentence = None if place.after.strip() else self._session.sentences.offer(place.before)
            expansions = list(filter(None, [self._expansion(place.before)]))
            self.slots = [*expansions, *self._words.fill(place.before, count - len(expansions))]
            self._ask_ahead(place.before)
        has_room = self.slots and not (place.selected or place.after)
        editor.suggestion = spacing.ghost(place.before, self.slots[0]) if has_room else ""

    def by_likelihood(self, letters: str) -> str:
        """The order is kept until the slots change, so that no letter moves during a scan."""
        before = self._editor.before_cursor
        self._letters = self._letters or self._session.assistant.next_letters(before, letters, self._words.shown)
        return self._letters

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
        if slot >= len(self.slots) or self._is_only_heard(self.slots[slot]):
            return
        if self._session.settings.echo_words and not self._session.settings.hear_first:
            self._cue(self.slots[slot])
        if self._proofreader.doubt:
            with self._keeping_our_space(self._proofreader.resume):
                self._proofreader.settle_doubt(self.slots[slot])
        else:
            self._apply(spacing.completing(self._editor.before_cursor, self._editor.after_cursor, self.slots[slot]))
            self._autocorrect()

    def take_sentence(self) -> None:
        self.update_slots()
        if self.sentence and not self._is_only_heard(self.sentence.text):
            self._apply(Change(self.sentence.replaces, 0, f"{self.sentence.text} "))

    def _is_only_heard(self, offer: str) -> bool:
        """With that setting, the first press reads an offer out, and the second takes it."""
        if not self._session.settings.hear_first or self._heard == (self._slots_for, offer):
            self._heard = None
            return False
        self._heard = self._slots_for, offer
        self._cue(", ".join(filter(None, [offer, self.notes.get(offer)])))
        return True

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
                self._capitalise_i(before, typed_since=1)
                self._autocorrect()
            self._echo(before)

    def spell(self, character: str, *, shifted: bool) -> None:
        """From the board, where a capital would cost several presses."""
        context = context_of(self._editor.before_cursor)
        opens = bool(context and context.opens_sentence and not context.prefix)
        if opens and character.isalpha() and self._editor.before_cursor.endswith(tuple(".!?")):
            self.type(" ")
        self.type(character.upper() if opens != shifted else character)

    def finish_word(self) -> None:
        """As if a space had been typed."""
        self._proofreader.leave_doubt()
        self._expand(self._editor.before_cursor)
        self._capitalise_i(self._editor.before_cursor)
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

    def _capitalise_i(self, before: str, typed_since: int = 0) -> None:
        row, column = self._editor.cursor_location
        lone = _LONE_I.search(before[-12:])
        if not (lone and self._session.assistant.model.lexicon.is_english):
            return
        start = row, column - typed_since - len(lone[0])
        if start[1] >= 0 and (start, "i") not in self._undone and self._is_prose(start):
            self._last_automatic = start, "i"
            self._editor.rewrite(start, (row, start[1] + 1), "I", keep_cursor=True)

    def _is_prose(self, place: Location) -> bool:
        """Code or a formula that is still being typed has no closing mark yet, by which a reader would know it."""
        lines, (row, column) = self._editor.document.lines, place
        is_in_a_span = _SPAN_MARK.search(_CLOSED_SPAN.sub("", lines[row][:column]))
        return not is_in_a_span and self._proofreader.doubts.is_prose(lines, place)

    def _echo(self, before: str) -> None:
        if self._session.settings.echo_words and (word := word_begun(before)):
            self._cue(word_begun(self._editor.before_cursor[:-1]) or word)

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
        lines, start = Lines(self._editor.document.lines), (row, max(column - _RECONSIDERED_CHARACTERS, 0))
        for doubt in reversed(self._proofreader.doubts.within(lines, start, (row, column))):
            finding = doubt.finding
            recent = doubt.start[0] == row and start < doubt.end < (row, column + finished)
            is_sure = finding.confidence >= _AUTOCORRECT and (doubt.start, finding.word) not in self._undone
            if recent and is_sure and self._is_prose(doubt.start):
                self._last_automatic = doubt.start, finding.word
                with self._keeping_our_space((row, column)):
                    self._proofreader.correct(doubt, finding.suggestions[0].text)
                return
