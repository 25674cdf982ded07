"""A text file in the editor. It is saved in its own encoding, each line with its own ending."""

import os
from collections import Counter
from difflib import SequenceMatcher
from pathlib import Path

from spellchan.assistant.translation import tr
from spellchan.disk.atomic import replace_file, stamp_of
from spellchan.disk.encoding import for_new_file, read_text
from spellchan.errors import SpellchanError

_LARGEST = 5_000_000


class Document:
    def __init__(self, path: Path, codec: str | None = None) -> None:
        self.path, self._stamp = path, stamp_of(path)
        if self._stamp and not path.is_file():
            raise SpellchanError(tr("{path}: not a file", path=path))
        if self._stamp and path.stat().st_size > _LARGEST:
            raise SpellchanError(
                tr("{path}: the editor opens files of up to {largest:,} bytes", path=path, largest=_LARGEST)
            )
        if not path.absolute().parent.is_dir():
            raise SpellchanError(tr("{parent}: no such folder", parent=path.parent))
        text, self._encoding = read_text(path, codec, has_flag=True) if self._stamp else ("", for_new_file(codec))
        self._take(text)

    @property
    def text(self) -> str:
        """As last read or saved, with plain line ends."""
        return "\n".join(self._lines)

    def save(self, text: str) -> None:
        lines = text.split("\n")
        usual = Counter(filter(None, self._endings)).most_common(1)
        endings = [usual[0][0] if usual else os.linesep] * len(lines)
        for _, start, end, new_start, new_end in SequenceMatcher(None, self._lines, lines).get_opcodes():
            for old, new in zip(range(start, end), range(new_start, new_end), strict=False):
                endings[new] = self._endings[old] or endings[new]
        endings[-1] = ""
        written = "".join(line + ending for line, ending in zip(lines, endings, strict=True))
        try:
            data = self._encoding.encode(written)
        except UnicodeEncodeError as error:
            letter, codec = written[error.start], self._encoding.codec
            raise SpellchanError(
                tr(
                    "{path} is in {codec}, which has no {letter!r}, so it was not saved",
                    path=self.path,
                    codec=codec,
                    letter=letter,
                )
            ) from None
        replace_file(self.path, [self._encoding.mark, data], self._stamp)
        self._stamp = stamp_of(self.path)
        self._take(written)

    def _take(self, text: str) -> None:
        # The editor breaks lines wherever Python does, form feeds included.
        whole_lines = (text + ".").splitlines(keepends=True)
        self._lines = (text + ".").splitlines()
        self._endings = [whole[len(line) :] for whole, line in zip(whole_lines, self._lines, strict=True)]
        self._lines[-1] = self._lines[-1][:-1]
