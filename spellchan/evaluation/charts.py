"""Charts as inline SVG."""

from collections import Counter
from html import escape

from spellchan.channel.alignment import Edit

_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
_SIDE, _MARGIN, _CELL, _MOST_LETTERS = 300, 45, 12, 31


def line_chart(
    lines: dict[str, list[tuple[float, float]]], x_label: str, y_label: str, *, diagonal: bool = False
) -> str:
    """Both axes run from 0 to 100."""

    def at(x: float, y: float) -> tuple[float, float]:
        return round(_MARGIN + x * _SIDE / 100, 1), round(10 + _SIDE - y * _SIDE / 100, 1)

    def path(points: list[tuple[float, float]], style: str) -> str:
        return f'<polyline fill="none" {style} points="{" ".join("{},{}".format(*at(*point)) for point in points)}"/>'

    parts = [path([(0, 0), (100, 100)], 'stroke="#888" stroke-dasharray="4"')] * diagonal
    for tick in range(0, 101, 20):
        parts += [path([(tick, 0), (tick, 100)], 'stroke="#ddd"'), path([(0, tick), (100, tick)], 'stroke="#ddd"')]
        parts += [_text(*at(tick, -5), str(tick)), _text(*at(-5, tick - 1), str(tick))]
    parts += [_text(*at(50, -11), x_label), _text(-at(0, 50)[1], 12, y_label, 'transform="rotate(-90)"')]
    legend = []
    for number, (name, points) in enumerate(lines.items()):
        colour = _COLOURS[number % len(_COLOURS)]
        parts.append(path(points, f'stroke="{colour}" stroke-width="2"'))
        parts += ['<circle cx="{}" cy="{}" r="2.5" fill="{}"/>'.format(*at(*point), colour) for point in points]
        legend.append(f'<span style="color:{colour}">●</span> {escape(name)}')
    return _figure(parts, _MARGIN + _SIDE + 15, _SIDE + 50, "<br>".join(legend))


def confusion_maps(edits: dict[Edit, float]) -> str:
    """Kernighan, Church and Gale's four matrices."""
    matrices: dict[str, Counter[tuple[str, str]]] = {caption: Counter() for caption in _CAPTIONS.values()}
    letters = Counter[str]()
    for edit, count in edits.items():
        pair = {"substitution": "".join(edit), "insertion": edit.typed}.get(edit.kind, edit.intended)
        if edit.kind in _CAPTIONS and len(pair) == 2:
            matrices[_CAPTIONS[edit.kind]][pair[0], pair[1]] = round(count)
            letters.update(pair)
    shown = sorted(letter for letter, _ in letters.most_common(_MOST_LETTERS))
    return "".join(_heat_map(matrix, shown, caption) for caption, matrix in matrices.items()) if shown else ""


_CAPTIONS = {
    "insertion": "Insertions: after the row's letter, the column's was added",
    "deletion": "Deletions: after the row's letter, the column's was left out",
    "substitution": "Substitutions: for the row's letter, the column's was typed",
    "transposition": "Transpositions: the row's letter and the column's were swapped",
}


def _heat_map(matrix: Counter[tuple[str, str]], letters: list[str], caption: str) -> str:
    places, most = {letter: _CELL * place for place, letter in enumerate(letters, start=1)}, max([1, *matrix.values()])
    side = _CELL * (len(letters) + 1)
    parts = [f'<rect x="{_CELL}" y="{_CELL}" width="{side - _CELL}" height="{side - _CELL}" fill="#f4f4f4"/>']
    for letter, place in places.items():
        parts += [_text(place + _CELL / 2, _CELL - 3, letter), _text(_CELL / 2, place + _CELL - 3, letter)]
    for (row, column), count in matrix.items():
        if row in places and column in places:
            box = f'x="{places[column]}" y="{places[row]}" width="{_CELL}" height="{_CELL}"'
            title = escape(f"{row}, {column}: {count}")
            parts.append(
                f'<rect {box} fill="#08306b" opacity="{(count / most) ** 0.5:.2f}"><title>{title}</title></rect>'
            )
    return _figure(parts, side, side, f"{caption}. The darkest is {most}.")


def _text(x: float, y: float, text: str, more: str = "") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="middle" font-size="11" {more}>{escape(text)}</text>'


def _figure(parts: list[str], width: float, height: float, caption: str) -> str:
    picture = f'<svg width="{width}" height="{height}">{"".join(parts)}</svg>'
    return f"<figure>{picture}<figcaption>{caption}</figcaption></figure>"
