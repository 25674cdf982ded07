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
    pending, run = "", list[str]()
    for chunk in chunks:
        run.append(chunk)
        if len(pending) > size and not pending[-1].isspace() and not _SPACE.search(chunk):
            continue  # there is still nowhere to cut, and looking again at every chunk would take quadratic time
        pending, run = "".join([pending, *run]), []
        start = 0
        while len(pending) - start > size and (end := _cut(pending, start, size)):
            yield pending[start:end]
            start = end
        pending = pending[start:]
    if pending:
        yield "".join([pending, *run])


def _cut(text: str, start: int, size: int) -> int | None:
    cuts = (pattern.match(text, start, start + size) for pattern in _CUTS)
    cut = next(filter(None, cuts), None) or _SPACE.search(text, start + size, len(text) - 1)
    return cut and cut.end() + text.startswith("\r\n", cut.end() - 1)
