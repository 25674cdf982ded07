"""Write your words, past messages, phrases, settings and recordings into one file.

`spellchan restore` reads it back, here or on another machine, and so does the page for a tablet.

examples:
  spellchan backup mine.zip
"""

import argparse
from pathlib import Path

from spellchan.assistant.stored.backup import Backup, is_backup
from spellchan.errors import SpellchanError
from spellchan.text.display import printable
from spellchan.user.home import Home
from spellchan.user.store import Store


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="a new file, or an earlier backup to replace")


def run(options: argparse.Namespace) -> int:
    if options.file.exists() and not (options.file.is_file() and is_backup(options.file)):
        raise SpellchanError(f"{options.file} exists and is not an earlier backup; give another name")
    home = Home.find()
    backup = Backup.of(home, Store(home.store, private=True))
    backup.write(options.file)
    print(printable(f"Saved {backup.summary} in {options.file}."))
    return 0
