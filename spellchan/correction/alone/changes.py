"""Signs in the characters around a doubtful word, and in what it would be changed to. The judge sees none of them."""

import re
from typing import NamedTuple

from spellchan.correction.alone.lists import listed_in
from spellchan.model.lexicon import Flag, Lexicon
from spellchan.model.model import Model
from spellchan.text.casing import Shape, fold, letters_of, shape_of
from spellchan.text.nonprose import OBJECT

LEAST_LETTERS = 2  # that are added to stretch a word, or cut to shorten it; one is a slip
_BY_ONE_WRITER = 120  # characters; further off may be a quotation
_NEARBY = 60  # characters
_SMALL = -6.5  # the log frequency of words such as "a" and "her"
_FREQUENT, _SHORTEST_NOUN = -11.0, 3  # a log frequency; letters

_PARTICLES = frozenset({"ons", "ins", "ups", "offs", "outs", "downs", "overs", "bys", "tos"})
_ENDS_NO_COMPOUND = frozenset({"a", "an", "and", "at", "he", "her", "is", "it", "me", "or", "the", "us", "we"})
_ENDINGS = frozenset({"s", "es", "d", "ed", "ing"})
_LOOK_ALIKES = str.maketrans("0345", "oeas")
_FOREIGN_PARTICLES = frozenset(
    {"à", "al", "alla", "au", "aux", "de", "del", "della", "der", "des", "di", "du", "el", "en", "et", "la", "las"}
    | {"le", "les", "los", "mit", "und", "von"}
)
_CONSONANTS = re.compile(r"[b-df-hj-np-tv-xz]{1,5}")
_OPENING, _CLOSING = "[\"“'‘]", "[\"”'’]"
_WIDE_GAP = r"(?:[ \t]*+\r?\n[ \t]*+| {2,}+|\xa0)"
_LINK = rf"{_CLOSING}?(?: *(?:-+>|=+>|→) *| [-–—|] | \(|,{_CLOSING}? not ){_OPENING}?"

_AMOUNT_BEFORE = re.compile(r"[\d¼-¾⅐-⅞](?<!\b(?:19|20)\d\d)\s+\Z")
_HYPHEN_AFTER, _QUOTATION_MARKS = re.compile(r"[-‐‑]\w"), ('"', "”")
_COLON_BEFORE = re.compile(r"(?<![^\s(\[\"'“‘*]):\Z")
_ABBREVIATION_BEFORE, _SENTENCE_GOES_ON = re.compile(r"\b[A-Z][a-z]{1,5}\. \Z"), re.compile(r"\.,? [a-z]")
_ADDRESS_AFTER = re.compile(rf"(?: \S++){{0,2}}?\s++[<(][^\s@]++@|(?: [A-Z]\S++){{1,2}} {OBJECT}")  # or a masked one
_HALF_BEFORE, _HALF_AFTER = re.compile(rf"\b(\w++){_WIDE_GAP}\Z"), re.compile(rf"{_WIDE_GAP}(\w++)")
_LINKED_BEFORE, _LINKED_AFTER = re.compile(rf"\b(\w++){_LINK}\Z"), re.compile(rf"{_LINK}(\w++)")
_QUOTED = re.compile(rf"{_OPENING}(\w++)[,.]?{_CLOSING}")


class Change(NamedTuple):
    text: str
    start: int
    end: int
    before: str
    typed: str  # folded, as the offers are
    after: str
    offers: list[str]  # best first
    model: Model
    is_by_a_careful_writer: bool = False
    has_a_namesake: bool = False
    is_by_a_poor_speller: bool = False

    @classmethod
    def of(cls, text: str, start: int, end: int, offers: list[str], model: Model, *known: bool) -> "Change":
        around = text[max(start - _NEARBY, 0) : start], fold(text[start:end]), text[end : end + _NEARBY]
        return cls(text, start, end, *around, list(map(fold, offers)), model, *known)

    @property
    def lexicon(self) -> Lexicon:
        return self.model.lexicon

    @property
    def meant(self) -> str:
        return self.offers[0]

    @property
    def keeps_the_letters(self) -> bool:
        return letters_of(self.typed) == letters_of(self.meant)

    @property
    def shape(self) -> int:
        return shape_of(self.text[self.start : self.end])

    @property
    def follows_a_hyphen(self) -> bool:
        return self.before.endswith(("-", "‐", "‑")) and self.before[-2:-1].isalnum()

    def id_of(self, word: str) -> int:
        return int(self.lexicon.ids.get(word.lower(), 0))

    def is_common(self, word: str) -> bool:
        return bool(self.lexicon.flags.item(self.id_of(word)) & Flag.COMMON.value)


def is_spelt_either_way(change: Change) -> bool:
    """As "per cent" and "ice-cream" are. A closed form must be no known misspelling."""
    typed, meant = change.typed, change.meant
    if not change.keeps_the_letters or typed == meant or "'" in typed + meant:
        return False
    parted, listed = (
        " ".join((meant if typed.isalpha() else typed).replace("-", " ").split()),
        listed_in("either-way", ","),
    )
    is_listed = parted in listed or parted.removesuffix("s") in listed
    return is_listed and not (typed.isalpha() and change.model.is_a_known_misspelling(typed))


def is_seldom_written_so(change: Change) -> bool:
    """Dictionaries allow "can not". But from someone who misspells other words, it is more a guess than a choice."""
    is_listed = change.is_by_a_poor_speller and change.typed in listed_in("seldom-apart", ",")
    return is_listed and change.keeps_the_letters


def is_one_word_by_chance(change: Change) -> bool:
    """As in "a form at your surgery". No compound ends so, and a stray space seldom leaves two right words."""
    first, _, second = change.typed.partition(" ")
    if second not in _ENDS_NO_COMPOUND or first + second != change.meant or len(first) < _SHORTEST_NOUN:
        return False
    return _FREQUENT < change.lexicon.log_frequencies.item(change.id_of(first)) < _SMALL


def is_a_plural_particle(change: Change) -> object:
    """As in "add-ons"."""
    return change.typed in _PARTICLES and change.follows_a_hyphen


def ends_a_quoted_word(change: Change) -> object:
    """As in: two "yes"es."""
    return change.typed in _ENDINGS and change.before.endswith(_QUOTATION_MARKS) and change.before[-2:-1].isalnum()


def may_be_swiss(change: Change) -> bool:
    """Only "ß" for "ss" is amiss, and no word near it shows that its writer uses that letter."""
    if "ß" not in change.meant or change.meant.casefold() != change.typed.casefold() or "ß" in change.typed:
        return False
    return "ß" not in change.text[max(change.start - _BY_ONE_WRITER, 0) : change.end + _BY_ONE_WRITER]


def may_be_repeated(change: Change) -> bool:
    """As in "log in in time" and "it is referred to to save space". Across a line end, a correction joins the lines."""
    meant = change.meant
    if change.typed.split() != [meant, meant]:
        return False
    is_stranded = meant in ("to", "of") and change.before.endswith(("ed ", "en "))
    return is_stranded or meant not in change.lexicon.language.never_doubled or change.typed != f"{meant} {meant}"


def is_a_unit(change: Change) -> object:
    """As in "1 c oats"; but "2 d ays" has a half that is no word."""
    unit, _, rest = change.typed.partition(" ")
    return _CONSONANTS.fullmatch(unit) and _AMOUNT_BEFORE.search(change.before) and (not rest or change.is_common(rest))


def is_an_abbreviation(change: Change) -> object:
    """As in "a pkg. of yeast", "the manuscr. notes" and "Acad. Sci."."""
    typed, meant = change.typed, change.meant
    if _SENTENCE_GOES_ON.match(change.after):
        return _CONSONANTS.fullmatch(typed) or meant[:-LEAST_LETTERS].startswith(typed)
    return change.shape == Shape.CAPITALISED and change.after[:1] == "." and _ABBREVIATION_BEFORE.search(change.before)


def is_in_a_compound(change: Change) -> object:
    """As in "a for-of loop" and "the trust-ad option", which have only common words."""
    parts = change.typed.split()
    is_inside = change.follows_a_hyphen or (len(parts) == 1 and _HYPHEN_AFTER.match(change.after))
    return is_inside and all(map(change.is_common, parts))


def is_beside_a_foreign_particle(change: Change) -> bool:
    """As in "salade de tomates"."""
    beside = [change.before[:-1].rpartition(" ")[2]] if change.before.endswith(" ") else []
    beside += [change.after[1:].partition(" ")[0]] if change.after.startswith(" ") else []
    return not (_FOREIGN_PARTICLES.isdisjoint(beside) or change.is_common(change.typed)) and change.lexicon.is_english


def has_a_look_alike_digit(change: Change) -> bool:
    """As in "passw0rd". If it was meant, nobody could guess it back."""
    return change.typed != change.meant == change.typed.translate(_LOOK_ALIKES)


def is_a_prefixed_constant(change: Change) -> bool:
    """As in "EOVERFLOW", among words in lower case."""
    has_a_prefix = change.typed[1:] == change.meant and change.typed[0] != change.meant[0]
    return change.shape == Shape.UPPER and has_a_prefix and not (change.before + change.after).isupper()


def is_a_command(change: Change) -> object:
    """As in ":windo"."""
    return _COLON_BEFORE.search(change.before)


def is_a_name_with_its_address(change: Change) -> object:
    is_a_name = change.shape == Shape.CAPITALISED and change.lexicon.words[change.id_of(change.meant)].istitle()
    return is_a_name and _ADDRESS_AFTER.match(change.after)


def is_half_a_word(change: Change) -> bool:
    """Its other half is beyond a line end or a wide space, across which nothing is joined."""
    is_after_a_word = change.before[-2:-1].isalnum() and change.before.endswith(" ")
    before, after = None if is_after_a_word else _HALF_BEFORE.search(change.before), _HALF_AFTER.match(change.after)
    ways = [(before[1], before[1] + change.typed)] if before else []
    ways += [(after[1], change.typed + after[1])] if after else []
    return any(
        change.is_common(whole) and not (change.is_common(half) and _is_small(half, change)) for half, whole in ways
    )


def _is_small(word: str, change: Change) -> bool:
    return bool(change.lexicon.log_frequencies[change.id_of(word)] > _SMALL)


def is_shown_with_its_correction(change: Change) -> bool:
    """As in "priot -> prior" and "receive, not recieve"; or each is in quotation marks of its own."""
    if change.meant not in f"{change.before} {change.after}".lower():
        return False
    linked = [word[1] for word in (_LINKED_BEFORE.search(change.before), _LINKED_AFTER.match(change.after)) if word]
    quoted = _QUOTED.findall(f"{change.before}{change.typed}{change.after}".lower())
    return change.meant in map(str.lower, linked) or {change.typed, change.meant} <= set(quoted)
