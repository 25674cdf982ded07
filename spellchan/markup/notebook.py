"""The Markdown cells of a Jupyter notebook. The standard library checks its JSON, but gives no positions."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from spellchan.markup import markdown
from spellchan.markup.excerpt import Excerpt
from spellchan.markup.mask import MarkupError, Mask

_TOKEN = re.compile(r'"((?:[^"\\]++|\\.)*+)"(\s*+:)?|[][{}]')
_ESCAPE = re.compile(r"\\u....|\\.")
_PATHS_OF_CELLS = (["cells", ""], ["worksheets", "", "cells", ""])  # in formats 4 and 3
Span = tuple[int, int]


@dataclass
class _Open:
    """An object or array that has begun."""

    key: str = ""  # of the member being read
    is_markdown: bool = False
    source: list[Span] = field(default_factory=list)


def mask(text: str) -> Mask:
    try:
        notebook = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise MarkupError(f"not a notebook, since its JSON is broken: {error}") from error
    if not (isinstance(notebook, dict) and notebook.keys() & {"cells", "worksheets"}):
        raise MarkupError("not a notebook, since it has no cells")
    masked = Mask(text)
    for strings in _markdown_cells(text):
        cell = _unescaped(text, strings)
        masked.embed(cell, markdown.mask(cell.text))
    return masked


def _markdown_cells(text: str) -> Iterator[list[Span]]:
    """For each, the insides of the strings of its source."""
    stack: list[_Open] = []
    for token in _TOKEN.finditer(text):
        if token[2]:
            stack[-1].key = token[1]
        elif token[1] is not None:
            if stack[-1].key == "cell_type":
                stack[-1].is_markdown = token[1] == "markdown"
            elif holder := next((each for each in stack[-2:] if each.key == "source"), None):
                holder.source.append(token.span(1))
        elif token[0] in "[{":
            stack.append(_Open())
        elif (closed := stack.pop()).is_markdown and [each.key for each in stack] in _PATHS_OF_CELLS:
            yield closed.source


def _unescaped(text: str, strings: list[Span]) -> Excerpt:
    excerpt = Excerpt(text)
    for start, end in strings:
        for escape in _ESCAPE.finditer(text, start, end):
            excerpt.add(start, escape.start())
            excerpt.add_as(escape.start(), json.loads(f'"{escape[0]}"'))
            start = escape.end()
        excerpt.add(start, end)
    return excerpt
