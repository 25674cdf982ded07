"""Messages and tables for the terminal."""

import sys
from collections.abc import Sequence

from spellchan.errors import SpellchanError
from spellchan.results import Suggestion
from spellchan.text.display import printable


def complain(problem: Exception | str) -> None:
    if isinstance(problem, OSError) and problem.strerror:
        problem = f"{problem.filename}: {problem.strerror}" if problem.filename else problem.strerror
    print(f"spellchan: {printable(str(problem))}", file=sys.stderr)


def table(rows: Sequence[Sequence[str]], text_columns: int = 1, indent: str = "") -> str:
    """The first `text_columns` are aligned left, and the rest right."""
    cells = [[printable(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    lines = (
        "  ".join(f"{cell:{'<' if n < text_columns else '>'}{widths[n]}}" for n, cell in enumerate(row))
        for row in cells
    )
    return "\n".join(indent + line.rstrip() for line in lines)


def print_suggestions(suggestions: Sequence[Suggestion]) -> None:
    for suggestion in suggestions:
        print(f"{printable(suggestion.text)}\t{suggestion.probability:.4f}")


def require_terminal(otherwise: str) -> None:
    if not (sys.stdin.isatty() and sys.stdout.isatty()):
        raise SpellchanError(otherwise)
