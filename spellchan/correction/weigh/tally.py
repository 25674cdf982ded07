"""How often a text uses each word, in prose and in code, and each pair of words."""

import re
import zlib
from collections import Counter
from collections.abc import Iterable
from dataclasses import field, replace
from functools import cached_property
from itertools import compress

import numpy as np

from spellchan.arrays import Ints, indices_of, record, run_starts
from spellchan.correction.judge.evidence import rare_words
from spellchan.correction.propose.reading import LONGEST_WORD, Reading
from spellchan.model.lexicon import Flag
from spellchan.model.model import Model
from spellchan.text.casing import Shape, fold, plain
from spellchan.text.tokens import Kind

_SHORTEST_FORM, _SHORTEST_MISSPELLING = 3, 5  # letters
_IN_PROSE, _IN_CODE, _DOUBTED = 100, 101, 102  # in place of a second word's hash; below these stand the kinds of token
_LETTERS = re.compile(r"[^\W\d_]{2,}")
_DATA = re.compile(r"(?<!\S)\S{300,}+")  # such as a picture in base 64
_HUMPS = re.compile(r"[A-Z]?[a-z]{2,}")
_RARE = -17.0  # a log frequency under which a known word counts as a term, since the search may not offer it
_AMERICAN, _BRITISH = Flag.COMMON | Flag.AMERICAN, Flag.COMMON | Flag.BRITISH
_MOST_TERMS = 20_000
_SHORTEST_NAME = 5  # letters
_FEWEST_FOREIGN = 30  # words, from which a text can be called foreign
_TOTALS = ("words", "foreign", "rare", "errors", "lift", "misspellings", "american", "british")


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

    @classmethod
    def total(cls, tallies: Iterable["Tally"]) -> "Tally":
        """It holds little more than twice the result, however many there are."""
        held, size = [cls()], 0
        for tally in tallies:
            held.append(tally)
            size += len(tally.keys)
            if size > max(len(held[0].keys), 100_000):
                held, size = [cls._merged(held)], 0
        return held[1] if len(held) == 2 and not len(held[0].keys) else cls._merged(held)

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


def tally_of(reading: Reading, hashes: Ints, model: Model, doubted: Ints | None = None) -> Tally:
    """`hashes` are the reading's `token_hashes`. `doubted` has the tokens that the judge takes for errors."""
    tokens, words = reading.tokens, indices_of(reading.kinds == Kind.WORD)
    objects = indices_of(reading.kinds == Kind.OBJECT)
    spans = zip(tokens.starts[objects].tolist(), tokens.ends[objects].tolist(), strict=True)
    code = tally_of_code(" ".join(reading.text[start:end] for start, end in spans), model)

    lacked = words[reading.unknown[words] | (model.lexicon.log_frequencies[reading.words[words]] < _RARE)]
    forms = Counter(plain(tokens.forms[form]) for form in tokens.form_ids[lacked].tolist())
    code.forms.update({form: count for form, count in forms.items() if _SHORTEST_FORM <= len(form) <= LONGEST_WORD})
    keys = np.concatenate([code.keys, prose_keys(hashes[words]), pair_keys(hashes[:-1], hashes[1:])])
    if doubted is not None:
        keys = np.append(keys, doubted_keys(hashes[doubted]))
    counts = np.pad(code.counts, (0, len(keys) - len(code.keys)), constant_values=1)
    keys, counts = _summed(keys, counts)
    return replace(
        brief_tally_of(reading, model),
        keys=keys,
        counts=counts,
        forms=code.forms,
        rare=int(np.count_nonzero(rare_words(reading, model))),
        errors=0 if doubted is None else len(doubted),
        misspellings=_count_misspellings(reading, model),
    )


def brief_tally_of(reading: Reading, model: Model) -> Tally:
    """All that a text needs which is too short for the weigher."""
    tokens, is_word = reading.tokens, reading.kinds == Kind.WORD
    may_be_a_name = (reading.shapes == Shape.CAPITALISED) & (model.lexicon.capital_rates[reading.words] >= 0.5)
    names = (plain(tokens.forms[form]).removesuffix("'s") for form in tokens.form_ids[may_be_a_name].tolist())
    american, british = _dialect_counts(reading, model)
    return Tally(
        names=Counter(name for name in names if _SHORTEST_NAME <= len(name) <= LONGEST_WORD),
        words=int(np.count_nonzero(is_word)),
        foreign=int(np.count_nonzero(is_word & reading.is_foreign)),
        american=american,
        british=british,
    )


def _dialect_counts(reading: Reading, model: Model) -> tuple[int, int]:
    """Of American and of British spellings. A name, as in "Pearl Harbor", says nothing of its writer."""
    flags = model.lexicon.flags[reading.words[~reading.capitalised | reading.case_is_free]]
    american, british = (np.count_nonzero(flags & flag.value == flag.value) for flag in (_AMERICAN, _BRITISH))
    return int(american), int(british)


def tally_of_code(code: str, model: Model) -> Tally:
    """An identifier counts as a whole, and as each of its parts."""
    forms = Counter(_LETTERS.findall(_DATA.sub("", code)))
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
    examples = np.zeros(len(tokens.forms), np.int64)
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
    return pair_keys(hashes, _IN_PROSE)


def code_keys(hashes: Ints) -> Ints:
    return pair_keys(hashes, _IN_CODE)


def doubted_keys(hashes: Ints) -> Ints:
    return pair_keys(hashes, _DOUBTED)


def _count_misspellings(reading: Reading, model: Model) -> int:
    """Each counts once, and short ones not at all: many a list has some that are a project's terms."""
    unknown = set(reading.spellings[reading.unknown & reading.questionable].tolist())
    long_ones = [word for word in unknown if len(word) >= _SHORTEST_MISSPELLING]
    return len(set(model.misspellings.meant_by(long_ones)[0].tolist())) if model.misspellings else 0


def _summed(keys: Ints, counts: Ints) -> tuple[Ints, Ints]:
    order = keys.argsort()
    starts = indices_of(run_starts(keys[order]))
    return keys[order[starts]], np.add.reduceat(counts[order], starts, dtype=np.int32)
