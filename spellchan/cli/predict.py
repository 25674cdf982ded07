"""List the words that complete the last word of a text, or that follow it if it ends in a space.

examples:
  spellchan predict "I would like a cup of "
  spellchan predict "I am so tierd" -k 3
"""

import argparse

from spellchan.cli.console import print_suggestions
from spellchan.cli.options import add_count, add_deep, add_model, add_personal, language_for
from spellchan.documents.checker import model_in
from spellchan.user.assistant import Assistant
from spellchan.user.home import Home
from spellchan.user.store import Store


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("text", metavar="TEXT", nargs="+")
    add_count(parser)
    parser.add_argument("--phrases", action="store_true", help="a suggestion may be several words")
    add_deep(parser)
    add_personal(parser)
    add_model(parser)


def run(options: argparse.Namespace) -> int:
    text = " ".join(options.text)
    model = model_in(language_for(options, text), options.model)
    home = Home.find().in_language(model.lexicon.language)
    assistant = Assistant(model, Store(home.store if options.personal else None, private=True))
    if options.deep:
        assistant.predict_deeply()
    print_suggestions(assistant.predict(text, options.count, phrases=options.phrases))
    return 0
