"""Pairs of what was typed and what was meant, as spreadsheets and people save them."""

import csv
import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from rapidfuzz.distance import OSA

_SEPARATORS = "\t,;"
_DECLARED = re.compile(r'"?sep=(.)"?\s*')  # Excel's
_HEADINGS = {
    "count": r"counts?|freq(?:uency)?|times|occurrences|n",
    "typed": r"typed|typos?|wrong|errors?|miss?spel(?:l?t|l(?:ings?|ed))|mistakes?"
    r"|input|incorrect|noisy|source|original",
    "intended": r"intended|meant|right|correct(?:ed|ions?)?|target|clean|expected|reference|gold|words?|spellings?",
}
_FILLER = re.compile(r"(?:the|as) | (?:words?|spellings?|forms?|text|sentences?)$")
_MOST_TITLE_LINES = 4
_MISSPELT = 0.8  # of its letters, at the most


class Pair(NamedTuple):
    typed: str
    intended: str
    times: str


def separator_in(lines: list[str]) -> str | None:
    """The one that it declares; else a tab if most lines have one; else the one that the most lines have."""
    if declared := _DECLARED.fullmatch(lines[0]):
        return declared[1]
    counts = {mark: sum(mark in line for line in lines) for mark in _SEPARATORS}
    best = "\t" if 2 * counts["\t"] >= len(lines) else max(counts, key=counts.__getitem__)
    return best if 2 * counts[best] >= len(lines) - _MOST_TITLE_LINES and counts[best] else None


def pairs_in(lines: Iterator[str], separator: str, head: list[str]) -> Iterator[Pair]:
    """`head` has the first few of `lines`, in which a title and a header are looked for."""
    skipped, columns = _layout([cells for line in head if (cells := _cells(line, separator))])
    for cells in islice(filter(None, (_cells(line, separator) for line in lines)), skipped, None):
        typed, intended, times = ("".join(cells[column : column + 1]) for column in columns)
        if not (typed and intended):
            raise ValueError("expected what was typed, then what was meant, and perhaps a count")
        yield Pair(typed, intended, _whole(times))


def _layout(rows: list[list[str]]) -> tuple[int, tuple[int, int, int]]:
    """How many rows come before the data; and the columns of what was typed, what was meant and the count."""
    titles = next((n for n, cells in enumerate(rows) if sum(map(bool, cells)) > 1), 0)
    for number, cells in enumerate(rows[: _MOST_TITLE_LINES + 1]):
        meanings = list(map(_meaning, cells))
        # "wrod,word" is an example, and "Pupil,Word" is not.
        if number == titles and "typed" not in meanings and len(cells) > 1 and meanings[:2].count("intended") == 1:
            is_example = OSA.normalized_distance(cells[0].lower(), cells[1].lower()) <= _MISSPELT
            meanings[:2] = (
                meanings[:2] if is_example else ["typed" if each != "intended" else each for each in meanings[:2]]
            )
        if "typed" in meanings and ("intended" in meanings or (number == titles and meanings[0] == "typed")):
            typed = meanings.index("typed")
            intended = meanings.index("intended") if "intended" in meanings else typed + 1
            unnamed = (
                2 if (typed, intended) in ((0, 1), (1, 0)) and _are_numbers(rows[number + 1 :], 2) else len(cells) + 9
            )
            return number + 1, (typed, intended, meanings.index("count") if "count" in meanings else unnamed)
    first = int(len(rows[titles]) > 2 and _are_numbers(rows[titles:], 0)) if rows else 0  # an index
    return min(titles, _MOST_TITLE_LINES), (first, first + 1, first + 2)


def _whole(count: str) -> str:
    """A spreadsheet may write 2 as 2.0 or 2E+00."""
    is_whole = re.fullmatch(r"\d{1,9}(?:\.\d+)?(?:[Ee]\+?0?\d)?", count) and float(count).is_integer()
    return str(int(float(count))) if is_whole else count


def _are_numbers(rows: list[list[str]], column: int) -> bool:
    return all(_whole("".join(cells[column : column + 1])).isdecimal() for cells in rows)


def _meaning(heading: str) -> str | None:
    words = _FILLER.sub("", " ".join(re.findall(r"[a-z]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading).lower())))
    return next((meaning for meaning, names in _HEADINGS.items() if re.fullmatch(names, words)), None)


def _cells(line: str, separator: str) -> list[str]:
    """None for a comment or an empty row."""
    if (line.startswith("#") and not line.startswith(f"#{separator}")) or _DECLARED.fullmatch(line):
        return []
    is_quoted = separator != "\t" or re.search(r'(?:^|\t)"[^\t]*"\t"[^\t]*"(?:\t|$)', line)
    cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True)) if is_quoted else line.split("\t")
    return [cell.strip() for cell in cells] if any(map(str.strip, cells)) else []
