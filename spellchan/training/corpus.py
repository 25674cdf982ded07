"""Training text, tokenised once and held as integers."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from spellchan.arrays import Bools, Ints
from spellchan.languages import ENGLISH, LANGUAGES, Language
from spellchan.text.tokens import MARKERS, tokenise
from spellchan.workers import Mapper

SENTENCE_END = re.compile(r"(?<=[a-z][.!?]) (?=[A-Z])")
_BATCH_CHARACTERS = 2_000_000


@dataclass(frozen=True)
class Corpus:
    forms: list[str]  # each distinct word in each letter case, and the markers
    form_ids: Ints  # [tokens], starting and ending with a boundary
    opening: Bools  # [tokens] any word may have a capital there
    after: Ints  # [tokens] the code point after it, or the highest that fits a byte

    @property
    def inner_counts(self) -> Ints:
        """[forms] occurrences inside a sentence, where letter case means something."""
        return np.bincount(self.form_ids[~self.opening], minlength=len(self.forms))

    @property
    def counts(self) -> Ints:
        return np.bincount(self.form_ids, minlength=len(self.forms))

    def encode(self, token_of: Callable[[str], int], size: int) -> Ints:
        tokens: Ints = np.array([token_of(form) for form in self.forms], np.min_scalar_type(size - 1))[self.form_ids]
        return tokens


def read_corpus(paragraphs: Iterable[str], mapper: Mapper = map, language: Language = ENGLISH) -> Corpus:
    ids = {marker: number for number, marker in enumerate(MARKERS)}
    columns: list[tuple[Ints, Bools, Ints]] = [(np.zeros(1, np.int32), np.zeros(1, bool), np.zeros(1, np.uint8))]
    for part in mapper(partial(_tokenised, language.code), _batches(paragraphs)):
        numbers = np.array([ids.setdefault(form, len(ids)) for form in part.forms], np.int32)
        columns.append((numbers[part.form_ids[1:]], part.opening[1:], part.after[1:]))
    return Corpus(list(ids), *map(np.concatenate, zip(*columns, strict=True)))


def _tokenised(code: str, text: str) -> Corpus:
    tokens = tokenise(text, LANGUAGES.get(code, ENGLISH))
    after = np.where(tokens.after == ord("’"), ord("'"), np.minimum(tokens.after, 255)).astype(np.uint8)
    return Corpus(tokens.plain_forms(), tokens.form_ids.astype(np.int32), tokens.opening, after)


def _batches(paragraphs: Iterable[str]) -> Iterator[str]:
    batch, size = [], 0
    for paragraph in paragraphs:
        batch.append(paragraph)
        size += len(paragraph)
        if size > _BATCH_CHARACTERS:
            yield "\n\n".join(batch)
            batch, size = [], 0
    yield "\n\n".join(batch)
