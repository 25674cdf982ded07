"""Make the confident corrections: print the text, print a patch, or change the files.

Every other byte stays as it is. Of source code, only the comments change; data and the like are refused.
Exits with 0, or 2 on an error.

examples:
  echo "Teh office is about 15 minuets away." | spellchan fix
  spellchan fix --diff docs/ > spelling.patch
  spellchan fix --write --min-confidence 0.9 thesis.tex
"""

import argparse
import sys
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path
from tempfile import SpooledTemporaryFile

from spellchan.cli import batch, reports
from spellchan.cli.console import Paint, counted, unheard_if_closed
from spellchan.disk.source import STDIN, Source
from spellchan.documents.checker import Piece
from spellchan.documents.rewrite import rewrite
from spellchan.errors import SpellchanError
from spellchan.project.rules import Rules
from spellchan.text.display import printable, printable_lines


def add_arguments(parser: argparse.ArgumentParser) -> None:
    output = parser.add_mutually_exclusive_group()
    output.add_argument("-w", "--write", action="store_true", help="change the files in place, and list the changes")
    output.add_argument("--diff", action="store_true", help="print a patch that `git apply` accepts")
    batch.add_arguments(parser, "one file; or with --write or --diff, files and folders (default: -, standard input)")


def run(options: argparse.Namespace) -> int:
    files, fixer = batch.Batch(options, STDIN, changes=True), _Fixer()
    if options.write and STDIN in files.paths:
        raise SpellchanError("--write needs files or folders to change, not standard input")
    if not (options.write or options.diff) and (len(files.paths) > 1 or files.paths[0].is_dir()):
        raise SpellchanError("only one file's text can be printed; for more, give --write or --diff")
    if not options.paths and sys.stdin.isatty():
        files.summarise("Reading standard input. Ctrl+D ends it (on Windows, Ctrl+Z and Enter).")
    if options.diff:
        from spellchan.documents.patch import base_for  # slow to import

        base = base_for(files.paths)
        files.run(partial(fixer.print_patch, base))
        if fixer.words and not base.samefile("."):
            files.summarise(f"Apply the patch in {printable(str(base))}.")
    else:
        files.run(fixer.write if options.write else fixer.print_text)

    left = f"{counted(fixer.doubtful, 'doubtful word')} left for `spellchan review`."
    if options.write or options.diff:
        done = f"{counted(fixer.words, 'word')} in {counted(fixer.files, 'file')}"
        files.summarise(
            f"{'Corrected' if options.write else 'Would correct'} {done}." + f" {left}" * bool(fixer.doubtful)
        )
    elif fixer.doubtful and files.paths != [STDIN]:
        files.summarise(left)
    return batch.FAILED if files.failed else 0


class _Fixer:
    """A file's changes are counted only once it has been dealt with."""

    def __init__(self) -> None:
        self.words = self.files = self.doubtful = 0
        self._pending = 0

    def print_text(self, source: Source, rules: Rules, pieces: Iterator[Piece]) -> None:
        if not sys.stdout.isatty():
            sys.stdout.buffer.write(source.encoding.mark)
        for piece in self._tallied(pieces):
            if sys.stdout.isatty():
                print(printable_lines(piece.fixed), end="", flush=True)
            else:
                sys.stdout.buffer.write(source.encoding.encode(piece.fixed))
        self._count()

    def print_patch(self, base: Path, source: Source, rules: Rules, pieces: Iterator[Piece]) -> None:
        from spellchan.documents.patch import patch

        paint = Paint()
        for line in patch(source, self._tallied(pieces), base):
            if sys.stdout.isatty():
                text = printable_lines(line.decode(errors="replace")).rstrip("\r\n")
                print({"-": paint.red, "+": paint.green, "@": paint.dim}.get(text[:1], str)(text))
            else:
                sys.stdout.buffer.write(line)
        self._count()

    def write(self, source: Source, rules: Rules, pieces: Iterator[Piece]) -> None:
        with SpooledTemporaryFile(1 << 20, "w+", encoding="utf-8") as changes:

            def noted() -> Iterator[Piece]:
                for piece in self._tallied(pieces):
                    changes.writelines(f"{reports.as_text(source.name, piece, finding)}\n" for finding in piece.sure)
                    yield piece

            rewrite(source, noted())
            changes.seek(0)
            with unheard_if_closed(sys.stdout):  # the files matter, not the list
                sys.stdout.writelines(changes)
                sys.stdout.flush()
        self._count()

    def _tallied(self, pieces: Iterable[Piece]) -> Iterator[Piece]:
        self._pending = 0
        for piece in pieces:
            self._pending += len(piece.sure)
            self.doubtful += len(piece.findings) - len(piece.sure)
            yield piece

    def _count(self) -> None:
        self.words, self.files = self.words + self._pending, self.files + bool(self._pending)
