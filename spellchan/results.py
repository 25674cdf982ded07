"""What a speller returns."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Suggestion:
    """A word, or a few, ready to put into the text, and the probability that it is what was meant."""

    text: str
    probability: float


@dataclass(frozen=True)
class Finding:
    """A doubtful span of the text: `text[start:end] == word`.

    `suggestions` come best first; there may be none. `confidence` is the probability that the first
    of them is what was meant, or 0 if there is none. `kind` says whether the word is in no dictionary,
    is a real word in the wrong place, or has a space too many or too few.
    """

    start: int
    end: int
    word: str
    suggestions: tuple[Suggestion, ...]
    confidence: float
    kind: Literal["nonword", "realword", "spacing"]
