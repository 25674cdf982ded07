"""Showing users' text without letting it act on the terminal."""

import re

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """`text` on one line, with escape codes, direction overrides and undecoded bytes spelt out."""
    return _CONTROL.sub(lambda control: ascii(control[0])[1:-1], text)


def printable_lines(text: str) -> str:
    """The same, keeping tabs and line ends."""
    return _CONTROL.sub(lambda c: c[0] if c[0] in "\t\n" else printable(c[0]), re.sub(r"\r\n?", "\n", text))
