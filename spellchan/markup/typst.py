"""Typst. Its own parser has no Python interface, and Pygments's lexer takes comments and escaped strings for text."""

import re
from enum import Enum

from spellchan.markup.mask import Mask, with_newlines

_COMMENT = r"(?P<comment>//.*)|(?P<block_comment>/\*)"
_RAW = r"(?P<raw>`{3,}+|``|`)"
_NAME = r"[^\W\d][\w-]*+"
_IN_MARKUP = re.compile(
    rf"(?P<link>https?://[^\s<>\[\]]*+)|{_COMMENT}|{_RAW}|(?P<maths>\$)"
    r"|(?P<escape>\\(?:u\{\w*+\}|\S))|(?P<label><[\w:.-]++>)|(?P<reference>@[\w-]++(?:[:.][\w-]++)*+)"
    r"|(?P<statement>#(?:let|set|show|import|include|if|for|while|context|return)\b)"
    rf"|(?P<expression>#(?:{_NAME}|\d[\w.]*+|(?=[({{\[\"])))"
    r"|(?P<heading>^[ \t]*+=++[ \t])|(?P<item>^[ \t]*+(?:[-+/]|\d++\.)[ \t])"
    r"|(?P<emphasis>(?<![^\W_])[*_]|[*_](?![^\W_]))|(?P<space>[~\\])|(?P<open>\[)|(?P<close>\])",
    re.MULTILINE,
)
_IN_CODE = re.compile(
    rf'(?P<string>"(?:[^"\\]|\\(?s:.))*+"?)|{_COMMENT}|{_RAW}|(?P<maths>\$)'
    r"|(?P<open>[\[({])|(?P<close>[\])}])|(?P<end>[;\n])"
)
_GOES_ON = re.compile(rf'\.{_NAME}|[(\[{{]|"(?:[^"\\]|\\.)*+"')
_REST_OF_MATHS = re.compile(r'(?:[^$\\"]|\\(?s:.)|"[^"\n]*+"|")*+\$?')
_COMMENT_MARK = re.compile(r"/\*|\*/")
_IN_RUNNING_TEXT = re.compile(r"#(?:emph|strong|underline|highlight|smallcaps)\[")


class _Mode(Enum):
    MARKUP = "the document, or content in square brackets"
    EMPHASIS = "the same, in the middle of a sentence"
    CODE = "in round or curly brackets"
    STATEMENT = "code to the end of the line"
    EXPRESSION = "code for as long as a field or a call follows"


def mask(text: str) -> Mask:
    return _Reader(text).read()


class _Reader:
    def __init__(self, text: str) -> None:
        self._mask, self._source = Mask(text), with_newlines(text)
        self._modes = [_Mode.MARKUP]
        self._heading_ends: list[int] = []

    def read(self) -> Mask:
        place = 0
        while place < len(self._source):
            if self._modes[-1] in (_Mode.MARKUP, _Mode.EMPHASIS):
                place = self._markup(place)
            else:
                place = self._expression(place) if self._modes[-1] == _Mode.EXPRESSION else self._code(place)
        for end in self._heading_ends:
            self._mask.hide(end, end + 1)
        return self._mask

    def _markup(self, place: int) -> int:
        if not (token := _IN_MARKUP.search(self._source, place)):
            self._mask.show(place, len(self._source))
            return len(self._source)
        kind, start, end = token.lastgroup, token.start(), self._end_of(token)
        self._mask.show(place, start)
        if emphasis := _IN_RUNNING_TEXT.match(self._source, start):
            self._modes.append(_Mode.EMPHASIS)
            self._mask.skip(start, end := emphasis.end())
        elif kind == "open":
            self._modes.append(_Mode.MARKUP)
        elif kind == "close":
            if len(self._modes) > 1 and self._modes.pop() == _Mode.EMPHASIS:
                self._mask.skip(start, end)
        elif kind == "statement":
            self._modes.append(_Mode.STATEMENT)
        elif kind == "heading":
            self._heading_ends.append(self._source.find("\n", end) % (len(self._source) + 1))
        elif kind in ("emphasis", "label"):
            self._mask.skip(start, end)
        elif kind in ("space", "comment", "block_comment"):
            self._mask.read_as(start, end, " ")
        elif kind != "item":
            self._mask.thing(start, end)
            if kind == "expression":
                self._modes.append(_Mode.EXPRESSION)
        return end

    def _expression(self, place: int) -> int:
        if not (more := _GOES_ON.match(self._source, place)):
            self._modes.pop()
            return place
        if more[0] in "([{":
            self._modes.append(_Mode.MARKUP if more[0] == "[" else _Mode.CODE)
        if more[0] != "[":
            self._mask.thing(*more.span())
        return more.end()

    def _code(self, place: int) -> int:
        if not (token := _IN_CODE.search(self._source, place)):
            return len(self._source)
        kind, end, is_statement = token.lastgroup, self._end_of(token), self._modes[-1] == _Mode.STATEMENT
        if kind == "open":
            self._modes.append(_Mode.MARKUP if token[0] == "[" else _Mode.CODE)
        elif kind == "close" or (kind == "end" and is_statement):
            self._modes.pop()
            if is_statement and kind == "close":  # it closes the content that the statement stands in
                return token.start()
        if not is_statement:
            self._mask.thing(place, token.start() if token[0] == "[" else end)
        return end

    def _end_of(self, token: re.Match[str]) -> int:
        """What is never closed takes all the rest."""
        source, end = self._source, token.end()
        if token["raw"] and token["raw"] != "``":
            closer = source.find(token["raw"], end)
            return closer + len(token["raw"]) if closer >= 0 else len(source)
        if token["maths"] and (rest := _REST_OF_MATHS.match(source, end)):
            return rest.end()
        if token["block_comment"]:
            depth = 1
            for mark in _COMMENT_MARK.finditer(source, end):
                if not (depth := depth + (1 if mark[0] == "/*" else -1)):
                    return mark.end()
            return len(source)
        return end
