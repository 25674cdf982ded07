"""One HTML file that needs nothing else: no script, no network."""

import html
from collections.abc import Iterable, Iterator

from spellchan.channel.counts import count_errors
from spellchan.evaluation.charts import confusion_maps, line_chart
from spellchan.evaluation.correction import BROKEN, Mistake, Result
from spellchan.evaluation.readers import ErrorCorpus
from spellchan.evaluation.tables import Table
from spellchan.text.casing import fold
from spellchan.text.display import printable

_MOST_MISTAKES, _CONTEXT = 200, 70
_HEAD = """<!DOCTYPE html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>spellchan evaluation</title><style>
body { font: 15px/1.45 system-ui, sans-serif; max-width: 62em; margin: 2em auto; padding: 0 1em; color: #222 }
table { border-collapse: collapse; margin-bottom: 1.5em } caption { text-align: left; font-weight: bold }
td, th { padding: .15em .7em; border-bottom: 1px solid #ddd; text-align: right } .text { text-align: left }
figure { display: inline-block; vertical-align: top; margin: 0 2em 1.5em 0; width: 26em }
del { background: #fdd } ins { background: #dfd } summary { cursor: pointer }
</style><h1>spellchan evaluation</h1>"""


def report(tables: Iterable[Table], results: list[tuple[ErrorCorpus, list[Result]]]) -> str:
    return "\n".join(
        [_HEAD, *map(_table, tables), *(part for each in results for part in _section(*each)), "</html>\n"]
    )


def _section(corpus: ErrorCorpus, results: list[Result]) -> Iterator[str]:
    yield f"<h2>{_escaped(corpus.name)}</h2>"
    if corpus.synthetic:
        yield "<p>These errors are <b>synthetic</b>. They come from a model's own channel, which flatters it.</p>"
    for key, x, y, title in (
        ("curve", "recall", "precision", "Precision against recall, as the threshold moves"),
        ("reliability", "confidence", "right", "Reliability: how often a suggestion of each confidence was right"),
    ):
        found = (result.figures for result in results if result.figures.get(key) and result.figures["errors"])
        if lines := {printable(each["system"]): [(point[x], point[y]) for point in each[key]] for each in found}:
            yield f"<h3>{title}</h3>{line_chart(lines, f'{x} %', f'{y} %', diagonal=key == 'reliability')}"
    pairs = ((fold(text.noisy[start:end]), fold(meant), 1) for text in corpus.texts for start, end, meant in text.edits)
    if maps := confusion_maps(count_errors(pairs).edits):
        yield f"<h3>The corpus's errors, letter by letter (^ is a word's start)</h3>{maps}"
    for result in results:
        yield f"<h3>Mistakes of {_escaped(result.figures['system'])}</h3>"
        for cause in dict.fromkeys(mistake.cause for mistake in result.mistakes):
            mistakes = [mistake for mistake in result.mistakes if mistake.cause == cause]
            first = f"; the first {_MOST_MISTAKES}" * (len(mistakes) > _MOST_MISTAKES)
            note = "what was written" if cause == BROKEN else "what was meant"
            items = "".join(map(_in_context, mistakes[:_MOST_MISTAKES]))
            summary = f"{cause} ({len(mistakes)}{first}), with <ins>{note}</ins>"
            yield f"<details><summary>{summary}</summary><ul>{items}</ul></details>"


def _in_context(mistake: Mistake) -> str:
    text, (start, end, new) = mistake.text, mistake.change
    parts = text[max(start - _CONTEXT, 0) : start], text[start:end], new, text[end : end + _CONTEXT]
    return "<li>{}<del>{}</del> <ins>{}</ins>{}</li>".format(*map(_escaped, parts))


def _table(table: Table) -> str:
    def row(cells: list[str], tag: str) -> str:
        styles = [' class="text"'] * table.text_columns + [""] * len(cells)
        return "<tr>" + "".join(
            f"<{tag}{style}>{_escaped(cell)}</{tag}>" for cell, style in zip(cells, styles, strict=False)
        )

    body = "".join(row(cells, "td") for cells in table.rows[1:])
    return f"<table><caption>{table.title}</caption>{row(table.rows[0], 'th')}{body}</table>"


def _escaped(text: str) -> str:
    return html.escape(printable(text))
