"""The words that a model knows, and what it knows of each."""

from collections.abc import Iterable, Sequence
from enum import IntFlag
from functools import cached_property

import numpy as np

from spellchan.arrays import Bools, Floats, Ints, record
from spellchan.languages import ENGLISH, UNNAMED, Language, language_coded
from spellchan.model.lines import Lines
from spellchan.model.word_ids import WordIds
from spellchan.text.tokens import MARKERS

# Every lexicon starts with the MARKERS, each of which is also a token.
UNKNOWN, NAME, NUMBER, PAUSE = 1, 2, 3, 4
_LEAST_SUGGESTED_LOG_FREQUENCY = -17.6


class Flag(IntFlag):
    COMMON = 1  # in an everyday dictionary
    LISTED = 2  # in a large dictionary
    AMERICAN = 4  # spelt so in America only
    BRITISH = 8  # spelt so outside America only
    OFFENSIVE = 16
    OPENS_COMPOUNDS = 32  # several words begin with it, as no name does
    ENDS_COMPOUNDS = 64


@record
class Lexicon:
    """A word's id is its place in `words`.

    Frequent words come first and are their own language-model token. A British spelling shares its
    American twin's token, and rare words share `<unk>` or `<name>`, so that
    P(word | history) = P(token | history) P(word | token).
    """

    words: Sequence[str]  # in their usual letter case
    tokens: Ints
    log_shares: Floats  # log P(word | token)
    log_frequencies: Floats  # log P(word)
    capital_rates: Floats  # how often it has a capital inside a sentence
    flags: Ints
    american_twins: Ints  # for a British spelling, the American one; otherwise 0
    language_code: str = ""  # models from before there were two languages name none

    def __len__(self) -> int:
        return len(self.words)

    @cached_property
    def folded(self) -> list[str]:
        return list(map(str.lower, self.words))

    def spellings(self, words: Ints) -> list[str]:
        """Folded. It spares a short text the making of `folded`."""
        return self._lines.lowered(words)

    @cached_property
    def ids(self) -> WordIds:
        """By folded spelling."""
        return WordIds(self._lines)

    @cached_property
    def _lines(self) -> Lines:
        return Lines.of(self.words)

    @cached_property
    def token_count(self) -> int:
        return int(self.tokens.max()) + 1

    @property
    def is_suggested(self) -> Bools:
        """The rest are so rare that they are only accepted."""
        return self.log_frequencies >= _LEAST_SUGGESTED_LOG_FREQUENCY

    def token_of(self, form: str) -> int:
        """The token of a word in any letter case, known or not."""
        if (word := self.ids.get(form.lower())) is not None:
            return int(self.tokens[word])
        return UNKNOWN if form == form.lower() else NAME

    def is_dictionary_word(self, spelling: str) -> bool:
        """And no name."""
        word = self.ids.get(spelling, 0)
        return bool(self.flags.item(word) & Flag.LISTED.value) and self.words[word] == spelling

    def is_offensive(self, spelling: str) -> bool:
        return bool(self.flags.item(self.ids.get(spelling, 0)) & Flag.OFFENSIVE.value)

    def written(self, words: Iterable[int], dialect: str = "en") -> str:
        """With spaces between them. Zeros are padding."""
        return " ".join(self.words[self.in_dialect(word, dialect)] for word in words if word)

    def in_dialect(self, word: int, dialect: str) -> int:
        """The word as "en-US" or "en-GB" spells it; for "en", itself."""
        if dialect == "en-US":
            return int(self.american_twins[word]) or word
        return self._british_twins.get(word, word) if dialect == "en-GB" else word

    @cached_property
    def _british_twins(self) -> dict[int, int]:
        """Only for words that are never British: "check" and "story" are, beside "cheque" and "storey"."""
        british = np.flatnonzero((self.american_twins != 0) & (self.flags[self.american_twins] & Flag.AMERICAN != 0))
        commonest_last = british[np.argsort(self.log_frequencies[british], kind="stable")]
        return dict(zip(self.american_twins[commonest_last].tolist(), commonest_last.tolist(), strict=True))

    @cached_property
    def language(self) -> Language:
        if self.language_code:
            return language_coded(self.language_code)
        return ENGLISH if "the" in map(str.lower, self.words[: len(MARKERS) + 20]) else UNNAMED

    @property
    def is_english(self) -> bool:
        return self.language is ENGLISH

    @cached_property
    def accents_matter(self) -> bool:
        """Whether its common words have them. In English, `cafe` and `café` are both right."""
        if self.language.accents_matter is not None:
            return self.language.accents_matter
        common = self.words[len(MARKERS) : 1000]
        return sum(not word.isascii() for word in common) > len(common) / 50
