"""Words that the lexicon lacks, but that are made of its words: compounds, and regular forms."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from spellchan.arrays import Ints
from spellchan.model.lexicon import Flag, Lexicon
from spellchan.text.casing import capitalised

LOG_COMPOUND = -1.0  # with the frequencies of its two parts, that of a compound that was never seen
SHORTEST_PART = 3  # letters
_LOG_INFLECTED, _FULLY_KNOWN = -8.0, -12.0  # likewise, with its stem's; the lexicon has all the forms of a commoner one
_LOG_UNUSED = -3.0  # for a part that other compounds hardly have
_USUAL_ENDINGS = ("", "e", "en", "t")  # a stem that the lexicon has at all, it has with one of these
_SHORTEST_STEM, _LONGEST = 5, 45
# By length: a short "word" is mostly an abbreviation, or a part of something else.
_LEAST_LOG_FREQUENCY = (0, 0, 0, -11.5, -13.5, -15, -16.5)


class Making(NamedTuple):
    log_frequency: float  # that may be expected of it
    head: int  # the word that it ends in, or is a form of
    rarest: float  # the log frequency of its rarest part
    shortest: int  # the length of its shortest
    is_a_compound: bool


@lru_cache(maxsize=50_000)
def making_of(spelling: str, lexicon: Lexicon) -> Making | None:
    """The likeliest."""
    return max(_makings(spelling, lexicon), default=None) if len(spelling) <= _LONGEST else None


def log_prob_as_made(spelling: str, lexicon: Lexicon) -> float:
    """Among the words that the lexicon lacks, which are about one in a hundred."""
    making = making_of(spelling, lexicon)
    return making.log_frequency + math.log(100) if making else -math.inf


def part_of(spelling: str, lexicon: Lexicon) -> int:
    """The word that it is, if that is common enough to be a part of others; else 0."""
    word = lexicon.ids.get(spelling, 0)
    least = _LEAST_LOG_FREQUENCY[min(len(spelling), len(_LEAST_LOG_FREQUENCY) - 1)]
    return word if word and lexicon.log_frequencies.item(word) > least else 0


def modifiers_of(start: str, lexicon: Lexicon) -> Iterator[tuple[int, str]]:
    """Each word that a compound's first part may be, with the link that follows it there."""
    for link in filter(start.endswith, lexicon.language.links):
        if word := part_of(start[: len(start) - len(link)], lexicon):
            yield word, link


def heads_of(words: Ints) -> Ints:
    """The last of each row, before its zeros."""
    return np.where(words[:, 2] != 0, words[:, 2], words[:, 1])


def as_one_word(words: list[int], lexicon: Lexicon) -> str:
    """It has a capital if its last part has. Zeros are padding."""
    parts = [lexicon.words[word] for word in words if word]
    whole = "".join(parts).lower()
    return whole if parts[-1].islower() else capitalised(whole)


def _makings(spelling: str, lexicon: Lexicon) -> Iterator[Making]:
    frequency, endings = lexicon.log_frequencies.item, lexicon.language.endings
    for cut in range(SHORTEST_PART, len(spelling) - SHORTEST_PART + 1):
        if head := part_of(spelling[cut:], lexicon):
            start, last, shortest = spelling[:cut], frequency(head), min(cut, len(spelling) - cut)
            last += _LOG_UNUSED * (not lexicon.flags.item(head) & Flag.ENDS_COMPOUNDS.value)
            firsts = [
                frequency(word) + _LOG_UNUSED * (not lexicon.flags.item(word) & Flag.OPENS_COMPOUNDS.value)
                for word, _ in modifiers_of(start, lexicon)
            ]
            # A stem may lose its ending there, as in "Schulbuch" and "Schreibtisch".
            firsts += [frequency(word) - 1 for end in ("e", "en") if (word := part_of(start + end, lexicon))]
            if not firsts and cut > 2 * SHORTEST_PART:
                inner = filter(None, (making_of(each, lexicon) for each in {start, start.removesuffix("s")}))
                firsts = [making.log_frequency for making in inner if making.is_a_compound]
            for first in firsts:
                yield Making(first + last + LOG_COMPOUND, head, min(first, last), shortest, True)
    for ending in filter(spelling.endswith, endings):
        stem = spelling[: len(spelling) - len(ending)]
        for word in (
            (lexicon.ids.get(stem + other, 0) for other in _USUAL_ENDINGS) if len(stem) >= _SHORTEST_STEM else ()
        ):
            if lexicon.flags.item(word) & Flag.LISTED.value:
                yield Making(
                    min(frequency(word), _FULLY_KNOWN) + _LOG_INFLECTED, word, frequency(word), len(stem), False
                )
