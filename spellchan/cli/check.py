"""List the doubtful words in files and folders, as path:line:column: word -> suggestion.

Exits with 0 if there are none, 1 if there are some, and 2 on an error.

examples:
  spellchan check README.md docs/
  spellchan check --format json --dialect en-GB thesis.tex
  git log -1 --format=%B | spellchan check -
"""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path

from spellchan.cli import batch, reports
from spellchan.cli.console import counted
from spellchan.files.checker import Piece
from spellchan.files.rules import Rules
from spellchan.files.source import Source


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--format", choices=reports.FORMATS, default="text", help="json gives one object a line")
    batch.add_arguments(parser, "files and folders; - is standard input (default: the current folder)")


def run(options: argparse.Namespace) -> int:
    for_people = options.format == "text" and sys.stdout.isatty()
    report = reports.as_text_in_context if for_people else reports.FORMATS[options.format]
    files, found, sure = batch.Batch(options, Path()), 0, 0

    def print_findings(source: Source, rules: Rules, pieces: Iterator[Piece]) -> None:
        nonlocal found, sure
        for piece in pieces:
            found, sure = found + len(piece.findings), sure + len(piece.sure)
            for finding in piece.findings:
                print(report(source.name, piece, finding))

    files.run(print_findings)
    if for_people:
        advice = f" `spellchan fix --write` would correct {sure}." * bool(found)
        files.summarise(f"{counted(found, 'doubtful word')} in {counted(files.files, 'file')}.{advice}")
    return batch.FAILED if files.failed else int(found > 0)
