"""A model under construction, for the workers that gather evidence with it."""

from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from spellchan.disk.atomic import Stamp, stamp_of
from spellchan.model.folder import MANIFEST
from spellchan.model.misspellings import Misspellings
from spellchan.model.model import Model


def opened(folder: Path | None) -> Model:
    """Once in each process, and again whenever a step has rewritten it.

    It lacks half of the attested misspellings. The practice texts draw on the same lists, and real writers do not.
    """
    return _opened(folder, folder and stamp_of(folder / MANIFEST))


@lru_cache(maxsize=1)
def _opened(folder: Path | None, stamp: Stamp) -> Model:
    model = Model.read(folder)
    if not (table := model.misspellings):
        return model
    is_kept = table.hashes % 2 == 0
    return replace(model, misspellings=Misspellings(table.hashes[is_kept], table.words[is_kept]))
