"""A document that is open in the editor, and what was last found in it."""

import threading
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from urllib.parse import unquote, urlparse

from lsprotocol import types
from pygls.uris import to_fs_path

from spellchan.disk.encoding import CHUNK_SIZE
from spellchan.documents.live import LiveDocument
from spellchan.documents.sections import Verdict
from spellchan.editors.lsp.positions import Positions
from spellchan.editors.settings import InForce
from spellchan.markup.syntaxes import Syntax, is_source, recognised, syntax_of, syntax_of_language
from spellchan.results import Finding


@dataclass(frozen=True, eq=False)
class Version:
    """Some editors send a file's byte order mark. As on the command line, it is no part of the text."""

    number: int
    positions: Positions

    @cached_property
    def text(self) -> str:
        return self.positions.text.removeprefix("\ufeff")

    def range_of(self, start: int, end: int) -> types.Range:
        return self.positions.range_of(start + self._lead, end + self._lead)

    def offset_of(self, position: types.Position) -> int:
        return max(self.positions.offset_of(position) - self._lead, 0)

    @property
    def _lead(self) -> int:
        return len(self.positions.text) - len(self.text)


@dataclass(eq=False)
class Buffer:
    uri: str
    path: Path  # where it is, or would be saved
    language: str
    version: Version
    settings: InForce | None = None
    problems: list[str] = field(default_factory=list)  # with those settings
    live: LiveDocument | None = None
    shown: tuple[Version, list[Finding]] | None = None
    exact: tuple[Version, Verdict] | None = None
    opening: threading.Lock = field(default_factory=threading.Lock)

    def change(self, number: int, changes: list[types.TextDocumentContentChangeEvent], encoding: str) -> None:
        positions = self.version.positions
        for change in changes:
            text = change.text
            if isinstance(change, types.TextDocumentContentChangePartial):
                start, end = sorted(map(positions.offset_of, (change.range.start, change.range.end)))
                text = positions.text[:start] + text + positions.text[end:]
            positions = Positions(text, encoding)
        self.version = Version(number, positions)

    def ready_verdict(self, version: Version) -> Verdict | None:
        exact = self.exact  # another thread may replace it
        return exact[1] if exact and exact[0] is version else None

    def syntax(self) -> Syntax:
        """By its name, as on the command line; or else, as for a notebook's cell, by what the editor takes it for."""
        is_named = self.uri.startswith("file:") and (syntax_of(self.path) or is_source(self.path))
        by_editor = None if is_named else syntax_of_language(self.language)
        return by_editor or recognised(self.path, self.version.text[:CHUNK_SIZE])


def path_of(uri: str, root: Path) -> Path:
    """A buffer that has no file counts as being in the workspace."""
    path = to_fs_path(uri) if uri.startswith("file:") else None
    name = Path(unquote(urlparse(uri).path).replace("\0", "")).name or "untitled"
    return Path(path) if path and "\0" not in path else root / name
