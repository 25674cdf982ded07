"""The speller: the one object that programs use."""

import os
from functools import cached_property
from pathlib import Path

from spellchan.correction.checking import check_text
from spellchan.correction.findings import corrected
from spellchan.correction.suggestions import suggestions_for
from spellchan.errors import SpellchanError
from spellchan.model.model import Model
from spellchan.prediction.predictor import Predictor
from spellchan.results import Finding, Suggestion


def load(path: str | os.PathLike[str] | None = None) -> "Speller":
    """Open the model in the folder `path`, or the packaged English one. No settings are read.

    Raises SpellchanError if the model is missing, damaged, or made by a newer spellchan.
    """
    return Speller(Model.read(None if path is None else Path(path)))


class Speller:
    """Corrects and predicts with one model. Get one from `load`."""

    def __init__(self, model: Model) -> None:
        self._model = model

    def correct(self, text: str) -> str:
        """`text` with its confident corrections made, and every other character as it was."""
        return corrected(text, self.check(text))

    def check(self, text: str) -> list[Finding]:
        """The doubtful words of `text`, in order. They include some that `correct` would leave."""
        return check_text(text, self._model)

    def suggest(self, word: str, k: int = 5) -> list[Suggestion]:
        """Up to `k` things that `word` may stand for, without context, best first. A known word is one of them."""
        return suggestions_for(word.strip(), self._model, _count(k))

    def predict(self, text: str, k: int = 5) -> list[Suggestion]:
        """Up to `k` whole words that complete the last word of `text`, or that follow it if it has ended."""
        return self._predictor.predict(text, _count(k))

    @cached_property
    def _predictor(self) -> Predictor:
        return Predictor(self._model)


def _count(k: int) -> int:
    if k < 0:
        raise SpellchanError(f"k must not be negative, but is {k}")
    return k
