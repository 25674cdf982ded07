"""Which dialect a document is to be corrected in, and how much of it is in another language."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from spellchan.arrays import Bools, Floats, code_points, group_sum
from spellchan.correction.alone.columns import foreign_columns
from spellchan.correction.pipeline import tally_passage
from spellchan.correction.policy import Policy
from spellchan.correction.propose.languages import other_languages
from spellchan.correction.propose.reading import read
from spellchan.correction.weigh.tally import Tally
from spellchan.markup.dialects import AMERICAN, BRITISH
from spellchan.markup.mask import Mark, Prose, text_of
from spellchan.model.model import Model
from spellchan.text.passages import passages
from spellchan.text.tokens import WORD, Kind

_PLAINLY = 2  # times as many words of one dialect as of the other
_PLAINLY_OURS = -6.0  # a sentence's log odds for its likeliest other language
_FEWEST_MISMARKED = 12  # words; fewer may well have been marked on purpose, as a title or a phrase is
Span = tuple[int, int]


def in_its_dialect(policy: Policy, prose: Prose | None, file: Tally, model: Model) -> Policy:
    """A setting comes first. Then the writer's own words, since word processors declare en-US for nearly everyone."""
    regional = model.lexicon.language.dialects[1:]
    if policy.dialect in regional or not prose or prose.dialect not in regional:
        return policy
    if file.british > _PLAINLY * file.american:
        return replace(policy, dialect=BRITISH)
    return replace(policy, dialect=AMERICAN if file.american > _PLAINLY * file.british else prose.dialect)


def foreign_words(text: str, prose: Prose | None, file: Tally, model: Model, policy: Policy) -> int:
    """How many were passed over: by what the markup says, or for their sentence, their column or their whole file."""
    declared = _words_in(text, prose.marks & Mark.FOREIGN.value != 0) if prose else 0
    if file.is_foreign:
        return declared + file.words
    columns = foreign_columns(text, model)
    text, columns = (prose.text, columns[prose.places]) if prose else (text, columns)
    in_sentences = file.foreign
    if in_sentences and columns.any():  # a cell may be one of those sentences
        in_sentences = sum(tally_passage(part, model, policy).foreign for part in passages([_only(text, ~columns)]))
    return declared + in_sentences + _words_in(text, columns)


def mismarked(text: str, by_language: Iterable[list[Span]], model: Model) -> Iterator[Span]:
    """Of the spans that are marked as each other language, those that are in the model's by their words.

    Headings and cells are too short to tell, so they follow the rest of what has their mark.
    """
    for spans in by_language:
        words, ours, foreign = _words_by_language([text[start:end] for start, end in spans], model)
        is_most_of_it = 2 * sum(end - start for start, end in spans) > len(text)
        if ours.sum() >= _FEWEST_MISMARKED or is_most_of_it:
            is_ours = 2 * foreign <= words if 2 * ours.sum() > words.sum() else 2 * ours > words
            yield from (spans[number] for number in np.flatnonzero(is_ours))


def _words_by_language(texts: list[str], model: Model) -> Floats:
    """[3, texts]: each one's words, those in sentences plainly of the model's language, and those in another's."""
    ends, counts, offset = np.cumsum([len(text) + 2 for text in texts]), np.zeros((3, len(texts))), 0
    for passage in passages(["\n\n".join(texts)]):
        reading = read(passage, model)
        is_word = reading.kinds == Kind.WORD
        telling, slots = is_word & (~reading.capitalised | reading.case_is_free), np.arange(len(is_word))
        odds = other_languages(reading.spellings.tolist(), slots, reading.words, telling, reading.sentences, model)[1]
        owners = ends.searchsorted(offset + reading.tokens.starts[telling], "right")
        kinds = (telling, odds[reading.sentences] < _PLAINLY_OURS, reading.is_foreign)
        counts += [group_sum(owners, holds[telling], len(texts)) for holds in kinds]
        offset += len(passage)
    return counts


def _words_in(text: str, is_counted: Bools) -> int:
    return len(WORD.findall(_only(text, is_counted))) if is_counted.any() else 0


def _only(text: str, is_kept: Bools) -> str:
    return text_of(np.where(is_kept, code_points(text), ord(" ")))
