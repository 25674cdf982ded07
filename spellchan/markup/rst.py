"""reStructuredText, with Sphinx's directives. Docutils knows no columns, so this reads the lines itself."""

import re
from itertools import pairwise

from spellchan.markup.mask import Mask, with_newlines

_ADMONITIONS = r"admonition|attention|caution|danger|error|hint|important|note|seealso|tip|todo|warning|impl-detail"
# Their first lines are names or signatures; their bodies are prose. Any other directive is left alone.
_PROSE_BODY = re.compile(
    r"(?:\w+:)?(?:\w*(?:attribute|class|data|decorator|exception|function|macro|member|method|module|option|type|var)"
    r"|compound|container|deprecated\S*|describe|epigraph|figure|glossary|list-table|only|sidebar|tabs?|tab-item|tab-set|topic|version\w+)"
)
_ADMONITION = re.compile(rf"\.\. +(?:(?:{_ADMONITIONS})::|\[[^]\s]+\]|version\w+:: +\S+(?= ))")
_DIRECTIVE = re.compile(r"\.\. +([\w:+.-]+?) ?::(?: |$)")
_EXPLICIT = re.compile(r"\.\.(?: |$)|__ ")
_RULE = re.compile(r"([!-/:-@\[-`{-~])\1{2,}")
_VERBATIM_TO_BLANK = re.compile(r">>>|\+[-=]+\+")
_TABLE_BORDER = re.compile(r"=++(?: ++=++)++")
_MARKER = re.compile(r"(?:(?:[-*+•|]|\(?(?:\d++|#)[.)]) ++)++|:(?:[^:`\n]|:(?![ `]))++:(?: |$)")
_LINE = re.compile(r"([^\S\n]*+)(.*)\n?")
_WITHIN_PARAGRAPH = r"(?:[^`\n]|\n(?![^\S\n]*+\n))"
_INLINE = re.compile(
    rf"``(?:{_WITHIN_PARAGRAPH}|`(?!`))++``"
    rf"|(?::[\w:+.-]{{1,40}}:)?`{_WITHIN_PARAGRAPH}++`(?:__?|:[\w:+.-]{{1,40}}:)?"
    r"|\|[^|\s][^|\n]{0,100}+\|_{0,2}"
    r"|\[[\w#*.-]++\]_"
)
_EMPHASIS = re.compile(r"(?<![\w*\\])(\*\*?)([^*\s][^*]{0,500}+)(?<!\s)(\1)(?![\w*])")


def mask(text: str) -> Mask:
    masked, source = Mask(text), with_newlines(text)
    lines = [
        (len(line[1].expandtabs()), line[2].rstrip(), line.start(2), line.end()) for line in _LINE.finditer(source)
    ]
    lines.append((0, "", len(text), len(text)))
    hidden_beyond: int | None = None  # lines indented further than this are code or comment
    hidden_to_blank = in_table = awaits_literal = False
    previous_end = 0
    for (indent, content, start, end), (next_indent, following, _, _) in pairwise(lines):
        follows_on, previous_end = previous_end, 0
        if not content:
            hidden_to_blank = False
            continue
        if hidden_to_blank or (hidden_beyond is not None and indent > hidden_beyond):
            continue
        is_quoted_literal, hidden_beyond, awaits_literal = awaits_literal and content[0] in ">%$!", None, False
        if is_quoted_literal:
            hidden_to_blank = True
            continue
        if in_table or _TABLE_BORDER.fullmatch(content):  # a longer word would break its columns
            in_table = bool(following) or not _TABLE_BORDER.fullmatch(content)
            continue
        marker = _ADMONITION.match(content) or _MARKER.match(content)
        if marker and not (content[0] == ":" and len(content.split()) <= 2):
            body = start + marker.end()
        elif (directive := _DIRECTIVE.match(content)) and _PROSE_BODY.fullmatch(directive[1]):
            hidden_to_blank = True
            continue
        elif _EXPLICIT.match(content) or marker:
            hidden_beyond = indent
            continue
        elif _VERBATIM_TO_BLANK.match(content) or _RULE.fullmatch(content):
            hidden_to_blank = not _RULE.fullmatch(content)
            continue
        else:
            body = start
            if follows_on:
                masked.skip(follows_on, start)
        if marker and _EXPLICIT.match(content, marker.end()):
            hidden_beyond = indent + marker.end()
            continue
        masked.show(body, end)
        previous_end = end
        is_term = following and next_indent > indent and not (marker or follows_on)
        if is_term or _RULE.fullmatch(following):  # links use their words, and an underline must keep its length
            masked.protect(start, end)
        if content.endswith("::") and not (marker and marker.end() == len(content)):
            masked.read_as(start + len(content) - 2, start + len(content), ":")
            awaits_literal = True
            hidden_beyond = indent + (marker.end() if marker and content[0] not in ".:" else 0)
    _mask_inline(masked, masked.shown_text())
    return masked


def _mask_inline(masked: Mask, shown: str) -> None:
    for emphasis in _EMPHASIS.finditer(shown):
        masked.skip(*emphasis.span(1))
        masked.skip(*emphasis.span(3))
    masked.things_matching(_INLINE, shown)
