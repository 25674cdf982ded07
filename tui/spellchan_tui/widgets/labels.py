"""Fitting what a cell says into its room: wrapped, enlarged or cut."""

import textwrap
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz.distance import Prefix
from rich.cells import cell_len, chop_cells, set_cell_size

from spellchan.assistant.commands import Cell, Spell
from spellchan_tui.terminal.shown import visible
from spellchan_tui.widgets.large import LEAST_HEIGHT, drawn


class Line(NamedTuple):
    text: str
    part: str  # of the cell: its caption, itself or its note


def lines_of(cell: Cell, room: int) -> list[Line]:
    def wrapped(text: str) -> list[str]:
        lines = textwrap.wrap(visible(text), max(room, 2), break_on_hyphens=False)
        return [piece for line in lines for piece in chop_cells(line, max(room, 2))]

    parts = {"caption": [cell.caption] if cell.caption else [], "cell": wrapped(cell.label), "note": wrapped(cell.note)}
    return [Line(line, part) for part, lines in parts.items() for line in lines]


@lru_cache(maxsize=200)
def lines_of_row(row: tuple[Cell, ...], rooms: tuple[int, ...], height: int) -> list[list[Line]]:
    """A label that is cut gives up the start that it shares with another, so that the two never look the same."""
    shown: list[list[Line]] = []
    for cell, room in zip(row, rooms, strict=True):
        lines, is_cut = _fitted(cell, room, height)
        if is_cut:
            others = (other.label for other in row if other.label != cell.label)
            shared = max((Prefix.similarity(cell.label, other) for other in others), default=0)
            is_alike = shared >= len(_words_in(lines)) - 1
            for start in (cell.label.rfind(" ", 0, shared + 1) + 1, shared) if is_alike else ():
                lines, is_cut = _fitted(cell._replace(label=f"…{cell.label[start:]}"), room, height)
                if not is_cut or len(_words_in(lines)) > shared - start + 2:
                    break
        looks_like_another = is_cut and any(_words_in(lines) == _words_in(other) for other in shown)
        shown.append(
            _fitted(cell._replace(label=f"{len(shown) + 1}…"), room, height)[0] if looks_like_another else lines
        )
    return shown


def _fitted(cell: Cell, room: int, height: int) -> tuple[list[Line], bool]:
    """And whether its label was cut."""
    is_a_letter = isinstance(cell.command, Spell) and len(cell.label) == 1
    is_roomy = is_a_letter and height > LEAST_HEIGHT and room >= LEAST_HEIGHT and cell.label != "ß"  # the font has none
    if is_roomy and (large := drawn(cell.label, room, height - 1, largest=2 * room - room // 2)):
        return [Line(line, "cell") for line in large], False
    lines = lines_of(cell, room)
    if len(lines) <= height:
        return lines, False
    if height == 1 and cell.caption:
        return _fitted(cell._replace(caption=""), room, height)
    last = lines[height - 1]
    if lines[height].part == "note" and last.part != "note":
        return lines[:height], False
    cut = set_cell_size(last.text, min(cell_len(last.text), room - 1))
    return [*lines[: height - 1], last._replace(text=f"{cut}…")], last.part == "cell"


def _words_in(lines: list[Line]) -> str:
    return " ".join(line.text for line in lines if line.part == "cell")
