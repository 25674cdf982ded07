"""A passage as a model sees it, and which of its words may be questioned."""

import re
from collections.abc import Container

import numpy as np

from spellchan.arrays import Bools, Floats, Ints, Numbers, Strings, group_sum, indices_of, lengths_of, record
from spellchan.channel.keyboard import neighbours
from spellchan.correction.policy import is_allowed
from spellchan.correction.propose.languages import other_languages
from spellchan.correction.propose.strays import strays_in, with_stand_ins
from spellchan.model.lexicon import NAME, UNKNOWN, Flag, Lexicon
from spellchan.model.model import Model
from spellchan.text.casing import Shape, fold, shape_of
from spellchan.text.tokens import Kind, Tokens, tokenise

LONGEST_WORD = 40
_LONGEST_ACRONYM, _SHORTEST_BESIDE_A_SLASH = 6, 5  # letters
_TWO_CAPITALS = re.compile(r"[A-Z]{2}[a-z]+")
_SHORTEST_WITH_TWO_CAPITALS, _FREQUENT = 5, -9.0  # letters; a log frequency
_KEYS_BESIDE = neighbours("qwerty")
BARE_CONTRACTIONS = {"Id", "Ill", "Im", "Ive"}  # their capital is that of "I", and no sign of a name
_MAY_BE_SIC = re.compile(r"sic(?<![a-z]sic)")  # far quicker to look for
_SIC = re.compile(r"""(?<=\w)["'”’.,!?]{0,3}+\s{0,20}+[(\[][*_ ]?sic[*_ .!]{0,2}[)\]]""")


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
    capitalised: Bools
    case_is_free: Bools  # a capital here, or the lack of one, says nothing about the word
    foreignness: Floats
    questionable: Bools
    tentative: Bools  # it may as well be a name, a constant or a path
    strays: dict[int, list[int]]  # for a token with a stray key in it, the words that it may stand for

    @property
    def has_stray_key(self) -> Bools:
        holds = np.zeros(len(self.words), bool)
        holds[list(self.strays)] = True
        return holds

    def sum_over_sentence(self, values: Numbers) -> Floats:
        return group_sum(self.sentences, values)[self.sentences]


def read(text: str, model: Model, allowed: Container[str] = ()) -> Reading:
    """`allowed` holds folded words that are never questioned."""
    lexicon = model.lexicon
    tokens, strays = _tokens_and_strays(text, lexicon)
    stray_forms = tokens.form_ids[list(strays)].tolist()
    # Work on each distinct form once, then spread the results over the tokens.
    is_word_form = tokens.form_kinds == Kind.WORD
    forms = [form if is_word else "_" for form, is_word in zip(tokens.forms, is_word_form.tolist(), strict=True)]
    spellings = [form.lower() if form.isalpha() and form.isascii() else _spelling_of(form) for form in forms]
    for form in stray_forms:
        spellings[form] = fold(forms[form])
    words = lexicon.ids.find(spellings, UNKNOWN)
    shapes = np.array(list(map(shape_of, forms)))
    held_shift = [form for form in indices_of(shapes == Shape.MIXED).tolist() if _held_shift(forms[form], model)]
    shapes[held_shift] = Shape.CAPITALISED
    eligible = is_word_form & (shapes != Shape.MIXED) & (lexicon.flags[words] & Flag.OFFENSIVE == 0)
    for form in indices_of(eligible & (words == UNKNOWN)).tolist():
        eligible[form] = _could_be_misspelt(forms[form], spellings[form], model)
    eligible[stray_forms] = True
    if allowed:
        eligible &= [not is_allowed(spelling, allowed) for spelling in spellings]

    kinds, shapes, lengths = tokens.kinds, shapes[tokens.form_ids], lengths_of(spellings)[tokens.form_ids]
    is_word, is_boundary = kinds == Kind.WORD, kinds == Kind.BOUNDARY
    words = np.where(is_word, words[tokens.form_ids], kinds)
    unknown, sentences = words == UNKNOWN, is_boundary.cumsum() - is_boundary

    upper = shapes == Shape.UPPER
    shouted = _is_shouted(upper, ~unknown, is_word & (lengths > 1), sentences)[sentences]
    capitalised = (shapes != Shape.LOWER) & ~shouted
    case_is_free = tokens.opening | shouted
    is_stressed = upper & ~shouted & unknown & (lengths >= _LONGEST_ACRONYM + 1)
    is_acronym = upper & ~shouted & ~is_stressed
    capitalised &= ~is_stressed
    is_tentative, is_left = _beside_a_slash(tokens, unknown, lengths)
    is_tentative |= is_stressed | np.isin(tokens.form_ids, held_shift) if held_shift else is_stressed
    if _MAY_BE_SIC.search(text):
        is_left |= np.isin(tokens.ends, [mark.start() for mark in _SIC.finditer(text)])
    is_known_name = capitalised & ~unknown & (~case_is_free | (lengths == 1))
    if model.rare_name is not None:
        is_odd_name = is_known_name & (lexicon.log_frequencies[words] < model.rare_name)
        for form in BARE_CONTRACTIONS.intersection(forms):
            is_odd_name |= is_known_name & (tokens.form_ids == forms.index(form))
        is_known_name, is_tentative = is_known_name & ~is_odd_name, is_tentative | is_odd_name

    telling = is_word & ~(capitalised & ~case_is_free)  # names belong to no language
    foreignness, is_other_language = other_languages(spellings, tokens.form_ids, words, telling, sentences, model)

    return Reading(
        text=text,
        tokens=tokens,
        kinds=kinds,
        spellings=np.array(spellings, object)[tokens.form_ids],
        words=np.where(unknown & capitalised, NAME, words),
        unknown=unknown,
        sentences=sentences,
        capitalised=capitalised,
        case_is_free=case_is_free,
        foreignness=foreignness,
        questionable=eligible[tokens.form_ids] & ~is_acronym & ~is_known_name & ~is_other_language & ~is_left,
        tentative=is_tentative,
        strays=strays,
    )


def _tokens_and_strays(text: str, lexicon: Lexicon) -> tuple[Tokens, dict[int, list[int]]]:
    found = strays_in(text, lexicon)
    tokens, strays = tokenise(with_stand_ins(text, found)), {}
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


def _beside_a_slash(tokens: Tokens, unknown: Bools, lengths: Ints) -> tuple[Bools, Bools]:
    """The words there that may be questioned, and the rest. Two unknown words there are hardly both misspelt."""
    is_first, is_second = tokens.after == ord("/"), tokens.before == ord("/")
    has_a_strange_partner = np.zeros(len(unknown), bool)
    has_a_strange_partner[:-2] = is_first[:-2] & unknown[2:]
    has_a_strange_partner[2:] |= is_second[2:] & unknown[:-2]
    may_be_misspelt = unknown & (lengths >= _SHORTEST_BESIDE_A_SLASH) & ~has_a_strange_partner
    return (is_first | is_second) & may_be_misspelt, (is_first | is_second) & ~may_be_misspelt


def _is_shouted(upper: Bools, known: Bools, is_long_word: Bools, sentences: Ints) -> Bools:
    """For each sentence: whether it is written in capitals, rather than having a few acronyms."""
    known_upper, all_upper, others = (
        np.bincount(sentences, holds) for holds in (upper & known, upper, is_long_word & ~upper)
    )
    shouted: Bools = (known_upper >= 2) & (all_upper >= 3 * others)
    return shouted


def _could_be_misspelt(form: str, spelling: str, model: Model) -> bool:
    if len(spelling) > LONGEST_WORD or not model.letters.spells(spelling):
        return False
    # A hyphen at a line's end may be a real one, as in "well-known".
    return "-" not in form or not all(fold(half.strip()) in model.lexicon.ids for half in form.split("-"))
