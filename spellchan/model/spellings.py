"""An index for finding the words that look or sound like a given one."""

from functools import cached_property

import numpy as np
from rapidfuzz.distance import OSA, LCSseq
from rapidfuzz.process import cpdist

from spellchan.arrays import (
    IN_A_BROWSER,
    Floats,
    Ints,
    best_of_groups,
    code_points,
    group_max,
    indices_of,
    lengths_of,
    offsets_of,
    record,
)
from spellchan.channel.alignment import marked
from spellchan.channel.distances import LONGEST, distances_in_step
from spellchan.model.lexicon import Lexicon
from spellchan.text.tokens import MARKERS

_SKETCHED = 120  # words that pass the first, roughest comparison
_SKETCH_MARGIN = 6
_LONG = 8  # letters, from which a rival is hardly ever more than two longer or shorter
_RIVAL_SKETCH_MARGIN, _RIVAL_MARGIN = 8, 3.0  # in bits, and in edits
_SOUND_WEIGHT, _RARITY_WEIGHT = 0.55, 0.2  # in edits
_LEAST_DROPPED, _MOST_DROPPED, _DROPPED_WEIGHT = 2, 6, 0.3  # letters; the last in edits
_EVERYDAY = 4  # the most bits of rarity
_MOST_LACKED, _LACKED_MARGIN = 6, 2  # bits of a typed word's sketch that a longer word's lacks
_LETTERS_A_STRAY = 3  # one in so many typed letters may be missing from the longer word
_FEW_PAIRS = 30  # that a browser measures quicker one by one


@record
class SpellingIndex:
    """Words by length, each with a sketch: bit sets of its letters, letter pairs and sounds.

    Counting the bits in which two sketches differ is a rough distance, quick enough to take
    to every word of a similar length. Real edit distances are kept for the few that pass.
    """

    words: Ints
    length_offsets: Ints  # where the words of each length start
    sketches: Ints  # [2, words]
    rarities: Ints  # in bits of a sketch
    sound_keys: Ints  # as `packed_keys` gives them

    @classmethod
    def of(cls, lexicon: Lexicon) -> "SpellingIndex":
        words = np.flatnonzero(lexicon.is_suggested)
        words = words[words >= len(MARKERS)]
        lengths = lengths_of(lexicon.folded)[words]
        words = words[np.argsort(lengths, kind="stable")].astype(np.uint32)
        spellings = [lexicon.folded[word] for word in words]
        keys = list(map(lexicon.language.sound_key, spellings))
        rarities = np.clip(-lexicon.log_frequencies[words] - 7, 0, 12) * 0.55
        offsets = offsets_of(np.bincount(lengths))
        return cls(words, offsets, _sketch(spellings, keys), np.round(rarities).astype(np.uint8), packed_keys(keys))

    def near(
        self, lexicon: Lexicon, typed: list[str], count: int | Ints, *, rivals_only: bool = False
    ) -> tuple[Ints, Ints]:
        """Up to `count` words near each of `typed`, as (which typed word, word).

        `rivals_only` saves time by leaving out those far behind the nearest: a thousandth of intended words.
        """
        if not typed:
            return np.zeros(0, np.intp), np.zeros(0, np.intp)
        sketch_margin, margin = (_RIVAL_SKETCH_MARGIN, _RIVAL_MARGIN) if rivals_only else (255, np.inf)
        keys = list(map(lexicon.language.sound_key, typed))
        sketches, found = _sketch(typed, keys).T, [np.zeros(0, np.intp)] * len(typed)
        for word in lengths_of(typed).argsort().tolist():  # words of one length read the same part of the index
            found[word] = self._near_sketch(len(typed[word]), sketches[word], sketch_margin, rivals_only)
        owners, places = np.repeat(np.arange(len(typed)), [len(each) for each in found]), np.concatenate(found)
        words = self.words[places].astype(np.intp)
        distances = (
            distances_between(np.array(typed, object)[owners], lexicon.spellings(words))
            + distances_between(packed_keys(keys)[owners], self.sound_keys[places]) * _SOUND_WEIGHT
            - lexicon.log_frequencies[words] * _RARITY_WEIGHT
        )
        close = indices_of(-distances >= group_max(owners, -distances, len(typed))[owners] - margin)
        nearest = close[
            best_of_groups(owners[close], -distances[close], np.broadcast_to(count, len(typed))[owners[close]])
        ]
        return owners[nearest], words[nearest]

    def longer(self, lexicon: Lexicon, typed: list[str], count: int) -> tuple[Ints, Ints]:
        """As `near`, for everyday words that each may be with a syllable left out: "tempture", "enviment"."""
        sketches, lengths = _sketch(typed, list(map(lexicon.language.sound_key, typed))).T, lengths_of(typed)
        everyday, offsets, absent = self._everyday
        starts, ends = offsets.take(lengths + np.array([[_LEAST_DROPPED], [_MOST_DROPPED + 1]]), mode="clip").tolist()
        found = []
        for start, end, (singles, pairs) in zip(starts, ends, sketches, strict=True):
            lacked = np.bitwise_count(absent[0, start:end] & singles) + np.bitwise_count(absent[1, start:end] & pairs)
            most = min(_MOST_LACKED, lacked.min(initial=_MOST_LACKED) + _LACKED_MARGIN)
            found.append(start + indices_of(lacked <= most))
        owners, words = np.repeat(np.arange(len(typed)), lengths_of(found)), everyday[np.concatenate(found)]
        if not len(words):
            return owners, words
        meant = lexicon.spellings(words)
        shared = cpdist([typed[owner] for owner in owners.tolist()], meant, scorer=LCSseq.similarity, dtype=np.intp)
        strays, dropped = lengths[owners] - shared, lengths_of(meant) - shared
        scores = _RARITY_WEIGHT * lexicon.log_frequencies[words] - strays - _DROPPED_WEIGHT * dropped
        close = indices_of(strays * _LETTERS_A_STRAY <= lengths[owners])
        nearest = close[best_of_groups(owners[close], scores[close], count)]
        return owners[nearest], words[nearest]

    @cached_property
    def _everyday(self) -> tuple[Ints, Ints, Ints]:
        """Those words; where each length starts among them; and the bits that their sketches lack."""
        places = indices_of(self.rarities <= _EVERYDAY)
        return self.words[places].astype(np.intp), places.searchsorted(self.length_offsets), ~self.sketches[:, places]

    def _near_sketch(self, length: int, sketch: Ints, margin: int, is_narrow: bool) -> Ints:
        longest = len(self.length_offsets) - 1
        shorter, longer = (2, 2) if is_narrow and length >= _LONG else (1 + length // 4, 2 + length // 5)
        start = self.length_offsets[min(length - shorter, longest)]
        end = self.length_offsets[min(length + longer + 1, longest)]
        if start == end:
            return np.zeros(0, np.intp)
        distances = np.bitwise_count(self.sketches[1, start:end] ^ sketch[1])
        distances += self.rarities[start:end]
        places = indices_of(distances <= max(int(distances.min()), 4) + _SKETCH_MARGIN)
        distances = distances.take(places) + np.bitwise_count(self.sketches[0, start:end].take(places) ^ sketch[0])
        order = distances.argsort(kind="stable")[:_SKETCHED]
        distances = distances.take(order)
        found: Ints = start + places.take(order[distances - distances[0] <= margin])
        return found


def packed_keys(keys: list[str]) -> Ints:
    """A byte a letter, at a fixed width, so that they can be mapped and need no loading."""
    return np.array([key.encode("utf-16-le")[::2] for key in keys], "S14")


def distances_between(these: Ints | list[str], those: Ints | list[str]) -> Floats:
    """Edits between each pair of strings, a transposition being one."""
    if not len(these):
        return np.zeros(0, np.float32)
    if IN_A_BROWSER and len(these) > _FEW_PAIRS:
        arrays = [each.astype(str) if each.dtype == object else each for each in map(np.asarray, (these, those))]
        if np.strings.str_len(arrays[0]).max() <= LONGEST:
            return distances_in_step(*arrays).astype(np.float32)
    return cpdist(
        *(each if isinstance(each, list) else each.tolist() for each in (these, those)),
        scorer=OSA.distance,
        dtype=np.float32,
    )


def _sketch(words: list[str], keys: list[str]) -> Ints:
    """[2, words]: 32 bits for letters and 32 for sounds; then 64 for pairs of letters, in either order."""
    sketches = np.zeros((2, len(words)), np.uint64)
    for row, texts, bits_of in (
        (0, words, lambda letters: letters % 32),
        (0, keys, lambda letters: 32 + letters % 32),
        (1, list(map(marked, words)), _pair_bits),
    ):
        bits = np.uint64(1) << bits_of(code_points("".join(texts)).astype(np.uint64))
        sketches[row] |= np.bitwise_or.reduceat(bits, offsets_of(lengths_of(texts))[:-1])
    return sketches


def _pair_bits(letters: Ints) -> Ints:
    # A word's first mark pairs with the last mark of the word before: one bit that all words share.
    before = np.concatenate([letters[-1:], letters[:-1]])
    pairs = np.minimum(before, letters) * 1009 + np.maximum(before, letters)
    bits: Ints = (pairs * np.uint64(0x9E3779B97F4A7C15)) >> np.uint64(58)
    return bits
