"""List what a word may stand for, without context: best first, each with its probability.

A correctly spelt word is among its own suggestions. Exits with 1 if there are none.

examples:
  spellchan suggest nessasary
  spellchan suggest alot -k 3
"""

import argparse

from spellchan import load
from spellchan.cli.console import complain, print_suggestions
from spellchan.cli.options import add_count, add_model, language_for


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("word", metavar="WORD")
    add_count(parser)
    add_model(parser)


def run(options: argparse.Namespace) -> int:
    suggestions = load(options.model, language=language_for(options, options.word)).suggest(options.word, options.count)
    print_suggestions(suggestions)
    if not suggestions:
        complain(f"no suggestions for {options.word[:60]!r}; give one word, in the letters of the model's language")
    return 0 if suggestions else 1
