"""The speller: the one object that programs use."""

import os
from dataclasses import replace
from pathlib import Path

from spellchan.correction.analysis import analyse
from spellchan.correction.findings import corrected, findings_of
from spellchan.correction.suggestions import suggestions_for
from spellchan.errors import SpellchanError
from spellchan.model.model import Model
from spellchan.results import Finding, Suggestion
from spellchan.text.passages import passages


def load(path: str | os.PathLike[str] | None = None) -> "Speller":
    """Open the model in the folder `path`, or the packaged English one. No settings are read.

    Raises SpellchanError if the model is missing, damaged, or made by a newer spellchan.
    """
    return Speller(Model.read(None if path is None else Path(path)))


class Speller:
    """Corrects spelling with one model. Get one from `load`."""

    def __init__(self, model: Model) -> None:
        self._model = model

    def correct(self, text: str) -> str:
        """`text` with its confident corrections made, and every other character as it was."""
        return corrected(text, self.check(text))

    def check(self, text: str) -> list[Finding]:
        """The doubtful words of `text`, in order. They include some that `correct` would leave."""
        findings, offset = [], 0
        for passage in passages([text]):
            for finding in findings_of(analyse(passage, self._model), self._model.lexicon):
                findings.append(replace(finding, start=finding.start + offset, end=finding.end + offset))
            offset += len(passage)
        return findings

    def suggest(self, word: str, k: int = 5) -> list[Suggestion]:
        """Up to `k` things that `word` may stand for, without context, best first. A known word is one of them."""
        if k < 0:
            raise SpellchanError(f"k must not be negative, but is {k}")
        return suggestions_for(word.strip(), self._model, k)
