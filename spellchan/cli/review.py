"""Step through the doubtful words: take a suggestion, type another, skip, or add to the project's dictionary.

C takes all the confident corrections, and F1 explains the keys. Each decision is written at once, and can be undone.
It uses the deep reading if that is installed, unless --no-deep.

examples:
  spellchan review essay.docx
  spellchan review README.md docs/
  spellchan review --changed main      # only the lines that this branch changed
"""

import argparse
from collections.abc import Iterator
from pathlib import Path

from spellchan.cli import batch
from spellchan.cli.console import counted, require_terminal
from spellchan.correction.report.findings import moved
from spellchan.disk.atomic import check_writable
from spellchan.disk.source import STDIN, Source, is_office
from spellchan.documents.checker import LARGEST_WHOLE, Piece
from spellchan.documents.opening import Writing
from spellchan.documents.review import Review, ReviewedFile
from spellchan.errors import SpellchanError
from spellchan.project.rules import Rules


def add_arguments(parser: argparse.ArgumentParser) -> None:
    batch.add_arguments(parser, "files and folders (default: the current folder)", has_changed=True)


def run(options: argparse.Namespace) -> int:
    require_terminal("review needs a terminal; `spellchan check` lists the same words")
    files, doubtful = batch.Batch(options, Path(), writing=Writing.PLAIN, awaited=True), []

    def collect(source: Source, rules: Rules, pieces: Iterator[Piece]) -> None:
        has_own_limit = is_office(source.path) or source.cuts
        if source.path == STDIN or (source.path.stat().st_size > LARGEST_WHOLE and not has_own_limit):
            raise SpellchanError(f"{source.name}: review takes files of up to {LARGEST_WHOLE:,} bytes")
        parts = list(pieces)
        findings = [finding for part in parts for finding in moved(part.findings, part.offset)]
        if findings:
            check_writable(source.path)
            sure = [finding for part in parts for finding in moved(part.sure, part.offset)]
            whole = Piece("".join(part.text for part in parts), findings, sure, syntax=parts[0].syntax)
            file = ReviewedFile(source.path, source.encoding, source.stamp, whole, rules.project, source.remark)
            file.model, file.allowed = rules.model, rules.policy.allowed
            doubtful.append(file)

    files.run(collect)
    review = Review(doubtful)
    if review.items:
        from spellchan_tui.review import ReviewApp  # Textual is slow to import

        ReviewApp(review).run()
        left = review.left
        files.summarise(
            f"Changed {counted(review.changes, 'word')}, added {len(review.added)} to the dictionary, {left} not seen."
        )
    else:
        files.summarise(f"No doubtful words in {counted(files.files, 'file')}.")
    return batch.FAILED if files.failed else 0
