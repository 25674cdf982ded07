"""What a speller returns."""

from dataclasses import dataclass, field
from typing import Literal


class Reason:
    """What a finding's `reason` may be. They are plain words, so that a front end can show them as they are."""

    MISSPELT = "misspelt"
    WRONG_WORD = "wrong word"
    REPEATED = "repeated word"
    ARTICLE = "a or an"
    APOSTROPHE = "apostrophe"
    HYPHEN = "hyphen"
    ONE_WORD = "one word"
    SEPARATE_WORDS = "separate words"
    SPACE = "missing space"
    NAME = "capital for a name"
    NOUN = "capital for a noun"
    NO_CAPITAL = "needs no capital"
    PRONOUN = "capital I"
    SENTENCE = "capital to start a sentence"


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
    is a real word in the wrong place, or has a space too many or too few. `reason` is finer, and in words
    to show: "apostrophe", say, or "capital for a name". Later releases may give other reasons.
    """

    start: int
    end: int
    word: str
    suggestions: tuple[Suggestion, ...]
    confidence: float
    kind: Literal["nonword", "realword", "spacing"]
    reason: str = field(default="", compare=False)
