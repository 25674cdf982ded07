"""Signs that need only the text. Each recogniser gives a truth value for every token of a passage."""

import re
from collections.abc import Callable, Container
from dataclasses import replace
from functools import cache
from itertools import pairwise

import numpy as np

from spellchan.arrays import Bools, group_sum, indices_of
from spellchan.channel.priors import Tie
from spellchan.correction.alone.lists import listed_in
from spellchan.correction.policy import is_allowed
from spellchan.correction.propose.candidates import Candidates
from spellchan.correction.propose.reading import LONGEST_WORD, Reading
from spellchan.model.lexicon import Flag, Lexicon
from spellchan.model.model import Model
from spellchan.model.spellings import distances_between
from spellchan.text.casing import Shape, fold, without_accents

_SHORTEST_BESIDE_A_SLASH = 5  # letters
_RARE = -11.0  # a log frequency; every loan phrase has a word that is rarer, or is common in another language
_BARE_CONTRACTIONS = {"id", "ill", "im", "ive"}  # their capital is that of "I", and no sign of a name
_MAY_BE_SIC = re.compile(r"sic(?<=[(\[*_ ]sic)(?=[*_ .!)\]])")  # far quicker to look for
_SIC = re.compile(r"""(?<=\w)["'”’.,!?]{0,3}+\s{0,20}+[(\[][*_ ]?sic[*_ .!]{0,2}[)\]]""")
_CITED_YEAR = re.compile(r"(?:19|20)\d\d[a-z]?(?=[);:]|, ?(?:p|\d))")
_AUTHOR, _LONGEST_AUTHORS = r"[A-Z][\w'’-]++", 100
_AUTHORS = re.compile(
    rf"(?:(?<=\()|(?<=; )|(?<=see )|\b(?=[^()]*+\(\Z))"
    rf"{_AUTHOR}(?:(?:,|,? and|,? &)\s{_AUTHOR})*+(?:\set al\.?)?(?:,?\s|\s?\()\Z"
)
_SPEECH_ENDS = re.compile(r"(?:—|--)[-—–]*+(?:[\"”’]|\s*+\Z)|[-–][\"”]")


def among(allowed: Container[str], reading: Reading) -> Bools:
    return _by_form(reading, reading.questionable & bool(allowed), lambda _, spelling: is_allowed(spelling, allowed))


def mixed_case(reading: Reading, model: Model) -> Bools:
    is_mixed: Bools = (reading.shapes == Shape.MIXED) & ~reading.has_stray_key
    return is_mixed


def acronyms(reading: Reading, model: Model) -> Bools:
    is_acronym: Bools = (reading.shapes == Shape.UPPER) & reading.capitalised
    return is_acronym


def in_odd_capitals(reading: Reading, model: Model) -> Bools:
    """As in "INTRODUCITON" and "REcieve"."""
    return reading.has_odd_capitals


def known_names(reading: Reading, model: Model) -> Bools:
    return _names(reading) & ~rare_names(reading, model)


def rare_names(reading: Reading, model: Model) -> Bools:
    is_name = _names(reading)
    if model.rare_name is None:
        return np.zeros_like(is_name)
    is_rare: Bools = is_name & (model.lexicon.log_frequencies[reading.words] < model.rare_name)
    is_bare = is_name & (reading.shapes == Shape.CAPITALISED)
    return is_rare | _by_form(reading, is_bare, lambda _, spelling: spelling in _BARE_CONTRACTIONS)


def offensive(reading: Reading, model: Model) -> Bools:
    is_offensive: Bools = model.lexicon.flags[reading.words] & Flag.OFFENSIVE.value != 0
    return is_offensive


def unspellable(reading: Reading, model: Model) -> Bools:
    def is_unspellable(form: str, spelling: str) -> bool:
        # A hyphen at a line's end may be a real one, as in "well-known".
        is_compound = "-" in form and all(fold(half.strip()) in model.lexicon.ids for half in form.split("-"))
        return is_compound or len(spelling) > LONGEST_WORD or not model.letters.spells(spelling)

    return _by_form(reading, reading.unknown & ~reading.has_stray_key, is_unspellable)


def in_another_language(reading: Reading, model: Model) -> Bools:
    return reading.is_foreign


def in_a_loan_phrase(reading: Reading, model: Model) -> Bools:
    """As in "al dente"."""
    is_odd = (model.lexicon.log_frequencies[reading.words] < _RARE) | (reading.foreignness > 0)
    is_odd &= reading.questionable
    firsts, is_inside = indices_of(is_odd[:-1] | is_odd[1:]), np.zeros(len(is_odd), bool)
    pairs, listed = reading.spellings[firsts] + " " + reading.spellings[firsts + 1], _pairs_in_loan_phrases()
    firsts = firsts[[without_accents(pair) in listed for pair in pairs.tolist()]]
    is_inside[firsts] = is_inside[firsts + 1] = True
    return is_inside


def before_sic(reading: Reading, model: Model) -> Bools:
    if not _MAY_BE_SIC.search(reading.text):
        return np.zeros(len(reading.words), bool)
    return np.isin(reading.tokens.ends, [mark.start() for mark in _SIC.finditer(reading.text)])


def cited_authors(reading: Reading, model: Model) -> Bools:
    """As in "Guzey (2019)" and "(Okafor and Lindqvist, 2020)"; but "(Febuary 2019)" is a date."""
    is_cited, tokens = np.zeros(len(reading.words), bool), reading.tokens
    for year in _CITED_YEAR.finditer(reading.text):
        if authors := _AUTHORS.search(reading.text, max(year.start() - _LONGEST_AUTHORS, 0), year.start()):
            is_cited[slice(*tokens.starts.searchsorted(authors.span()))] = True
    return _by_form(reading, is_cited & reading.capitalised, lambda _, name: not model.is_a_known_misspelling(name))


def beside_a_slash(reading: Reading, model: Model) -> Bools:
    is_beside: Bools = (reading.tokens.after == ord("/")) | (reading.tokens.before == ord("/"))
    return is_beside


def in_a_path(reading: Reading, model: Model) -> Bools:
    """Beside a slash, only a long unknown word may be misspelt, and hardly two such words together."""
    if not (is_beside := beside_a_slash(reading, model)).any():
        return is_beside
    tokens, unknown = reading.tokens, reading.unknown
    may_be_misspelt = unknown & (tokens.ends - tokens.starts >= _SHORTEST_BESIDE_A_SLASH)
    may_be_misspelt[:-2] &= (tokens.after[:-2] != ord("/")) | ~unknown[2:]
    may_be_misspelt[2:] &= (tokens.before[2:] != ord("/")) | ~unknown[:-2]
    is_inside: Bools = is_beside & ~may_be_misspelt
    return is_inside


def stutters(reading: Reading, model: Model) -> Bools:
    """As in "sor-sorry" and "wh-wha-what": a start of the word that follows the hyphen."""
    is_start: Bools = (reading.tokens.after == ord("-")) & reading.questionable
    for slot in indices_of(is_start).tolist():
        is_start[slot] = reading.spellings[slot + 1].startswith(reading.spellings[slot])
    return is_start


def where_speech_breaks_off(reading: Reading, model: Model) -> Bools:
    """As in: "But I was th—" she began."""
    after = reading.tokens.after
    is_cut: Bools = (after == ord("-")) | (after == ord("–")) | (after == ord("—"))
    for slot in indices_of(is_cut).tolist():
        is_cut[slot] = bool(_SPEECH_ENDS.match(reading.text, reading.tokens.ends[slot]))
    return is_cut


def only_slips(reading: Reading, candidates: Candidates, lexicon: Lexicon) -> tuple[Reading, Candidates]:
    """A tentative word keeps only the common words that it is a plain slip for. With none, it is not questioned."""
    if not (reading.tentative & reading.questionable).any():
        return reading, candidates
    rows = indices_of(reading.tentative[candidates.owners])
    slots, words = candidates.owners[rows], candidates.words[rows]
    typed, meant = reading.spellings[slots].tolist(), lexicon.spellings(words[:, 0])
    is_slip = (distances_between(typed, meant) == 1) | (candidates.ties[rows] & Tie.ATTESTED != 0)
    is_slip &= (words[:, 1] == 0) & (candidates.spans[rows] == 1) & (lexicon.flags[words[:, 0]] & Flag.COMMON != 0)
    is_name = reading.capitalised[slots] & ~reading.unknown[slots]
    is_slip &= ~is_name | np.array(list(map(_may_mend_a_name, typed, meant)), bool)

    is_left = reading.tentative & (group_sum(slots, is_slip, len(reading.words)) == 0)
    is_dropped = is_left[candidates.owners + candidates.spans - 1]
    is_dropped[rows] |= ~is_slip
    return replace(reading, questionable=reading.questionable & ~is_left), candidates.take(indices_of(~is_dropped))


def _may_mend_a_name(typed: str, meant: str) -> bool:
    """A name's plural is as likely as its possessive. "Ill" is questioned only as "I'll"."""
    if typed in _BARE_CONTRACTIONS:
        return meant.replace("'", "") == typed
    return not meant.endswith("'s")


def _names(reading: Reading) -> Bools:
    is_a_letter = reading.tokens.ends - reading.tokens.starts == 1
    is_name: Bools = ~reading.unknown & (reading.looks_like_a_name | (reading.capitalised & is_a_letter))
    return is_name


def _by_form(reading: Reading, where: Bools, holds: Callable[[str, str], bool]) -> Bools:
    """Asks once of each distinct form there, with its spelling."""
    tokens, slots = reading.tokens, indices_of(where)
    if not len(slots):
        return where
    spellings = dict(zip(tokens.form_ids[slots].tolist(), reading.spellings[slots].tolist(), strict=True))
    answers = np.zeros(len(tokens.forms), bool)
    answers[list(spellings)] = [holds(tokens.forms[form], spelling) for form, spelling in spellings.items()]
    found: Bools = answers[tokens.form_ids] & where
    return found


@cache
def _pairs_in_loan_phrases() -> frozenset[str]:
    return frozenset(" ".join(pair) for phrase in listed_in("loan-phrases", ",") for pair in pairwise(phrase.split()))
