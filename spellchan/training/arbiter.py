"""Fitting the arbiter, which adds the deep reading to the judge's odds, to sentences whose errors are known."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from tqdm import tqdm

from spellchan.arrays import indices_of
from spellchan.correction.judge.deep_reading import deep_evidence, read_deeply, worth_reading
from spellchan.correction.pipeline import noisy_channel
from spellchan.model.judge import Judge
from spellchan.text.marked import MarkedText, joined
from spellchan.training.fitting import Examples, fitted_together
from spellchan.training.judge import UNMARKED, for_the_judge, right_rows_of
from spellchan.training.opened import opened
from spellchan.workers import Mapper

_TEXTS_AT_ONCE = 300
_PASSES_OVER_REAL = 2


def fit_arbiter(imitated: list[MarkedText], real: list[MarkedText], folder: Path, mapper: Mapper = map) -> Judge:
    parts = _read(real, folder, mapper) * _PASSES_OVER_REAL + _read(imitated, folder, mapper)
    examples = Examples.joined(parts)
    examples = replace(examples, unmarked=examples.unmarked + UNMARKED)
    return fitted_together(examples, hidden=(48, 24), epochs=12, decay=0.15, mapper=mapper)


def _read(texts: list[MarkedText], folder: Path, mapper: Mapper) -> list[Examples]:
    batches = [joined(texts[start : start + _TEXTS_AT_ONCE]) for start in range(0, len(texts), _TEXTS_AT_ONCE)]
    parts = tqdm(mapper(partial(_examples_in, folder), batches), "Reading deeply", len(batches), disable=None)
    return [part for part in parts if part]


def _examples_in(folder: Path, text: MarkedText) -> Examples | None:
    model = opened(folder)
    rows, columns = for_the_judge(noisy_channel(text.noisy, model), model)
    if not (columns and model.judge):
        return None
    log_odds = model.judge.log_odds(columns)
    if not (is_read := worth_reading(rows, log_odds)).any():
        return None
    evidence = deep_evidence(rows, columns, log_odds, read_deeply(rows, log_odds, is_read, model))
    kept = indices_of(is_read[rows.is_typed][rows.groups])
    evidence = {name: values[kept] for name, values in evidence.items()}
    return Examples.of(evidence, rows.is_typed[kept], right_rows_of(text, rows)[kept], log_odds[kept])
