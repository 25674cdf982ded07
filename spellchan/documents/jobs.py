"""The files of a run. Each is evidence about the others, so all are read before any is weighed.

Small files are judged then and there, in batches, and put by until their turn. A large one is only tallied, and is
judged when its turn comes, so that it streams.
"""

import pickle
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass, replace
from itertools import groupby, islice
from tempfile import SpooledTemporaryFile
from typing import IO, NamedTuple, TypeVar, cast

from spellchan.correction.pipeline import judge_passages
from spellchan.correction.weigh.survey import SECTION_SIZE
from spellchan.correction.weigh.tally import Tally
from spellchan.disk.atomic import watched_stamp
from spellchan.disk.source import Source
from spellchan.documents.checker import judge_source, model_at, read_whole, tally_source
from spellchan.documents.opening import Opener
from spellchan.documents.sections import Section, Whole
from spellchan.errors import SpellchanError
from spellchan.markup.syntaxes import Syntax
from spellchan.project.rules import Rules
from spellchan.project.walk import Target
from spellchan.text.passages import PASSAGE_SIZE
from spellchan.workers import Mapper

_LARGEST_COHORT = 20_000_000  # bytes of files that are evidence about one another; it bounds the memory
_HELD, _UPKEEP = 1_500_000, 400  # characters of judged files that wait in memory; what each counts for besides
Judged = tuple[Source, Iterable[Section]]
Item = TypeVar("Item")


@dataclass(frozen=True, eq=False)
class Job:
    target: Target
    rules: Rules
    opener: Opener
    is_wanted: bool = True  # else it is only evidence
    opened: tuple[Source, Syntax] | None = None  # a pipe that has been looked into

    @property
    def is_small(self) -> bool:
        return self.is_wanted and (self.target.size or 0) <= SECTION_SIZE

    @property
    def weight(self) -> int:
        """Roughly, the bytes that are read beforehand."""
        return min(self.target.size or 0, SECTION_SIZE)

    def tally(self) -> Tally:
        """A file that cannot be read counts for nothing, and is reported when its turn comes."""
        try:
            with self.opener.open(self.target, self.rules) as (source, syntax):
                return tally_source(source, syntax, self.rules)
        except (SpellchanError, OSError):
            return Tally()

    def read(self) -> tuple[Source, Whole] | None:
        """Likewise."""
        try:
            with self.opener.open(self.target, self.rules) as (source, syntax):
                return replace(source, chunks=iter(()), head=""), read_whole(source, syntax, self.rules)
        except (SpellchanError, OSError):
            return None

    @contextmanager
    def judge(self, mapper: Mapper) -> Iterator[Judged]:
        with nullcontext(self.opened) if self.opened else self.opener.open(self.target, self.rules) as (source, syntax):
            yield source, judge_source(source, syntax, self.rules, mapper)


class Turn(NamedTuple):
    job: Job
    judged: AbstractContextManager[Judged]
    run: Tally | None  # of the files that share its model; None if it stands alone, as a pipe does
    was_early: bool


def turns_of(jobs: list[Job], mapper: Mapper, advance: Callable[[int], None]) -> Iterator[Turn]:
    """For the wanted jobs, in their order within each cohort. `advance` hears of the bytes that are judged early."""
    places = {job: place for place, job in enumerate(jobs)}
    by_path = sorted(jobs, key=lambda job: job.target.real_path)  # so that their order changes no result
    for cohort in _packed(by_path, lambda job: job.weight, _LARGEST_COHORT):
        if not (wanted := [job for job in cohort if job.is_wanted]):
            continue
        with SpooledTemporaryFile(1) as file:  # it is made only if it is needed
            shelf, runs = _Shelf(file, advance), {}
            for model in {job.rules.model for job in wanted}:
                together = [job for job in cohort if job.rules.model == model and job.target.size is not None]
                if len(together) > 1:
                    runs[model] = Tally.total(shelf.filled(together, mapper))
            for job in sorted(wanted, key=places.__getitem__):
                has_a_run = job.target.size is not None and model_at(job.rules.model).weigher
                early = shelf.take(job)
                judged = nullcontext(early) if early else job.judge(mapper)
                yield Turn(job, judged, runs.get(job.rules.model) if has_a_run else None, bool(early))


class _Shelf:
    """Where judged files wait: the first in memory, and the rest in a file that has no name."""

    def __init__(self, file: IO[bytes], advance: Callable[[int], None]) -> None:
        self._file, self._advance, self._room = file, advance, _HELD
        self._waiting: dict[Job, Judged | int] = {}

    def filled(self, jobs: list[Job], mapper: Mapper) -> Iterator[Tally]:
        """It yields their tallies."""
        alike = (list(each) for _, each in groupby(jobs, lambda job: job.rules.policy))
        batches = [batch for each in alike for batch in _packed(each, lambda job: job.weight, PASSAGE_SIZE)]
        for batch, (tally, early) in zip(batches, mapper(_judge_early, batches), strict=True):
            for place, judged in early.items():
                self._put(batch[place], judged)
                self._advance(batch[place].weight)
            yield tally

    def take(self, job: Job) -> Judged | None:
        """None if it is not here, or has changed since."""
        found = self._waiting.pop(job, None)
        if isinstance(found, int):
            self._file.seek(found)
            found = cast(Judged, pickle.load(self._file))
        return found if found and found[0].stamp == watched_stamp(job.target.path) else None

    def _put(self, job: Job, judged: Judged) -> None:
        self._room -= _UPKEEP + sum(len(section.text) for section in judged[1])
        self._waiting[job] = judged if self._room > 0 else self._file.tell()
        if self._room <= 0:
            pickle.dump(judged, self._file)


def _judge_early(batch: list[Job]) -> tuple[Tally, dict[int, Judged]]:
    """The tally of all, and the small ones by their places. They share a model and a policy."""
    model, policy = model_at(batch[0].rules.model), batch[0].rules.policy
    small = {place: read for place, job in enumerate(batch) if job.is_small and (read := job.read())}
    texts = _packed([text for _, whole in small.values() for text in whole.passages], len, PASSAGE_SIZE)
    judged = (passage for together in texts for passage in judge_passages(together, model, policy))
    tallies, early = [job.tally() for job in batch if model.weigher and not job.is_small], dict[int, Judged]()
    for place, (source, whole) in small.items():
        section = whole.section(list(islice(judged, len(whole.passages))), model)
        tallies += [passage.tally for passage in section.passages]
        early[place] = source, [section] if whole.text or whole.prose else []
    return Tally.total(tallies), early


def _packed(items: list[Item], size_of: Callable[[Item], int], most: int) -> Iterator[list[Item]]:
    """In runs whose sizes add up to `most` at most, or of one."""
    run, total = list[Item](), 0
    for item in items:
        if run and total + size_of(item) > most:
            yield run
            run, total = [], 0
        run.append(item)
        total += size_of(item)
    if run:
        yield run
