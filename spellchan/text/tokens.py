"""Cutting text into words, numbers, pauses and sentence boundaries, each with its span."""

import re
from functools import cache, cached_property
from itertools import repeat

import numpy as np

from spellchan.arrays import Bools, Ints, code_points, indices_of, lengths_of, record
from spellchan.languages import ENGLISH, Language
from spellchan.text.casing import plain
from spellchan.text.nonprose import DIGIT, OBJECT, SLIPPED_APOSTROPHE, mask_nonprose


class Kind:
    """Plain numbers, since NumPy is slow to compare with an enum."""

    BOUNDARY = 0
    WORD = 1
    OBJECT = 2
    NUMBER = 3
    PAUSE = 4


MARKERS = ("<s>", "<unk>", "<name>", "<num>", ",")  # what a language model sees for each Kind
LINE_END = r"(?:\r\n|\n|\r(?!\n))"
PARAGRAPH_BREAK = rf"{LINE_END}[^\S\r\n]*+{LINE_END}|[\f\u2029]"
TEXT_BREAK = "\n\x1c\f"  # between texts that are read at once, and have nothing to do with one another

_LETTERS = r"[^\W\d_]++"
_INSIDE_A_WORD = rf"['’\u00ad]|{SLIPPED_APOSTROPHE}|[-\u00ad]{LINE_END}[ \t]*+"
_WORD = rf"{_LETTERS}(?:[\u0300-\u036f]++(?:{_LETTERS})?|(?:{_INSIDE_A_WORD}){_LETTERS})*+"
_LIST_ITEM = rf"{LINE_END}[ \t]*+[-*•](?=[ \t])"
_PAUSE = r"[,;:()–—/]|--++|-(?<=\s-)(?=\s)"
_PLAIN_WORD = "[a-zA-Z]++(?= )"  # most are, and it is quicker to try
# By a token's first character; any other starts a word.
_KINDS = {
    first: kind
    for kind, firsts in [
        (Kind.BOUNDARY, ["", *".!?…\r\n\f\u2029"]),
        (Kind.PAUSE, ",;:()–—-/"),
        (Kind.NUMBER, DIGIT),
        (Kind.OBJECT, OBJECT),
    ]
    for first in firsts
}

WORD = re.compile(_WORD)


@record
class Tokens:
    """The tokens of a text. The first and last are boundaries, and no two boundaries are adjacent."""

    forms: list[str]  # each distinct token once, as written
    form_kinds: Ints  # [forms]
    form_ids: Ints  # [tokens]
    starts: Ints  # [tokens]
    ends: Ints  # [tokens]
    before: Ints  # [tokens] the code point before the token
    after: Ints  # [tokens] the code point after it
    language: Language

    @cached_property
    def kinds(self) -> Ints:
        kinds: Ints = self.form_kinds[self.form_ids]
        return kinds

    def boundaries_before(self, places: Ints) -> Ints:
        """For each place in the text that is between sentences, the boundary there."""
        ends = indices_of(self.kinds == Kind.BOUNDARY)
        boundaries: Ints = ends[self.starts[ends[:-1] + 1].searchsorted(places)]
        return boundaries

    def plain_forms(self) -> list[str]:
        """Words without their typography, and markers for the rest."""
        pairs = zip(self.forms, self.form_kinds.tolist(), strict=True)
        return [plain(form) if kind == Kind.WORD else MARKERS[kind] for form, kind in pairs]

    @cached_property
    def opening(self) -> Bools:
        """Where any word may have a capital: after a boundary, a colon, or an opening quote."""
        opens = (self.form_kinds == Kind.BOUNDARY) | np.array([form == ":" for form in self.forms])
        opening: Bools = (self.before == code_points(self.language.opening_marks)[:, None]).any(axis=0)
        opening[1:] |= opens[self.form_ids[:-1]]
        return opening


def with_newlines(text: str) -> str:
    """Lone carriage returns as newlines, for parsers that know only those."""
    return re.sub(r"\r(?!\n)", "\n", text)


def tokenise(text: str, language: Language = ENGLISH) -> Tokens:
    # Gaps and tokens alternate. The empty token at each end is a boundary.
    pieces = ["", "", *_token_pattern(language).split(mask_nonprose(text)), ""]
    written = pieces[1::2]
    edges = np.cumsum(lengths_of(pieces))
    ids = {form: number for number, form in enumerate(dict.fromkeys(written))}
    form_ids = np.fromiter(map(ids.__getitem__, written), np.intp, len(written))
    form_kinds = np.array(list(map(_KINDS.get, (form[:1] for form in ids), repeat(Kind.WORD))))

    kept = _without_repeated_punctuation(form_kinds[form_ids])
    starts, ends = edges[0::2][kept], edges[1::2][kept]
    padded = code_points(f" {text} ")
    return Tokens(list(ids), form_kinds, form_ids[kept], starts, ends, padded[starts], padded[ends + 1], language)


@cache
def _token_pattern(language: Language) -> re.Pattern[str]:
    no_end = "".join(rf"(?<!\b{short}\.)" for short in language.abbreviations)
    if language.has_dotted_ordinals:  # a year has more digits
        no_end += rf"(?!(?<={DIGIT}\.)(?<!{DIGIT}{{3}}\.) ?\w)"
    stop = rf"[.!?…]{no_end}[.!?…]*+"
    return re.compile(f"({_PLAIN_WORD}|{_WORD}|{stop}|{_PAUSE}|{DIGIT}++|{OBJECT}++|{PARAGRAPH_BREAK}|{_LIST_ITEM})")


def _without_repeated_punctuation(kinds: Ints) -> Ints:
    """Indices that keep one token of each run of punctuation: its first boundary, or else its first pause."""
    is_boundary = kinds == Kind.BOUNDARY
    is_content = ~is_boundary & (kinds != Kind.PAUSE)
    runs = is_content.cumsum()
    run_has_boundary = np.zeros(runs[-1] + 1, bool)
    run_has_boundary[runs[is_boundary]] = True
    kept = indices_of(is_content | is_boundary | ~run_has_boundary[runs])
    repeats = np.zeros(len(kept), bool)
    repeats[1:] = ~is_content[kept[1:]] & ~is_content[kept[:-1]]
    return kept[~repeats]
