"""HTML, through the standard library's parser."""

import html
import re
from html.parser import HTMLParser

from spellchan.markup.elements import OpenElements
from spellchan.markup.mask import Mark, Mask
from spellchan.text.nonprose import OBJECT
from spellchan.text.tokens import with_newlines

NOT_PROSE = frozenset(
    {"code", "kbd", "math", "pre", "samp", "script", "style", "svg", "template", "textarea", "tt", "var"}
)
INLINE = frozenset(
    {"a", "abbr", "b", "cite", "del", "dfn", "em", "font", "i", "ins", "mark", "q", "s", "small", "span", "strong", "u"}
)
TEMPLATE = re.compile(
    r"\{%-? *(highlight|raw|comment)\b(?s:.*?)(?:end\1 *-?%\}|\Z)"
    r"|\{\{[^{}]*+\}\}|\{%[^{}]*+\}|\{#[^{}]*+\}"
)
_TEXT_MATHS = re.compile(r"\\\((?:[^\\]|\\[^()])*+\\\)|\\\[(?:[^\\]|\\[^\[\]])*+\\\]|\$\$[^$]*+\$\$")
_SERVER_CODE = re.compile(r"(?s)<([?%])(?!xml).*?(?:\1>|\Z)")
_OBJECTS = re.compile(f"{OBJECT}+")
_ENTITY = re.compile(r"&#?\w++;?")
_LINE_END = re.compile("\n")


def mask(text: str, language: str = "en") -> Mask:
    """With no `language`, the prose is in that of the root element."""
    masked = Mask(text)
    show_prose(masked, with_newlines(text), 0, language)
    masked.things_matching(TEMPLATE, text)
    masked.things_matching(_TEXT_MATHS, text)
    return masked


def show_prose(masked: Mask, fragment: str, offset: int, language: str = "en") -> None:
    """For a fragment of HTML that starts at `offset` of the masked document."""
    # The parser gives up on "<![" and on a broken entity, so it is shown neither. It is never closed:
    # that would rescan the rest of the text from each unfinished tag, which stays hidden instead.
    parser = _Parser(fragment, language)
    fragment = _SERVER_CODE.sub(lambda code: re.sub("[^\n]", OBJECT, code[0]), fragment)
    parser.feed(fragment.replace("<![", "<! ").replace("&", " ") + "<hr>")
    inside, depth = "", 0
    masked.dialect = parser.elements.dialect
    for (start, kind, tag, mark), (end, *_) in zip(parser.events, parser.events[1:], strict=False):
        span = offset + start, offset + min(end, len(fragment))
        if not inside and kind == "start" and tag in NOT_PROSE:
            inside = tag
        if mark == Mark.PARAGRAPH or (mark and kind == "unread" and not inside):
            masked.mark(mark, *span)
        if inside:
            masked.thing(*span)
            depth += (tag == inside) * {"start": 1, "end": -1}.get(kind, 0)
            inside = inside if depth else ""
        elif kind == "unread":
            masked.thing(*span)
        elif kind == "text":
            masked.show(*span)
            for code in _OBJECTS.finditer(fragment, start, end):
                masked.thing(offset + code.start(), offset + code.end())
            for entity in _ENTITY.finditer(fragment, start, end):
                masked.read_as(offset + entity.start(), offset + entity.end(), html.unescape(entity[0]))
        elif tag in INLINE or kind == "comment":
            masked.skip(*span)
        elif tag in ("sub", "sup", "img", "wbr"):
            masked.thing(*span)


def opened_by(tag: str, language: str) -> OpenElements:
    """A start tag may say that its element is in another language, or is not to be checked."""
    parser = _Parser(tag, language)
    parser.feed(tag)
    return parser.elements


class _Parser(HTMLParser):
    """Notes where each thing starts."""

    def __init__(self, text: str, language: str) -> None:
        super().__init__(convert_charrefs=False)
        self._line_starts = [0, 0, *(end.end() for end in _LINE_END.finditer(text))]
        self.events: list[tuple[int, str, str, Mark]] = []
        self.elements = OpenElements(language)

    def _note(self, kind: str, tag: str = "") -> None:
        line, column = self.getpos()
        self.events.append((self._line_starts[line] + column, kind, tag, self.elements.mark))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._note("start", tag)
        self.elements.open(tag, {name: (value or "").strip().lower() for name, value in attrs})

    def handle_startendtag(self, tag: str, attrs: object) -> None:
        self._note("empty", tag)

    def handle_endtag(self, tag: str) -> None:
        self._note("end", tag)
        self.elements.close(tag)

    def handle_data(self, data: str) -> None:
        if data.startswith("<") and len(data) > 1:
            self._note("other")
        else:
            self._note("text" if self.elements.is_read or data.isspace() else "unread")

    def handle_comment(self, data: str) -> None:
        self._note("comment")

    def handle_decl(self, decl: str) -> None:
        self._note("other")

    def handle_pi(self, data: str) -> None:
        self._note("other")
