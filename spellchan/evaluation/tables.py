"""Results as rows of text, for the terminal and the HTML report alike."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from spellchan.evaluation.diagnosis import CAUSES

Figures = dict[str, Any]


class Table(NamedTuple):
    title: str
    rows: list[list[str]]  # the first is the heading
    text_columns: int = 2


def correction_tables(results: list[Figures]) -> Iterator[Table]:
    sentences, words = ([each for each in results if ("correction" in each) == wanted] for wanted in (True, False))
    if sentences:
        heading = [
            "errors",
            "precision",
            "recall",
            "F0.5",
            "F0.5 95% interval",
            "broken",
            "top-1",
            "top-5",
            "perplexity",
        ]
        yield _table("Correction, in percent; broken is in 1,000 good words", heading, sentences, _overall)
        rows = [
            [
                each["corpus"],
                each["system"],
                kind,
                str(part["errors"]),
                *_rates(part["detection"]),
                *_rates(part["correction"]),
            ]
            for each in sentences
            for kind, part in {"all": each, **each["by_kind"]}.items()
            if part["errors"]
        ]
        heading = ["corpus", "system", "kind", "errors", "detect P", "R", "F0.5", "correct P", "R", "F0.5"]
        yield from [Table("Detection and correction by kind of error", [heading, *rows], 3)] * bool(rows)
    if words:
        yield _table(
            "Words without context, in percent", ["words", "top-1", "top-1 95% interval", "top-5"], words, _ranked
        )
    if explained := [each for each in results if each["errors"] and "misses" in each]:
        yield _table("Why errors were missed", list(CAUSES), explained, lambda each: map(str, each["misses"].values()))


def prediction_tables(results: list[Figures]) -> Iterator[Table]:
    def cells(each: Figures) -> list[str]:
        return [str(each["slots"]), _number(each["savings"]), _number(each["limit"])]

    yield _table(
        "Keystroke savings, in percent; at the limit every word takes one key",
        ["slots", "saved", "limit"],
        results,
        cells,
    )


def scanning_tables(results: list[Figures]) -> Iterator[Table]:
    def cells(each: Figures) -> list[str]:
        return [str(each["slots"]), f"{each['words_a_minute']:.2f}", f"{each['presses_a_word']:.1f}"]

    yield _table("One switch, at the default timing", ["slots", "words a minute", "presses a word"], results, cells)


def _table(title: str, heading: list[str], results: list[Figures], cells: Any) -> Table:
    return Table(
        title, [["corpus", "system", *heading], *([each["corpus"], each["system"], *cells(each)] for each in results)]
    )


def _overall(each: Figures) -> list[str]:
    interval = _interval(each["intervals"]["f0.5"]) if each["errors"] else "-"
    more = (_number(each.get(name)) for name in ("top1", "top5", "perplexity"))
    return [str(each["errors"]), *_rates(each["correction"]), interval, f"{each['broken']:.2f}", *more]


def _ranked(each: Figures) -> list[str]:
    return [str(each["errors"]), _number(each["top1"]), _interval(each["intervals"]["top1"]), _number(each["top5"])]


def _rates(rates: Figures) -> list[str]:
    return [_number(rates[name]) for name in ("precision", "recall", "f0.5")]


def _interval(limits: list[float]) -> str:
    return "{:.1f}-{:.1f}".format(*limits)


def _number(value: float | None) -> str:
    return "-" if value is None else f"{value:.1f}"
