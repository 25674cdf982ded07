"""Recordings of phrases, in the user's own voice. Each is a sound file, named for its words."""

import hashlib
import re
from pathlib import Path

from spellchan.text.casing import fold
from spellchan.user.home import Home

NAME = re.compile("[0-9a-f]{32}")


def name_for(words: str) -> str:
    """Capitals and punctuation make no difference, since the name of a banked file has none."""
    return hashlib.sha256(" ".join(re.findall(r"[^\W_]+", fold(words).replace("'", ""))).encode()).hexdigest()[:32]


def recordings_in(home: Home) -> list[Path]:
    return sorted(path for path in home.recordings.glob("*") if NAME.fullmatch(path.name))
