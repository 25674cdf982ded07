"""Scoring a corrector's output against the marked errors."""

from collections import Counter
from collections.abc import Container
from dataclasses import dataclass
from typing import Any

import numpy as np

from spellchan.arrays import Floats
from spellchan.evaluation.changes import Change, changes_between, comparable
from spellchan.text.casing import fold
from spellchan.text.marked import MarkedText

KINDS = ("nonword", "realword", "spacing")
_RESAMPLES = 1000


@dataclass(frozen=True)
class Outcome:
    """Of one text."""

    counts: Counter[str]
    missed: list[Change]
    broken: list[Change]


def outcome_of(text: MarkedText, output: str, known: Container[str]) -> Outcome:
    """`known` words tell the kinds apart where the corpus does not."""

    def kind_of(start: int, end: int, new: str) -> str:
        old = text.noisy[start:end]
        return text.kinds.get(start) or (
            "spacing" if " " in old + new else "realword" if fold(old) in known else "nonword"
        )

    made = changes_between(text.noisy, output)
    errors = [(start, end, comparable(intended)) for start, end, intended in text.edits]
    counts = Counter({"good words": len(text.noisy.split()) - sum(len(text.noisy[s:e].split()) for s, e, _ in errors)})
    for error in errors:
        events = {"errors": True, "fixed": error in made, "detected": any(_touch(error, change) for change in made)}
        counts.update(
            name for event, holds in events.items() if holds for name in (event, f"{kind_of(*error)} {event}")
        )
    broken = []
    for change in made:
        error_here = next((error for error in errors if _touch(error, change)), None)
        events = {"made": True, "on errors": bool(error_here)}
        kind = kind_of(*(error_here or change))
        counts.update(name for event, holds in events.items() if holds for name in (event, f"{kind} {event}"))
        broken += [change] * (not error_here)
    return Outcome(counts, [error for error in errors if error not in made], broken)


def figures(outcomes: list[Outcome], seed: int = 0) -> dict[str, Any]:
    """In percent, with None where nothing was there to count. `broken` is in 1,000 correct words."""
    total = sum((outcome.counts for outcome in outcomes), Counter[str]())
    overall = _of_kind(total, "")
    return overall | {
        "broken": 1000 * (total["made"] - total["on errors"]) / max(total["good words"], 1),
        "by_kind": {kind: _of_kind(total, f"{kind} ") for kind in KINDS},
        "intervals": _intervals(outcomes, seed),
    }


def bootstrap(rows: Floats, seed: int) -> Floats:
    """[columns, resamples]: the column sums of the rows, drawn again with replacement."""
    distinct, counts = np.unique(rows, axis=0, return_counts=True)
    sums: Floats = (np.random.default_rng(seed).multinomial(len(rows), counts / len(rows), _RESAMPLES) @ distinct).T
    return sums


def interval(values: Floats) -> list[float]:
    """95%."""
    limits: list[float] = np.percentile(values, [2.5, 97.5]).tolist()
    return limits


def _of_kind(total: Counter[str], kind: str) -> dict[str, Any]:
    errors, made, fixed = (total[kind + name] for name in ("errors", "made", "fixed"))
    return {
        "errors": errors,
        "changes": made,
        "correction": _rates(fixed, made, fixed, errors),
        "detection": _rates(total[kind + "on errors"], made, total[kind + "detected"], errors),
    }


def _rates(right: int, made: int, found: int, errors: int) -> dict[str, float | None]:
    precision, recall = 100 * right / made if made else None, 100 * found / errors if errors else None
    f_half = 1.25 * precision * recall / (0.25 * precision + recall) if precision and recall else 0.0
    return {"precision": precision if errors else None, "recall": recall, "f0.5": f_half if errors else None}


def _intervals(outcomes: list[Outcome], seed: int) -> dict[str, list[float]]:
    names = ("errors", "made", "fixed", "on errors", "good words")
    errors, made, fixed, on_errors, good = bootstrap(
        np.array([[o.counts[name] for name in names] for o in outcomes]), seed
    )
    return {
        "precision": interval(100 * fixed / np.maximum(made, 1)),
        "recall": interval(100 * fixed / np.maximum(errors, 1)),
        "f0.5": interval(125 * fixed / np.maximum(0.25 * errors + made, 0.25)),
        "broken": interval(1000 * (made - on_errors) / np.maximum(good, 1)),
    }


def _touch(one: Change, other: Change) -> bool:
    return one[0] <= other[1] and other[0] <= one[1]
