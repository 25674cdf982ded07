"""Replace your words, past messages, phrases, settings and recordings by those of a backup.

What is replaced is kept, as a backup of its own.

examples:
  spellchan restore mine.zip
"""

import argparse
from pathlib import Path

from spellchan.assistant.stored.backup import Backup
from spellchan.text.display import printable
from spellchan.user.home import Home


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="from `spellchan backup`, or from a tablet")


def run(options: argparse.Namespace) -> int:
    backup = Backup.read(options.file)
    kept = backup.restore(Home.find())
    print(printable(f"Restored {backup.summary}. If the typing assistant is open, start it again."))
    if kept:
        print(printable(f"What was here is kept in {kept}. Restore that to go back."))
    if backup.speech_command:
        print(printable(f"These settings speak by running the command: {backup.speech_command}"))
    return 0
