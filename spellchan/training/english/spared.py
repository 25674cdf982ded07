"""Words that are not changed unasked, and words that are never suggested."""

import numpy as np

from spellchan.arrays import Ints
from spellchan.model.lexicon import Lexicon
from spellchan.model.word_sets import WordSet
from spellchan.text.casing import without_accents
from spellchan.training.english import word_lists
from spellchan.training.recipe.sources import Recipe
from spellchan.training.recipe.texts import Text
from spellchan.training.vocabulary import WordCounts

_MEDICAL_TEXTS = ("medquad", "mts-dialog", "primock57")
_MEDICAL_RATIO, _FEWEST_USES = 8, 3  # how many times commoner a medical word is there than elsewhere
_SHORTEST = 4  # letters


def rare_words(recipe: Recipe, texts: list[Text], lexicon: Lexicon) -> WordSet:
    """What the lexicon has only with an accent; and what SCOWL has besides, unless it is a listed misspelling.

    Its huge list has words that slips hit on more often than writers do, so edited text must have used those.
    """
    used = {form for text in texts if not text.source.careless for form in text.corpus.forms}
    listed = {
        word
        for word, listing in word_lists.read_scowl(recipe.scowl).items()
        if word in listing.forms and listing.size <= (word_lists.HUGE_SIZE if word in used else word_lists.LARGE_SIZE)
    }
    bare = {without_accents(word) for word in lexicon.folded if not word.isascii() and lexicon.is_dictionary_word(word)}
    words = (listed - _typos(recipe)) | bare | set(recipe.words_of("corpora/rare.txt"))
    return WordSet.of(word for word in words if len(word) >= _SHORTEST and word not in lexicon.ids)


def medical_words(texts: list[Text], lexicon: Lexicon) -> WordSet:
    medical, others = WordCounts(), WordCounts()
    for text in texts:
        (medical if text.source.path.name.startswith(_MEDICAL_TEXTS) else others).add(text.corpus)
    uses, scale = medical.total, _MEDICAL_RATIO * medical.total.total() / max(others.total.total(), 1)
    words = {word for word, count in uses.items() if count >= max(_FEWEST_USES, scale * others.total[word])}
    return WordSet.of(filter(lexicon.is_dictionary_word, words))


def offensive_variants(recipe: Recipe, lexicon: Lexicon) -> Ints:
    """They are apart from the lexicon, so that adding one does not mean training the networks again."""
    words = [word + ending for word in recipe.words_of("corpora/offensive-variants.txt") for ending in ("", "s", "'s")]
    return np.setdiff1d(lexicon.ids.find(words), [0]).astype(np.uint32)


def _typos(recipe: Recipe) -> set[str]:
    return {*word_lists.read_codespell(), *(typed for pairs in recipe.misspellings.values() for typed, _, _ in pairs)}
