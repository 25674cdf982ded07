"""Errors that any reader sees: a doubled word, and in English "a" or "an" before the wrong sound.

They are only proposed here. One stands if the decoder finds no better reading, as it does for "had had",
and for "bread an butter".
"""

import re

import numpy as np

from spellchan.arrays import Bools, Ints, indices_of
from spellchan.channel.phones import VOWELS
from spellchan.channel.priors import Tie
from spellchan.correction.propose.candidates import Candidates
from spellchan.correction.propose.reading import Reading
from spellchan.model.lexicon import Flag
from spellchan.model.model import Model
from spellchan.text.casing import Shape
from spellchan.text.tokens import LINE_END

EVIDENT_ODDS = 7.0  # in logs; enough for the most careful writer
_LOG_DOUBLED_CONTENT = -3.5  # any other word is doubled by mistake far less often
_LOG_AGAINST_THE_SOUND = 2.0  # above 0, since the n-grams allow the wrong article too much
# A letter or two; an h that some drop, as in "an historic"; a verb, as in "if a equals b".
_PROVES_NOTHING = re.compile(r"^..?$|^h(?:abit|eroi|istor|orr|otel|ypo|yst)|[^aisu']s$")
_ONE_GAP = re.compile(rf" |[ \t]*+{LINE_END}[ \t]*+")


def evident_in(reading: Reading, model: Model) -> list[Candidates]:
    if not model.lexicon.language.never_doubled:
        return []
    return [
        each for each in (_doubled(reading), _articles(reading, model) if model.lexicon.is_english else None) if each
    ]


def _doubled(reading: Reading) -> Candidates | None:
    is_repeat = (reading.words[:-1] == reading.words[1:]) & ~reading.unknown[1:]
    if not is_repeat.any():
        return None
    is_repeat &= (reading.questionable[:-1] & reading.questionable[1:]) & ~reading.capitalised[1:]
    is_repeat &= reading.tokens.after[1:] != ord("-")
    # Three in a row are a chant or a table.
    firsts = [slot for slot in indices_of(is_repeat).tolist() if not (is_repeat[slot - 1] or is_repeat[slot + 1])]
    firsts = [slot for slot in firsts if len(reading.spellings[slot]) > 1 or reading.spellings[slot] == "a"]
    if not len(slots := _side_by_side(np.array(firsts, np.intp), reading)):
        return None
    seldom = reading.tokens.language.seldom_doubled
    log_probs = np.array([0 if word in seldom else _LOG_DOUBLED_CONTENT for word in reading.spellings[slots]])
    return Candidates.of(slots, reading.words[slots, None], log_probs, Tie.EVIDENT, span=2)


def _articles(reading: Reading, model: Model) -> Candidates | None:
    """Only before a dictionary word whose every pronunciation starts alike."""
    lexicon, sounds, words = model.lexicon, model.sounds, reading.words
    a, an = lexicon.ids.get("a"), lexicon.ids.get("an")
    if not (sounds and a and an and len(slots := indices_of((words == a) | (words == an)))):
        return None
    rows = sounds.rows[words[slots + 1]]
    initials = sounds.sounds[np.where(rows, rows, rows[:, :1])].astype("S1").tolist()
    are_vowels = [{each.decode() in VOWELS if each else None for each in both} for both in initials]
    wrong = [kinds == {word == a} for word, kinds in zip(words[slots].tolist(), are_vowels, strict=True)]
    if not len(slots := slots[wrong]):
        return None
    is_plain: Bools = (lexicon.flags[words[slots + 1]] & Flag.COMMON != 0) & (reading.shapes[slots + 1] < Shape.UPPER)
    is_plain &= np.array([not _PROVES_NOTHING.search(word) for word in reading.spellings[slots + 1]])
    opens = reading.case_is_free[slots] & reading.capitalised[slots] & reading.questionable[slots + 1]
    slots = _side_by_side(slots[is_plain & (reading.questionable[slots] | opens)], reading)
    return Candidates.of(slots, np.where(words[slots] == a, an, a)[:, None], _LOG_AGAINST_THE_SOUND, Tie.EVIDENT)


def _side_by_side(slots: Ints, reading: Reading) -> Ints:
    """Those that only a space parts from the next word, and that do not end a compound."""
    tokens = reading.tokens
    spans = zip(tokens.ends[slots].tolist(), tokens.starts[slots + 1].tolist(), strict=True)
    is_near = np.array([bool(_ONE_GAP.fullmatch(reading.text, *span)) for span in spans], bool)
    near: Ints = slots[is_near & (tokens.before[slots] != ord("-"))]
    return near
