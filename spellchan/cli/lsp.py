"""Run a language server on standard input and output, for an editor to start.

It heeds the project's settings and baseline, and your own words. The manual has the set-up for each editor.

example:
  spellchan lsp
"""

import argparse
import sys

from spellchan.cli.options import add_language
from spellchan.errors import SpellchanError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--stdio", action="store_true", help="accepted, since some editors give it")
    add_language(parser)


def run(options: argparse.Namespace) -> int:
    if sys.stdin.isatty():
        raise SpellchanError("the language server is for an editor to start; to check files, use `spellchan check`")
    from spellchan.editors.lsp.server import Server  # pygls is slow to import

    return Server(options.language).serve(sys.stdin.buffer, sys.stdout.buffer)
