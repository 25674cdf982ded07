"""Lining a misspelling up with the intended word, to see what went wrong."""

from collections.abc import Iterator
from typing import NamedTuple

START, END = "^", "$"  # the edges of a word, so that an edit can depend on its place
LONGEST_FRAGMENT = 3


class Edit(NamedTuple):
    """Letters that were meant, and what stands for them. A match has the same on both sides."""

    intended: str
    typed: str

    @property
    def kind(self) -> str:
        intended, typed = self
        if len(intended) == len(typed) == 1:
            return "substitution"
        if len(intended) == 2 and typed == intended[::-1]:
            return "transposition"
        if len(intended) <= 2 and intended[:-1] == typed:
            return "deletion"
        if len(typed) <= 2 and typed[:-1] == intended:
            return "insertion"
        return "fragment"


def marked(word: str) -> str:
    return f"{START}{word}{END}"


def align(intended: str, typed: str) -> list[Edit]:
    """The fewest insertions, deletions, substitutions and transpositions, with the matches between them."""

    def steps(i: int, j: int) -> Iterator[tuple[int, int, int]]:
        # Gaps come first so that, of a doubled letter, it is the second that is dropped or added.
        if i:
            yield 1, 0, 1
        if j:
            yield 0, 1, 1
        if i and j:
            yield 1, 1, intended[i - 1] != typed[j - 1]
        if i > 1 and j > 1 and intended[i - 2] == typed[j - 1] and intended[i - 1] == typed[j - 2]:
            yield 2, 2, 1

    costs = [[0] * (len(typed) + 1) for _ in range(len(intended) + 1)]
    for i, row in enumerate(costs):
        for j in range(len(row)):
            row[j] = min((costs[i - a][j - b] + cost for a, b, cost in steps(i, j)), default=0)

    edits, i, j = [], len(intended), len(typed)
    while i or j:
        a, b = next((a, b) for a, b, cost in steps(i, j) if costs[i - a][j - b] + cost == costs[i][j])
        edits.append(Edit(intended[i - a : i], typed[j - b : j]))
        i, j = i - a, j - b
    return edits[::-1]


def edits_in_context(intended: str, typed: str) -> list[Edit]:
    """Every edit, alone and grown over its neighbours to fragments of several letters (Brill and Moore 2000)."""
    steps = [Edit(START, START), *align(intended, typed), Edit(END, END)]
    found = []
    for first in range(len(steps)):
        meant = written = ""
        for step in steps[first:]:
            meant, written = meant + step.intended, written + step.typed
            if max(len(meant), len(written)) > LONGEST_FRAGMENT:
                break
            if meant != written:
                found.append(Edit(meant, written))
    return found


def fragments_of(word: str) -> list[str]:
    """Every place where an edit could have happened, with the empty string for each gap between letters."""
    letters = marked(word)
    sizes = range(1, LONGEST_FRAGMENT + 1)
    return [""] * (len(word) + 1) + [letters[i : i + n] for n in sizes for i in range(len(letters) - n + 1)]
