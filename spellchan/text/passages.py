"""Cutting a long text into passages that are corrected one at a time, in bounded memory."""

import re
from collections.abc import Iterable, Iterator

from spellchan.text.tokens import PARAGRAPH_BREAK

PASSAGE_SIZE = 50_000

_CUTS = [
    re.compile(rf"(?s:.*)(?:{cut})") for cut in (PARAGRAPH_BREAK, r"[.!?][\r\n]", r"[^-\r][\r\n]", r"[.!?] ", r"\s")
]
_SPACE = re.compile(r"\s")


def passages(chunks: Iterable[str], size: int = PASSAGE_SIZE) -> Iterator[str]:
    """The text of `chunks` again, cut between paragraphs.

    A paragraph longer than `size` is cut after a line, a sentence, or else a space. Those cuts are
    measured from its own start, so they depend neither on the chunks nor on other paragraphs.
    """
    pending = ""
    for chunk in chunks:
        pending += chunk
        start = 0
        while len(pending) - start > size and (end := _cut(pending, start, size)):
            yield pending[start:end]
            start = end
        pending = pending[start:]
    if pending:
        yield pending


def _cut(text: str, start: int, size: int) -> int | None:
    cuts = (pattern.match(text, start, start + size) for pattern in _CUTS)
    cut = next(filter(None, cuts), None) or _SPACE.search(text, start + size, len(text) - 1)
    return cut and cut.end() + text.startswith("\r\n", cut.end() - 1)
