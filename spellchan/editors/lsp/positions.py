"""Between offsets in a text, and the protocol's lines and columns."""

import re
from bisect import bisect
from functools import cached_property

from lsprotocol import types

_LINE_END = re.compile(r"\r\n?|\n")  # and no others, unlike `str.splitlines`, which pygls's own documents use
_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


class Positions:
    def __init__(self, text: str, encoding: str) -> None:
        """`encoding` is the one whose units the editor counts columns in."""
        self.text, (self._codec, self._width) = text, _CODECS[encoding]

    def range_of(self, start: int, end: int) -> types.Range:
        return types.Range(self._position(start), self._position(end))

    def offset_of(self, position: types.Position) -> int:
        """Past the end of a line or of the text, it is that end."""
        if position.line >= len(self._starts):
            return len(self.text)
        start = self._starts[position.line]
        before = _LINE_END.split(self.text[start : start + position.character], 1)[0]
        if not before.isascii():
            units = position.character
            for size, character in enumerate(before):
                if (units := units - self._units(character)) < 0:
                    return start + size
        return start + len(before)

    def _position(self, offset: int) -> types.Position:
        line = bisect(self._starts, offset) - 1
        return types.Position(line, self._units(self.text[self._starts[line] : offset]))

    def _units(self, text: str) -> int:
        return len(text) if text.isascii() else len(text.encode(self._codec, "surrogatepass")) // self._width

    @cached_property
    def _starts(self) -> list[int]:
        return [0, *(end.end() for end in _LINE_END.finditer(self.text))]
