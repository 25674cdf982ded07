"""A model under construction, for the workers that gather evidence with it."""

from functools import lru_cache
from pathlib import Path

from spellchan.disk.atomic import Stamp, stamp_of
from spellchan.model.folder import MANIFEST
from spellchan.model.model import Model


def opened(folder: Path | None) -> Model:
    """Once in each process, and again whenever a step has rewritten it."""
    return _opened(folder, folder and stamp_of(folder / MANIFEST))


@lru_cache(maxsize=1)
def _opened(folder: Path | None, stamp: Stamp) -> Model:
    return Model.read(folder)
