"""The findings that a project had when it adopted spellchan, so that only new ones count.

A finding is known by its word and the words beside it, not by its place, so edits elsewhere do not disturb it.
"""

import json
import os
import re
import zlib
from collections import Counter
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from spellchan.disk.atomic import replace_file, stamp_of
from spellchan.disk.encoding import read_text
from spellchan.errors import SpellchanError
from spellchan.project.settings import Project
from spellchan.results import Finding
from spellchan.text.casing import fold
from spellchan.text.tokens import PARAGRAPH_BREAK, WORD

FORMAT_VERSION = 1
USUAL_NAME = ".spellchan-baseline.json"
# An edit elsewhere changes the document's evidence, and may turn a faint doubt into a finding. That is not new either.
FAINT_DOUBT = 0.001
_LIKE_ITS_OLD_SELF = 0.5
_REACH = 100  # characters
_SENTENCE_END = re.compile(rf"[.!?]\s|{PARAGRAPH_BREAK}")
_ENTRY = re.compile(r"(\S*) ?\[(.+)\] ?(\S*)")


class Sighting(NamedTuple):
    before: str
    word: str
    after: str

    @classmethod
    def of(cls, text: str, finding: Finding) -> "Sighting":
        before = WORD.findall(_SENTENCE_END.split(text[max(finding.start - _REACH, 0) : finding.start])[-1])
        after = WORD.findall(_SENTENCE_END.split(text[finding.end : finding.end + _REACH])[0])
        return cls(fold("".join(before[-1:])), fold(finding.word), fold("".join(after[:1])))

    def __str__(self) -> str:
        return f"{self.before} [{self.word}] {self.after}".strip()

    @property
    def digest(self) -> str:
        return f"{zlib.crc32(str(self).encode()):08x}"


class Record:
    """What the baseline has for one file."""

    def __init__(self, findings: Iterable[Sighting] = (), faint: Iterable[str] = ()) -> None:
        self.findings, self.faint = Counter(findings), set(faint)

    def new_among(self, text: str, findings: list[Finding]) -> list[Finding]:
        """Each recorded finding excuses one: itself, or else the same word with one of its two neighbours."""
        sightings = ((finding, Sighting.of(text, finding)) for finding in findings)
        unmatched = [(finding, seen) for finding, seen in sightings if not self._excuses(seen)]
        unmatched = [(finding, seen) for finding, seen in unmatched if seen.digest not in self.faint]
        left: dict[tuple[str, int, str], list[Sighting]] = {}
        for old in self.findings.elements():
            for half in _halves(old):
                left.setdefault(half, []).append(old)
        return [
            finding
            for finding, seen in unmatched
            if not any(self._excuses(old) for half in _halves(seen) for old in left.get(half, ()))
        ]

    def copy(self) -> "Record":
        """For checking a text more than once, since excusing a finding uses up its entry."""
        return Record(self.findings.elements(), self.faint)

    def likeness_to(self, seen: set[Sighting]) -> float:
        """The share of its findings that are among those."""
        known = sum(each in self.findings or each.digest in self.faint for each in seen)
        return known / max(len(self.findings), 1)

    def _excuses(self, seen: Sighting) -> bool:
        is_left = self.findings[seen] > 0
        self.findings[seen] -= is_left
        return is_left


class Baseline:
    def __init__(self, path: Path) -> None:
        self.path, self._stamp = path, stamp_of(path)
        self._records = self._read() if self._stamp else {}

    def record_of(self, file: Path, text: str, findings: list[Finding]) -> Record:
        self.follow_rename(file, (Sighting.of(text, finding) for finding in findings))
        return self._records.get(self._name_of(file)) or Record()

    def follow_rename(self, file: Path, sightings: Iterable[Sighting]) -> None:
        """A file without a record may have been renamed: then most findings of a file that is gone are in it again."""
        name = self._name_of(file)
        if name not in self._records and self._gone and (seen := set(sightings)):
            likeness = {old: self._records[old].likeness_to(seen) for old in self._gone}
            if (old := max(likeness, key=likeness.__getitem__, default="")) and likeness[old] >= _LIKE_ITS_OLD_SELF:
                self._gone.remove(old)
                self._records[name] = self._records[old]

    @cached_property
    def _gone(self) -> list[str]:
        return [name for name in self._records if not os.path.lexists(self.path.parent / name)]

    def start_afresh(self, file: Path) -> Record:
        self._records[self._name_of(file)] = record = Record()
        return record

    def write(self) -> None:
        """Files that were not checked keep their records, unless they are gone."""
        files = {
            name: {"findings": sorted(map(str, record.findings.elements())), "faint": " ".join(sorted(record.faint))}
            for name, record in sorted(self._records.items())
            if (record.findings or record.faint) and (self.path.parent / name).exists()
        }
        text = json.dumps({"version": FORMAT_VERSION, "files": files}, indent=1)
        replace_file(self.path, [text.encode() + b"\n"], self._stamp)

    def _name_of(self, file: Path) -> str:
        try:
            return Path(os.path.relpath(os.path.realpath(file), os.path.realpath(self.path.parent))).as_posix()
        except ValueError:  # on another drive
            return file.absolute().as_posix()

    def _read(self) -> dict[str, Record]:
        try:
            match json.loads(read_text(self.path)[0]):
                case {"version": int(version)} if version > FORMAT_VERSION:
                    raise SpellchanError(f"{self.path}: a baseline of version {version} needs a newer spellchan")
                case {"version": int(), "files": dict(files)}:
                    return {name: Record(map(_parsed, f["findings"]), f["faint"].split()) for name, f in files.items()}
        except (ValueError, RecursionError, KeyError, TypeError, AttributeError):
            pass
        raise SpellchanError(f"{self.path}: not a baseline, or a damaged one; remove it, and use --write-baseline")


def usual_path(project: Project) -> Path:
    """Beside its settings. A package without one shares that of the outer settings that it extends."""
    outwards = (each.path for each in reversed(project.lineage()))
    paths = [path.with_name(USUAL_NAME) for path in outwards if project.path.is_relative_to(path.parent)]
    return next(filter(os.path.lexists, paths), paths[-1])


def _parsed(entry: str) -> Sighting:
    if not (parts := _ENTRY.fullmatch(entry)):
        raise ValueError(entry)
    return Sighting(*parts.groups())


def _halves(seen: Sighting) -> list[tuple[str, int, str]]:
    """A sentence's edge is no neighbour: every sentence has those."""
    return [(seen.word, side, other) for side, other in enumerate((seen.before, seen.after)) if other]
