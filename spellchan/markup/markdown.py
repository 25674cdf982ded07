"""Markdown, through pulldown-cmark: CommonMark with GitHub's extensions and maths."""

import re
from typing import Any

import pyromark
from pyromark import Options

from spellchan.markup import front_matter, html
from spellchan.markup.anchors import Anchors
from spellchan.markup.containers import containers_in
from spellchan.markup.mask import Mark, MarkupError, Mask
from spellchan.markup.maths import hide_maths
from spellchan.text.tokens import with_newlines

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
# Slides have these, and so may Pandoc's documents.
_SETTINGS_BETWEEN_RULES = re.compile(r"^---\r?\n(?:[a-z][\w-]*+:.*+\n(?:[ \t].*+\n)*+)++---", re.MULTILINE)
_DEEPEST_CONTAINER = 10
# CommonMark takes these for paragraphs: a figure, a table's caption, a definition and its term.
_CAPTION, _DEFINITION = re.compile(r"\[?!\[|(?:[Tt]able)?: "), re.compile(r"\n\s{0,6}+[:~][ \t]")
_AHEAD = 8  # characters after a term, within which its definition starts
_NOT_IN_AN_ANCHOR = re.compile(r"(?<=\])\([^()]*+\)|<[^<>]*+>")


def mask(text: str, anchors: Anchors | None = None, language: str = "en") -> Mask:
    """`anchors` are those of the whole document, if this is a part of one."""
    masked, source = Mask(text, language), with_newlines(text)
    show_prose(masked, source, front_matter.show_prose(masked, source), anchors or Anchors(text))
    return masked


def show_prose(masked: Mask, source: str, start: int, anchors: Anchors, depth: int = 0) -> None:
    """The parser is shown a blank before `start` and for each container, whose parts are then read in turn."""
    lines = _blank(source[:start]) + source[start:]
    containers, pieces, done = list(containers_in(lines)), [], 0
    for container in containers:
        pieces += [lines[done : container.start], _blank(lines[container.start : container.end])]
        done = container.end
    _show_commonmark(masked, source, "".join([*pieces, lines[done:]]), anchors)
    for container in containers if depth < _DEEPEST_CONTAINER else ():
        masked.hide(container.start, container.end)
        for part in container.parts:
            show_prose(inner := Mask(part.text, masked.language), part.text, 0, anchors, depth + 1)
            inner.unmark(Mark.PARAGRAPH, 0, len(part.text))  # it may be a title or a caption
            masked.embed(part, inner)
    for settings in _SETTINGS_BETWEEN_RULES.finditer(lines):
        masked.protect(*settings.span())


def _blank(text: str) -> str:
    return "\n" * len(text)


def _show_commonmark(masked: Mask, text: str, lines: str, anchors: Anchors) -> None:
    # The parser counts bytes. Shown ASCII stand-ins, it counts characters.
    events: Any = pyromark.events_with_range(_NOT_ASCII.sub(_stand_in, lines), options=_OPTIONS)
    hidden_until = depth = line_start = 0
    in_code, unread_until = False, ""  # the tag that ends an inline element that is not to be read
    unread_mark = Mark(0)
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
            if element == "Paragraph" and depth == 1 and _is_running_text(lines, start, end):
                masked.mark(Mark.PARAGRAPH, start, end)
            elif element == "Heading" and anchors.lead_to(_NOT_IN_AN_ANCHOR.sub("", text[start:end])):
                masked.protect(start, end)
            elif element in _EMPHASIS or (
                element in ("Link", "Image") and details["link_type"] in ("Inline", "Reference")
            ):
                masked.skip(start, end)
            elif element in ("Link", "Image", "CodeBlock", "HtmlBlock"):
                hidden_until = end
                if element == "HtmlBlock":
                    html.show_prose(masked, lines[start:end], start, masked.language)
                    masked.unmark(Mark.PARAGRAPH, start, end)  # here a <p> is for layout
                elif element in ("Link", "Image"):  # its text is its target
                    masked.thing(start, end)
        elif kind in ("Code", "InlineMath", "DisplayMath", "FootnoteReference") or (kind == "Text" and in_code):
            masked.thing(start, end)
            if kind == "Text":
                masked.mark(unread_mark, start, end)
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
            elif not in_code and (
                not (opened := html.opened_by(content, masked.language)).is_read or name in html.NOT_PROSE
            ):
                in_code, unread_until, unread_mark = True, name, opened.mark & Mark.FOREIGN
            masked.read_as(start, end, "" if name in html.INLINE else " ")
        if line_start and kind != "End":
            masked.skip(line_start, start)  # the indentation or ">" of a paragraph's next line
        line_start = 0
    masked.things_matching(html.TEMPLATE, lines)
    for callout in _CALLOUT.finditer(lines):
        masked.hide(*callout.span())
    masked.things_matching(_EXTENSION, lines)
    hide_maths(masked, lines)


def _is_running_text(lines: str, start: int, end: int) -> bool:
    return not (_CAPTION.match(lines, start) or _DEFINITION.search(lines, start, end + _AHEAD))


def _unpack(event: Any) -> tuple[str, Any]:
    return (event, None) if isinstance(event, str) else next(iter(event.items()))


def _stand_in(character: re.Match[str]) -> str:
    return "x" if character[0].isalnum() else "?"
