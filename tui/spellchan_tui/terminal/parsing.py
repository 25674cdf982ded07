"""Two repairs for Textual's input parser.

It reads what follows an escape code in a paste as key presses. Such a paste would come out scrambled, and a
newline in it would be Enter. So the parser is shown a stand-in for each escape character inside a paste.

It takes xterm's Shift+F3 for a report of the cursor's place, which we never ask for. That key says an urgent phrase.
"""

from collections.abc import Iterable
from functools import cache

from textual._xterm_parser import XTermParser
from textual.message import Message

_START, _END = "\x1b[200~", "\x1b[201~"
_SHIFT_F3, _PLAINLY_SHIFT_F3 = "\x1b[1;2R", "\x1b[13;2~"
_STAND_IN = "\ufdd0"  # Unicode keeps it for uses like this, so no text has it


class PasteGuard:
    def __init__(self) -> None:
        self._pasting, self._held, self._recent = False, "", ""

    def guarded(self, data: str) -> str:
        passed = []
        for character in data:
            if not self._pasting:
                self._recent = (self._recent + character)[-len(_START) :]
                self._pasting = self._recent == _START
                passed.append(character)
                continue
            self._held += character
            while not _END.startswith(self._held):
                passed.append(self._held[0].replace("\x1b", _STAND_IN))
                self._held = self._held[1:]
            if self._held == _END:
                self._pasting, self._held = False, ""
                passed.append(_END)
        return "".join(passed)


@cache
def repair_parser() -> None:
    feed, guard = XTermParser.feed, PasteGuard()

    def guarded_feed(parser: XTermParser, data: str) -> Iterable[Message]:
        passed = guard.guarded(data).replace(_SHIFT_F3, _PLAINLY_SHIFT_F3)
        return feed(parser, passed) if passed or not data else ()  # empty data means the end of input

    XTermParser.feed = guarded_feed  # type: ignore[method-assign, assignment]


def as_pasted(text: str) -> str:
    return text.replace(_STAND_IN, "\x1b")
