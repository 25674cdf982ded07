"""Blocks that CommonMark would misread: MyST's directives, MkDocs's admonitions and tabs."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from spellchan.markup.excerpt import Excerpt
from spellchan.markup.lines import Line, closes, fence_opened_by, lines_of

_NOTES = "attention|caution|danger|error|hint|important|note|seealso|tip|todo|warning"
# The first line of these goes on in prose.
_TITLED = re.compile(rf"{_NOTES}|admonition|card|dropdown|exercise|grid-item-card|margin|sidebar|topic|prf:\w+")
# That of these is a name. Any other directive is left alone.
_UNTITLED = re.compile(
    r"aside|container|deprecated|div|epigraph|figure|grid|grid-item|highlights|list-table|only|pull-quote|solution"
    r"|tab-item|tab-set|table|toggle|version(?:added|changed|removed)"
)
_DIRECTIVE = re.compile(r"(`{3,}+|~{3,}+|:{3,}+) *\{([A-Za-z][\w:+-]*+)\} *")
_OPTION = re.compile(r":[\w-]+:(?: |$)")
_ADMONITION = re.compile(r'(?:!!!|\?\?\?\+?) +[\w -]++(?:"(.*)")?$|===[+!]{0,2} +".*"$')
_LIST_MARKER = re.compile(r"(?:[-*+]|\d{1,9}[.)]) +")
_CODE_INDENT = 4


class Container(NamedTuple):
    start: int
    end: int
    parts: list[Excerpt]  # its title and its body, where they are Markdown


def containers_in(text: str) -> Iterator[Container]:
    """The outermost ones."""
    if not any(sign in text for sign in ("{", "!!!", "???", "===")):
        return
    lines, number, fence, margin = list(lines_of(text)), 0, "", 0
    while number < len(lines):
        line, following = lines[number], number + 1
        if fence:
            fence = "" if closes(line.content, fence) else fence
        elif line.content and line.indent < margin + _CODE_INDENT:
            marker = _LIST_MARKER.match(line.content)
            margin = line.indent + marker.end() if marker else min(margin, line.indent)
            if found := _directive(text, lines, number) or _admonition(text, lines, number):
                following, parts = found
                yield Container(line.start, lines[following - 1].end, parts)
            else:
                fence = fence_opened_by(line.content[marker.end() if marker else 0 :])
        number = following


def _directive(text: str, lines: list[Line], first: int) -> tuple[int, list[Excerpt]] | None:
    """The number of the line after it, and its parts."""
    opener = lines[first]
    if not (directive := _DIRECTIVE.match(opener.content)):
        return None
    fence, name = directive.groups()
    last = next((n for n in range(first + 1, len(lines)) if closes(lines[n].content, fence)), len(lines))
    parts = []
    if _TITLED.fullmatch(name):
        parts.append(_span(text, opener.start + directive.end(), opener.content_end))
    if _TITLED.fullmatch(name) or _UNTITLED.fullmatch(name):
        parts.append(_dedented(text, _after_options(lines[first + 1 : last]), opener.indent))
    return min(last + 1, len(lines)), parts


def _after_options(body: list[Line]) -> list[Line]:
    if body and body[0].content == "---":
        return body[next((n + 1 for n in range(1, len(body)) if body[n].content == "---"), len(body)) :]
    margin = body[0].indent if body and _OPTION.match(body[0].content) else None
    is_option = (margin is not None and (_OPTION.match(line.content) or line.indent > margin) for line in body)
    return body[next((n for n, holds in enumerate(is_option) if not holds), len(body)) :]


def _admonition(text: str, lines: list[Line], first: int) -> tuple[int, list[Excerpt]] | None:
    opener = lines[first]
    if not (admonition := _ADMONITION.match(opener.content)):
        return None
    margin = opener.indent + _CODE_INDENT
    after = next((n for n in range(first + 1, len(lines)) if lines[n].content and lines[n].indent < margin), len(lines))
    title = [_span(text, *(opener.start + place for place in admonition.span(1)))] if admonition[1] else []
    return after, [*title, _dedented(text, lines[first + 1 : after], margin)]


def _span(text: str, start: int, end: int) -> Excerpt:
    excerpt = Excerpt(text)
    excerpt.add(start, end)
    return excerpt


def _dedented(text: str, body: list[Line], margin: int) -> Excerpt:
    excerpt = Excerpt(text)
    for line in body:
        start = line.head
        while start < line.start and len(text[line.head : start].expandtabs(_CODE_INDENT)) < margin:
            start += 1
        excerpt.add(start, line.end)
    return excerpt
