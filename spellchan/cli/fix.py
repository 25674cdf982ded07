"""Copy standard input to standard output, with its confident corrections made.

example:
  echo "Teh office is about 15 minuets away." | spellchan fix
"""

import argparse
import codecs
import sys

from spellchan import load
from spellchan.cli.options import add_model
from spellchan.text.passages import passages


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_model(parser)


def run(options: argparse.Namespace) -> int:
    speller = load(options.model)
    for passage in passages(codecs.iterdecode(sys.stdin.buffer, "utf-8", "surrogateescape")):
        sys.stdout.buffer.write(speller.correct(passage).encode("utf-8", "surrogateescape"))
    return 0
