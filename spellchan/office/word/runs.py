"""Cutting Word's runs, since neither a revision nor the mark of a comment can stand inside one."""

import re
from functools import cache
from itertools import count

from spellchan.office.xml import Element, Part, Splice

KEEP_SPACES = {"xml:space": "preserve"}
_ID = re.compile(r"""(:id\s*=\s*["'])(\d{1,10})\b""")
_LARGEST_ID = 1 << 30  # to count on from; Word's have 31 bits


class Runs:
    def __init__(self, parts: list[Part]) -> None:
        # Revisions, bookmarks and comments draw on the same ids.
        used = {int(found[2]) for part in parts for found in _ID.finditer(part.data.decode())}
        first = max((each for each in used if each < _LARGEST_ID), default=0) + 1
        self.ids = (str(each) for each in count(first) if each not in used)
        self._divided = cache(_divided)  # one run may hold thousands of texts

    def cut(self, part: Part, run: Element, text: Element, inserts: list[Splice]) -> Splice:
        """The run ends before each of the `inserts`, which come in order, and begins anew after it."""
        edges = [text.inner_start, *(edge for each in inserts for edge in (each.start, each.end)), text.inner_end]
        kept = [part.source(start, end) for start, end in zip(edges[0::2], edges[1::2], strict=True)]
        first, *between, last = [each and part.element("w:t", KEEP_SPACES, each) for each in kept]
        contents = self._divided(run)[1]
        has_head, has_tail = bool(first) or text is not contents[0], bool(last) or text is not contents[-1]
        new = [first + part.end_tag_of(run)] if has_head else []
        for insert, gap in zip(inserts, [*between, ""], strict=True):
            new += [insert.new, gap and self.like(part, run, gap)]
        if has_tail:
            new += [self._opening_like(part, run), last]
        return Splice(text.start if has_head else run.start, text.end if has_tail else run.end, "".join(new))

    def like(self, part: Part, run: Element, inner: str) -> str:
        return self._opening_like(part, run) + inner + part.end_tag_of(run)

    def look_of(self, part: Part, run: Element) -> str:
        """Its formatting, without the record of who changed that."""
        if not (own := self._divided(run)[0]):
            return ""
        if record := own.find("w:rPrChange"):
            return part.source(own.start, record.start) + part.source(record.end, own.end)
        return part.source(own.start, own.end)

    def _opening_like(self, part: Part, run: Element) -> str:
        """Its formatting may hold a tracked change, whose copy needs an id of its own."""
        look = part.source(own.start, own.end) if (own := self._divided(run)[0]) else ""
        return part.start_tag_of(run) + _ID.sub(lambda found: found[1] + next(self.ids), look)


def _divided(run: Element) -> tuple[Element | None, list[Element]]:
    """Its formatting, and its contents."""
    return run.find("w:rPr"), [child for child in run.children if child.name != "w:rPr"]
