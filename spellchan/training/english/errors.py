"""The English error counts, which the tables in `error_models/english` hold."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import permutations, product

from rapidfuzz.distance import OSA

from spellchan.channel.alignment import Edit
from spellchan.channel.counts import ErrorCounts, count_errors
from spellchan.channel.phones import without_r, without_stress
from spellchan.model.lexicon import Flag, Lexicon
from spellchan.model.misspellings import Misspellings
from spellchan.training.english import word_lists
from spellchan.training.english.pronunciations import pronunciations
from spellchan.training.recipe.sources import Recipe

_CODESPELL_WEIGHT = 0.4  # its typos are many, and all from programmers
_CONFUSABLES = "corpora/confusables.txt"


def typos(lexicon: Lexicon) -> list[tuple[str, str, float]]:
    """codespell's typos of known words, as (typed, intended, weight)."""
    pairs = ((typo, meant[0]) for typo, meant in word_lists.read_codespell().items() if len(meant) == 1)
    return [(typo, meant, _CODESPELL_WEIGHT) for typo, meant in pairs if meant in lexicon.ids]


def english_error_counts(recipe: Recipe, lexicon: Lexicon) -> ErrorCounts:
    return count_errors(_all_pairs(recipe, lexicon), lexicon.ids)


def attested(recipe: Recipe, lexicon: Lexicon) -> Misspellings:
    pairs = ((typed, meant) for typed, meant, _ in _all_pairs(recipe, lexicon))
    near = [(typed, meant) for typed, meant in pairs if OSA.distance(typed, meant) <= 1 + len(meant) // 2]
    ids = lexicon.ids
    unknown = [(typed, meant) for typed, meant in [*near, *_regularised(recipe)] if typed not in ids]
    plurals = [line.split() for line in recipe.lines_of("corpora/irregular-plurals.txt")]  # some are names too
    return Misspellings.of((typed, ids[meant]) for typed, meant in [*unknown, *plurals] if meant in ids)


def _all_pairs(recipe: Recipe, lexicon: Lexicon) -> list[tuple[str, str, float]]:
    listed = (pair for pairs in recipe.misspellings.values() for pair in pairs)
    return [*typos(lexicon), *listed, *recipe.widespread_errors]


def confusables(recipe: Recipe) -> set[Edit]:
    sets = (line.replace(">", " ").split() for line in recipe.lines_of(_CONFUSABLES))
    return {Edit(*pair) for words in sets for pair in permutations(words, 2)} - never_confused(recipe)


def never_confused(recipe: Recipe) -> set[Edit]:
    """The reverse of each confusion that goes one way, however alike the two sound."""
    return {Edit(*line.replace(">", " ").split()) for line in recipe.lines_of(_CONFUSABLES) if ">" in line}


def homophones(recipe: Recipe, lexicon: Lexicon) -> set[Edit]:
    """Stress apart, and also in an accent that drops the r."""
    by_sound = defaultdict(set)
    for word, ways in pronunciations(recipe).items():
        if word in lexicon.ids and lexicon.flags[lexicon.ids[word]] & Flag.COMMON:
            for sounds in ways:
                by_sound[without_stress(sounds)].add(word)
                if len(word) > 1 and lexicon.words[lexicon.ids[word]] == word:
                    by_sound[f"/{without_r(sounds)}"].add(word)
    return {Edit(*pair) for words in by_sound.values() for pair in permutations(words, 2)}


def _regularised(recipe: Recipe) -> Iterator[tuple[str, str]]:
    """What a learner or a child makes of an irregular verb, with its right forms: "teached", "taught"."""
    for verb, *forms in map(str.split, recipe.lines_of("corpora/irregular.txt")):
        yield from product([f"{verb}d"] if verb.endswith("e") else [f"{verb}ed", f"{verb}{verb[-1]}ed"], forms)
