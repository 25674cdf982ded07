"""How any string of letters may be said: a small network gives each letter its sounds, from the letters around it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from spellchan.arrays import Floats, Ints, best_of_groups, code_points, lengths_of, offsets_of, product, record

LETTERS = "'abcdefghijklmnopqrstuvwxyz"
REACH = 4  # letters on each side
EDGE, UNTYPED = 0, len(LETTERS) + 1  # past a word's end, and past a prefix's
WIDTH, SYMBOLS = 2 * REACH + 1, len(LETTERS) + 2
_LEAST_RATIO = -3.0  # in log odds, of another way to say a letter


class Guesses(NamedTuple):
    """Grouped by word, the likeliest first."""

    owners: Ints
    sounds: list[str]
    log_odds: Floats  # against the word's likeliest


@record
class Pronouncer:
    outcomes: Sequence[str]  # what one letter may stand for: no sound, one or two
    weights: list[Floats]  # the first is [WIDTH * SYMBOLS, hidden]
    biases: list[Floats]

    def guesses(self, words: list[str], count: int, *, are_prefixes: bool = False) -> Guesses:
        """The likeliest way to say each word, and up to `count - 1` that differ from it in one letter."""
        lengths = lengths_of(words)
        owners, limits = np.arange(len(words)).repeat(lengths), offsets_of(lengths).tolist()
        logits = self.logits(windows_of(words, UNTYPED if are_prefixes else EDGE))
        places, best = np.arange(len(logits)), logits.argmax(axis=1)
        logits -= logits[places, best, None]
        outcomes = list(self.outcomes)
        said = [outcomes[outcome] for outcome in best.tolist()]
        found = [(word, "".join(said[limits[word] : limits[word + 1]]), 0.0) for word in range(len(words))]

        logits[places, best] = -np.inf
        letters, others = (logits > _LEAST_RATIO).nonzero()
        chosen = best_of_groups(owners[letters], logits[letters, others], count - 1)
        for letter, other in zip(letters[chosen].tolist(), others[chosen].tolist(), strict=True):
            word = owners.item(letter)
            sounds = "".join([*said[limits[word] : letter], outcomes[other], *said[letter + 1 : limits[word + 1]]])
            found.append((word, sounds, logits.item(letter, other)))
        found.sort(key=lambda guess: guess[0])
        owned, sounds_found, log_odds = zip(*found, strict=True)
        return Guesses(np.array(owned), list(sounds_found), np.array(log_odds, np.float32))

    def logits(self, windows: Ints) -> Floats:
        """[letters, outcomes]"""
        values: Floats = self.weights[0].take(windows.T, axis=0).sum(axis=0) + self.biases[0]
        for weights, biases in zip(self.weights[1:], self.biases[1:], strict=True):
            values = product(np.maximum(values, 0), weights) + biases
        return values


def can_be_said(word: str) -> bool:
    return bool(word) and not word.strip(LETTERS)


def windows_of(words: list[str], after: int) -> Ints:
    """[letters, WIDTH]: the row of the first layer for each letter around each letter."""
    lengths = lengths_of(words)
    symbols = code_points(LETTERS).searchsorted(code_points("".join(words))) + 1
    ends = lengths.cumsum().repeat(lengths)[:, None]
    places = np.arange(len(symbols))[:, None] + np.arange(-REACH, REACH + 1)
    around = np.where(places >= ends, after, symbols.take(places, mode="clip"))
    around[places < ends - lengths.repeat(lengths)[:, None]] = EDGE
    windows: Ints = around + SYMBOLS * np.arange(WIDTH)
    return windows
