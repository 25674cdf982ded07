"""Why each doubtful word was judged as it was."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from spellchan.channel.alignment import Edit, align
from spellchan.channel.priors import LOG_ERROR_RATE
from spellchan.correction.decode.beam_in_step import extend
from spellchan.correction.pipeline import verdicts_on
from spellchan.correction.policy import Policy
from spellchan.correction.report.findings import doubtful_rows, is_offensive, written
from spellchan.model.model import Model
from spellchan.text.casing import cased_like


@dataclass(frozen=True)
class Reason:
    text: str
    edits: list[Edit]
    channel: float  # log P(typed | this)
    language: float  # log P(this, and the two tokens after it | the tokens before)
    probability: float


@dataclass(frozen=True)
class Explanation:
    start: int
    typed: Reason
    candidates: list[Reason]


def explain(text: str, model: Model, policy: Policy) -> Iterator[Explanation]:
    verdicts = verdicts_on(text, model, policy)
    rows, tokens, spelt = verdicts.rows, verdicts.rows.reading.tokens, verdicts.rows.spelt
    for typed_row, ranked in doubtful_rows(verdicts, policy.min_doubt):
        group, slot = [typed_row, *ranked], rows.candidates.owners[typed_row]
        after = np.where(np.arange(2) < rows.ends_unmarked[group, None], rows.after[group, :2], -1)
        own, history = extend(model.language, rows.before[group], spelt.lattice.tokens[rows.edges[group]])
        language = own + extend(model.language, history, after)[0]
        language += model.lexicon.log_shares[rows.candidates.words[group]].sum(axis=1)
        language[0] += spelt.spelling_log_probs[slot]

        word = text[tokens.starts[slot] : tokens.ends[slot]]
        candidates = [
            Reason(
                cased_like(word, written(rows.candidates.words[row], model.lexicon)),
                [edit for edit in align(rows.texts[row], rows.typed[row]) if edit.intended != edit.typed],
                float(rows.candidates.log_probs[row]) + LOG_ERROR_RATE,
                float(score),
                float(verdicts.probabilities[row]),
            )
            for row, score in zip(ranked, language[1:], strict=True)
            if not is_offensive(rows.candidates.words[row], model.lexicon)
        ]
        as_typed = Reason(word, [], 0.0, float(language[0]), 1 - float(verdicts.probabilities[group].sum()))
        yield Explanation(int(tokens.starts[slot]), as_typed, candidates)
