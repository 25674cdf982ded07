"""Making a path absolute without leading it elsewhere."""

import os
from pathlib import Path


def absolute(path: Path) -> Path:
    """Links stay as they were named, unless ".." follows one: that leads to the parent of its target."""
    plain = Path(os.path.abspath(path))
    if ".." not in path.parts:
        return plain
    real = os.path.realpath(path)
    return plain if os.path.realpath(plain) == real else Path(real)
