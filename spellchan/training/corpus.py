"""Training text, tokenised once and held as integers."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from spellchan.arrays import Ints
from spellchan.text.tokens import MARKERS, tokenise
from spellchan.workers import Mapper

SENTENCE_END = re.compile(r"(?<=[a-z][.!?]) (?=[A-Z])")
_BATCH_CHARACTERS = 2_000_000


@dataclass(frozen=True)
class Corpus:
    forms: list[str]  # each distinct word in each letter case, and the markers
    form_ids: Ints  # [tokens], starting and ending with a boundary
    inner_counts: Ints  # [forms] occurrences inside a sentence, where letter case means something

    @property
    def counts(self) -> Ints:
        return np.bincount(self.form_ids, minlength=len(self.forms))

    def encode(self, token_of: Callable[[str], int], size: int) -> Ints:
        tokens: Ints = np.array([token_of(form) for form in self.forms], np.min_scalar_type(size - 1))[self.form_ids]
        return tokens


def read_corpus(paragraphs: Iterable[str], mapper: Mapper = map) -> Corpus:
    ids = {marker: number for number, marker in enumerate(MARKERS)}
    streams, inner_counts = [np.zeros(1, np.int32)], np.zeros(len(ids), np.int64)
    for part in mapper(_tokenised, _batches(paragraphs)):
        numbers = np.array([ids.setdefault(form, len(ids)) for form in part.forms], np.int32)
        streams.append(numbers[part.form_ids[1:]])
        inner_counts = np.pad(inner_counts, (0, len(ids) - len(inner_counts)))
        np.add.at(inner_counts, numbers, part.inner_counts)
    return Corpus(list(ids), np.concatenate(streams), inner_counts)


def _tokenised(text: str) -> Corpus:
    tokens = tokenise(text)
    inner_counts = np.bincount(tokens.form_ids[~tokens.opening], minlength=len(tokens.forms))
    return Corpus(tokens.plain_forms(), tokens.form_ids.astype(np.int32), inner_counts)


def _batches(paragraphs: Iterable[str]) -> Iterator[str]:
    batch, size = [], 0
    for paragraph in paragraphs:
        batch.append(paragraph)
        size += len(paragraph)
        if size > _BATCH_CHARACTERS:
            yield "\n\n".join(batch)
            batch, size = [], 0
    yield "\n\n".join(batch)
