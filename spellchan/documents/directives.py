"""What a text itself says is not to be checked."""

import re
from collections.abc import Iterator

import numpy as np

from spellchan.arrays import Bools

_LINE_END = re.compile(r"[\r\n]|\Z")
_SIGNAL = re.compile(r"(?<!`)spellchan: ?(ignore|off|on)\b|(?<![^\r\n])```[^`\r\n]*+(?![^\r\n])")


class Directives:
    """Follows `spellchan:off` and `spellchan:on` from one part of a text to the next."""

    def __init__(self) -> None:
        self._off = self._fenced = False

    def mask(self, text: str, *, fences: bool) -> Bools:
        """For each character of the next part, whether it is `silenced`."""
        mask = np.zeros(len(text), bool)
        for start, end in self.silenced(text, fences=fences):
            mask[start:end] = True
        return mask

    def silenced(self, text: str, *, fences: bool) -> Iterator[tuple[int, int]]:
        """The spans of the next part in which nothing is to be reported.

        `fences` adds code between lines of three backticks, which plain text often borrows.
        """
        start = ignored_to = 0
        for signal in _SIGNAL.finditer(text) if "spellchan:" in text or (fences and "```" in text) else ():
            if self._off or self._fenced:
                yield start, signal.end()
            start = signal.end()
            if signal[1] == "ignore":
                if signal.start() >= ignored_to and (end := _LINE_END.search(text, start)):
                    line_start = max(text.rfind(mark, ignored_to, start) for mark in "\r\n") + 1
                    ignored_to = end.start()
                    yield line_start, ignored_to
            elif signal[1]:
                self._off = signal[1] == "off"
            elif fences:
                self._fenced = not self._fenced
        if self._off or self._fenced:
            yield start, len(text)
