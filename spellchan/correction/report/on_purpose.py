"""Signs, in the characters around a doubtful word, that it was written so on purpose. The judge sees none of them."""

import re
from collections.abc import Callable
from typing import NamedTuple

from spellchan.model.lexicon import Flag, Lexicon
from spellchan.text.casing import Shape, fold, shape_of

_NEARBY = 60  # characters
_LEFT_ALONE, _ONLY_POINTED_OUT = 0.0, 0.25  # of a suggestion's probability; the second is under every preset's bar

_BETWEEN_WORDS = re.compile(r"(?<=[a-z,.] )[a-z]++,? [A-Za-z]")  # as most doubts are; no sign fits there
_NUMBER_BEFORE = re.compile(r"[\d¼½¾][ \xa0]\Z")
_PARTICLES = frozenset({"ons", "ins", "ups", "offs", "outs", "downs", "overs", "bys", "tos"})
_HYPHEN_BEFORE, _QUOTATION_BEFORE = re.compile(r"\w-\Z"), re.compile(r"\w[\"”]\Z")
_ENDINGS = frozenset({"s", "es", "d", "ed", "ing"})
_ABBREVIATION, _SENTENCE_GOES_ON = re.compile(r"[b-df-hj-np-tv-xz]{2,5}"), re.compile(r"\.,? [a-z]")
_ADDRESS_AFTER = re.compile(r"(?: [A-Z][\w.'-]*+){0,2} ++<[^\s<>@]++@")
_LOOK_ALIKES = str.maketrans("0345", "oeas")
_WIDE_GAP = r"(?: *+\r?\n *+| {2,}+|\xa0)"
_HALF_BEFORE, _HALF_AFTER = re.compile(rf"\b(\w++){_WIDE_GAP}\Z"), re.compile(rf"{_WIDE_GAP}(\w++)")
_OPENING_QUOTES, _CLOSING_QUOTES = "\"“'‘", "\"”'’"
_ARROW = re.compile(rf"[{_CLOSING_QUOTES}]? *(?:-+>|=+>|→) *[{_OPENING_QUOTES}]?")


class Change(NamedTuple):
    before: str
    typed: str  # folded, as `meant` is
    meant: str
    after: str
    shape: Shape  # of what was typed
    lexicon: Lexicon

    def is_common(self, word: str) -> bool:
        return bool(self.lexicon.flags.item(self.lexicon.ids.get(word.lower(), 0)) & Flag.COMMON.value)


class Purpose(NamedTuple):
    name: str
    trust: float  # what is left of the suggestions' probabilities
    is_shown_by: Callable[[Change], object]


def purpose_of(text: str, start: int, end: int, meant: str, lexicon: Lexicon) -> Purpose | None:
    """Why the writer may want that span as it is, and not `meant`."""
    if _BETWEEN_WORDS.match(text, start):
        return None
    before, after = text[max(start - _NEARBY, 0) : start], text[end : end + _NEARBY]
    change = Change(before, fold(text[start:end]), fold(meant), after, shape_of(text[start:end]), lexicon)
    return next((purpose for purpose in _PURPOSES if purpose.is_shown_by(change)), None)


def _is_an_elision(change: Change) -> bool:
    """As in "sail'd" and "ev'y"; but "potato's" may be a plural."""
    head, _, tail = change.typed.replace(" ", "").partition("'")
    left_out = change.meant[len(head) : -len(tail)]
    return tail not in ("", "s") and left_out.isalpha() and head + left_out + tail == change.meant


def _is_a_plural_particle(change: Change) -> object:
    """As in "add-ons"."""
    return change.typed in _PARTICLES and _HYPHEN_BEFORE.search(change.before)


def _ends_a_quoted_word(change: Change) -> object:
    """As in: two "yes"es."""
    return change.typed in _ENDINGS and _QUOTATION_BEFORE.search(change.before)


def _is_a_unit(change: Change) -> object:
    """As in "1 c oats"; but "2 d ays" has a half that is no word."""
    unit, _, rest = change.typed.partition(" ")
    return len(unit) == 1 and _NUMBER_BEFORE.search(change.before) and (not rest or change.is_common(rest))


def _joins_out_of_a_compound(change: Change) -> object:
    """As in "the trust-ad option"."""
    halves = change.typed.split()
    return len(halves) == 2 and _HYPHEN_BEFORE.search(change.before) and all(map(change.is_common, halves))


def _is_an_abbreviation(change: Change) -> object:
    """As in "a pkg. of yeast"."""
    return _SENTENCE_GOES_ON.match(change.after) and _ABBREVIATION.fullmatch(change.typed)


def _has_a_look_alike_digit(change: Change) -> bool:
    """As in "passw0rd". If it was meant, nobody could guess it back."""
    return change.typed != change.meant == change.typed.translate(_LOOK_ALIKES)


def _is_a_prefixed_constant(change: Change) -> bool:
    """As in "EOVERFLOW", among words in lower case."""
    return change.shape == Shape.UPPER and change.typed[1:] == change.meant and not change.before.isupper()


def _is_a_name_with_its_address(change: Change) -> object:
    return change.shape == Shape.CAPITALISED and _ADDRESS_AFTER.match(change.after)


def _is_half_a_word(change: Change) -> bool:
    """Its other half is beyond a line end or a wide space, across which nothing is joined."""
    before, after = _HALF_BEFORE.search(change.before), _HALF_AFTER.match(change.after)
    wholes = [before[1] + change.typed] if before else []
    wholes += [change.typed + after[1]] if after else []
    return any(map(change.is_common, wholes))


def _is_shown_with_its_correction(change: Change) -> bool:
    """As in "priot -> prior", or both in quotation marks."""
    before, meant, after = change.before, change.meant, change.after
    if arrow := _ARROW.match(after):
        return after.lower().startswith(meant, arrow.end())
    is_quoted = before.endswith(tuple(_OPENING_QUOTES)) and after.lstrip(",.").startswith(tuple(_CLOSING_QUOTES))
    return is_quoted and any(mark + meant in f"{before} {after}".lower() for mark in _OPENING_QUOTES)


_PURPOSES = (
    Purpose("an elision", _LEFT_ALONE, _is_an_elision),
    Purpose("the plural of a compound", _LEFT_ALONE, _is_a_plural_particle),
    Purpose("the ending of a quoted word", _LEFT_ALONE, _ends_a_quoted_word),
    Purpose("a unit", _ONLY_POINTED_OUT, _is_a_unit),
    Purpose("the end of a compound", _ONLY_POINTED_OUT, _joins_out_of_a_compound),
    Purpose("an abbreviation", _ONLY_POINTED_OUT, _is_an_abbreviation),
    Purpose("a password or a name", _ONLY_POINTED_OUT, _has_a_look_alike_digit),
    Purpose("a constant", _ONLY_POINTED_OUT, _is_a_prefixed_constant),
    Purpose("the name for that address", _ONLY_POINTED_OUT, _is_a_name_with_its_address),
    Purpose("half of a word", _ONLY_POINTED_OUT, _is_half_a_word),
    Purpose("an example of a misspelling", _ONLY_POINTED_OUT, _is_shown_with_its_correction),
)
