"""Text in letters as large as will fit, drawn with block characters."""

import unicodedata
from collections.abc import Callable
from functools import lru_cache, partial

import numpy as np
from textual.content import Content
from textual.widget import Widget
from textual.widgets import Static

from spellchan.text.casing import without_accents
from spellchan_tui.terminal.shown import shown

_SMALLEST, _LARGEST = 9, 160  # font sizes, in half lines
LEAST_HEIGHT = (_SMALLEST + 1) // 2
_WIDTH_OF_A_LETTER = 0.5  # in ordinary words, as a share of the size
_LONGEST = 400  # characters; more is for reading close by
_QUARTERS = np.array(list(" ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█"))
_FINE = 4  # it is drawn so many times larger, and then averaged
_PLAIN = str.maketrans("‘’“”„–—", '\'\'"""--') | {ord("ß"): "ss"}
_UMLAUTS = "äöüÄÖÜ"  # the font lacks them, so their dots are drawn by hand


class LargeText(Static):
    """It fills its parent."""

    _text, _is_large = "", False

    def show(self, text: str, *, is_large: bool) -> None:
        self._text, self._is_large = text, is_large
        self.update("" if is_large else shown(text))
        self.call_after_refresh(self.fit)

    def fit(self) -> None:
        if self._is_large and isinstance(self.parent, Widget):
            lines = drawn(self._text, self.parent.size.width - 2, self.parent.size.height)
            self.update(Content("\n".join(lines)) if lines else shown(self._text))


class LargeMessage(Static):
    """As much of the end of a text as will fit."""

    _text = ""

    def show(self, text: str) -> None:
        self._text, (width, height) = text, self.size
        if self.display and min(width, height) >= LEAST_HEIGHT:
            size = height if height >= _SMALLEST else 2 * height  # two lines, or one
            room = int(width / size / _WIDTH_OF_A_LETTER) * (2 * height // size)
            end = text if len(text) <= room else text[-room - 1 :].partition(" ")[2].strip() or text[-room:]
            while len(lines := drawn(end, width, height, largest=size)) > height:
                end = end.partition(" ")[2] or end[1:]
            self.update(Content("\n".join(lines)) if lines else shown(end), layout=False)

    def on_resize(self) -> None:
        self.show(self._text)


@lru_cache(maxsize=200)
def drawn(text: str, width: int, height: int, largest: int = _LARGEST) -> list[str]:
    """More than `height` lines only at the smallest size. None at all if the font lacks its letters."""
    from PIL import Image, ImageDraw, ImageFont  # slow to import

    composed = unicodedata.normalize("NFKC", text.translate(_PLAIN))
    words = "".join(each if each in _UMLAUTS else _bare(each) for each in composed).split()
    if not (words and all(word.isascii() and word.isprintable() for word in map(_bare, words))) or len(text) > _LONGEST:
        return []
    if min(width, height) < 1:
        return []
    size, room = max(min(largest, 2 * height), _SMALLEST), max(width - 1, _SMALLEST) * _FINE
    while True:
        font = ImageFont.load_default(size * _FINE)
        length_of = partial(_length_of, font.getlength)
        lines = _wrapped(words, length_of, room, may_cut=size == _SMALLEST)
        if size == _SMALLEST or (lines and len(lines) * size <= 2 * height):
            break
        size = max(size - 1 - size // 20, _SMALLEST)
    rows = (len(lines) * size + 1) // 2
    image = Image.new("L", (width * _FINE, 2 * rows * _FINE))
    for number, line in enumerate(lines):
        place = image.width / 2, (round((number + 0.78) * size)) * _FINE
        pen, em = ImageDraw.Draw(image), size * _FINE
        pen.text(place, _bare(line), 255, font, anchor="ms", stroke_width=max(size // 12, 1))
        for at in (at for at, letter in enumerate(line) if letter in _UMLAUTS):
            middle = place[0] + (length_of(line[:at]) + length_of(line[: at + 1]) - length_of(line)) / 2
            top, side = place[1] - em * (0.78 if line[at].islower() else 0.88), max(em / 8, _FINE)
            for left in (middle - 1.4 * side, middle + 0.4 * side):
                pen.rectangle((left, top, left + side, top + side), 255)
    # A character is one unit wide and two high, and has four quarters.
    is_ink = np.array(image.resize((2 * width, 2 * rows), Image.Resampling.BOX)) > 127
    quarters = is_ink[0::2, 0::2] + 2 * is_ink[0::2, 1::2] + 4 * is_ink[1::2, 0::2] + 8 * is_ink[1::2, 1::2]
    return ["".join(row) for row in _QUARTERS[quarters]]


def _bare(text: str) -> str:
    return without_accents(unicodedata.normalize("NFKD", text))


def _length_of(measure: Callable[[str], float], text: str) -> float:
    return measure(_bare(text))


def _wrapped(words: list[str], length_of: Callable[[str], float], room: int, *, may_cut: bool) -> list[str]:
    """Empty if a word is too long for a line, and may not be cut."""
    lines: list[str] = []
    for word in words:
        if lines and length_of(f"{lines[-1]} {word}") <= room:
            lines[-1] += f" {word}"
            continue
        if length_of(word) > room and not may_cut:
            return []
        while word:
            end = max((end for end in range(1, len(word) + 1) if length_of(word[:end]) <= room), default=1)
            lines, word = [*lines, word[:end]], word[end:]
    return lines
