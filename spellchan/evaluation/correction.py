"""One corrector on one corpus: all its figures, as plain data."""

from collections import Counter
from collections.abc import Container
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from tqdm import tqdm

from spellchan.correction.report.findings import corrected
from spellchan.correction.suggestions import suggestions_for
from spellchan.evaluation.changes import Change, comparable
from spellchan.evaluation.diagnosis import CAUSES, NOT_A_CANDIDATE, NOT_IN_VOCABULARY, OUTRANKED, Diagnosis, diagnose
from spellchan.evaluation.perplexity import measure
from spellchan.evaluation.readers import ErrorCorpus
from spellchan.evaluation.scores import Outcome, bootstrap, figures, interval, outcome_of
from spellchan.evaluation.systems import CommandSystem, ModelSystem
from spellchan.text.tokens import WORD

BROKEN, UNEXPLAINED = "a good word was changed", "missed"
_BINS = 10


@dataclass(frozen=True)
class Mistake:
    text: str
    change: Change  # what should have been written; or for BROKEN, what was
    cause: str


@dataclass(frozen=True)
class Result:
    figures: dict[str, Any]
    mistakes: list[Mistake] = field(default_factory=list)


def evaluate(corpus: ErrorCorpus, system: ModelSystem | CommandSystem, known: Container[str], seed: int) -> Result:
    """`known` tells real words from others for a command. A model goes by its own words."""
    about = {"corpus": corpus.name, "synthetic": corpus.synthetic, "system": system.name}
    if corpus.is_word_list:
        result = _words(corpus, system, seed)
    elif isinstance(system, ModelSystem):
        result = _sentences_by_model(corpus, system, system.model.lexicon.ids, seed)
    else:
        outputs = system.correct([text.noisy for text in corpus.texts])
        outcomes = [outcome_of(text, output, known) for text, output in zip(corpus.texts, outputs, strict=True)]
        result = Result(figures(outcomes, seed), _mistakes(corpus, outcomes, [{}] * len(outcomes)))
    return Result(about | result.figures, result.mistakes)


def _sentences_by_model(corpus: ErrorCorpus, system: ModelSystem, known: Container[str], seed: int) -> Result:
    diagnoses = diagnose(corpus.texts, system)
    outcomes = [
        outcome_of(text, corrected(text.noisy, diagnosis.findings, system.policy.min_confidence), known)
        for text, diagnosis in zip(corpus.texts, diagnoses, strict=True)
    ]
    mistakes = _mistakes(corpus, outcomes, [diagnosis.causes for diagnosis in diagnoses])
    clean = [text.clean for text in corpus.texts]
    more = {
        **_top([rank for diagnosis in diagnoses for rank in diagnosis.ranks.values()]),
        "misses": _causes(mistakes),
        "perplexity": measure(clean, system.model).perplexity if any(map(WORD.search, clean)) else None,
        **_curves(diagnoses),
    }
    return Result(figures(outcomes, seed) | more, mistakes)


def _words(corpus: ErrorCorpus, system: ModelSystem | CommandSystem, seed: int) -> Result:
    """Without context. A command has only its one answer."""
    typed = list(dict.fromkeys(text.noisy for text in corpus.texts))
    if isinstance(system, ModelSystem):
        lists = [
            [s.text for s in suggestions_for(word, system.model, 20)] for word in tqdm(typed, disable=None, leave=False)
        ]
    else:
        lists = [[output] for output in system.correct(typed)]
    offers = {word: list(map(comparable, each)) for word, each in zip(typed, lists, strict=True)}
    ranks, mistakes = [], []
    for text in corpus.texts:
        intended = comparable(text.clean)
        ranks.append(offers[text.noisy].index(intended) + 1 if intended in offers[text.noisy] else None)
        if ranks[-1] != 1:
            cause = UNEXPLAINED
            if isinstance(system, ModelSystem):
                is_known = all(word in system.model.lexicon.ids for word in intended.split())
                cause = OUTRANKED if ranks[-1] else NOT_A_CANDIDATE if is_known else NOT_IN_VOCABULARY
            mistakes.append(Mistake(text.noisy, (0, len(text.noisy), intended), cause))
    (firsts,) = bootstrap(np.array([[rank == 1] for rank in ranks], int), seed)
    more = {"errors": len(ranks), "intervals": {"top1": interval(100 * firsts / len(ranks))}}
    if isinstance(system, ModelSystem):
        return Result(more | _top(ranks) | {"misses": _causes(mistakes)}, mistakes)
    return Result(more | _top(ranks) | {"top5": None}, mistakes)


def _top(ranks: list[int | None]) -> dict[str, Any]:
    return {
        f"top{k}": 100 * sum(0 < (rank or 0) <= k for rank in ranks) / len(ranks) if ranks else None for k in (1, 5)
    }


def _causes(mistakes: list[Mistake]) -> dict[str, int]:
    counts = Counter(mistake.cause for mistake in mistakes)
    return {cause: counts[cause] for cause in CAUSES}


def _mistakes(corpus: ErrorCorpus, outcomes: list[Outcome], causes: list[dict[Change, str]]) -> list[Mistake]:
    return [
        Mistake(text.noisy, change, BROKEN if change in outcome.broken else why.get(change, UNEXPLAINED))
        for text, outcome, why in zip(corpus.texts, outcomes, causes, strict=True)
        for change in (*outcome.missed, *outcome.broken)
    ]


def _curves(diagnoses: list[Diagnosis]) -> dict[str, Any]:
    """Precision and recall at each threshold; and how often each level of confidence was right."""
    offers = [
        (finding.confidence, (finding.start, finding.end, comparable(finding.suggestions[0].text)) in diagnosis.ranks)
        for diagnosis in diagnoses
        for finding in diagnosis.findings
        if finding.suggestions
    ]
    confidences, right = np.array(offers).reshape(-1, 2).T
    errors, bins = (
        sum(len(diagnosis.ranks) for diagnosis in diagnoses),
        np.minimum(confidences * _BINS, _BINS - 1).astype(int),
    )
    above = {threshold / 20: right[confidences >= threshold / 20] for threshold in range(1, 20)}
    return {
        "curve": [
            {"threshold": threshold, "precision": 100 * hits.mean(), "recall": 100 * hits.sum() / errors}
            for threshold, hits in above.items()
            if errors and len(hits)
        ],
        "reliability": [
            {
                "confidence": 100 * confidences[bins == n].mean(),
                "right": 100 * right[bins == n].mean(),
                "count": int((bins == n).sum()),
            }
            for n in np.unique(bins)
        ],
    }
