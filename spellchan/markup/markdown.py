"""Markdown, through pulldown-cmark: CommonMark with GitHub's extensions, maths and front matter."""

import re
from typing import Any

import pyromark
from pyromark import Options

from spellchan.markup import html
from spellchan.markup.mask import MarkupError, Mask, with_newlines

DEEPEST_NESTING = 100
_OPTIONS = (
    Options.ENABLE_FOOTNOTES
    | Options.ENABLE_GFM
    | Options.ENABLE_HEADING_ATTRIBUTES
    | Options.ENABLE_MATH
    | Options.ENABLE_PLUSES_DELIMITED_METADATA_BLOCKS
    | Options.ENABLE_STRIKETHROUGH
    | Options.ENABLE_TABLES
    | Options.ENABLE_TASKLISTS
    | Options.ENABLE_WIKILINKS
    | Options.ENABLE_YAML_STYLE_METADATA_BLOCKS
)
_EMPHASIS = ("Emphasis", "Strong", "Strikethrough")
_TAG = re.compile(r"<(/?)([\w-]*)")
_NOT_ASCII = re.compile(r"[^\x01-\x7f]")
_ENTITY = re.compile(r"&#?\w+;")
# MkDocs and its kin: a directive with its options, an admonition's first line, an include, an emoji's code
_EXTENSION = re.compile(r"^[ \t]*+(?::::.*(?:\n[ \t]++\w++:.*)*+|(?:!!!|\?\?\?|--8<--).*)|(?<!\w):\w++:", re.MULTILINE)
_ANCHOR = re.compile(r"#([\w-]++)")


def mask(text: str) -> Mask:
    masked, lines = Mask(text), with_newlines(text)
    # The parser counts bytes. Shown ASCII stand-ins, it counts characters.
    events: Any = pyromark.events_with_range(_NOT_ASCII.sub(_stand_in, lines), options=_OPTIONS)
    hidden_until = depth = line_start = 0
    in_code, anchors = False, {_letters(anchor) for anchor in _ANCHOR.findall(text)}
    for event, span in events:
        start, end = span["start"], span["end"]
        kind, content = _unpack(event)
        depth += (kind == "Start") - (kind == "End")
        if depth > DEEPEST_NESTING:
            raise MarkupError(f"markup is nested more than {DEEPEST_NESTING} deep")
        if start < hidden_until:
            continue
        if kind == "Start":
            element, details = _unpack(content)
            in_code = in_code and element in (*_EMPHASIS, "Link")
            if element == "Heading" and _letters(text[start:end]) in anchors:  # a change would break that link
                masked.protect(start, end)
            elif element in _EMPHASIS or (
                element in ("Link", "Image") and details["link_type"] in ("Inline", "Reference")
            ):
                masked.skip(start, end)
            elif element in ("Link", "Image", "CodeBlock", "MetadataBlock", "HtmlBlock"):
                hidden_until = end
                if element == "HtmlBlock":
                    html.show_prose(masked, lines[start:end], start)
                elif element in ("Link", "Image"):  # its text is its target
                    masked.thing(start, end)
        elif kind in ("Code", "InlineMath", "DisplayMath", "FootnoteReference") or (kind == "Text" and in_code):
            masked.thing(start, end)
        elif kind == "Text":
            if _ENTITY.fullmatch(text, start, end):
                masked.read_as(start, end, content)
            else:
                masked.show(start - (text[start - 1 : start] == "\\"), end)
        elif kind in ("SoftBreak", "HardBreak"):
            masked.read_as(start, end, " " if kind == "HardBreak" else text[start:end])
            line_start = end
            continue
        elif kind == "InlineHtml" and (tag := _TAG.match(content)):
            if tag[2].lower() in html.NOT_PROSE:
                in_code = not tag[1]
            masked.read_as(start, end, "" if tag[2].lower() in html.INLINE else " ")
        if line_start and kind != "End":
            masked.skip(line_start, start)  # the indentation or ">" of a paragraph's next line
        line_start = 0
    masked.things_matching(html.TEMPLATE, text)
    masked.things_matching(_EXTENSION, lines)
    return masked


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text.lower()))


def _unpack(event: Any) -> tuple[str, Any]:
    return (event, None) if isinstance(event, str) else next(iter(event.items()))


def _stand_in(character: re.Match[str]) -> str:
    return "x" if character[0].isalnum() else "?"
