"""What `check`, `fix` and `review` share: their options, and the run over many files."""

import argparse
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from dataclasses import replace
from functools import cache
from pathlib import Path

from spellchan.cli.console import Progress, complain, counted, unheard_if_closed
from spellchan.cli.options import (
    add_capitals,
    add_deep,
    add_encoding,
    add_jobs,
    add_min_confidence,
    add_model,
    add_personal,
    add_preset,
    probability,
)
from spellchan.correction.deepen.reading import require_depth
from spellchan.correction.policy import DEFAULT, DIALECTS, Policy
from spellchan.deep.installed import in_use
from spellchan.disk.encoding import NotTextError, named
from spellchan.disk.source import STDIN, UNREADABLE, Source, is_office, unreadable_kind
from spellchan.documents.checker import (
    Piece,
    for_a_person,
    model_at,
    on_lines,
    out_of_memory,
    pieces_of,
    require_language,
)
from spellchan.documents.choosing import in_its_language, language_passed_over
from spellchan.documents.jobs import Job, turns_of
from spellchan.documents.opening import Opener, PassedOverError, Writing
from spellchan.errors import SpellchanError
from spellchan.markup.syntaxes import SYNTAXES
from spellchan.project.rules import Flags, RuleBook, Rules
from spellchan.project.walk import Target, walk
from spellchan.workers import cores, workers

FAILED = 2
_MOST_NAMED = 20
_WORTH_A_WORKER = 200_000  # bytes
_MOST_DEEP_WORKERS = 4  # each loads that model again
_SETTINGS = (
    "exclude",
    "comments",
    "allow",
    "word-lists",
    "language",
    "dialect",
    "preset",
    "min-confidence",
    "min-doubt",
    "deep",
    "capitals",
)
Handler = Callable[[Source, Rules, Iterator[Piece]], None]


def add_arguments(parser: argparse.ArgumentParser, paths: str, *, has_changed: bool = False) -> None:
    parser.add_argument("paths", metavar="PATH", nargs="*", type=Path, help=paths)
    add_jobs(parser, default=None)
    reading = parser.add_argument_group("which files, and how to read them")
    reading.add_argument("--syntax", choices=SYNTAXES, help="default: by the file's name, else text")
    add_encoding(reading)
    reading.add_argument("--exclude", metavar="PATTERN", action="append", help="skip what matches, as in .gitignore")
    reading.add_argument(
        "--comments",
        action=argparse.BooleanOptionalAction,
        help="in folders, also read the comments of source code (a named file always is), and those in notebooks",
    )
    reading.add_argument("--force-exclude", action="store_true", help="apply exclusions to named files too")
    parser.set_defaults(changed=None)
    if has_changed:
        changed = "only the lines that git shows as changed since REF (default: HEAD)"
        reading.add_argument("--changed", metavar="REF", nargs="?", const="HEAD", help=changed)
    judging = parser.add_argument_group("what counts as wrong")
    judging.add_argument("--allow", metavar="WORD", action="append", help="never question this word")
    judging.add_argument(
        "--word-list", metavar="FILE", action="append", dest="word_lists", help="nor those in this file"
    )
    judging.add_argument(
        "--dialect", choices=DIALECTS, help="which spelling is suggested (default: as the document has it)"
    )
    add_capitals(judging)
    add_preset(judging)
    add_min_confidence(judging)
    judging.add_argument(
        "--min-doubt",
        metavar="P",
        type=probability,
        help=f"point out a word this likely wrong (default: {DEFAULT.min_doubt})",
    )
    add_deep(judging, has_setting=True)
    add_personal(judging)
    add_model(judging)
    settings = parser.add_argument_group("settings").add_mutually_exclusive_group()
    settings.add_argument(
        "--config", metavar="FILE", type=Path, help="default: the nearest .spellchan.toml or pyproject.toml"
    )
    settings.add_argument("--isolated", action="store_true", help="read no settings")


class Batch:
    def __init__(
        self, options: argparse.Namespace, default: Path, *, writing: Writing = Writing.NONE, awaited: bool = False
    ) -> None:
        """With `writing`, a file that cannot safely be changed is refused. If `awaited`, a person is waiting."""
        self._options = options
        self._opener = Opener(options.syntax, options.encoding, writing, options.force_exclude)
        self._may_deepen = awaited and options.deep is None and _is_deep_model_sound()
        if options.encoding:
            named(options.encoding, b"")
        settings = {key: value for key in _SETTINGS if (value := getattr(options, key.replace("-", "_"))) is not None}
        if options.model:
            settings["model"] = str(options.model)
        self._book = RuleBook(Flags(settings, options.config, options.isolated))
        self.paths: list[Path] = options.paths or [default]
        self._reference: str | None = options.changed
        if self._reference is not None:
            self._reference, self.paths = _reference_and_paths(self._reference, options.paths)
        self.progress = Progress()
        self.files = 0
        self.failed = False
        self._foreign = 0  # words

    def run(self, handle: Handler, prepare: Callable[[Rules], object] | None = None) -> None:
        """One bad file is reported, and the others still run.

        Bad settings stop everything before it starts, and so does an error in `prepare`, which sees each file's rules.
        """
        with ExitStack() as pipes:
            self._run(handle, prepare, pipes)

    def _run(self, handle: Handler, prepare: Callable[[Rules], object] | None, pipes: ExitStack) -> None:
        targets = list(walk(self.paths, self._book, self._report, force_exclude=self._options.force_exclude))
        unreadable = {each.path for each in targets if not each.named and unreadable_kind(each.path)}
        lines = self._changed_lines([target.path for target in targets])
        jobs = list(self._jobs_for([each for each in targets if each.path not in unreadable], lines, pipes))
        if any(job.rules.if_shallow and not job.rules.policy.deep for job in jobs):
            complain("the deep reading is English only, so files in another language are checked without it")
        for folder in {job.rules.model for job in jobs if job.rules.policy.deep}:
            require_depth(model_at(folder))
        for job in jobs:
            model_at(job.rules.model)
            if prepare:
                prepare(job.rules)
        size = sum(job.target.size or 0 for job in jobs if job.is_wanted)
        count = self._options.jobs or _workers_for(size, deep=any(job.rules.policy.deep for job in jobs))
        with workers(count) as mapper, self.progress.over(size):
            for job, judged, run, was_early in turns_of(jobs, mapper, self.progress.advance):
                try:
                    with judged as (source, sections):
                        pieces = pieces_of(
                            source, sections, job.rules, run, to_write=job.opener.writing != Writing.NONE
                        )
                        if source.path in lines and not is_office(source.path):  # git knows no lines in those
                            pieces = on_lines(lines[source.path], pieces)
                        handle(source, job.rules, self._told(source, job.rules, pieces, is_counted=was_early))
                    self.files += 1
                except PassedOverError as notice:
                    self.progress.clear()
                    complain(str(notice))
                except MemoryError:
                    self._report(out_of_memory(job.target.path))
                except (SpellchanError, OSError) as error:
                    if isinstance(error, OSError) and not error.filename:
                        raise  # it is our own output that failed
                    if job.target.named or not isinstance(error, NotTextError):
                        self._report(error)
        _tell_of(sorted(path for path in unreadable if lines.get(path) != []))
        if not (self.files or self.failed or lines):
            complain(
                f"no file was read: all that {', '.join(map(str, self.paths))} has is excluded, ignored or not prose"
            )

    def summarise(self, *sentences: str) -> None:
        """Whatever else there is to say, it tells what was passed over, lest silence be taken for approval."""
        if self._foreign:
            were = "was" if self._foreign == 1 else "were"
            sentences += (f"{counted(self._foreign, 'word')} {were} passed over as another language.",)
        if sentences:
            sys.stdout.flush()
            with unheard_if_closed(sys.stderr):
                print(*sentences, file=sys.stderr)

    def _jobs_for(self, targets: list[Target], lines: dict[Path, list[range]], pipes: ExitStack) -> Iterator[Job]:
        personal = cache(_with_personal_words)
        for target in targets:
            job = Job(target, self._book.rules_for(target.path), self._opener, lines.get(target.path) != [])
            if job.rules.model:  # a bad one stops the run, and is not told of for each file
                require_language(model_at(job.rules.model), job.rules.language, job.rules.model)
            try:
                job = in_its_language(job, pipes)
            except (SpellchanError, OSError) as error:
                self._report(error)
                continue
            rules = for_a_person(job.rules) if self._may_deepen else job.rules
            if self._options.personal:
                rules = replace(rules, policy=personal(rules.policy, rules.model))
            yield replace(job, rules=rules)

    def _changed_lines(self, paths: list[Path]) -> dict[Path, list[range]]:
        if self._reference is None:
            return {}
        from spellchan.project.changes import Changes  # slow to import

        changes = Changes(self._reference, self._options.encoding)
        return {path: changes.lines_of(path) for path in paths}

    def _report(self, error: Exception) -> None:
        self.progress.clear()
        complain(error)
        self.failed = True

    def _told(self, source: Source, rules: Rules, pieces: Iterable[Piece], *, is_counted: bool) -> Iterator[Piece]:
        for piece in pieces:
            self.progress.clear()
            self._foreign += piece.foreign
            if piece.tally.is_foreign:
                part = f" from line {piece.line}" if piece.offset else ""
                complain(f"{source.name}: passed over{part}, since most of it is not in the model's language")
            if source.remark:
                complain(f"{source.name}: {source.remark}")
            if other := language_passed_over(piece, rules):
                complain(
                    f"{source.name}: it seems to be {other.name}; give --language {other.code}, or --language auto"
                )
            for place, warning in piece.warnings:
                complain("{}:{}:{}: {}".format(source.name, *piece.position(place), warning))
            yield piece
            self.progress.advance(0 if is_counted else len(piece.text))


def _workers_for(size: int, *, deep: bool) -> int:
    most = min(cores(), _MOST_DEEP_WORKERS) if deep else cores()
    return max(min(size // _WORTH_A_WORKER, most), 1)


def _reference_and_paths(reference: str, paths: list[Path]) -> tuple[str, list[Path]]:
    """In `--changed docs/`, what stands in the place of a commit is a path."""
    from spellchan.project.changes import is_a_revision

    if reference == str(STDIN) or STDIN in paths:
        raise SpellchanError("--changed needs files or folders, not standard input")
    if reference not in ("", "HEAD") and os.path.exists(reference) and not is_a_revision(reference):
        return "HEAD", [Path(reference), *paths]
    return reference, paths or [Path()]


def _tell_of(unreadable: list[Path]) -> None:
    for kind in UNREADABLE.values():
        if paths := [str(path) for path in unreadable if unreadable_kind(path) == kind]:
            more = f", and {len(paths) - _MOST_NAMED:,} more" if paths[_MOST_NAMED:] else ""
            files = counted(len(paths), f"{kind} file")
            complain(f"passed over {files}, which it cannot read: {', '.join(paths[:_MOST_NAMED])}{more}")


def _is_deep_model_sound() -> bool:
    try:
        return bool((deep := in_use()) and deep.verify())
    except SpellchanError as error:
        complain(f"going on without the deep reading: {error}")
        return False


def _with_personal_words(policy: Policy, folder: Path | None) -> Policy:
    from spellchan.user.assistant import Assistant  # few runs need these
    from spellchan.user.home import Home
    from spellchan.user.store import Store

    model = model_at(folder)
    store = Store(Home.find().in_language(model.lexicon.language).store, private=True)
    return replace(policy, allowed=policy.allowed | Assistant(model, store).personal.allowed)
