"""Real German errors, shared out so that the judge practises on ones that the channel has not seen."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import permutations

from rapidfuzz.distance import OSA

from spellchan.channel.alignment import Edit
from spellchan.languages.german import SPELT_OUT
from spellchan.model.lexicon import Flag, Lexicon
from spellchan.text.marked import MarkedText
from spellchan.text.tokens import MARKERS
from spellchan.training.recipe.sources import Recipe

Pair = tuple[str, str, float]  # typed, intended, weight
_BLOCK, _BLOCKS, _FOR_PRACTICE = 100, 14, 5  # sentences, so that a writer mostly stays in one; of which so many
_BY_EAR = [("er$", "a"), ("v|ph", "f"), ("äu", "eu"), ("ä", "e"), ("ai", "ei"), ("(?<=[aeiouöü])h|(?<=i)e", "")]
_BY_EAR += [("ß", "s"), ("ck|g$", "k"), ("tz", "z"), ("dt|d$", "t"), ("b$", "p"), (r"(.)\1", r"\1")]
_KEYBOARD_WORDS, _KEYBOARD_WEIGHT = 30_000, 0.15


@dataclass(frozen=True)
class Shares:
    learned: list[MarkedText]  # by the lexicon, the language model and the channel
    practised: list[list[MarkedText]]  # blocks, for the judge and the weigher
    held_out: list[list[MarkedText]]  # blocks, for whoever changes the recipe to choose by

    @classmethod
    def of(cls, recipe: Recipe) -> "Shares":
        sentences = recipe.marked_sentences
        blocks = [sentences[start : start + _BLOCK] for start in range(0, len(sentences), _BLOCK)]
        turns = [number % _BLOCKS for number in range(len(blocks))]
        learned = [each for turn, block in zip(turns, blocks, strict=True) if turn > _FOR_PRACTICE for each in block]
        practised = [block for turn, block in zip(turns, blocks, strict=True) if 0 < turn <= _FOR_PRACTICE]
        return cls(learned, practised, blocks[::_BLOCKS])


def pairs_in(sentences: list[MarkedText]) -> list[Pair]:
    """In lower case, less those that only their case made wrong."""
    counts = Counter(
        (each.noisy[start:end].lower(), meant.lower()) for each in sentences for start, end, meant in each.edits
    )
    return [(typed, meant, count**0.7) for (typed, meant), count in counts.items() if typed != meant]


def learned_pairs(recipe: Recipe) -> list[Pair]:
    lists = [source.path.stem for source in recipe.sources("errors") if source.path.suffix == ".tsv"]
    listed = [pair for name in lists for pair in recipe.misspellings[name] if pair[0] != pair[1]]
    return [*pairs_in(Shares.of(recipe).learned), *listed]


def on_a_foreign_keyboard(lexicon: Lexicon) -> Iterator[Pair]:
    """Writers by hand never spell an umlaut out, so the corpora hardly show it."""
    for word in lexicon.folded[:_KEYBOARD_WORDS]:
        if (typed := word.translate(SPELT_OUT)) != word:
            yield typed, word, _KEYBOARD_WEIGHT


def attested(recipe: Recipe, lexicon: Lexicon) -> Iterator[tuple[str, int]]:
    for typed, meant, _ in [*learned_pairs(recipe), *on_a_foreign_keyboard(lexicon)]:
        is_near = OSA.distance(typed, meant) <= 1 + len(meant) // 2
        if is_near and typed not in lexicon.ids and meant in lexicon.ids:
            yield typed, lexicon.ids[meant]


def confusables(recipe: Recipe) -> set[Edit]:
    sets = map(str.split, recipe.lines_of("corpora/german/confusables.txt"))
    return {Edit(*pair) for words in sets for pair in permutations(words, 2)}


def homophones(lexicon: Lexicon) -> set[Edit]:
    """Each common word, with the rarer ones that a child would write for it by ear, as "Fata" for "Vater"."""
    by_sound = defaultdict(list)
    for word in lexicon.folded[len(MARKERS) : lexicon.token_count]:  # the commonest first
        sounds = word
        for spelling, sound in _BY_EAR:
            sounds = re.sub(spelling, sound, sounds)
        by_sound[sounds].append(word)
    return {Edit(meant, typed) for meant, *others in by_sound.values() if is_common(meant, lexicon) for typed in others}


def is_common(word: str, lexicon: Lexicon) -> bool:
    return bool(lexicon.flags[lexicon.ids.get(word, 0)] & Flag.COMMON)
