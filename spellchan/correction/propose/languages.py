"""Telling which sentences are in another language."""

from functools import lru_cache

import numpy as np

from spellchan.arrays import Bools, Floats, Ints, clipped, group_sum, indices_of
from spellchan.model.foreign import ODDS_STEP
from spellchan.model.lexicon import UNKNOWN, Lexicon
from spellchan.model.model import Model
from spellchan.model.spellings import distances_between

_PLAIN = 6.0  # log odds for its likeliest other language, or against, from which a sentence speaks for itself
_FEWEST_WORDS = 4  # for it to speak for its neighbours too
_ODDS_OF_UNKNOWN = 1.0
_RARE = -12.5  # a log frequency at which a word could as well be a loan in any language
_COMMON, _EVERYDAY, _RAREST = -9.0, -12.0, -14.0  # log frequencies; the table of foreign words counts none as rarer
_LOG_SLIP = -5.5  # that a poor speller writes a word in one particular wrong way
_MOST_FOR_A_SLIP = -2.0  # log odds; other languages have many words that are one letter from ours
_LONGEST = 20  # letters


def other_languages(
    spellings: list[str], form_ids: Ints, words: Ints, telling: Bools, sentences: Ints, model: Model
) -> tuple[Floats, Floats]:
    """How foreign each token looks, and the log odds that each sentence is. Only `telling` tokens count."""
    unknown, native = words == UNKNOWN, model.lexicon.log_frequencies[words].astype(np.float32)
    rows = model.foreign.rows_of(spellings)[form_ids] if model.foreign else np.zeros_like(words)
    listed = model.foreign.codes[rows] * np.float32(ODDS_STEP) if model.foreign else np.zeros((len(words), 1))

    def by_sentence(as_a_slip: Floats) -> Floats:
        """`as_a_slip` is the log frequency with which a poor speller would write each."""
        credit = np.logaddexp(as_a_slip - np.maximum(native, _RAREST), 0)
        if_unknown = np.maximum(-credit, _MOST_FOR_A_SLIP)
        # This tells a language that we have no list for.
        odds = group_sum(sentences, telling * np.where(unknown, 1.5 + if_unknown, -3))
        if not model.foreign:
            return odds
        unlisted = np.where(unknown, _ODDS_OF_UNKNOWN + if_unknown, clipped(_RARE - native - credit, -5, -0.5))
        by_token = (listed + np.where(rows == 0, unlisted, -credit)[:, None]) * telling[:, None]
        by_language: Floats = np.add.reduceat(by_token, sentences.searchsorted(np.arange(len(odds))))
        likeliest: Floats = np.maximum(odds, by_language.max(axis=1))
        return likeliest

    odds = by_sentence(as_a_slip := np.full(len(words), -np.inf))
    if odds.max() > _PLAIN:  # the search for slips is spared a text in one language
        suspects = indices_of(telling & (odds > 0)[sentences] & (native < _COMMON))
        forms, which = np.unique(form_ids[suspects], return_inverse=True)
        as_a_slip[suspects] = _as_slips([spellings[form] for form in forms.tolist()], model)[which]
        odds = by_sentence(as_a_slip)
    return np.maximum(listed.max(axis=1), 0), odds


def _as_slips(typed: list[str], model: Model) -> Floats:
    """The log frequency of each as a misspelling: of every common word one slip away, and those that lists attest."""
    lexicon, by_deletion = model.lexicon, _by_deletion(model.lexicon)
    near = [
        (owner, word)
        for owner, each in enumerate(typed)
        for word in sorted({word for key in _deletions(each) for word in by_deletion.get(key, ())})
    ]
    owners, words = np.array(near, np.intp).reshape(-1, 2).T
    slips = indices_of(distances_between([typed[owner] for owner in owners.tolist()], lexicon.spellings(words)) == 1)
    frequencies = np.full(len(typed), -np.inf, np.float32)
    np.logaddexp.at(frequencies, owners[slips], lexicon.log_frequencies[words[slips]] + np.float32(_LOG_SLIP))
    if model.misspellings:
        listed, meant = model.misspellings.meant_by(typed)
        np.logaddexp.at(frequencies, listed, lexicon.log_frequencies[meant] + np.float32(_LOG_SLIP))
    # However rare the word, so near a miss is hardly chance.
    return np.where(np.isfinite(frequencies), np.maximum(frequencies, _RAREST - _MOST_FOR_A_SLIP), frequencies)


@lru_cache(maxsize=2)
def _by_deletion(lexicon: Lexicon) -> dict[str, list[int]]:
    found: dict[str, list[int]] = {}
    common = indices_of((lexicon.log_frequencies > _EVERYDAY) & (lexicon.capital_rates < 0.5))
    for word, spelling in zip(common.tolist(), lexicon.spellings(common), strict=True):
        for key in _deletions(spelling):
            found.setdefault(key, []).append(word)
    return found


def _deletions(word: str) -> set[str]:
    """And the word itself. Two words that are one slip apart share one."""
    return {word[:place] + word[place + 1 :] for place in range(min(len(word), _LONGEST) + 1)}


def foreign_sentences(odds: Floats, lengths: Floats, texts: Ints) -> Bools:
    """A heading or a cell is too short to tell. It follows the nearest plain sentences: both, or the one it is like."""
    is_foreign: Bools = odds > _PLAIN
    is_plain = (abs(odds) > _PLAIN) & (lengths >= _FEWEST_WORDS)
    if not (is_foreign & is_plain).any():
        return is_foreign
    plain = indices_of(is_plain)
    first, last = (texts[plain].searchsorted(texts, side) for side in ("left", "right"))
    following = plain.searchsorted(np.arange(len(odds)))
    before, after = (
        is_foreign[plain.take(places.clip(first, last - 1), mode="clip")] & (first < last)
        for places in (following - 1, following)
    )
    leans_our_way = (odds < -_PLAIN / 2) & (lengths >= _FEWEST_WORDS)
    return np.where(
        (abs(odds) > _PLAIN) | leans_our_way, is_foreign, np.where(odds > 0, before | after, before & after)
    )
