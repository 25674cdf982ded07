"""The speller: the one object that programs use."""

import os
from collections.abc import Callable, Iterable
from functools import cached_property, lru_cache
from pathlib import Path

from spellchan.correction.policy import AUTO, preset_named
from spellchan.correction.report.findings import corrected
from spellchan.correction.suggestions import suggestions_for
from spellchan.disk.atomic import Stamp, stamp_of
from spellchan.documents.checker import require_deep_reading, require_language
from spellchan.documents.sections import Verdict, check_whole
from spellchan.errors import SpellchanError
from spellchan.languages import language_coded
from spellchan.markup.syntaxes import PLAIN
from spellchan.model.folder import MANIFEST
from spellchan.model.model import Model
from spellchan.prediction.predictor import Predictor, Writer
from spellchan.project.rules import folder_for
from spellchan.results import Finding, Suggestion
from spellchan.text.casing import fold


def load(path: str | os.PathLike[str] | None = None, *, deep: bool = False, language: str | None = None) -> "Speller":
    """Open the model in the folder `path`, or the packaged one. No settings are read.

    `language` is "en", the default, or "de". A model in `path` has its own, and it is an error to ask for another.
    With `deep`, a pretrained language model helps to check, correct and predict; `spellchan deep install` gets it.
    Raises SpellchanError if a model is missing, damaged, or made by a newer spellchan.
    """
    folder = None if path is None else Path(path).absolute()
    folder = folder if language is None else folder_for(folder, language_coded(language).code)
    model = Model.read(folder)
    require_language(model, language, folder)
    return Speller(model, folder, deep=deep)


class Speller:
    """Corrects and predicts with one model. Get one from `load`.

    Threads may share it. It pickles as its model's path, so a worker maps the model and is not sent it.
    """

    def __init__(self, model: Model, folder: Path | None = None, *, deep: bool = False) -> None:
        if deep:
            require_deep_reading(model)
        self._deep = deep
        self._model, self._folder, self._stamp = model, folder, folder and stamp_of(folder / MANIFEST)

    def __reduce__(self) -> tuple[Callable[..., "Speller"], tuple[object, ...]]:
        return _reopened, (self._folder and str(self._folder), self._stamp, self._deep)

    def correct(self, text: str, *, preset: str = AUTO, capitals: bool | None = None) -> str:
        """`text` with its confident corrections made, and every other character as it was.

        `preset` says how error-prone the writer is: "cautious", "ordinary" or "poor"; "auto" tells from the text.
        `capitals` says whether a missing one is an error. By default it is, unless the text has none at all.
        """
        return corrected(text, self._verdict(text, preset, capitals).sure, 0)

    def check(self, text: str, *, preset: str = AUTO, capitals: bool | None = None) -> list[Finding]:
        """The doubtful words of `text`, in order. They include some that `correct` would leave."""
        return self._verdict(text, preset, capitals).findings

    def suggest(self, word: str, k: int = 5) -> list[Suggestion]:
        """Up to `k` things that `word` may stand for, without context, best first. A known word is one of them."""
        return suggestions_for(word.strip(), self._model, _count(k))

    def predict(self, text: str, k: int = 5, *, phrases: bool = False, skip: Iterable[str] = ()) -> list[Suggestion]:
        """Up to `k` whole words that complete the last word of `text`, or that follow it if it has ended.

        With `phrases`, a suggestion may be several words, and they come by the keys that they are likely to save.
        `skip` holds suggestions that the writer has passed over, in any letter case.
        """
        if isinstance(skip, str):
            raise SpellchanError(f"skip must be a collection of words, and not the one string {skip!r}")
        writer = Writer(deep=self._predictor.deep.expected_after if self._deep else None)
        return self._predictor.predict(text, _count(k), writer, phrases=phrases, skip=set(map(fold, skip)))

    def _verdict(self, text: str, preset: str, capitals: bool | None) -> Verdict:
        return check_whole(text, PLAIN, self._model, preset_named(preset, deep=self._deep, capitals=capitals))

    @cached_property
    def _predictor(self) -> Predictor:
        return Predictor(self._model)


@lru_cache(maxsize=4)
def _reopened(path: str | None, stamp: Stamp, deep: bool = False) -> Speller:
    """Once in each process, however many tasks carry it. The stamp tells a retrained model from the old."""
    return load(path, deep=deep)


def _count(k: int) -> int:
    if k < 0:
        raise SpellchanError(f"k must not be negative, but is {k}")
    return k
