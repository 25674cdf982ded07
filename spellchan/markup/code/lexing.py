"""Finding the comments of any language, with Pygments."""

import re
import time
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from pygments.lexers import get_lexer_by_name
from pygments.token import Comment, Error, Keyword, Name, String

from spellchan.markup.mask import MarkupError

_NO_COMMENTS = (Comment.Preproc, Comment.PreprocFile, Comment.Hashbang)
_OPENS_A_COMMENT = re.compile(r"\s*+(?:[^\w\s]|(?i:rem|dnl|c)\s)")
_DOCUMENTS = re.compile(r"\s*+(?:/[/*]|#|--|\(\*|\{-)")  # a string that a lexer takes for a docstring may be data
_SWITCHED_OFF = re.compile(r"#\s*+if\s++0")
_INSIDE_A_WORD = re.compile(r"(?<=\w:)//|(?<=\w)#")  # as in a URL in the text of JSX
# Where a language's lexer sees comments that are none.
_BLIND_SPOTS = {
    "docker": r"""(?s)<<-?["']?(\w++)["']?.*?(?:\n\t*+\1\b|\Z)""",
    "ini": r"(?m)^[ \t]*+[^\s#;].*",
    "make": r"(?ms)^(?:override )?define .*?(?:^endef|\Z)",
    "splus": r"""(?s)\b[rR](["'])(-*+)[(\[{].*?(?:[)\]}]\2\1|\Z)""",
}
_WORD = re.compile(r"[^\W\d_]++")
# Seconds. On odd input some lexers take quadratic time; on real code, the slowest need a tenth of this.
_PATIENCE, _PATIENCE_A_CHARACTER = 3.0, 5e-5
_VAST_SPACE = re.compile(r"(?<!\s)\s{3000}")  # there, even one token takes them quadratic time
Span = tuple[int, int]


@dataclass
class Lexed:
    comments: list[Span] = field(default_factory=list)  # with their marks
    docstrings: list[Span] = field(default_factory=list)  # without their quotes
    names: set[str] = field(default_factory=set)  # in lower case
    keywords: set[str] = field(default_factory=set)
    unsure: list[Span] = field(default_factory=list)  # where the lexer may be wrong
    is_python: bool = False


def lexed(source: str, languages: list[str]) -> Lexed:
    """Where a name allows several languages, the content decides, and only what stands on its own line is sure."""
    if _VAST_SPACE.search(source):
        raise MarkupError("it has thousands of spaces or blank lines in a row; if it is generated code, exclude it")
    lexers = [get_lexer_by_name(language) for language in languages]
    lexer = max(lexers, key=lambda each: each.analyse_text(source) + each.priority)
    found = _read(lexer, source)
    found.comments = _outside_blind_spots(found.comments, source, lexer.aliases[0])
    for other in lexers:
        if other is not lexer:
            agreed = set(_read(other, source).comments)
            found.unsure += [span for span in found.comments if span not in agreed and _follows_code(source, span[0])]
    return found


def _outside_blind_spots(comments: list[Span], source: str, language: str) -> list[Span]:
    is_blind = bytearray(len(source) + 1)
    for spot in re.finditer(_BLIND_SPOTS[language], source) if language in _BLIND_SPOTS else ():
        is_blind[spot.start() : spot.end()] = b"\1" * len(spot[0])
    return [span for span in comments if not is_blind[span[0]] and not _INSIDE_A_WORD.match(source, span[0])]


def _read(lexer: Any, source: str) -> Lexed:
    found, is_off = Lexed(is_python=lexer.name.startswith("Python")), False
    for start, kind, text in _tokens(lexer, source):
        end = min(start + len(text), len(source))
        if (kind in Comment and not any(kind in each for each in _NO_COMMENTS)) or kind in String.Doc:
            goes_on = bool(found.comments) and found.comments[-1][1] == start and source[start - 1] != "\n"
            if goes_on or (
                found.comments and found.comments[-1][1] == start and kind in (Comment.Multiline, String.Doc)
            ):
                found.comments[-1] = found.comments[-1][0], end
            elif not is_off and (_DOCUMENTS if kind in String.Doc else _OPENS_A_COMMENT).match(text):
                found.comments.append((start, end))
        elif kind in Comment:
            is_off = bool(_SWITCHED_OFF.search(source, max(start - 2, 0), end + 8))
        elif kind in Name or (kind in Keyword.Type):
            found.names.update(_WORD.findall(text.lower()))
        elif kind in Keyword:
            found.keywords.add(text.strip())
        elif kind in Error and not found.unsure and not text.isspace():  # it may now take strings for comments
            found.unsure.append((start, len(source)))
    return found


def _tokens(lexer: Any, source: str) -> Iterator[tuple[int, Any, str]]:
    """Some lexers give wrong offsets, so these are counted; and it stops where a lexer leaves the text."""
    place, source = 0, source.replace("\r\n", " \n") + "\n"
    deadline = time.thread_time() + _PATIENCE + _PATIENCE_A_CHARACTER * len(source)
    for _, kind, text in lexer.get_tokens_unprocessed(source):
        if time.thread_time() > deadline:
            raise MarkupError(f"it takes too long to read as {lexer.name}; if it is generated code, exclude it")
        if not source.startswith(text, place):
            return
        yield place, kind, text
        place += len(text)


def _follows_code(source: str, place: int) -> bool:
    return bool(source[max(place - 200, 0) : place].rpartition("\n")[2].strip())
