"""Signs, in the characters around a doubtful word, that it was written so on purpose. The judge sees none of them."""

import re
from collections.abc import Callable
from typing import NamedTuple

from spellchan.model.lexicon import Flag, Lexicon
from spellchan.text.casing import Shape, fold, shape_of
from spellchan.text.nonprose import OBJECT

_NEARBY = 60  # characters
_LEFT_ALONE, _ONLY_POINTED_OUT = 0.0, 0.25  # of a suggestion's probability; the second is under every preset's bar
_SMALL = -6.5  # the log frequency of words such as "a" and "her"
_LEAST_LETTERS = 2  # that are added to stretch a word, or cut to shorten it; one is a slip

# Most doubts are plain words between plain words, where no sign fits. They are ruled out first, for speed.
_PLAIN = re.compile(r"(?<=[a-z,.] )(?<!not )(?![a-z]*?([a-z])\1\1)[a-z]++,? (?!not )[A-Za-z]")

_PARTICLES = frozenset({"ons", "ins", "ups", "offs", "outs", "downs", "overs", "bys", "tos"})
_ENDINGS = frozenset({"s", "es", "d", "ed", "ing"})
_LOOK_ALIKES = str.maketrans("0345", "oeas")
_CONSONANTS, _REPEATS = re.compile(r"[b-df-hj-np-tv-xz]{1,5}"), re.compile(r"(.)\1+")
_OPENING, _CLOSING = "[\"“'‘]", "[\"”'’]"
_WIDE_GAP = r"(?:[ \t]*+\r?\n[ \t]*+| {2,}+|\xa0)"
_LINK = rf"{_CLOSING}?(?: *(?:-+>|=+>|→) *| [-–—|] | \(|,{_CLOSING}? not ){_OPENING}?"

_AMOUNT_BEFORE = re.compile(r"[\d¼-¾⅐-⅞](?<!\b(?:19|20)\d\d)\s+\Z")
_HYPHEN_BEFORE, _QUOTATION_BEFORE = re.compile(r"\w[-‐‑]\Z"), re.compile(r"\w[\"”]\Z")
_COLON_BEFORE = re.compile(r"(?<![^\s(\[\"'“‘*]):\Z")
_ABBREVIATION_BEFORE, _SENTENCE_GOES_ON = re.compile(r"\b[A-Z][a-z]{1,5}\. \Z"), re.compile(r"\.,? [a-z]")
_ADDRESS_AFTER = re.compile(rf"(?: \S++){{0,2}}?\s++[<(][^\s@]++@|(?: [A-Z]\S++){{1,2}} {OBJECT}")  # or a masked one
_HALF_BEFORE, _HALF_AFTER = re.compile(rf"\b(\w++){_WIDE_GAP}\Z"), re.compile(rf"{_WIDE_GAP}(\w++)")
_LINKED_BEFORE, _LINKED_AFTER = re.compile(rf"\b(\w++){_LINK}\Z"), re.compile(rf"{_LINK}(\w++)")
_QUOTED = re.compile(rf"{_OPENING}(\w++)[,.]?{_CLOSING}")


class Change(NamedTuple):
    before: str
    typed: str  # folded, as `meant` is
    meant: str
    after: str
    shape: Shape  # of what was typed
    lexicon: Lexicon

    def id_of(self, word: str) -> int:
        return int(self.lexicon.ids.get(word.lower(), 0))

    def is_common(self, word: str) -> bool:
        return bool(self.lexicon.flags.item(self.id_of(word)) & Flag.COMMON.value)


class Purpose(NamedTuple):
    name: str
    trust: float  # what is left of the suggestions' probabilities
    is_shown_by: Callable[[Change], object]


def purpose_of(text: str, start: int, end: int, meant: str, lexicon: Lexicon) -> Purpose | None:
    """Why the writer may want that span as it is, and not `meant`."""
    if _PLAIN.match(text, start):
        return None
    before, after = text[max(start - _NEARBY, 0) : start], text[end : end + _NEARBY]
    change = Change(before, fold(text[start:end]), fold(meant), after, shape_of(text[start:end]), lexicon)
    return next((purpose for purpose in _PURPOSES if purpose.is_shown_by(change)), None)


def _is_an_old_past_tense(change: Change) -> bool:
    """As in "sail'd"."""
    return change.typed.endswith("'d") and change.typed.replace("'", "e") == change.meant


def _is_an_elision(change: Change) -> bool:
    """As in "ev'ry"; but "potato's" may be a plural."""
    head, _, tail = change.typed.replace(" ", "").partition("'")
    left_out = change.meant[len(head) : -len(tail)]
    return tail not in ("", "s") and left_out.isalpha() and head + left_out + tail == change.meant


def _is_a_plural_particle(change: Change) -> object:
    """As in "add-ons"."""
    return change.typed in _PARTICLES and _HYPHEN_BEFORE.search(change.before)


def _ends_a_quoted_word(change: Change) -> object:
    """As in: two "yes"es."""
    return change.typed in _ENDINGS and _QUOTATION_BEFORE.search(change.before)


def _is_stretched(change: Change) -> bool:
    """As in "pleeease"."""
    is_longer = len(change.typed) - len(change.meant) >= _LEAST_LETTERS
    has_a_run = is_longer and any(len(run[0]) > _LEAST_LETTERS for run in _REPEATS.finditer(change.typed))
    return has_a_run and _REPEATS.sub(r"\1", change.typed) == _REPEATS.sub(r"\1", change.meant)


def _trails_off(change: Change) -> bool:
    return change.after.startswith(("...", "…")) and change.meant.startswith(change.typed)


def _is_a_unit(change: Change) -> object:
    """As in "1 c oats"; but "2 d ays" has a half that is no word."""
    unit, _, rest = change.typed.partition(" ")
    return _CONSONANTS.fullmatch(unit) and _AMOUNT_BEFORE.search(change.before) and (not rest or change.is_common(rest))


def _is_an_abbreviation(change: Change) -> object:
    """As in "a pkg. of yeast", "the manuscr. notes" and "Acad. Sci."."""
    typed, meant = change.typed, change.meant
    if _SENTENCE_GOES_ON.match(change.after):
        return _CONSONANTS.fullmatch(typed) or meant[:-_LEAST_LETTERS].startswith(typed)
    return change.shape == Shape.CAPITALISED and change.after[:1] == "." and _ABBREVIATION_BEFORE.search(change.before)


def _joins_out_of_a_compound(change: Change) -> object:
    """As in "the trust-ad option"."""
    halves = change.typed.split()
    return len(halves) > 1 and _HYPHEN_BEFORE.search(change.before) and all(map(change.is_common, halves))


def _has_a_look_alike_digit(change: Change) -> bool:
    """As in "passw0rd". If it was meant, nobody could guess it back."""
    return change.typed != change.meant == change.typed.translate(_LOOK_ALIKES)


def _is_a_prefixed_constant(change: Change) -> bool:
    """As in "EOVERFLOW", among words in lower case."""
    has_a_prefix = change.typed[1:] == change.meant and change.typed[0] != change.meant[0]
    return change.shape == Shape.UPPER and has_a_prefix and not (change.before + change.after).isupper()


def _is_a_command(change: Change) -> object:
    """As in ":windo"."""
    return _COLON_BEFORE.search(change.before)


def _is_a_name_with_its_address(change: Change) -> object:
    is_a_name = change.shape == Shape.CAPITALISED and change.lexicon.words[change.id_of(change.meant)].istitle()
    return is_a_name and _ADDRESS_AFTER.match(change.after)


def _is_half_a_word(change: Change) -> bool:
    """Its other half is beyond a line end or a wide space, across which nothing is joined."""
    before, after = _HALF_BEFORE.search(change.before), _HALF_AFTER.match(change.after)
    ways = [(before[1], before[1] + change.typed)] if before else []
    ways += [(after[1], change.typed + after[1])] if after else []
    return any(
        change.is_common(whole) and not (change.is_common(half) and _is_small(half, change)) for half, whole in ways
    )


def _is_small(word: str, change: Change) -> bool:
    return bool(change.lexicon.log_frequencies[change.id_of(word)] > _SMALL)


def _is_shown_with_its_correction(change: Change) -> bool:
    """As in "priot -> prior" and "receive, not recieve"; or each is in quotation marks of its own."""
    linked = [word[1] for word in (_LINKED_BEFORE.search(change.before), _LINKED_AFTER.match(change.after)) if word]
    quoted = _QUOTED.findall(f"{change.before}{change.typed}{change.after}".lower())
    return change.meant in map(str.lower, linked) or {change.typed, change.meant} <= set(quoted)


_PURPOSES = (
    Purpose("an old past tense", _LEFT_ALONE, _is_an_old_past_tense),
    Purpose("the plural of a compound", _LEFT_ALONE, _is_a_plural_particle),
    Purpose("the ending of a quoted word", _LEFT_ALONE, _ends_a_quoted_word),
    Purpose("an elision", _ONLY_POINTED_OUT, _is_an_elision),
    Purpose("a stretched word", _ONLY_POINTED_OUT, _is_stretched),
    Purpose("a word that trails off", _ONLY_POINTED_OUT, _trails_off),
    Purpose("a unit", _ONLY_POINTED_OUT, _is_a_unit),
    Purpose("an abbreviation", _ONLY_POINTED_OUT, _is_an_abbreviation),
    Purpose("the end of a compound", _ONLY_POINTED_OUT, _joins_out_of_a_compound),
    Purpose("a password or a name", _ONLY_POINTED_OUT, _has_a_look_alike_digit),
    Purpose("a constant", _ONLY_POINTED_OUT, _is_a_prefixed_constant),
    Purpose("a command", _ONLY_POINTED_OUT, _is_a_command),
    Purpose("the name for that address", _ONLY_POINTED_OUT, _is_a_name_with_its_address),
    Purpose("half of a word", _ONLY_POINTED_OUT, _is_half_a_word),
    Purpose("an example of a misspelling", _ONLY_POINTED_OUT, _is_shown_with_its_correction),
)
