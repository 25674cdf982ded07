"""What an edit changed, and how little of a document must be read again for it."""

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from spellchan.arrays import code_points
from spellchan.markup.mask import Prose

_NO_MARKUP = re.compile(r"(?:[^\W_]|[ ,.?’])*")


class Edit(NamedTuple):
    start: int
    old_end: int
    new_end: int

    @property
    def growth(self) -> int:
        return self.new_end - self.old_end


def edit_between(old: str, new: str) -> Edit:
    """The one stretch that holds every difference."""
    before, after, size = code_points(old), code_points(new), min(len(old), len(new))
    start = int(np.append(before[:size] != after[:size], True).argmax())
    tail = int(np.append(before[::-1][: size - start] != after[::-1][: size - start], True).argmax())
    return Edit(start, len(old) - tail, len(new) - tail)


def prose_after(prose: Prose, old: str, new: str) -> Prose | None:
    """A guess, without parsing again, if words were only typed or deleted. What is `hidden` is left as it was."""
    start, old_end, new_end = edit = edit_between(old, new)
    line = old[old.rfind("\n", 0, start) + 1 : start]
    if not (any(map(str.isalpha, line)) and _NO_MARKUP.fullmatch(old[start:old_end] + new[start:new_end])):
        return None
    # The character before the edit tells whether it is in prose.
    first, last = prose.places.searchsorted([start - 1, old_end])
    text, places = prose.text, prose.places
    if text[first:last] == old[start - 1 : old_end]:
        text = text[: first + 1] + new[start:new_end] + text[last:]
        places = np.concatenate([places[: first + 1], np.arange(start, new_end), places[last:] + edit.growth])
    elif old[start - 1].isalnum() and not any(map(str.isalnum, text[first:last])):
        places = np.concatenate([np.minimum(places[:last], start - 1), places[last:] + edit.growth])
    else:
        return None
    marks = np.concatenate([prose.marks[:start], prose.marks[start - 1].repeat(new_end - start), prose.marks[old_end:]])
    return replace(prose, text=text, places=places, marks=marks)
