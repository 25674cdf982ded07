"""MDX: Markdown, once its JavaScript is taken out. Its parsers are all in JavaScript."""

import re

from spellchan.markup import front_matter, html, markdown
from spellchan.markup.anchors import Anchors
from spellchan.markup.brackets import end_of_expression, end_of_statements
from spellchan.markup.excerpt import Excerpt
from spellchan.markup.mask import Mark, Mask
from spellchan.text.nonprose import OBJECT
from spellchan.text.tokens import with_newlines

_TOKEN = re.compile(
    r"(?P<statements>^(?:import|export)\b)"
    r"|^[ \t>]*+(?:(?:[-*+]|\d++[.)]) ++)?(?P<fence>`{3,}+(?!.*`)|~{3,}+|\$\$(?!.*\$))"
    r"|(?P<indent>^[ \t]++)"  # it means nothing here, where Markdown would see code
    r"|(?P<comment><!--(?s:.*?)(?:-->|\Z))"
    r"|(?P<literal>\\.|``(?:[^`\n]|`(?!`)){1,500}+``|`[^`]{1,500}+`|\$[^$\s][^$\n]{0,200}+\$|<\w++:[^\s<>]*+>)"
    r"|(?P<expression>\{)"
    r"|<(?P<closing>/?)(?P<tag>[A-Za-z][\w.:-]*+|(?=>))",
    re.MULTILINE,
)
_IN_A_TAG = re.compile(r""""[^"]*+"|'[^']*+'|[{>]""")
_HOLDS_CODE = re.compile(r"(?i).*(?:code|terminal|snippet|playground|sandpack|mermaid|source|kbd).*")
_BREAK = "\n\n"
_INDENTED = re.compile(r"\n[ \t\r]*+\n[ \t]++\S.*+(?:\n[ \t]*+\S.*+)*+")  # a paragraph of a list's item, perhaps


def mask(text: str, language: str = "en") -> Mask:
    masked, source, excerpt = Mask(text), with_newlines(text), Excerpt(text)
    place = front_matter.show_prose(masked, source)
    depth, apart = 0, [indented.span() for indented in _INDENTED.finditer(source)]
    while token := _TOKEN.search(source, place):
        end, stand_in = _take(token, source)
        excerpt.add(place, token.start())
        excerpt.add_as(token.start(), stand_in[: end - token.start()])
        if depth:  # an element may be a heading, an item or a cell
            apart.append((place, end))
        if token["tag"] is not None and stand_in == _BREAK:
            depth = max(depth + (-1 if token["closing"] else 1), 0)
        place = end
    excerpt.add(place, len(text))
    markdown.show_prose(inner := Mask(excerpt.text, language), with_newlines(excerpt.text), 0, Anchors(text))
    masked.embed(excerpt, inner)
    for span in apart:
        masked.unmark(Mark.PARAGRAPH, *span)
    return masked


def _take(token: re.Match[str], source: str) -> tuple[int, str]:
    """Where it ends, and what Markdown gets in its place."""
    if token["statements"]:
        return end_of_statements(source, token.start()), _BREAK
    if fence := token["fence"]:
        closer = re.compile(rf"\n[ \t>]*+{re.escape(fence)}{re.escape(fence[0])}*+[ \t\r]*+$", re.MULTILINE)
        return closed.end() if (closed := closer.search(source, token.end())) else len(source), _BREAK
    if token["expression"]:
        return end_of_expression(source, token.start()), OBJECT
    if token["tag"] is not None:
        return _tag(token, source)
    return token.end(), token["literal"] or ""


def _tag(token: re.Match[str], source: str) -> tuple[int, str]:
    name, end = token["tag"], token.end()
    while (inside := _IN_A_TAG.search(source, end)) and inside[0] != ">":
        end = end_of_expression(source, inside.start()) if inside[0] == "{" else inside.end()
    end = inside.end() if inside else len(source)
    if source.endswith("/>", 0, end):
        return end, OBJECT
    if not token["closing"] and (name in html.NOT_PROSE or _HOLDS_CODE.fullmatch(name)):
        closer = source.find(f"</{name}", end)
        return closer if closer >= 0 else len(source), OBJECT
    return end, "" if name in html.INLINE or name in html.NOT_PROSE else _BREAK
