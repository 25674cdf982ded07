"""From counts to the probability of each edit."""

from collections import defaultdict
from itertools import permutations

from spellchan.channel.alignment import Edit
from spellchan.channel.counts import ErrorCounts
from spellchan.channel.phones import PHONES

_DISCOUNT = 0.7  # the best of many alignments favours lucky counts, so each count gives up this much
_PRIOR_SIGHTINGS = 15
_KEYBOARD_SHARE = 0.25  # of misspellings, how many are taken to be slips of the finger
_MISHEARD_SHARE = 0.005

# For one letter of a word with a slip in it.
_NEAR_KEY, _ANY_KEY = 0.012, 6e-4
_DROPPED, _SWAPPED, _DOUBLED = 0.05, 0.025, 0.012
_NEAR_EXTRA, _ANY_EXTRA = 0.005, 9e-4


def edit_probabilities(counts: ErrorCounts, alphabet: str, neighbours: dict[str, str]) -> dict[Edit, float]:
    """P(typed letters | intended letters) in a misspelt word: counts, smoothed towards keyboard slips."""
    return _smoothed(counts, slip_probabilities(alphabet, neighbours), _KEYBOARD_SHARE)


def sound_probabilities(counts: ErrorCounts) -> dict[Edit, float]:
    """P(sounds that the typed letters have | intended sounds): counts, smoothed towards any one for any other."""
    sounds = ["", *PHONES]
    return _smoothed(counts, {Edit(*pair): 1 / len(sounds) for pair in permutations(sounds, 2)}, _MISHEARD_SHARE)


def slip_probabilities(alphabet: str, neighbours: dict[str, str]) -> dict[Edit, float]:
    """The same for a typist who knows the spelling."""
    slips = {}
    for key in alphabet:
        for other in alphabet.replace(key, ""):
            slips[Edit(key, other)] = _ANY_KEY
            if key in neighbours and other in neighbours:
                slips[Edit(key + other, other + key)] = _SWAPPED
        for other in neighbours.get(key, ""):
            if other in alphabet:
                slips[Edit(key, other)] = _NEAR_KEY
                slips[Edit(key, key + other)] = slips[Edit(key, other + key)] = _NEAR_EXTRA
        slips[Edit(key, "")] = _DROPPED
        slips[Edit("", key)] = _ANY_EXTRA
        slips[Edit(key, key + key)] = _DOUBLED
    return slips


def _smoothed(counts: ErrorCounts, prior: dict[Edit, float], share: float) -> dict[Edit, float]:
    probabilities: defaultdict[Edit, float] = defaultdict(float)
    for edit, count in counts.edits.items():
        seen = max(counts.intended.get(edit.intended, 0), count) + _PRIOR_SIGHTINGS
        probabilities[edit] = (1 - share) * max(count - _DISCOUNT, count / 4) / seen
    for edit, probability in prior.items():
        probabilities[edit] += share * probability
    return dict(probabilities)
