"""How English words are said: CMUdict, and the weak forms of running speech."""

from collections.abc import Iterator
from itertools import chain

import numpy as np
from rapidfuzz.distance import OSA

from spellchan.channel.phones import from_arpabet, skeleton_of
from spellchan.model.lexicon import Lexicon
from spellchan.model.pronouncer import Pronouncer, can_be_said
from spellchan.training.english import word_lists
from spellchan.training.pronouncing import aligned, fit_pronouncer
from spellchan.training.recipe.sources import Recipe
from spellchan.training.sounds import guessed

_WEIGHT_OF_A_NAME, _FREQUENCY_WEIGHT = 0.25, 0.15  # whoever spells by ear goes by everyday words
_STEPS = 20_000
_WEIGHT_OF_MISSPELLINGS = 0.35  # all together, against the dictionary


def pronunciations(recipe: Recipe) -> dict[str, list[str]]:
    known = word_lists.read_cmudict()
    for word, *phones in map(str.split, recipe.lines_of("corpora/weak-forms.txt")):
        known[word].insert(1, from_arpabet(phones))
    return known


def dictionary_entries(lexicon: Lexicon) -> list[tuple[str, str]]:
    """(word, sounds), as they can be aligned."""
    return [
        (word, sounds)
        for word, ways in word_lists.read_cmudict().items()
        for sounds in ways
        if word in lexicon.ids and can_be_said(word) and len(sounds) <= 2 * len(word)
    ]


def english_pronouncer(recipe: Recipe, lexicon: Lexicon) -> Pronouncer:
    """It learns twice: from the dictionary, and then also from the misspellings that it finds were spelt by ear."""
    entries, steps = dictionary_entries(lexicon), recipe.scaled(_STEPS)
    words = [word for word, _ in entries]
    weights = np.exp(_FREQUENCY_WEIGHT * lexicon.log_frequencies[lexicon.ids.find(words)].astype(np.float64))
    weights *= np.where(list(map(lexicon.is_dictionary_word, words)), 1, _WEIGHT_OF_A_NAME)
    by_ear = list(_spelt_by_ear(recipe, lexicon, fit_pronouncer(words, aligned(entries), weights, steps)))
    weights = np.append(weights, np.full(len(by_ear), _WEIGHT_OF_MISSPELLINGS * weights.sum() / len(by_ear)))
    return fit_pronouncer([*words, *(typed for typed, _ in by_ear)], aligned(entries + by_ear), weights, steps)


def _spelt_by_ear(recipe: Recipe, lexicon: Lexicon, pronouncer: Pronouncer) -> Iterator[tuple[str, str]]:
    """(a misspelling, the sounds of what was meant), where little but a vowel sets them apart."""
    known, listed = pronunciations(recipe), chain(*recipe.misspellings.values())
    pairs = [(typed, meant) for typed, meant, _ in listed if meant in known and typed not in lexicon.ids]
    heard = guessed([typed for typed, _ in pairs if can_be_said(typed)], pronouncer)
    for typed, meant in (pair for pair in pairs if pair[0] in heard):
        edits, sounds = min((OSA.distance(way, said), said) for way in heard[typed] for said in known[meant])
        is_near = edits <= 1 + len(sounds) // 5 and skeleton_of(sounds) in map(skeleton_of, heard[typed])
        if is_near and len(sounds) <= 2 * len(typed):
            yield typed, sounds
