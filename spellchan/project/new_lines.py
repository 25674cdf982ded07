"""Which lines of a file an older version lacks.

Git ends a line at each 0x0A byte, which is wrong for UTF-16 and for lines that end in CR. So the lines are parted
here, and git compares a number for each.
"""

import io
import re
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from spellchan.disk.encoding import CHUNK_SIZE, Encoding, detect, named
from spellchan.errors import SpellchanError
from spellchan.project.git import git_bytes

_HUNK = re.compile(rb"^@@ -\S+ \+(\d+)(?:,(\d+))? @@", re.MULTILINE)
# Whatever a user's settings say, we need the changed lines, and no others.
_DIFF = ("diff", "--no-index", "--no-ext-diff", "--no-textconv", "--no-color", "--text")
_NO_CONTEXT = ("--unified=0", "--inter-hunk-context=0")


def new_lines(old: bytes, new: bytes, codec: str | None = None) -> list[range]:
    """Counted from 1, in order. A line is not new for having another end or encoding."""
    with tempfile.TemporaryDirectory() as folder:
        for name, data in (("old", old), ("new", new)):
            with Path(folder, name).open("w", encoding="ascii") as file:
                file.writelines(f"{hash(line):x}\n" for line in _lines_of(data, codec))
        if (patch := git_bytes(Path(folder), *_DIFF, *_NO_CONTEXT, "old", "new", worst_status=1)) is None:
            raise SpellchanError("--changed: `git diff` failed")
    hunks = _HUNK.findall(patch)
    return [range(int(first), int(first) + int(count or 1)) for first, count in hunks if count != b"0"]


def _lines_of(data: bytes, codec: str | None) -> Iterator[str]:
    stream = io.BytesIO(data)
    chunks = iter(partial(stream.read, CHUNK_SIZE), b"")
    try:
        encoding = named(codec, data) if codec else detect(next(chunks, b""), chunks, "")
    except SpellchanError:  # whoever reads the file will say so, unless it is an office document
        encoding = Encoding("latin-1")
    stream.seek(len(encoding.mark))
    return (line.removesuffix("\n") for line in io.TextIOWrapper(stream, encoding.codec, "backslashreplace"))
