"""List a project's own words: those that no dictionary has, and that it uses on purpose. Each comes with its count.

Once they are allowed, a check of one file knows them as well as a check of the whole project does.

examples:
  spellchan terms docs/
  spellchan terms --write README.md docs/
"""

import argparse
from collections.abc import Iterator
from pathlib import Path

from spellchan.cli import batch
from spellchan.cli.console import counted
from spellchan.disk.paths import absolute
from spellchan.disk.source import Source
from spellchan.documents.checker import Piece
from spellchan.documents.glossary import Glossary
from spellchan.errors import SpellchanError
from spellchan.project.rules import Rules
from spellchan.text.display import printable


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-w", "--write", action="store_true", help="add them to `allow` in the project's settings")
    batch.add_arguments(parser, "files and folders; - is standard input (default: the current folder)")


def run(options: argparse.Namespace) -> int:
    files, glossaries = batch.Batch(options, Path()), dict[tuple[Path, Path | None], Glossary]()

    def read(source: Source, rules: Rules, pieces: Iterator[Piece]) -> None:
        folder = rules.project.path.parent
        if options.write and not options.config and not absolute(source.path).is_relative_to(folder):
            raise SpellchanError(f"{source.name}: settings in {folder} would not apply to it; run this in its project")
        glossaries.setdefault((rules.project.path, rules.model), Glossary(rules)).read(pieces)

    files.run(read)
    for (path, _), glossary in glossaries.items():
        terms = glossary.terms()
        if options.write and terms:
            glossary.rules.project.allow(terms)
        for term, uses in terms.items():
            print(f"{printable(term)}\t{uses}")
        if options.write:
            files.summarise(f"Added {counted(len(terms), 'word')} to {printable(str(path))}.")
    return batch.FAILED if files.failed else 0
