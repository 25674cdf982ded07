"""A document line by line, for the readers that go so."""

import re
from collections.abc import Iterator
from typing import NamedTuple

IN_PARAGRAPH = r"(?:[^\n]|\n(?!\s*\n))"  # a pattern for one character, short of a blank line
_LINE = re.compile(r"([^\S\r\n]*+)([^\r\n]*+)(?:\r\n?|\n|\Z)")
_FENCE = re.compile(r"`{3,}+(?!.*`)|~{3,}+")


class Line(NamedTuple):
    indent: int  # in columns
    content: str  # without the space around it
    head: int  # where the line starts
    start: int  # where its content does
    end: int  # after the line's end

    @property
    def content_end(self) -> int:
        return self.start + len(self.content)


def lines_of(text: str, tab_size: int = 4) -> Iterator[Line]:
    for line in _LINE.finditer(text):
        if line[0]:
            yield Line(len(line[1].expandtabs(tab_size)), line[2].rstrip(), line.start(), line.start(2), line.end())


def fence_opened_by(content: str) -> str:
    """The backticks or tildes, if the line opens a block of code as in Markdown."""
    return fence[0] if (fence := _FENCE.match(content)) else ""


def closes(content: str, fence: str) -> bool:
    return content.startswith(fence) and not content.strip(fence[0])


def lines_outside_fences(text: str) -> Iterator[Line]:
    """Without the fences' own lines, too."""
    fence = ""
    for line in lines_of(text):
        if fence:
            fence = "" if closes(line.content, fence) else fence
        elif not (fence := fence_opened_by(line.content)):
            yield line
