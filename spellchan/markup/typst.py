"""Typst. Its own parser has no Python interface, and Pygments's lexer takes comments and escaped strings for text."""

import re
from dataclasses import dataclass
from enum import Enum

from spellchan.markup.dialects import UNDECLARED, dialect_of
from spellchan.markup.mask import Mark, Mask
from spellchan.text.tokens import with_newlines

_COMMENT = r"(?P<comment>//.*)|(?P<block_comment>/\*)"
_RAW = r"(?P<raw>`{3,}+|``|`)"
_NAME = r"[^\W\d][\w-]*+"
_IN_MARKUP = re.compile(
    rf"(?P<link>https?://[^\s<>\[\]]*+)|{_COMMENT}|{_RAW}|(?P<maths>\$)"
    r"|(?P<escape>\\(?:u\{\w*+\}|\S))|(?P<label><[\w:.-]++>)|(?P<reference>@[\w-]++(?:[:.][\w-]++)*+)"
    r"|(?P<statement>#(?:let|set|show|import|include|return)\b)|(?P<branch>#(?:if|for|while|context)\b)"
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
_LANGUAGE, _REGION = (
    re.compile(rf'\btext\((?:[^()]|\([^()]*+\)){{0,300}}?\b{name}: *+"(\w++)"') for name in ("lang", "region")
)
_BEFORE_AN_OPERAND = re.compile(r"(?:[=<>+*/-]|\b(?:if|while|in|and|or|not)) *$")
_ELSE = re.compile(r"\s*+else\b")
_IN_RUNNING_TEXT = re.compile(r"#(?:emph|strong|underline|highlight|smallcaps)\[")


class _Mode(Enum):
    MARKUP = "the document, or content in square brackets"
    EMPHASIS = "the same, in the middle of a sentence"
    CODE = "in round or curly brackets"
    STATEMENT = "code to the end of the line"
    BRANCH = "a condition or a loop: code to the end of its body"
    EXPRESSION = "code for as long as a field or a call follows"


@dataclass
class _Scope:
    mode: _Mode
    is_ours: bool  # its language
    is_a_body: bool = False  # of a branch


def mask(text: str, language: str = "en") -> Mask:
    """With no `language`, the prose is in any."""
    return _Reader(text, language).read()


class _Reader:
    def __init__(self, text: str, language: str) -> None:
        self._mask, self._source, self._language = Mask(text), with_newlines(text), language
        self._scopes = [_Scope(_Mode.MARKUP, is_ours=True)]
        self._heading_ends: list[int] = []

    def read(self) -> Mask:
        place = 0
        while place < len(self._source):
            if (mode := self._scopes[-1].mode) in (_Mode.MARKUP, _Mode.EMPHASIS):
                place = self._markup(place)
            else:
                place = self._expression(place) if mode == _Mode.EXPRESSION else self._code(place)
        for end in self._heading_ends:
            self._mask.hide(end, end + 1)
        return self._mask

    def _enter(self, mode: _Mode, *, is_a_body: bool = False) -> None:
        self._scopes.append(_Scope(mode, self._scopes[-1].is_ours, is_a_body))

    def _leave(self, place: int) -> _Mode:
        if (left := self._scopes.pop()).is_a_body and not _ELSE.match(self._source, place):
            self._scopes.pop()
        return left.mode

    def _show(self, start: int, end: int) -> None:
        if self._scopes[-1].is_ours:
            self._mask.show(start, end)
        else:
            self._mask.thing(start, end)
            self._mask.mark(Mark.FOREIGN, start, end)

    def _markup(self, place: int) -> int:
        if not (token := _IN_MARKUP.search(self._source, place)):
            self._show(place, len(self._source))
            return len(self._source)
        kind, start, end = token.lastgroup, token.start(), self._end_of(token)
        self._show(place, start)
        if emphasis := _IN_RUNNING_TEXT.match(self._source, start):
            self._enter(_Mode.EMPHASIS)
            self._mask.skip(start, end := emphasis.end())
        elif kind == "open":
            self._enter(_Mode.MARKUP)
        elif kind == "close":
            if len(self._scopes) > 1 and self._leave(end) == _Mode.EMPHASIS:
                self._mask.skip(start, end)
        elif kind in ("statement", "branch"):
            self._enter(_Mode[kind.upper()])
        elif kind == "heading":
            self._heading_ends.append(self._source.find("\n", end) % (len(self._source) + 1))
        elif kind in ("emphasis", "label"):
            self._mask.skip(start, end)
        elif kind in ("space", "comment", "block_comment"):
            self._mask.read_as(start, end, " ")
        elif kind != "item":
            self._mask.thing(start, end)
            if kind == "expression":
                self._enter(_Mode.EXPRESSION)
        return end

    def _expression(self, place: int) -> int:
        if not (more := _GOES_ON.match(self._source, place)):
            self._scopes.pop()
            return place
        if more[0] == "(" and (language := self._language_called_for(place)):
            self._scopes[-1].is_ours = language == self._language
        if more[0] in "([{":
            self._enter(_Mode.MARKUP if more[0] == "[" else _Mode.CODE)
        if more[0] != "[":
            self._mask.thing(*more.span())
        return more.end()

    def _code(self, place: int) -> int:
        if not (token := _IN_CODE.search(self._source, place)):
            return len(self._source)
        kind, end, mode = token.lastgroup, self._end_of(token), self._scopes[-1].mode
        is_statement = mode in (_Mode.STATEMENT, _Mode.BRANCH)
        if kind == "open":
            before = self._source[max(token.start() - 20, 0) : token.start()]
            is_a_block = token[0] == "{" or (token[0] == "[" and before.endswith(" "))
            is_a_body = mode == _Mode.BRANCH and is_a_block and not _BEFORE_AN_OPERAND.search(before)
            if token[0] == "(" and (language := self._language_called_for(token.start())):
                self._set_language(language, before)
            if token[0] == "(" and before.endswith("#set text"):
                self._set_region(token.start())
            self._enter(_Mode.MARKUP if token[0] == "[" else _Mode.CODE, is_a_body=is_a_body)
        elif kind == "close" or (kind == "end" and is_statement):
            self._leave(end)
            if is_statement and kind == "close":  # it closes the content that the statement stands in
                return token.start()
        if not is_statement:
            self._mask.thing(place, token.start() if token[0] == "[" else end)
        return end

    def _language_called_for(self, bracket: int) -> str:
        """If that opens the arguments of `text`, and they name one."""
        named = _LANGUAGE.match(self._source, max(bracket - len("text"), 0)) if self._language else None
        return named[1].lower() if named else ""

    def _set_language(self, language: str, before: str) -> None:
        """In code we do not follow where a call ends, so it holds to the closing bracket. A rule outlasts its line."""
        self._scopes[-1].is_ours = language == self._language
        if self._scopes[-1].mode == _Mode.STATEMENT and before.endswith(("#set text", "#show: set text")):
            self._scopes[-2].is_ours = self._scopes[-1].is_ours

    def _set_region(self, bracket: int) -> None:
        """The first rule that names one for the whole document holds."""
        is_for_all = len(self._scopes) == 2 and self._scopes[0].is_ours and self._mask.dialect == UNDECLARED
        if is_for_all and (region := _REGION.match(self._source, bracket - len("text"))):
            self._mask.dialect = dialect_of(f"{self._language or 'en'}-{region[1]}")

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
