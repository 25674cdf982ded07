"""A passage as a model sees it."""

import re
from functools import cached_property

import numpy as np

from spellchan.arrays import (
    Bools,
    Floats,
    Ints,
    Numbers,
    Strings,
    group_sum,
    indices_of,
    lengths_of,
    record,
    run_starts,
)
from spellchan.channel.keyboard import neighbours
from spellchan.correction.propose.languages import foreign_sentences, other_languages
from spellchan.correction.propose.strays import strays_in, with_stand_ins
from spellchan.model.lexicon import NAME, UNKNOWN, Lexicon
from spellchan.model.model import Model
from spellchan.text.casing import Shape, fold, shape_of
from spellchan.text.tokens import TEXT_BREAK, Kind, Tokens, tokenise

LONGEST_WORD = 40
_LONGEST_ACRONYM = 6  # letters
_TEXT_BREAK = re.compile(TEXT_BREAK)
_TWO_CAPITALS = re.compile(r"[A-Z]{2}[a-z]+")
_SHORTEST_WITH_TWO_CAPITALS, _FREQUENT = 5, -9.0  # letters; a log frequency
_KEYS_BESIDE = neighbours("qwerty")


@record
class Reading:
    """Every array has a row for each token."""

    text: str
    tokens: Tokens
    kinds: Ints
    spellings: Strings  # folded
    words: Ints  # lexicon ids; for an unknown word, UNKNOWN or NAME
    unknown: Bools
    sentences: Ints  # a boundary belongs to the sentence that it ends
    texts: Ints  # which it belongs to, of those that are read at once
    shapes: Ints
    capitalised: Bools
    has_odd_capitals: Bools  # they are for stress, or come from holding the shift key too long
    case_is_free: Bools  # a capital here, or the lack of one, says nothing about the word
    foreignness: Floats
    is_foreign: Bools  # its sentence is
    questionable: Bools  # every word, until `alone` has looked
    tentative: Bools  # it may as well be a name, a constant or a path
    strays: dict[int, list[int]]  # for a token with a stray key in it, the words that it may stand for

    @cached_property
    def has_stray_key(self) -> Bools:
        holds = np.zeros(len(self.words), bool)
        holds[list(self.strays)] = True
        return holds

    @cached_property
    def looks_like_a_name(self) -> Bools:
        """Where nouns have capitals, that shows nothing."""
        looks: Bools = self.capitalised & ~self.case_is_free & (not self.tokens.language.nouns_have_capitals)
        return looks

    def sum_over_sentence(self, values: Numbers) -> Floats:
        return group_sum(self.sentences, values)[self.sentences]


def read(text: str, model: Model) -> Reading:
    lexicon = model.lexicon
    tokens, strays = _tokens_and_strays(text, lexicon)
    # Work on each distinct form once, then spread the results over the tokens.
    is_word_form = tokens.form_kinds == Kind.WORD
    forms = [form if is_word else "_" for form, is_word in zip(tokens.forms, is_word_form.tolist(), strict=True)]
    spellings = [form.lower() if form.isalpha() and form.isascii() else _spelling_of(form) for form in forms]
    for form in tokens.form_ids[list(strays)].tolist():
        spellings[form] = fold(forms[form])
    words = lexicon.ids.find(spellings, UNKNOWN)
    shapes = np.array(list(map(shape_of, forms)))
    held_shift = shapes == Shape.MIXED
    for form in indices_of(held_shift).tolist():
        held_shift[form] = _held_shift(forms[form], model)
    shapes[held_shift] = Shape.CAPITALISED

    kinds, shapes, lengths = tokens.kinds, shapes[tokens.form_ids], lengths_of(spellings)[tokens.form_ids]
    is_word, is_boundary = kinds == Kind.WORD, kinds == Kind.BOUNDARY
    words = np.where(is_word, words[tokens.form_ids], kinds)
    unknown, sentences = words == UNKNOWN, is_boundary.cumsum() - is_boundary

    texts = np.array([gap.end() for gap in _TEXT_BREAK.finditer(text)]).searchsorted(tokens.starts, side="right")

    upper = shapes == Shape.UPPER
    shouted = _is_shouted(upper, ~unknown, is_word & (lengths > 1), sentences)[sentences]
    is_stressed = upper & ~shouted & unknown & (lengths > _LONGEST_ACRONYM)
    capitalised = (shapes != Shape.LOWER) & ~shouted & ~is_stressed
    case_is_free = tokens.opening | shouted

    telling = is_word & ~(capitalised & ~case_is_free)  # names belong to no language
    foreignness, odds = other_languages(spellings, tokens.form_ids, words, telling, sentences, model)
    is_foreign = foreign_sentences(odds, group_sum(sentences, telling), texts[run_starts(sentences)])

    return Reading(
        text=text,
        tokens=tokens,
        kinds=kinds,
        spellings=np.array(spellings, object)[tokens.form_ids],
        words=np.where(unknown & capitalised, NAME, words),
        unknown=unknown,
        sentences=sentences,
        texts=texts,
        shapes=shapes,
        capitalised=capitalised,
        has_odd_capitals=is_stressed | held_shift[tokens.form_ids],
        case_is_free=case_is_free,
        foreignness=foreignness,
        is_foreign=is_foreign[sentences],
        questionable=is_word,
        tentative=np.zeros_like(is_word),
        strays=strays,
    )


def _tokens_and_strays(text: str, lexicon: Lexicon) -> tuple[Tokens, dict[int, list[int]]]:
    found = strays_in(text, lexicon)
    tokens, strays = tokenise(with_stand_ins(text, found), lexicon.language), {}
    for start, end, _, words in found:
        slot = int(tokens.starts.searchsorted(start, side="right")) - 1
        if (tokens.starts[slot], tokens.ends[slot], tokens.kinds[slot]) == (start, end, Kind.WORD):
            strays[slot], tokens.forms[tokens.form_ids[slot]] = words, text[start:end]
    return tokens, strays


def _spelling_of(form: str) -> str:
    return fold(form).replace(";", "").replace(",", "")  # "don;t" is read as "dont"


def _held_shift(form: str, model: Model) -> bool:
    """As in "REcieve" and "THhe", and not in "GObject" or "VMware"."""
    ids, word = model.lexicon.ids, form.lower()
    if not _TWO_CAPITALS.fullmatch(form) or word in ids:
        return False
    is_extra = word[1] == word[2] or word[1] in _KEYS_BESIDE[word[0]]
    without = ids.get(word[0] + word[2:]) if is_extra and len(word) > 3 else None
    if without and model.lexicon.log_frequencies[without] > _FREQUENT:
        return True
    return len(form) >= _SHORTEST_WITH_TWO_CAPITALS and word[1:] not in ids and word[2:] not in ids


def _is_shouted(upper: Bools, known: Bools, is_long_word: Bools, sentences: Ints) -> Bools:
    """For each sentence: whether it is written in capitals, rather than having a few acronyms."""
    known_upper, all_upper, others = (
        np.bincount(sentences, holds) for holds in (upper & known, upper, is_long_word & ~upper)
    )
    shouted: Bools = (known_upper >= 2) & (all_upper >= 3 * others)
    return shouted
