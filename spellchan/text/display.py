"""Showing users' text without letting it act on the terminal."""

import re

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """`text` on one line, with escape codes, direction overrides and undecoded bytes spelt out."""
    return _CONTROL.sub(lambda control: ascii(control[0])[1:-1], text)
