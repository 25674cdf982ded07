"""How often a text uses each word, in prose and in code, and each pair of words."""

import re
import zlib
from collections import Counter
from collections.abc import Iterable
from dataclasses import field, replace
from functools import cached_property
from itertools import compress, pairwise
from typing import TypeVar

import numpy as np

from spellchan.arrays import Bools, Ints, indices_of, record, run_starts
from spellchan.correction.judge.evidence import rare_words
from spellchan.correction.propose.reading import LONGEST_WORD, Reading
from spellchan.model.lexicon import Flag
from spellchan.model.model import Model
from spellchan.text.casing import Shape, fold, plain
from spellchan.text.tokens import Kind

LEAST_WORDS = 30  # fewer repeat nothing, and a single sentence should be quick
_SHORTEST_FORM, _SHORTEST_MISSPELLING = 3, 5  # letters
# In place of a second word's hash. Below these stand the kinds of token.
IN_PROSE, IN_CODE, _DOUBTED, _SMALL, _CAPITAL = range(100, 105)
_LETTERS = re.compile(r"[^\W\d_]{2,}")
_DATA = re.compile(r"(?<!\S)\S{300,}+")  # such as a picture in base 64
_HUMPS = re.compile(r"[A-Z]?[a-z]{2,}")
_RARE = -17.0  # a log frequency under which a known word counts as a term, since the search may not offer it
_AMERICAN, _BRITISH = (Flag.COMMON | Flag.AMERICAN).value, (Flag.COMMON | Flag.BRITISH).value
_OFTEN = 0.1  # the share of capitals from which a word's case is counted
_MOST_TERMS = 20_000
_SHORTEST_NAME = 5  # letters
_FEWEST_FOREIGN = 30  # words, from which a text can be called foreign
_TOTALS = ("words", "foreign", "rare", "errors", "lift", "misspellings", "american", "british", "capitals")
Items = TypeVar("Items", list[str], Ints)


@record
class Tally:
    """Tallies add up, in any order, to the tally of all their texts."""

    keys: Ints = field(default_factory=lambda: np.zeros(0, np.uint64))  # sorted
    counts: Ints = field(default_factory=lambda: np.zeros(0, np.int32))
    forms: Counter[str] = field(default_factory=Counter)  # of the words that the model lacks, in their own case
    names: Counter[str] = field(default_factory=Counter)
    words: int = 0  # of prose
    foreign: int = 0  # how many of those stand in another language's sentences
    rare: int = 0  # how many are known, and rare
    errors: int = 0  # how many the judge takes for errors, if it was asked
    lift: int = 0  # the sum of their lifts, each rounded, if they were decoded
    misspellings: int = 0  # how many are well-known misspellings
    american: int = 0  # and how many are spelt so only there
    british: int = 0
    capitals: int = 0  # how many have one

    @classmethod
    def total(cls, tallies: Iterable["Tally"]) -> "Tally":
        """It holds little more than twice the result, however many there are."""
        held, size = list[Tally](), 0
        for tally in tallies:
            held.append(tally)
            size += len(tally.keys)
            if size > max(2 * len(held[0].keys), 100_000):
                held = [cls._merged(held)]
                size = len(held[0].keys)
        return held[0] if len(held) == 1 else cls._merged(held or [cls()])

    @property
    def is_foreign(self) -> bool:
        return self.foreign >= _FEWEST_FOREIGN and 2 * self.foreign > self.words

    def count(self, keys: Ints) -> Ints:
        if not len(self.keys):
            return np.zeros(keys.shape, np.int32)
        places = self.keys.searchsorted(keys)
        return np.where(self.keys.take(places, mode="clip") == keys, self.counts.take(places, mode="clip"), 0)

    @cached_property
    def terms(self) -> dict[str, str]:
        """The words that the model lacks and the text repeats, folded, each with its usual form. Commonest first."""
        totals: Counter[str] = Counter()
        usual = {}
        # A capital may only open a sentence, so one use in lower case outweighs a few with a capital.
        for form in sorted(self.forms, key=lambda form: (self.forms[form] * (4 if form.islower() else 1), form)):
            totals[form.lower()] += self.forms[form]
            usual[form.lower()] = form
        repeated = sorted((word for word, count in totals.items() if count > 1), key=lambda word: (-totals[word], word))
        return {word: usual[word] for word in repeated[:_MOST_TERMS]}

    @classmethod
    def _merged(cls, tallies: list["Tally"]) -> "Tally":
        forms, names = Counter[str](), Counter[str]()
        for tally in tallies:
            forms.update(tally.forms)
            names.update(tally.names)
        keys, counts = (np.concatenate([getattr(tally, name) for tally in tallies]) for name in ("keys", "counts"))
        totals = (sum(getattr(tally, name) for tally in tallies) for name in _TOTALS)
        return cls(*_summed(keys, counts), forms, names, *totals)


def tallies_of(reading: Reading, cuts: Ints, hashes: Ints, model: Model, doubted: Ints) -> list[Tally]:
    """For each text that was read. `cuts` are the boundary tokens before each, and after the last.

    `hashes` are the reading's `token_hashes`. `doubted` has the tokens that the judge takes for errors.
    """
    tokens, is_word = reading.tokens, reading.kinds == Kind.WORD
    words, objects = indices_of(is_word), indices_of(reading.kinds == Kind.OBJECT)
    spans = zip(tokens.starts[objects].tolist(), tokens.ends[objects].tolist(), strict=True)
    lacked = indices_of(is_word & (reading.unknown | (model.lexicon.log_frequencies[reading.words] < _RARE)))
    forms = [plain(tokens.forms[form]) for form in tokens.form_ids[lacked].tolist()]
    is_small = reading.shapes == Shape.LOWER
    named = indices_of(
        is_word & (model.lexicon.capital_rates[reading.words] > _OFTEN) & (is_small | ~reading.case_is_free)
    )
    keys = [
        _shared_out(pair_keys(hashes[named], np.where(is_small[named], _SMALL, _CAPITAL)), named, cuts),
        _shared_out(prose_keys(hashes[words]), words, cuts),
        _shared_out(pair_keys(hashes[:-1], hashes[1:]), np.arange(len(hashes) - 1), cuts),
        _shared_out(doubted_keys(hashes[doubted]), doubted, cuts),
    ]
    tallies = []
    for brief, code_parts, own_forms, misspellings, rare, *own_keys in zip(
        brief_tallies_of(reading, cuts, model),
        _shared_out([reading.text[start:end] for start, end in spans], objects, cuts),
        _shared_out(forms, lacked, cuts),
        _misspellings(reading, cuts, model),
        _counts(rare_words(reading, model), cuts),
        *keys,
        strict=True,
    ):
        code = tally_of_code(" ".join(code_parts), model)
        code.forms.update(form for form in own_forms if _SHORTEST_FORM <= len(form) <= LONGEST_WORD)
        ones = np.ones(sum(map(len, own_keys)), np.int32)
        summed = _summed(np.concatenate([code.keys, *own_keys]), np.concatenate([code.counts, ones]))
        counted = replace(brief, keys=summed[0], counts=summed[1], forms=code.forms)
        tallies.append(replace(counted, rare=rare, errors=len(own_keys[-1]), misspellings=misspellings))
    return tallies


def brief_tallies_of(reading: Reading, cuts: Ints, model: Model) -> list[Tally]:
    """All that a text needs which is too short for the weigher."""
    tokens, is_word = reading.tokens, reading.kinds == Kind.WORD
    named = indices_of((reading.shapes == Shape.CAPITALISED) & (model.lexicon.capital_rates[reading.words] >= 0.5))
    names = [plain(tokens.forms[form]).removesuffix("'s") for form in tokens.form_ids[named].tolist()]
    # A name, as in "Pearl Harbor", says nothing of its writer's dialect.
    flags = model.lexicon.flags[reading.words] * (~reading.capitalised | reading.case_is_free)
    counted = [is_word, is_word & reading.is_foreign, flags & _AMERICAN == _AMERICAN, flags & _BRITISH == _BRITISH]
    counted.append(is_word & (reading.shapes != Shape.LOWER))
    return [
        Tally(
            names=Counter(name for name in own_names if _SHORTEST_NAME <= len(name) <= LONGEST_WORD),
            words=words,
            foreign=foreign,
            american=american,
            british=british,
            capitals=capitals,
        )
        for own_names, words, foreign, american, british, capitals in zip(
            _shared_out(names, named, cuts), *(_counts(holds, cuts) for holds in counted), strict=True
        )
    ]


def _shared_out(items: Items, slots: Ints, cuts: Ints) -> list[Items]:
    """For each text, the items of its own tokens."""
    return [items[start:end] for start, end in pairwise(slots.searchsorted(cuts).tolist())]


def _counts(holds: Bools, cuts: Ints) -> list[int]:
    return [end - start for start, end in pairwise(indices_of(holds).searchsorted(cuts).tolist())]


def tally_of_code(code: str, model: Model) -> Tally:
    """An identifier counts as a whole, and as each of its parts."""
    if not (forms := Counter(_LETTERS.findall(_DATA.sub("", code)))):
        return Tally()
    for form, count in list(forms.items()):
        if not (form.islower() or form.istitle()):
            forms.update(dict.fromkeys(_HUMPS.findall(form), count))
    keys = code_keys(hashes_of(map(fold, forms)))
    is_long = (_SHORTEST_FORM <= len(form) <= LONGEST_WORD for form in forms)
    lacked = {form: forms[form] for form in compress(forms, is_long) if form.lower() not in model.lexicon.ids}
    return Tally(*_summed(keys, np.fromiter(forms.values(), np.int32)), Counter(lacked))


def token_hashes(reading: Reading) -> Ints:
    """[tokens]: for a word, the hash of its folded spelling; for anything else, its kind."""
    tokens = reading.tokens
    examples = np.zeros(len(tokens.forms), np.intp)
    examples[tokens.form_ids] = np.arange(len(tokens.form_ids))
    hashes = hashes_of(reading.spellings[examples].tolist())[tokens.form_ids]
    return np.where(reading.kinds == Kind.WORD, hashes, reading.kinds).astype(np.uint32)


def hashes_of(words: Iterable[str]) -> Ints:
    """A rare collision costs one wrong count."""
    return np.fromiter(map(zlib.crc32, map(str.encode, words)), np.uint32)


def pair_keys(firsts: Ints, seconds: Ints | int) -> Ints:
    keys: Ints = firsts.astype(np.uint64) << np.uint64(32) | np.asarray(seconds, np.uint64)
    return keys


def prose_keys(hashes: Ints) -> Ints:
    return pair_keys(hashes, IN_PROSE)


def code_keys(hashes: Ints) -> Ints:
    return pair_keys(hashes, IN_CODE)


def doubted_keys(hashes: Ints) -> Ints:
    return pair_keys(hashes, _DOUBTED)


def small_keys(hashes: Ints) -> Ints:
    return pair_keys(hashes, _SMALL)


def capital_keys(hashes: Ints) -> Ints:
    return pair_keys(hashes, _CAPITAL)


def _misspellings(reading: Reading, cuts: Ints, model: Model) -> list[int]:
    """Each counts once, and short ones not at all: many a list has some that are a project's terms."""
    slots = indices_of(reading.unknown & reading.questionable)
    slots = (
        slots[model.misspellings.meant_by(reading.spellings[slots].tolist())[0]] if model.misspellings else slots[:0]
    )
    return [
        sum(len(word) >= _SHORTEST_MISSPELLING for word in set(words))
        for words in _shared_out(reading.spellings[slots].tolist(), slots, cuts)
    ]


def _summed(keys: Ints, counts: Ints) -> tuple[Ints, Ints]:
    order = keys.argsort()
    starts = indices_of(run_starts(keys[order]))
    return keys[order[starts]], np.add.reduceat(counts[order], starts, dtype=np.int32)
