"""Words that were run together."""

from collections import defaultdict
from itertools import compress
from typing import NamedTuple

import numpy as np

from spellchan.arrays import indices_of, lengths_of
from spellchan.channel.keyboard import ABOVE_THE_SPACE_BAR
from spellchan.channel.priors import LOG_KEY_FOR_SPACE, LOG_SPACE_DROPPED
from spellchan.correction.propose.candidates import MOST_WORDS, Candidates
from spellchan.model.lexicon import Lexicon

# By length: short "words" are mostly abbreviations.
_LEAST_LOG_FREQUENCY_OF_PIECE = np.array([0.0, -6.0, -9.0, -12.0, -15.0])
_LEAST_LOG_FREQUENCY_OF_HALF, _SHORTEST_REST, _MOST_HALVES = -11.5, 3, 2
_SHORTEST_WITH_A_KEY = 5  # letters


class Half(NamedTuple):
    """A common word at one end of a spelling."""

    word: int
    comes_first: bool
    rest: str


def splits_of(typed: list[str], lexicon: Lexicon) -> Candidates:
    """The two or three words that make each."""
    cuts = [(owner, cut) for owner, word in enumerate(typed) for cut in range(1, len(word))]
    heads = pieces([typed[owner][:cut] for owner, cut in cuts], lexicon)
    tails = pieces([typed[owner][cut:] for owner, cut in cuts], lexicon)
    tails_of = defaultdict(list)
    for (owner, cut), tail in compress(zip(cuts, tails, strict=True), tails):
        tails_of[owner].append((cut, tail))
    ends = [
        (owner, head, typed[owner][cut:later], tail)
        for (owner, cut), head in compress(zip(cuts, heads, strict=True), heads)
        for later, tail in tails_of[owner]
        if later >= cut
    ]
    middles = pieces([between for _, _, between, _ in ends], lexicon)
    splits = [
        (owner, head, middle, tail) if between else (owner, head, tail, 0)
        for (owner, head, between, tail), middle in zip(ends, middles, strict=True)
        if middle or not between
    ]
    table = np.array(splits, np.intp).reshape(-1, 1 + MOST_WORDS)
    spaces = (table[:, 2:] != 0).sum(axis=1)
    # Whoever drops one space is likely to drop the next.
    return Candidates.of(table[:, 0], table[:, 1:], LOG_SPACE_DROPPED * np.sqrt(spaces))


def splits_at_a_key(typed: list[str], lexicon: Lexicon) -> Candidates:
    """The two words that make each, if a letter was hit for the space bar: "atvthe". That hardly makes a word."""
    cuts = [
        (owner, word[:cut], word[cut + 1 :])
        for owner, word in enumerate(typed)
        for cut in range(1, len(word) - 1)
        if word[cut] in ABOVE_THE_SPACE_BAR and len(word) >= _SHORTEST_WITH_A_KEY and word not in lexicon.ids
    ]
    if not cuts:
        return Candidates.none()
    words = np.array(pieces([half for cut in cuts for half in cut[1:]], lexicon)).reshape(-1, 2)
    rows = indices_of(words.min(axis=1))
    return Candidates.of(np.array([owner for owner, _, _ in cuts])[rows], words[rows], LOG_KEY_FOR_SPACE)


def halves_of(typed: str, lexicon: Lexicon) -> list[Half]:
    """The longest few."""
    sizes = range(len(typed) - _SHORTEST_REST, 0, -1)
    ways = [way for n in sizes for way in ((typed[:n], True, typed[n:]), (typed[-n:], False, typed[:-n]))]
    words = pieces([piece for piece, _, _ in ways], lexicon)
    halves = (Half(word, comes_first, rest) for word, (_, comes_first, rest) in zip(words, ways, strict=True) if word)
    return [half for half in halves if lexicon.log_frequencies[half.word] > _LEAST_LOG_FREQUENCY_OF_HALF][:_MOST_HALVES]


def pieces(spellings: list[str], lexicon: Lexicon) -> list[int]:
    """The word that each is, if that is common enough for its length; else 0."""
    words = lexicon.ids.find(spellings)
    least = _LEAST_LOG_FREQUENCY_OF_PIECE.take(lengths_of(spellings), mode="clip")
    found: list[int] = (words * (lexicon.log_frequencies[words] > least)).tolist()
    return found
