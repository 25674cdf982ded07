"""Make the confident corrections: print the text, print a patch, or change the files.

Every other byte stays as it is. Of source code, only the comments change; data and the like are refused.
In a Word or OpenDocument file each correction is a tracked change, to accept or reject there,
and --mark-doubts puts a comment on each word that is doubted but not changed.
Exits with 0, or 2 on an error.

examples:
  echo "Teh office is about 15 minuets away." | spellchan fix
  spellchan fix --diff docs/ > spelling.patch
  spellchan fix --write --mark-doubts essay.docx
  spellchan fix --write --changed
  spellchan fix --write --min-confidence 0.9 thesis.tex
"""

import argparse
import sys
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path
from tempfile import SpooledTemporaryFile

from spellchan.cli import batch, reports
from spellchan.cli.console import Paint, complain, counted, unheard_if_closed
from spellchan.disk.source import STDIN, Source, is_office
from spellchan.documents.checker import Piece
from spellchan.documents.opening import Writing
from spellchan.documents.rewrite import rewrite
from spellchan.errors import SpellchanError
from spellchan.markup.mask import Mark
from spellchan.project.rules import Rules
from spellchan.text.display import printable, printable_lines


def add_arguments(parser: argparse.ArgumentParser) -> None:
    output = parser.add_mutually_exclusive_group()
    output.add_argument("-w", "--write", action="store_true", help="change the files in place, and list the changes")
    output.add_argument("--diff", action="store_true", help="print a patch that `git apply` accepts")
    parser.add_argument("--no-track", action="store_true", help="in .docx and .odt, write no tracked changes")
    parser.add_argument(
        "--mark-doubts", action="store_true", help="in .docx and .odt, comment on the doubtful words that are left"
    )
    paths = "one file; or with --write or --diff, files and folders (default: -, standard input)"
    batch.add_arguments(parser, paths, has_changed=True)


def run(options: argparse.Namespace) -> int:
    default = Path() if options.diff and sys.stdin.isatty() else STDIN  # nobody types a text to get a patch of it
    writing = Writing.PLAIN if options.no_track else Writing.TRACKED
    files = batch.Batch(options, default, writing=writing)
    fixer = _Fixer(tracked=not options.no_track, mark_doubts=options.mark_doubts)
    if options.mark_doubts and not options.write:
        raise SpellchanError("--mark-doubts writes comments into documents, so it needs --write")
    if options.write and STDIN in files.paths:
        raise SpellchanError("--write needs files or folders to change, not standard input")
    if not (options.write or options.diff) and (len(files.paths) > 1 or files.paths[0].is_dir()):
        raise SpellchanError("only one file's text can be printed; for more, give --write or --diff")
    if not options.paths and files.paths == [STDIN] and sys.stdin.isatty():
        files.summarise("Reading standard input. Ctrl+D ends it (on Windows, Ctrl+Z and Enter).")
    summary = []
    if options.diff:
        from spellchan.documents.patch import base_for  # slow to import

        base = base_for(files.paths)
        files.run(partial(fixer.print_patch, base))
        if fixer.files > fixer.documents and not base.samefile("."):
            summary.append(f"Apply the patch in {printable(str(base))}.")
    else:
        files.run(fixer.write if options.write else fixer.print_text)

    if options.write or options.diff:
        done = f"{counted(fixer.words, 'word')} in {counted(fixer.files, 'file')}"
        summary.append(f"{'Corrected' if options.write else 'Would correct'} {done}.")
        if fixer.documents and options.write and not options.no_track:
            summary.append("Accept or reject the tracked changes in your word processor.")
    if fixer.doubtful and (summary or files.paths != [STDIN]):
        summary.append(f"{counted(fixer.doubtful, 'doubtful word')} left for `spellchan review`.")
        summary += fixer.on_doubts_in_documents() if options.write else []
    files.summarise(*summary)
    return batch.FAILED if files.failed else 0


class _Fixer:
    """A file's changes are counted only once it has been dealt with."""

    def __init__(self, *, tracked: bool, mark_doubts: bool) -> None:
        self.words = self.files = self.doubtful = 0
        self.documents = 0  # how many of the files are a word processor's
        self._pending, self._tracked, self._mark_doubts = 0, tracked, mark_doubts
        self._in_documents = self._untrackable = self._marked = self._unmarked = 0  # doubts

    def print_text(self, source: Source, rules: Rules, pieces: Iterator[Piece]) -> None:
        if is_office(source.path):
            complain(f"{source.name}: this is only its text; --write corrects the document itself")
        if not sys.stdout.isatty():
            sys.stdout.buffer.write(source.encoding.mark)
        for piece in self._tallied(pieces):
            if sys.stdout.isatty():
                print(printable_lines(piece.fixed), end="", flush=True)
            else:
                sys.stdout.buffer.write(source.encoding.encode(piece.fixed))
        self._count(source)

    def print_patch(self, base: Path, source: Source, rules: Rules, pieces: Iterator[Piece]) -> None:
        from spellchan.documents.patch import patch

        if is_office(source.path):
            self._list_changes(source, pieces)
            return
        paint = Paint()
        for line in patch(source, self._tallied(pieces), base):
            if sys.stdout.isatty():
                text = printable_lines(line.decode(errors="replace")).rstrip("\r\n")
                print({"-": paint.red, "+": paint.green, "@": paint.dim}.get(text[:1], str)(text))
            else:
                sys.stdout.buffer.write(line)
        self._count(source)

    def write(self, source: Source, rules: Rules, pieces: Iterator[Piece]) -> None:
        with SpooledTemporaryFile(1 << 20, "w+", encoding="utf-8") as changes:

            def noted() -> Iterator[Piece]:
                for piece in self._tallied(pieces):
                    changes.writelines(f"{reports.as_text(source.name, piece, finding)}\n" for finding in piece.sure)
                    yield piece

            marking = rewrite(source, noted(), tracked=self._tracked, mark_doubts=self._mark_doubts)
            self._marked, self._unmarked = self._marked + marking.added, self._unmarked + marking.without_room
            changes.seek(0)
            with unheard_if_closed(sys.stdout):  # the files matter, not the list
                sys.stdout.writelines(changes)
                sys.stdout.flush()
        self._count(source)

    def on_doubts_in_documents(self) -> Iterator[str]:
        """Whoever accepts all the changes there would otherwise hand in the rest unseen."""
        if self._untrackable:
            yield f"For {self._untrackable:,} of them a tracked change is not safe; try --no-track."
        if self._mark_doubts:
            yield f"Added {counted(self._marked, 'comment')}."
            if unmarked := self._unmarked + self.doubtful - self._in_documents:
                yield f"No comment can be put on {counted(unmarked, 'word')}; `spellchan check` lists them all."
        elif self._in_documents:
            yield "With --mark-doubts, such words get a comment in the margin."

    def _list_changes(self, source: Source, pieces: Iterator[Piece]) -> None:
        """On standard error, since no patch can hold them."""
        sys.stdout.flush()
        for piece in self._tallied(pieces):
            if piece.sure:
                complain(f"{source.name}: a patch cannot change it; --write would make these changes")
            with unheard_if_closed(sys.stderr):
                sys.stderr.writelines(f"{reports.as_text(source.name, piece, finding)}\n" for finding in piece.sure)
        self._count(source)

    def _tallied(self, pieces: Iterable[Piece]) -> Iterator[Piece]:
        self._pending = 0
        for piece in pieces:
            self._pending += len(piece.sure)
            self.doubtful += (left := len(piece.findings) - len(piece.sure))
            if prose := piece.syntax.prose:
                self._in_documents += left
                self._untrackable += len(prose.marked(Mark.UNTRACKABLE, piece.findings))
            yield piece

    def _count(self, source: Source) -> None:
        self.documents += bool(self._pending) and is_office(source.path)
        self.words, self.files = self.words + self._pending, self.files + bool(self._pending)
