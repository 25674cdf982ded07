"""Stands in for ispell, in Emacs and whatever else drives `ispell -a`. Its other flags are accepted and ignored.

examples:
  spellchan-ispell -a -p ~/.ispell_english
  spellchan-ispell -l < letter.txt
"""

import argparse
import sys
from pathlib import Path
from typing import Any, NoReturn

import spellchan
from spellchan.cli import main
from spellchan.errors import SpellchanError

# Emacs reads the first number, and needs 3.1.12 or more.
BANNER = f"@(#) International Ispell Version 3.1.20 (but really spellchan {spellchan.__version__})"
_DIALECTS = {"american": "en-US", "british": "en-GB", "en_us": "en-US", "en_gb": "en-GB", "en_au": "en-GB"}
_DIALECTS |= {"swiss": "de-CH", "de_ch": "de-CH"}
_LANGUAGES = dict.fromkeys(("english", "en", "en_ca", "canadian"), "en")
_LANGUAGES |= dict.fromkeys(("german", "de", "de_de", "de_at"), "de")


def start() -> NoReturn:
    """The installed command."""
    main.use_one_thread()
    main.start(lambda: main.run(parser, sys.argv[1:]))


def parser() -> argparse.ArgumentParser:
    parser = _Lenient(
        prog="spellchan-ispell",
        description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    modes = parser.add_mutually_exclusive_group(required=True)
    modes.add_argument("-a", action="store_true", help="answer each line of standard input")
    modes.add_argument("-l", action="store_true", help="list the wrong words of standard input")
    modes.add_argument("-v", "-vv", action="store_true", help="print the version line")
    parser.add_argument(
        "-d", metavar="NAME", default="default", help="american, british, german or swiss, or a code like de_DE"
    )
    parser.add_argument("-p", metavar="FILE", type=Path, help="your word list (default: that of `spellchan words`)")
    parser.add_argument("-t", action="store_true", help="the text is TeX")
    parser.set_defaults(run=_run)
    return parser


class _Lenient(argparse.ArgumentParser):
    def parse_args(self, args: Any = None, namespace: Any = None) -> Any:
        return self.parse_known_args(args, namespace)[0]


def _run(options: argparse.Namespace) -> int:
    if options.v:
        print(BANNER)
        return 0
    from spellchan.editors.ispell import TEX, Ispell, WordList  # Emacs asks the version twice at every start
    from spellchan.editors.settings import in_force
    from spellchan.markup.syntaxes import PLAIN

    def refuse(problem: str) -> NoReturn:
        raise SpellchanError(problem)

    name = options.d.lower().replace("-", "_").partition(".")[0]
    chosen = {"dialect": _DIALECTS[name]} if name in _DIALECTS else {}
    if language := _LANGUAGES.get(name) or _DIALECTS.get(name, "").partition("-")[0]:
        chosen["language"] = language
    elif name != "default":
        raise SpellchanError(f"no dictionary {options.d!r}; there are english, american, british, german and swiss")
    settings = in_force(Path("-"), chosen, refuse)
    own = WordList(options.p and options.p.expanduser(), settings.model.lexicon.language)
    ispell = Ispell(settings.model, settings.rules.policy, own, TEX if options.t else PLAIN)
    if options.a:
        # Only now: after the banner, Emacs would wait for ever on a failure.
        sys.stdout.buffer.write(f"{BANNER}\n".encode())
        sys.stdout.buffer.flush()
    ispell.serve(sys.stdin.buffer, sys.stdout.buffer, only_lists=options.l)
    return 0
