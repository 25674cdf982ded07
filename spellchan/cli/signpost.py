"""What to run, for someone who gave files in the place of a command."""

import os
import shlex
import subprocess
from pathlib import Path

from spellchan.disk.source import is_office, unreadable_kind


def advice_on(names: list[str]) -> str:
    """It names no command that changes a file unasked, but for tracked changes, which can be rejected."""
    files = [path for path in map(Path, names) if not path.is_dir()]
    if len(names) == len(files) == 1 and (kind := unreadable_kind(files[0])):
        return f"{kind} files cannot be read. Save it as .docx, .odt or plain text, and run `spellchan review` on that."
    quoted = subprocess.list2cmdline(names) if os.name == "nt" else shlex.join(names)
    first = f"to go through the doubtful words, run `spellchan review {quoted}`."
    if len(files) == len(names) and all(map(is_office, files)):
        return f"{first} To get tracked changes, run `spellchan fix --write {quoted}`."
    return f"{first} To list them, run `spellchan check {quoted}`."
