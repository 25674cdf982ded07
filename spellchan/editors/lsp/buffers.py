"""A document that is open in the editor, and what was last found in it."""

import threading
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from urllib.parse import unquote, urlparse

from lsprotocol import types
from pygls.uris import to_fs_path

from spellchan.disk.encoding import CHUNK_SIZE
from spellchan.disk.source import is_office, unreadable_kind
from spellchan.documents.choosing import language_in
from spellchan.documents.edits import edit_between
from spellchan.documents.live import LiveDocument
from spellchan.documents.sections import Verdict
from spellchan.editors.lsp.positions import Positions
from spellchan.editors.settings import InForce
from spellchan.languages import Language
from spellchan.markup.syntaxes import PLAIN, Syntax, is_source, recognised, syntax_of, syntax_of_language
from spellchan.prediction.context import word_begun
from spellchan.project.baseline import Baseline
from spellchan.results import Finding

_PLAIN_LANGUAGES = ("", "plaintext", "scminput")  # the last is VS Code's box for a commit's message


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
    baseline: Baseline | None = None
    live: LiveDocument | None = None
    typed: range = range(0)  # the word that the last edit ended in, up to the cursor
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
        old, self.version = self.version.text, Version(number, positions)
        if (new := self.version.text) != old:
            cursor = edit_between(old, new).new_end  # the protocol does not tell where it is
            self.typed = range(cursor - len(word_begun(new[:cursor])), cursor)

    def is_being_typed(self, finding: Finding) -> bool:
        return bool(self.typed) and finding.start < self.typed.stop and self.typed.start < finding.end

    def beyond_baseline(self, version: Version, findings: list[Finding]) -> list[Finding]:
        if not (baseline := self.baseline):
            return findings
        with self.opening:  # looking a file up may change the baseline
            record = baseline.record_of(self.path, version.text, findings).copy()
        return record.new_among(version.text, findings)

    def ready_verdict(self, version: Version) -> Verdict | None:
        exact = self.exact  # another thread may replace it
        return exact[1] if exact and exact[0] is version else None

    def written_in(self) -> Language:
        return language_in(self.version.text, self.syntax() or PLAIN)

    def syntax(self) -> Syntax | None:
        """By a file's name, as on the command line; or else by what the editor takes it for. None if it is not read."""
        is_file, is_named = bool(_file_of(self.uri)), syntax_of(self.path) or is_source(self.path)
        if is_office(self.path) or unreadable_kind(self.path):
            return None
        if not (is_file and is_named) and (by_editor := syntax_of_language(self.language)):
            return by_editor
        is_read = is_file or is_named or self.language in _PLAIN_LANGUAGES
        return recognised(self.path, self.version.text[:CHUNK_SIZE]) if is_read else None


def path_of(uri: str, root: Path) -> Path:
    """A buffer that has no file counts as being in the workspace."""
    return _file_of(uri) or root / (Path(unquote(urlparse(uri).path).replace("\0", "")).name or "untitled")


def _file_of(uri: str) -> Path | None:
    path = to_fs_path(uri) if uri.startswith("file:") else None  # empty for a buffer without a name, in Neovim
    return Path(path) if path and "\0" not in path else None
