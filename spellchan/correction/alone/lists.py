"""The lists of words and phrases that stand beside this file."""

from functools import cache
from pathlib import Path


@cache
def listed_in(name: str, separator: str | None = None) -> frozenset[str]:
    lines = Path(__file__).with_name(f"{name}.txt").read_text(encoding="utf-8").splitlines()
    return frozenset(entry.strip() for line in lines if not line.startswith("#") for entry in line.split(separator))
