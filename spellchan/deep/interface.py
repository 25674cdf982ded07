"""What correction and prediction ask of a pretrained model."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from spellchan.arrays import Floats


class Gap(NamedTuple):
    """A place in a text, and the words that may stand there. The first is the typed one."""

    before: str
    words: list[str]
    after: str
    is_typed_known: bool  # if not, no model can say much of it, and need not try


class Fit(NamedTuple):
    """Log probabilities, for each word of a gap."""

    in_context: Floats  # they can be compared only with one another
    of_the_word: Floats
    lengths: list[int]  # in the model's tokens
    predictability: float  # how well the model follows the text there; its scale is the model's own


class Reader(Protocol):
    """Threads may share one. Each call runs on its caller's core."""

    prediction_weight: float  # against the trigrams

    def encode(self, text: str) -> list[int]: ...

    def fits(self, gaps: Sequence[Gap]) -> list[Fit]: ...

    def next_tokens(self, message: str) -> Floats:
        """The log probability of each token, after the start of a message."""
