"""Open the typing assistant: word completion, corrections, speech and switch access.

With no file it writes messages, and Enter says them. Ctrl+G shows the keys.

examples:
  spellchan
  spellchan type letter.txt
  spellchan type --private
  spellchan type --language de
"""

import argparse
import os
from pathlib import Path

from spellchan.assistant.stored.settings import stored_settings
from spellchan.cli.console import require_terminal
from spellchan.cli.options import add_encoding, add_model
from spellchan.documents.checker import model_in
from spellchan.user.home import Home


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", nargs="?", type=Path, help="a text file to edit or create")
    parser.add_argument("--private", action="store_true", help="store nothing: no words, history, draft or settings")
    add_encoding(parser)
    add_model(parser, has_text=False)


def run(options: argparse.Namespace) -> int:
    require_terminal("the typing assistant needs a terminal; to correct piped text, use `spellchan fix`")
    os.environ.setdefault("TEXTUAL_FPS", "200")  # at 60, a key that changes two things waits a frame for the second
    from spellchan_tui.app import TypingApp  # Textual is slow to import

    home = Home.find(private=options.private)
    model = model_in(options.language or (None if options.model else stored_settings(home).language), options.model)
    app = TypingApp(model, home, options.file, options.encoding)
    app.run()
    return app.return_code or 0
