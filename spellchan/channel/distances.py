"""Edit distances of many pairs at once, for a browser, where RapidFuzz is not compiled and takes each in turn."""

from typing import Any

import numpy as np

from spellchan.arrays import Ints

LONGEST = 64  # letters, since each has a bit


def distances_in_step(these: np.ndarray[Any, Any], those: np.ndarray[Any, Any]) -> Ints:
    """Between two arrays of strings, a transposition being one edit. It is Hyyrö's (2003) bit-vector algorithm."""
    lengths, other_lengths = np.strings.str_len(these), np.strings.str_len(those)
    letters, others = _letters(these)[: lengths.max()], _letters(those)[: other_lengths.max()]
    matches = np.zeros(others.shape, np.uint64)  # for each of the other's letters, where this string has it
    for place, letter in enumerate(letters):
        matches |= (others == letter) * np.uint64(1 << place)
    # A column of the table of distances is held as the places where it rises and falls.
    falls = level = before = np.zeros(len(these), np.uint64)
    rises = ~falls
    for place, match in enumerate(matches):
        swapped, before = (~level & match) << 1 & before, match
        level = ((match & rises) + rises) ^ rises | match | falls | swapped
        up, down = (falls | ~(level | rises)) << 1 | 1, (level & rises) << 1
        goes_on = place < other_lengths
        rises, falls = np.where(goes_on, down | ~(level | up), rises), np.where(goes_on, up & level, falls)
    within = ~np.uint64(0) >> (LONGEST - lengths).astype(np.uint64)
    distances: Ints = other_lengths + np.bitwise_count(rises & within) - np.bitwise_count(falls & within)
    return distances


def _letters(strings: Ints) -> Ints:
    """[places, strings]"""
    codes = np.ascontiguousarray(strings).view(np.uint8 if strings.dtype.kind == "S" else np.uint32)
    return np.ascontiguousarray(codes.reshape(len(strings), -1).T)
