"""Cutting the bulk out of a notebook: its outputs, attached pictures and widgets' state. A sound notebook remains."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from spellchan.markup.mask import MarkupError

LARGEST = 300_000_000  # bytes
_KEPT = 200_000  # bytes of the smallest outputs, since a word that the code prints is evidence about the prose
_BULKY = re.compile(r'"(?:outputs|attachments|widgets)"\s*+:\s*+(?=[\[{])')  # no string holds such bare quotes
_STEP = 1 << 20
# It only looks for mistakes and ends, so it keeps as little as it can.
_SKIMMER = json.JSONDecoder(object_pairs_hook=bool, parse_float=bool, parse_int=bool)
Span = tuple[int, int]


class Abridged(NamedTuple):
    text: str
    cuts: list[tuple[int, bytes]]  # in order: each place in the text, and what stood there, for `text_of`


def abridged(chunks: Iterable[str]) -> Abridged:
    data = _as_bytes(chunks)
    try:
        _SKIMMER.decode(data)
    except (ValueError, RecursionError) as error:
        raise MarkupError(f"not a notebook, since its JSON is broken: {error}") from error
    kept, cuts, done, length = [], [], 0, 0
    for start, end in _all_but_the_smallest(_bulky_spans(data)):
        kept.append(text_of(data[done:start].encode("latin-1")))
        length, done = length + len(kept[-1]), end
        cuts += [(length, part.encode("latin-1")) for part in _in_steps(data, start, end)]
    return Abridged("".join([*kept, text_of(data[done:].encode("latin-1"))]), cuts)


def text_of(cut: bytes) -> str:
    return cut.decode(errors="surrogatepass")


def _as_bytes(chunks: Iterable[str]) -> str:
    """A character for each byte of its UTF-8, which is JSON still. As text, one emoji would quadruple its size."""
    data = bytearray()
    for chunk in chunks:
        data += chunk.encode(errors="surrogatepass")
        if len(data) > LARGEST:
            raise MarkupError(f"over {LARGEST:,} bytes of notebook; clear its outputs in a copy, and check that")
    return data.decode("latin-1")


def _bulky_spans(data: str) -> Iterator[Span]:
    """What is between their brackets."""
    end = 0
    while key := _BULKY.search(data, end):
        _, end = _SKIMMER.raw_decode(data, key.end())
        yield key.end() + 1, end - 1


def _all_but_the_smallest(spans: Iterable[Span]) -> list[Span]:
    room, large = _KEPT, []
    for start, end in sorted(spans, key=lambda span: span[1] - span[0]):
        if (room := room - (end - start)) < 0:
            large.append((start, end))
    return sorted(large)


def _in_steps(data: str, start: int, end: int) -> Iterator[str]:
    """Never inside a character, or between the two of a line's end."""
    while start < end:
        stop = min(start + _STEP, end)
        while "\x80" <= data[stop] < "\xc0" or data.startswith("\r\n", stop - 1):
            stop += 1
        yield data[start:stop]
        start = stop
