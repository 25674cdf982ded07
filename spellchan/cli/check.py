"""List the doubtful words in files and folders, as path:line:column: word -> suggestion.

In a Word or OpenDocument file, the line is the number of the paragraph.
Exits with 0 if there are none, 1 if there are some, and 2 on an error.

examples:
  spellchan check README.md docs/
  spellchan check --format json --dialect en-GB thesis.tex
  spellchan check --changed main       # only the lines that this branch changed
  spellchan check --write-baseline     # from now on, only new findings count
  git log -1 --format=%B | spellchan check -
"""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path

from spellchan.cli import batch, reports
from spellchan.cli.console import counted
from spellchan.disk.source import STDIN, Source
from spellchan.documents.checker import Piece
from spellchan.errors import SpellchanError
from spellchan.project.baseline import FAINT_DOUBT, USUAL_NAME, Baseline, Record, Sighting, usual_path
from spellchan.project.rules import Rules
from spellchan.text.display import printable


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--format", choices=reports.FORMATS, default="text", help="json gives one object a line")
    batch.add_arguments(
        parser, "files and folders; - is standard input (default: the current folder)", has_changed=True
    )
    known = parser.add_argument_group("findings that are already known")
    known.add_argument("--baseline", metavar="FILE", type=Path, help=f"default: {USUAL_NAME} beside the settings")
    action = known.add_mutually_exclusive_group()
    action.add_argument("--write-baseline", action="store_true", help="record the findings there, and list none")
    action.add_argument("--no-baseline", action="store_true", help="list the recorded ones too")


def run(options: argparse.Namespace) -> int:
    return _write_baseline(options) if options.write_baseline else _list_findings(options)


def _list_findings(options: argparse.Namespace) -> int:
    if options.baseline and not options.baseline.exists():
        raise SpellchanError(f"{options.baseline}: no such baseline; --write-baseline makes one")
    files, baselines = batch.Batch(options, Path()), _Baselines(options.baseline)
    is_heeded = not options.no_baseline and bool(options.baseline or not options.isolated)
    digest = reports.Digest() if options.format == "text" and sys.stdout.isatty() else None
    found = sure = known = 0

    def report(source: Source, rules: Rules, pieces: Iterator[Piece]) -> None:
        nonlocal found, sure, known
        if is_heeded and source.cuts:  # no one piece of such a notebook has most of its findings
            pieces = iter(parts := list(pieces))
            seen = (Sighting.of(part.text, finding) for part in parts for finding in part.set_aside + part.findings)
            baselines.of(rules).follow_rename(source.path, seen)
        for piece in pieces:
            everything = piece.set_aside + piece.findings
            record = baselines.of(rules).record_of(source.path, piece.text, everything) if is_heeded else Record()
            record.new_among(piece.text, piece.set_aside)  # so that those do not excuse their copies
            new = record.new_among(piece.text, piece.findings)
            found, known = found + len(new), known + len(piece.findings) - len(new)
            sure += len(set(piece.sure).intersection(new))
            for finding in new:
                if digest:
                    digest.add(source.name, piece, finding)
                else:
                    print(reports.FORMATS[options.format](source.name, piece, finding))

    files.run(report, prepare=baselines.of if is_heeded else None)
    summary = []
    if digest:
        sys.stdout.writelines(f"{entry}\n" for entry in digest.entries())
        summary.append(f"{counted(found, 'doubtful word')} in {counted(files.files, 'file')}.")
        if found:
            summary.append(f"`spellchan fix --write` would correct {sure}.")
        if known:
            summary.append(f"The baseline has {known:,} more.")
    files.summarise(*summary)
    return batch.FAILED if files.failed else int(found > 0)


def _write_baseline(options: argparse.Namespace) -> int:
    if STDIN in options.paths:
        raise SpellchanError("--write-baseline needs files or folders, not standard input")
    if options.changed is not None:
        raise SpellchanError("--write-baseline records whole files, so it does not go with --changed")
    baselines, records = _Baselines(options.baseline), {}

    def note_findings(source: Source, rules: Rules, pieces: Iterator[Piece]) -> None:
        seen = [Sighting.of(piece.text, finding) for piece in pieces for finding in piece.findings]
        records[source.path] = baselines.of(rules).start_afresh(source.path)
        records[source.path].findings.update(seen)

    def note_faint_doubts(source: Source, rules: Rules, pieces: Iterator[Piece]) -> None:
        record = records.get(source.path, Record())
        seen = (Sighting.of(piece.text, finding) for piece in pieces for finding in piece.findings)
        record.faint.update(each.digest for each in seen if each not in record.findings)

    files = batch.Batch(options, Path())
    files.run(note_findings, prepare=baselines.of)
    if files.failed:
        raise SpellchanError("no baseline was written; mend or exclude those files")
    batch.Batch(argparse.Namespace(**vars(options) | {"min_doubt": FAINT_DOUBT}), Path()).run(note_faint_doubts)
    for baseline in baselines.opened.values():
        baseline.write()
    found = counted(sum(record.findings.total() for record in records.values()), "doubtful word")
    where = ", ".join(printable(str(path)) for path in baselines.opened) or "no baseline"
    files.summarise(f"Recorded {found} of {counted(files.files, 'file')} in {where}.")
    return 0


class _Baselines:
    """Each project of a run has its own, unless one is named."""

    def __init__(self, named: Path | None) -> None:
        self._named, self._paths = named, dict[Path, Path]()
        self.opened: dict[Path, Baseline] = {}

    def of(self, rules: Rules) -> Baseline:
        if (settings := rules.project.path) not in self._paths:
            self._paths[settings] = self._named or usual_path(rules.project)
        if (path := self._paths[settings]) not in self.opened:
            self.opened[path] = Baseline(path)
        return self.opened[path]
