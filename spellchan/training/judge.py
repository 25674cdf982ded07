"""Fitting the sieve and the judge to sentences whose errors are known."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
from tqdm import tqdm

from spellchan.arrays import Bools, Columns, Ints, group_sum, run_starts
from spellchan.correction.decode.shortlist import Shortlist
from spellchan.correction.doubts import Doubts
from spellchan.correction.judge.evidence import gather_evidence
from spellchan.correction.judge.sieve import cheap_evidence, sifted
from spellchan.correction.pipeline import noisy_channel
from spellchan.model.judge import Judge
from spellchan.model.model import Model
from spellchan.text.casing import fold
from spellchan.text.marked import MarkedText, joined
from spellchan.training.fitting import Examples, fitted, fitted_together
from spellchan.training.opened import opened
from spellchan.workers import Mapper

_TEXTS_AT_ONCE = 600
UNMARKED = 0.01  # of the errors in practice texts, those that their authors made
Evidence = Callable[[Shortlist, Model], tuple[Shortlist, Columns]]


def fit_sieve(texts: list[MarkedText], folder: Path, mapper: Mapper = map) -> Judge:
    return fitted(examples_from(texts, folder, for_the_sieve, mapper), hidden=(24,), epochs=4)


def fit_judge(texts: list[MarkedText], folder: Path, mapper: Mapper = map) -> Judge:
    examples = examples_from(texts, folder, for_the_judge, mapper)
    examples = replace(examples, unmarked=examples.unmarked + UNMARKED)
    return fitted_together(examples, hidden=(80, 32), epochs=7, decay=0.06, mapper=mapper)


def for_the_sieve(rows: Shortlist, model: Model) -> tuple[Shortlist, Columns]:
    return rows, cheap_evidence(rows, model.lexicon)


def for_the_judge(rows: Shortlist, model: Model) -> tuple[Shortlist, Columns]:
    rows = sifted(rows, model, deep=True)  # it must know the faintest doubts that it may be shown
    return rows, gather_evidence(rows, model) if rows.texts else {}


def examples_from(texts: list[MarkedText], folder: Path | None, evidence: Evidence, mapper: Mapper = map) -> Examples:
    batches = [joined(texts[start : start + _TEXTS_AT_ONCE]) for start in range(0, len(texts), _TEXTS_AT_ONCE)]
    parts = mapper(partial(_examples_in, folder, evidence), batches)
    return Examples.joined([part for part in tqdm(parts, "Gathering evidence", len(batches), disable=None) if part])


def right_rows(text: MarkedText, starts: Ints, ends: Ints, meant: list[str]) -> Bools:
    """Of rows grouped by their start. A group's first is right if the word is wrong, and no other row mends it."""
    wanted = {(start, end, fold(intended)) for start, end, intended in text.edits}
    is_typed = run_starts(starts)
    groups = is_typed.cumsum() - 1
    mends = np.array([row in wanted for row in zip(starts.tolist(), ends.tolist(), meant, strict=True)]) & ~is_typed
    is_wrong = np.zeros(len(text.noisy), bool)
    for start, end, _ in text.edits:
        is_wrong[start:end] = True
    is_right: Bools = mends | (is_typed & is_wrong[starts] & (group_sum(groups, mends) == 0)[groups])
    return is_right


def right_rows_of(text: MarkedText, rows: Shortlist) -> Bools:
    tokens = rows.reading.tokens
    return right_rows(text, tokens.starts[rows.slots], tokens.ends[rows.slots + rows.candidates.spans - 1], rows.texts)


def right_doubts(text: MarkedText, doubts: Doubts, model: Model) -> Bools:
    meant = [fold(doubts.meant(row, model.lexicon)) for row in range(len(doubts))]
    return right_rows(text, doubts.starts, doubts.ends, meant)


def _examples_in(folder: Path | None, evidence: Evidence, text: MarkedText) -> Examples | None:
    model = opened(folder)
    rows, columns = evidence(noisy_channel(text.noisy, model), model)
    if not rows.texts:
        return None
    return Examples.of(columns, rows.is_typed, right_rows_of(text, rows)).without_groups_of(rows.candidates.are_evident)
