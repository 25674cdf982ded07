"""A digit or a mark that slipped into a word of prose, and would make it look like code: "wo9rking", "week`s"."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from spellchan.channel.keyboard import LETTERS_BESIDE
from spellchan.correction.propose.splits import pieces
from spellchan.model.lexicon import Flag, Lexicon
from spellchan.text.casing import fold
from spellchan.text.nonprose import SLIPPED_APOSTROPHE

_STAND_IN = "ǂ"  # a letter to the tokeniser
_LONGEST_PART = 20
_STRAY = re.compile(r"[\d`.:;,\"\['’](?<=[A-Za-z].)(?:(?<=[;,'])['’]|(?<=['’])[;,]|(?<!['’]))(?=[a-z])")
_HEAD = re.compile(r"(?:^|\s)[(\"“]?([A-Za-z][a-z]*)\Z")
_TAIL = re.compile(rf"[a-z]{{1,{_LONGEST_PART}}}+(?=[)\"”.,;:!?]{{0,3}}+(?:\s|\Z))")
_ALREADY_READ = re.compile(SLIPPED_APOSTROPHE)
_OPEN_CODE, _OPEN_QUOTATION = re.compile(r"(?<![A-Za-z])`[^`\n]*\Z"), re.compile(r'(?<![^\s(])"\w[^"\n]*\Z')
_LONGEST_SPAN = 200
_SHORTEST, _LONG = 4, 7  # letters and stray; from which the stray may be any key, and the word a rare one
_FREQUENT, _EVERYDAY = -9.5, -14.0  # log frequencies


class Stray(NamedTuple):
    start: int
    end: int
    marks: slice  # of the text
    words: list[int]  # what may have been meant


def strays_in(text: str, lexicon: Lexicon) -> list[Stray]:
    strays = []
    for marks in _STRAY.finditer(text):
        start, end = marks.span()
        head, tail = _HEAD.search(text, max(start - _LONGEST_PART, 0), start), _TAIL.match(text, end)
        if not (head and tail) or _ALREADY_READ.match(text, start):
            continue
        earliest = max(start - _LONGEST_SPAN, 0)
        if marks[0] == "`" and _OPEN_CODE.search(text, earliest, start):
            continue
        if marks[0] + tail[0] == '"s' and _OPEN_QUOTATION.search(text, earliest, start):
            continue
        if words := list(_meant(head[1].lower(), fold(marks[0]), tail[0], lexicon)):
            strays.append(Stray(head.start(1), tail.end(), slice(start, end), words))
    return strays


def with_stand_ins(text: str, strays: list[Stray]) -> str:
    """Of the same length, and such that each stray is inside one word."""
    parts, done = [], 0
    for _, _, marks, _ in strays:
        parts += [text[done : marks.start], _STAND_IN * (marks.stop - marks.start)]
        done = marks.stop
    return "".join([*parts, text[done:]])


def _meant(head: str, marks: str, tail: str, lexicon: Lexicon) -> Iterator[int]:
    def known(spelling: str, least_log_frequency: float) -> list[int]:
        word = lexicon.ids.get(spelling, 0)
        is_common = lexicon.flags[word] & Flag.COMMON and lexicon.log_frequencies[word] > least_log_frequency
        return [word] if is_common else []

    if marks in ("`", '"') or len(marks) > 1:
        yield from known(f"{head}'{tail}", -float("inf"))
        return
    if marks in ".:" and (tail != "s" or head == "it"):
        yield from known(f"{head}'{tail}", _FREQUENT)

    length = len(head + marks + tail)
    if length < _SHORTEST or all(pieces([head, tail], lexicon)):  # two words, as in "go2net" or "red,green"
        return
    if marks in ".:" and (len(tail) > 1 or length == _SHORTEST or head in lexicon.ids):  # a file or a domain
        return
    beside, least = LETTERS_BESIDE.get(marks, ""), _EVERYDAY if length >= _LONG - 1 else _FREQUENT
    may_be_extra = head[-1] in beside or tail[0] in beside or marks == "." or length >= _LONG
    yield from (without := known(head + tail, least) if may_be_extra else [])
    if without or not marks.isdigit() or length > _SHORTEST:
        for letter in beside:
            yield from known(head + letter + tail, least)
