"""Markdown, through pulldown-cmark: CommonMark with GitHub's extensions and maths."""

import re
from typing import Any

import pyromark
from pyromark import Options

from spellchan.markup import html
from spellchan.markup.containers import containers_in
from spellchan.markup.mask import MarkupError, Mask, anchor_key, with_newlines

DEEPEST_NESTING = 100
_OPTIONS = (
    Options.ENABLE_FOOTNOTES
    | Options.ENABLE_GFM
    | Options.ENABLE_HEADING_ATTRIBUTES
    | Options.ENABLE_MATH
    | Options.ENABLE_STRIKETHROUGH
    | Options.ENABLE_TABLES
    | Options.ENABLE_TASKLISTS
    | Options.ENABLE_WIKILINKS
)
_EMPHASIS = ("Emphasis", "Strong", "Strikethrough")
_TAG = re.compile(r"<(/?)([\w-]*)")
_NOT_ASCII = re.compile(r"[^\x01-\x7f]")
_ENTITY = re.compile(r"&#?\w+;")
# MkDocs and its kin: a directive with its options, an admonition's first line, an include, an emoji's code
_EXTENSION = re.compile(r"^[ \t]*+(?::::.*(?:\n[ \t]++\w++:.*)*+|(?:!!!|\?\?\?|--8<--).*)|(?<!\w):\w++:", re.MULTILINE)
_CALLOUT = re.compile(r"(?<=>)[ \t]?\[![\w |-]{1,60}+\][+-]?(?:[ \t\r]*+\n)?")
_FRONT_MATTER = re.compile(r"(---|\+\+\+)[ \t\r]*+\n(?![ \t\r]*+\n)(?:.*+\n)*?(?:\1|\.\.\.)[ \t\r]*+(?:\n|\Z)")
# Slides have these, and so may Pandoc's documents.
_SETTINGS_BETWEEN_RULES = re.compile(r"^---\r?\n(?:[a-z][\w-]*+:.*+\n(?:[ \t].*+\n)*+)++---", re.MULTILINE)
_DEEPEST_CONTAINER = 10
_ANCHOR = re.compile(r"#([\w-]++)")


def mask(text: str, *, front_matter: bool = True) -> Mask:
    return _mask(text, end_of_front_matter(text) if front_matter else 0, set(map(anchor_key, _ANCHOR.findall(text))), 0)


def end_of_front_matter(text: str) -> int:
    """It exists only at the very top. 0 if there is none."""
    return found.end() if (found := _FRONT_MATTER.match(with_newlines(text))) else 0


def _mask(text: str, start: int, anchors: set[str], depth: int) -> Mask:
    """The parser is shown a blank for the front matter and for each container, whose parts are then read in turn."""
    lines = _blank(text[:start]) + with_newlines(text)[start:]
    containers, pieces, done = list(containers_in(lines)), [], 0
    for container in containers:
        pieces += [lines[done : container.start], _blank(lines[container.start : container.end])]
        done = container.end
    masked = _mask_commonmark(text, "".join([*pieces, lines[done:]]), anchors)
    for container in containers if depth < _DEEPEST_CONTAINER else ():
        masked.hide(container.start, container.end)
        for part in container.parts:
            masked.embed(part, _mask(part.text, 0, anchors, depth + 1))
    for settings in _SETTINGS_BETWEEN_RULES.finditer(lines):
        masked.protect(*settings.span())
    return masked


def _blank(text: str) -> str:
    return "\n" * len(text)


def _mask_commonmark(text: str, lines: str, anchors: set[str]) -> Mask:
    masked = Mask(text)
    # The parser counts bytes. Shown ASCII stand-ins, it counts characters.
    events: Any = pyromark.events_with_range(_NOT_ASCII.sub(_stand_in, lines), options=_OPTIONS)
    hidden_until = depth = line_start = 0
    in_code, unread_until = False, ""  # the tag that ends an inline element that is not to be read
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
            if element == "Heading" and anchor_key(text[start:end]) in anchors:  # a change would break that link
                masked.protect(start, end)
            elif element in _EMPHASIS or (
                element in ("Link", "Image") and details["link_type"] in ("Inline", "Reference")
            ):
                masked.skip(start, end)
            elif element in ("Link", "Image", "CodeBlock", "HtmlBlock"):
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
            name = tag[2].lower()
            if tag[1]:
                in_code = in_code and name != unread_until
            elif not in_code and (name in html.NOT_PROSE or html.opts_out(content)):
                in_code, unread_until = True, name
            masked.read_as(start, end, "" if name in html.INLINE else " ")
        if line_start and kind != "End":
            masked.skip(line_start, start)  # the indentation or ">" of a paragraph's next line
        line_start = 0
    masked.things_matching(html.TEMPLATE, lines)
    for callout in _CALLOUT.finditer(lines):
        masked.hide(*callout.span())
    masked.things_matching(_EXTENSION, lines)
    return masked


def _unpack(event: Any) -> tuple[str, Any]:
    return (event, None) if isinstance(event, str) else next(iter(event.items()))


def _stand_in(character: re.Match[str]) -> str:
    return "x" if character[0].isalnum() else "?"
