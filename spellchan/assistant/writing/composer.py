"""What typing does: slots, spacing, abbreviations and automatic corrections. It draws nothing."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from spellchan.assistant.writing import spacing
from spellchan.assistant.writing.proofreader import Proofreader, change_in_words
from spellchan.assistant.writing.spacing import Change
from spellchan.assistant.writing.text import Text
from spellchan.languages import ENGLISH
from spellchan.prediction.context import context_of, is_in_capitals, text_before_word, word_begun
from spellchan.prediction.sentences import Offer
from spellchan.prediction.slots import Slots
from spellchan.text.casing import capitalised, fold
from spellchan.user.homophones import notes_for

if TYPE_CHECKING:
    from spellchan.assistant.core import Core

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
    def __init__(self, core: "Core", text: Text, proofreader: Proofreader) -> None:
        session = core.session
        self._core, self._clock, self._depth, self._cue = core, core.clock, core.depth, core.cue
        self._heard: tuple[_Place | None, str] | None = None  # the slot that was last read out
        self.notes: dict[str, str] = {}  # for some of the slots
        self.sentence: Offer | None = None
        self._awaited: str | None = None  # the text after which the slots lack the deep reading
        self._text, self._session, self._proofreader = text, session, proofreader
        self.slots: list[str] = []
        self._slots_for: _Place | None = None
        self._slots_since = 0.0
        self.ghost = self._letters = ""
        self.changes_unasked, self.wants_a_capital = True, False
        self._words = Slots(partial(session.assistant.predict, phrases=True))
        self._our_space: tuple[int, str] | None = None
        self._undone: set[tuple[int, str]] = set()
        self._last_automatic: tuple[int, str] | None = None

    def update_slots(self, *, force: bool = False) -> None:
        """Cheap enough to follow every key at once, so that no slot is ever stale."""
        settings, place = self._session.settings, _Place(self._text.before, self._text.selected, self._text.after)
        count = settings.slots
        self._proofreader.follow_cursor()
        if place == self._slots_for and not force:
            return
        was_seen = self._clock.now - self._slots_since >= _GLANCE and settings.replace_passed_over
        if self._slots_for and not was_seen:
            self._words.unsee(self._slots_for.before)
        self._slots_for, self._slots_since = place, self._clock.now
        self.notes, self.sentence, self._letters = {}, None, ""
        lexicon = self._session.assistant.model.lexicon
        is_loud, context = is_in_capitals(place.before, lexicon), context_of(place.before, lexicon.language)
        self.wants_a_capital = is_loud or bool(context and context.opens_sentence and not context.prefix)
        if doubt := self._proofreader.doubt:
            self.slots = [suggestion.text for suggestion in doubt.suggestions][:count]
            if self._session.language is ENGLISH:  # the notes are about English words
                self.notes = notes_for(self.slots, doubt.word, self._session.assistant.model)
        else:
            self.sentence = None if place.after.strip() else self._session.sentences.offer(place.before)
            expansions = list(filter(None, [self._expansion(place.before)]))
            keeps = settings.is_scanning and settings.keep_likeliest  # a missed scan is no refusal
            self.slots = [*expansions, *self._words.fill(place.before, count - len(expansions), keep_likeliest=keeps)]
            if is_loud:
                self.slots = list(map(str.upper, self.slots))
            self._ask_ahead(place.before)
        has_room = self.slots and not (place.selected or place.after)
        self.ghost = spacing.ghost(place.before, self.slots[0]) if has_room else ""

    def by_likelihood(self, letters: str) -> str:
        """The order is kept until the slots change, so that no letter moves during a scan."""
        before = self._text.before
        self._letters = self._letters or self._session.assistant.next_letters(before, letters, self._words.shown)
        return self._letters

    def _improve(self) -> None:
        """With the deep reading's answer, if it came sooner than anyone could aim at a slot. Never during a scan."""
        has_come = self._awaited is not None and self._depth.expected_after(self._awaited) is not None
        is_aimed_at = not self._session.settings.has_keyboard or self._core.dwell.is_over_a_key
        if (
            has_come
            and self._clock.now - self._slots_since < _REACTION
            and not (is_aimed_at or self._proofreader.doubt)
        ):
            with self._core.status.reporting():
                self.update_slots(force=True)

    def _ask_ahead(self, before: str) -> None:
        """About this word, and about the next after each way of ending it, so that most answers are ready in time."""
        start = text_before_word(before)
        self._awaited = start if self._depth.expected_after(start) is None else None
        ended = [before + " "] if start != before else []
        self._depth.ask([start, *ended, *(f"{start}{word} " for word in self.slots)], self._improve)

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
            self._apply(spacing.completing(self._text.before, self._text.after, self.slots[slot]))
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
        self._apply(spacing.inserting(self._text.before, self._text.after, words))

    def type(self, character: str) -> None:
        if self._proofreader.doubt and character == " ":  # we selected that word, so a stray press must not delete it
            self._proofreader.leave_doubt()
            return
        before = self._text.before
        ours, self._our_space = self._our_space == (self._text.cursor, before) and not self._text.selected, None
        if ours and character == " ":
            return
        if ours and (change := spacing.typing_after_our_space(character, before)):
            self._apply(change)
            return
        if character == "\n":
            self.finish_word()
            before = ""
        self._text.type(character)
        if character.isspace() or character in spacing.CLOSING:
            self._expand(before, typed_since=1)
            # A full stop may be the middle of a file name or an address.
            if character not in ".:":
                self._capitalise_i(before, typed_since=1)
                self._autocorrect()
            self._echo(before)

    def spell(self, character: str, *, shifted: bool) -> None:
        """From the board, where a capital would cost several presses."""
        self.update_slots()
        is_capital = self.wants_a_capital != shifted
        if self.wants_a_capital and character.isalpha() and self._text.before.endswith(tuple(".!?")):
            self.type(" ")
        self.type(character.upper() if is_capital else character)

    def finish_word(self) -> None:
        """As if a space had been typed."""
        self._proofreader.leave_doubt()
        self._expand(self._text.before)
        self._capitalise_i(self._text.before)
        self._autocorrect(finished=True)

    def undo(self) -> None:
        self._text.undo()
        self._core.status.forget_changes()
        if self._last_automatic:
            self._undone.add(self._last_automatic)

    def _expand(self, before: str, typed_since: int = 0) -> None:
        """If `before` ends in an abbreviation, write it out."""
        short, end = word_begun(before), self._text.cursor - typed_since
        start = end - len(short)
        if (
            self._text.value[start:end] == short
            and (long := self._expansion(before))
            and self._may_change(start, short)
        ):
            self._text.rewrite(start, end, long, keep_cursor=True)

    def _capitalise_i(self, before: str, typed_since: int = 0) -> None:
        lone = _LONE_I.search(before[-12:])
        if not (lone and self._session.assistant.model.lexicon.is_english):
            return
        start = self._text.cursor - typed_since - len(lone[0])
        if self._text.value.startswith(lone[0], start) and self._is_prose(start) and self._may_change(start, "i"):
            self._text.rewrite(start, start + 1, "I", keep_cursor=True)

    def _may_change(self, start: int, word: str) -> bool:
        """An automatic change that was undone is not made again."""
        if may := self.changes_unasked and (start, word) not in self._undone:
            self._last_automatic = start, word
        return may

    def _is_prose(self, offset: int) -> bool:
        """Code or a formula that is still being typed has no closing mark yet, by which a reader would know it."""
        text = self._text.value
        is_in_a_span = _SPAN_MARK.search(_CLOSED_SPAN.sub("", text[text.rfind("\n", 0, offset) + 1 : offset]))
        return not is_in_a_span and self._proofreader.doubts.is_prose(text, offset)

    def _echo(self, before: str) -> None:
        if self._session.settings.echo_words and (word := word_begun(before)):
            self._cue(word_begun(self._text.before[:-1]) or word)

    def start_afresh(self) -> None:
        self._undone.clear()
        self._last_automatic = None
        self._proofreader.doubts.kept = frozenset()
        self._proofreader.doubts.forget()

    def _apply(self, change: Change) -> None:
        self._text.apply(change)
        self._our_space = (self._text.cursor, self._text.before) if change.text.endswith(" ") else None

    @contextmanager
    def _keeping_our_space(self, place: int | None) -> Iterator[None]:
        """A space that we put before `place` is still ours after a correction further back."""
        was_ours = self._our_space and self._our_space[0] == place
        yield
        if was_ours and self._text.before.endswith(" "):
            self._our_space = self._text.cursor, self._text.before

    def _expansion(self, before: str) -> str | None:
        long = self._session.phrases.abbreviations.get(fold(word_begun(before)))
        if not long or not (context := context_of(before, self._session.language)):
            return None
        return capitalised(long) if context.opens_sentence or context.prefix.istitle() else long

    def _autocorrect(self, *, finished: bool = False) -> None:
        """The last few words are looked at again, since the newest may have changed the verdict on them."""
        if not self._session.settings.autocorrect:
            return
        text, cursor = self._text.value, self._text.cursor
        line = text.rfind("\n", 0, cursor) + 1
        start = max(cursor - _RECONSIDERED_CHARACTERS, line)
        for doubt in reversed(self._proofreader.doubts.within(text, start, cursor)):
            is_sure = doubt.confidence >= _AUTOCORRECT and doubt.start >= line and start < doubt.end < cursor + finished
            if is_sure and self._is_prose(doubt.start) and self._may_change(doubt.start, doubt.word):
                with self._keeping_our_space(cursor):
                    span = self._proofreader.correct(doubt, doubt.suggestions[0].text)
                self._text.corrected = tuple(sorted([*self._text.corrected, span]))
                self._core.status.tell_of_change(change_in_words(doubt))
                return
