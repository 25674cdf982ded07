"""A slip in one of the text's own names: "Tamysn", beside three of "Tamsyn"."""

from dataclasses import replace

import numpy as np
from rapidfuzz.distance import OSA, Postfix, Prefix
from rapidfuzz.process import extractOne

from spellchan.arrays import indices_of
from spellchan.correction.doubts import Doubts
from spellchan.correction.weigh.tally import Tally
from spellchan.model.model import Model
from spellchan.text.derivation import undoubled
from spellchan.text.tokens import MARKERS

_COMMONER = 3  # times, that the name must be than the slip
# Log odds. Two people's names often differ by a letter, but hardly by two letters' order or one that is lost inside.
_JUMBLED, _OTHER_LETTER = 5.0, 0.5
_FAMOUS = -9.5  # a log frequency
_LEADS, _LED, _LED_IF_FAMOUS = ("on", "in", "at", "the"), 0.25, 0.06  # shares of a name's uses that follow those
# Log odds by the letter model. Of the lexicon's rare names that are one edit from a common one, 99% are within this.
_NO_NAME = 6.5
_MOST_NAMES = 2000


def with_names(doubts: Doubts, file: Tally, model: Model) -> Doubts:
    return _with_namesakes(_with_slips(doubts, file, model), file, model) if len(file.names) > 1 else doubts


def _with_namesakes(doubts: Doubts, file: Tally, model: Model) -> Doubts:
    """Jonnathan may be someone other than Jonathan. "Febuary" and "Eurpoean" are nobody."""
    lexicon, has_one = model.lexicon, np.zeros(len(doubts), bool)
    rows = indices_of(~doubts.is_typed)
    for row, typed in zip(rows.tolist(), doubts.typed[rows].tolist(), strict=True):
        if (typed := typed.removesuffix("'s").capitalize()) in file.names:
            name = doubts.meant(row, lexicon).removesuffix("'s")
            if name != typed and name in file.names and not model.is_a_known_misspelling(typed.lower()):
                is_a_slip = file.names[name] >= _COMMONER * file.names[typed] and _log_odds(typed, name) == _JUMBLED
                is_a_slip |= sorted(typed) == sorted(name) or _is_mistyped(typed.lower(), name.lower(), model)
                has_one[row] = not is_a_slip and _may_be_a_person(name.lower(), model)
    return replace(doubts, has_a_namesake=has_one)


def _is_mistyped(typed: str, name: str, model: Model) -> bool:
    """One key has made letters that hardly anyone's name has, as in "Tbomas"."""
    if OSA.distance(typed, name) > 1 or not model.letters.spells(typed + name):
        return False
    as_typed, as_the_name = model.letters.log_probs([typed, name])
    return bool(as_the_name - as_typed > _NO_NAME)


def _may_be_a_person(name: str, model: Model) -> bool:
    """A day, a place or a people often follows "on", "in", "at" or "the". A person seldom does, however famous."""
    lexicon = model.lexicon
    word, leads = lexicon.ids.get(name, 0), np.array(list(map(lexicon.token_of, _LEADS)))
    if lexicon.tokens[word] < len(MARKERS):
        return True
    pairs = np.column_stack([leads, np.full(len(leads), lexicon.tokens[word])])
    together = model.language.score(pairs[:, -model.language.order :]) + lexicon.log_frequencies[leads]
    share = np.exp(together - lexicon.log_frequencies[word])[leads >= len(MARKERS)].sum()
    return bool(share < (_LED_IF_FAMOUS if lexicon.log_frequencies[word] > _FAMOUS else _LED))


def _with_slips(doubts: Doubts, file: Tally, model: Model) -> Doubts:
    names = [name for name, uses in file.names.most_common(_MOST_NAMES) if uses >= _COMMONER]
    slips = []
    for row in indices_of(doubts.is_typed & doubts.unknown).tolist() if names else ():
        stem = doubts.typed[row].removesuffix("'s")
        typed, ending = stem.capitalize(), doubts.typed[row][len(stem) :]
        near = typed in file.names and extractOne(typed, names, scorer=OSA.distance, score_cutoff=1)
        if near and file.names[near[0]] >= _COMMONER * file.names[typed] and (odds := _log_odds(typed, near[0])):
            is_misspelt = model.is_a_known_misspelling(near[0].lower())  # "Becuase" may open three sentences
            if not is_misspelt:
                slips.append((row, near[0] + ending, odds))
    if not slips:
        return doubts
    rows, meant, log_odds = zip(*slips, strict=True)
    return doubts.with_terms(np.array(rows), list(meant), np.array(log_odds))[0]


def _log_odds(typed: str, name: str) -> float | None:
    """None where they differ at either end, as relatives and the forms of a word do."""
    if typed[0] == name[0] and sorted(typed) == sorted(name):
        return _JUMBLED
    if not (Prefix.similarity(typed, name) and Postfix.similarity(typed, name)):
        return None
    return _JUMBLED if len(typed) < len(name) and undoubled(typed) != undoubled(name) else _OTHER_LETTER
