"""Finding the end of a piece of code inside a document, by its brackets."""

import re

_STRING = r'"(?:[^"\\\n]|\\.)*+"'
_COMMENT = r"(?<!:)//[^\n]*+|/\*(?s:.*?)(?:\*/|\Z)"
_JAVASCRIPT = re.compile(
    rf"{_STRING}|(?<!\w)'(?:[^'\\\n]|\\.)*+'|`(?:[^`\\]|\\(?s:.))*+`|{_COMMENT}|[][(){{}}]|\n\s*\n"
)


def end_of_expression(text: str, start: int) -> int:
    """After the bracket that closes the one at `start`, in JavaScript. One that is never closed takes all the rest."""
    depth = 0
    for token in _JAVASCRIPT.finditer(text, start):
        depth += (token[0] in "([{") - (token[0] in ")]}")
        if not depth:
            return token.end()
    return len(text)


def end_of_statements(text: str, start: int) -> int:
    """At the first blank line outside brackets."""
    depth = 0
    for token in _JAVASCRIPT.finditer(text, start):
        depth += (token[0] in "([{") - (token[0] in ")]}")
        if depth <= 0 and token[0].isspace():
            return token.start()
    return len(text)
