"""The channel through sound, from pronunciations and from what misspellings show of them."""

from collections.abc import Iterable, Mapping
from itertools import product

import numpy as np
from rapidfuzz.distance import OSA

from spellchan.arrays import Ints, indices_of
from spellchan.channel.counts import ErrorCounts, count_errors
from spellchan.channel.edits import EditModel
from spellchan.channel.estimation import sound_probabilities
from spellchan.channel.phones import PHONES, skeleton_of
from spellchan.model.lexicon import Lexicon
from spellchan.model.pronouncer import Pronouncer, can_be_said
from spellchan.model.sounds import GUESSES, LONGEST_SKELETON, LONGEST_SOUNDS, SoundChannel
from spellchan.text.tokens import MARKERS

Pronunciations = Mapping[str, list[str]]
_AT_ONCE = 5000  # words


def count_sound_errors(
    pairs: Iterable[tuple[str, str, float]], pronunciations: Pronunciations, pronouncer: Pronouncer
) -> ErrorCounts:
    """Count (typed, intended, weight), each by the pair of pronunciations that are nearest."""
    usable = [pair for pair in pairs if can_be_said(pair[0]) and pair[1] in pronunciations]
    heard = guessed([typed for typed, _, _ in usable], pronouncer)
    nearest = (
        (*min(product(heard[typed], pronunciations[meant]), key=lambda ways: OSA.distance(*ways)), weight)
        for typed, meant, weight in usable
    )
    return count_errors(nearest, with_matches=True)


def sound_channel(
    lexicon: Lexicon, pronunciations: Pronunciations, pronouncer: Pronouncer, counts: ErrorCounts
) -> SoundChannel:
    edits = EditModel.of(sound_probabilities(counts), PHONES)
    return SoundChannel(pronouncer, edits, **_table(lexicon, pronunciations, pronouncer))


def renumbered_sounds(channel: SoundChannel, lexicon: Lexicon, old_ids: Ints) -> SoundChannel:
    """For a lexicon with more words. `old_ids` has each one's former id, or 0."""
    ways = channel.sounds[channel.rows[old_ids]].astype(str).tolist()
    known = {word: list(filter(None, each)) for word, each in zip(lexicon.folded, ways, strict=True) if each[0]}
    return SoundChannel(channel.pronouncer, channel.edits, **_table(lexicon, known, channel.pronouncer))


def guessed(words: list[str], pronouncer: Pronouncer, count: int = GUESSES) -> dict[str, list[str]]:
    ways: dict[str, list[str]] = {word: [] for word in words}
    distinct = list(ways)
    for start in range(0, len(distinct), _AT_ONCE):
        owners, sounds, _ = pronouncer.guesses(distinct[start : start + _AT_ONCE], count)
        for owner, way in zip(owners.tolist(), sounds, strict=True):
            ways[distinct[start + owner]].append(way)
    return ways


def _table(lexicon: Lexicon, pronunciations: Pronunciations, pronouncer: Pronouncer) -> dict[str, Ints]:
    """A word that the dictionary lacks is said as its American twin is, or else guessed."""
    spellings, twins = lexicon.folded, lexicon.american_twins.tolist()
    words = [word for word in indices_of(lexicon.is_suggested).tolist() if word >= len(MARKERS)]
    known = {word: pronunciations.get(spellings[word]) or pronunciations.get(spellings[twins[word]]) for word in words}
    lacked = [spellings[word] for word in words if not known[word] and can_be_said(spellings[word])]
    guesses = guessed(lacked, pronouncer, 1)
    entries = sorted(
        (skeleton_of(sounds)[:LONGEST_SKELETON], -float(lexicon.log_frequencies[word]), word, place, sounds)
        for word in words
        for place, sounds in enumerate((known[word] or guesses.get(spellings[word], []))[:2])
    )
    skeletons, _, owners, places, sounds = zip(("", 0.0, 0, 0, ""), *entries, strict=True)
    rows = np.zeros((len(lexicon), 2), np.uint32)
    rows[owners, places] = np.arange(len(owners))
    return {
        "skeletons": np.array(skeletons, f"S{LONGEST_SKELETON}"),
        "sounds": np.array(sounds, f"S{LONGEST_SOUNDS}"),
        "words": np.array(owners, np.uint32),
        "rows": rows,
    }
