"""Which English a document is to be corrected in, and how much of it is in another language."""

from dataclasses import replace

import numpy as np

from spellchan.arrays import Bools, code_points
from spellchan.correction.alone.columns import foreign_columns
from spellchan.correction.pipeline import tally_passage
from spellchan.correction.policy import Policy
from spellchan.correction.weigh.tally import Tally
from spellchan.markup.dialects import AMERICAN, BRITISH, UNDECLARED
from spellchan.markup.mask import Mark, Prose, text_of
from spellchan.model.model import Model
from spellchan.text.passages import passages
from spellchan.text.tokens import WORD

_PLAINLY = 2  # times as many words of one dialect as of the other


def in_its_dialect(policy: Policy, prose: Prose | None, file: Tally) -> Policy:
    """A setting comes first. Then the writer's own words, since word processors declare en-US for nearly everyone."""
    if policy.dialect != UNDECLARED or not prose or prose.dialect == UNDECLARED:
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


def _words_in(text: str, is_counted: Bools) -> int:
    return len(WORD.findall(_only(text, is_counted))) if is_counted.any() else 0


def _only(text: str, is_kept: Bools) -> str:
    return text_of(np.where(is_kept, code_points(text), ord(" ")))
