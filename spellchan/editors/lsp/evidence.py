"""What the workspace's other documents show, as a run over its folders would count it."""

import os
from contextlib import ExitStack
from itertools import islice
from pathlib import Path

from spellchan.correction.weigh.tally import Tally
from spellchan.disk.atomic import Stamp, watched_stamp
from spellchan.disk.source import is_office, unreadable_kind
from spellchan.documents.choosing import in_its_language
from spellchan.documents.jobs import Job
from spellchan.documents.opening import Opener
from spellchan.errors import SpellchanError
from spellchan.project.rules import Flags, RuleBook
from spellchan.project.walk import walk

_MOST_FILES, _MOST_BYTES = 5000, 20_000_000  # a workspace may be someone's whole home
_BYTES_A_WORD = 6
_Known = tuple[Stamp, Path | None, str]  # a file, and the model and language of its settings


class Evidence:
    """One thread reads the files, while others ask."""

    def __init__(self) -> None:
        self._files: dict[str, tuple[_Known, Path | None, Tally]] = {}  # by real path: with its model
        self._sums: dict[tuple[str, Path | None], Tally | None] = {}

    def read(self, folders: list[Path], language: str | None = None) -> bool:
        """Only what has changed on disk. Returns whether anything has."""
        files, book, room = {}, RuleBook(Flags({"language": language} if language else {})), _MOST_BYTES
        try:
            found = walk(filter(Path.is_dir, folders), book, lambda error: None)
            for target in islice((each for each in found if not unreadable_kind(each.path)), _MOST_FILES):
                path, rules = os.path.realpath(target.path), book.rules_for(target.path)
                known, state = self._files.get(path), (watched_stamp(target.path), rules.model, rules.language)
                if not known or known[0] != state:
                    with ExitStack() as pipes:
                        job = in_its_language(Job(target, rules, Opener(force_exclude=True)), pipes)
                    known = state, job.rules.model, job.tally()
                files[path] = known
                # Most of an office document may be pictures.
                size = _BYTES_A_WORD * files[path][2].words if is_office(target.path) else target.path.stat().st_size
                if (room := room - min(size, _MOST_BYTES // 40)) < 0:
                    break
        except (SpellchanError, OSError):
            pass  # a mistake in the settings is told when a document of theirs is open; what was read so far counts
        if has_changed := files != self._files:
            self._files, self._sums = files, {}
        return has_changed

    def beside(self, path: Path, model: Path | None) -> Tally | None:
        sums, own = self._sums, os.path.realpath(path)
        if (own, model) not in sums:
            others = [tally for name, (_, theirs, tally) in self._files.items() if name != own and theirs == model]
            sums.clear()  # each is as large as the workspace's
            sums[own, model] = Tally.total(others) if others else None
        return sums.get((own, model))
