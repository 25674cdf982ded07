"""Parsing the command line, and turning errors into messages."""

import argparse
import contextlib
import gc
import io
import os
import signal
import sys
from collections.abc import Callable, Sequence
from functools import partial
from importlib import import_module
from itertools import takewhile
from pathlib import Path
from typing import NoReturn

import spellchan
from spellchan.cli.console import complain, is_closed_pipe
from spellchan.errors import SpellchanError
from spellchan.text.display import printable

# Each is a module here, with a docstring for its help, `add_arguments(parser)` and `run(options)`.
COMMANDS = {
    "type": "open the typing assistant (the default)",
    "web": "open spellchan in a browser, or export it as a site",
    "check": "list the doubtful words in files",
    "fix": "correct files, or standard input",
    "review": "decide about each doubtful word in files",
    "terms": "list a project's own words, or allow them",
    "suggest": "list what a word may stand for",
    "explain": "show how each doubtful word was judged",
    "predict": "list words that complete or follow a text",
    "words": "manage what the typing assistant has learned",
    "backup": "save your words, phrases, history and settings in one file",
    "restore": "bring them back from such a file",
    "lsp": "run a language server, for an editor",
    "deep": "install or remove the deep reading, a pretrained language model",
    "voice": "install or remove a natural voice for the typing assistant",
    "train": "train a model, or adapt the packaged one",
    "lm": "score, measure, sample or export a language model",
    "eval": "measure correctors or prediction on a corpus",
}
_ABOUT = """An offline spelling corrector and word predictor that reads the context.

examples:
  spellchan
  echo "It takes about 15 minuets." | spellchan fix
  spellchan check docs/
  spellchan fix --write thesis.tex
  spellchan suggest nessasary
  spellchan explain "I think their is a problem."

`spellchan COMMAND --help` says more."""
_ERROR, _INTERRUPTED, _PIPE_CLOSED = 2, 130, 141


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        super().error(printable(message))


def start(command: Callable[[], int] | None = None) -> NoReturn:
    """The installed command."""
    # Most of what is made at start-up lives to the end, so looking for cycles in it is wasted time.
    gc.set_threshold(50_000)
    status = (command or main)()
    sys.stderr.flush()
    with contextlib.suppress(OSError):
        sys.stdout.flush()
    os._exit(status)  # all is written and closed, and freeing the model word by word would take a while


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    if not arguments or arguments[0].partition("=")[0] in ("--private", "--model", "--language"):
        arguments = ["type", *arguments]
    if arguments[0] != "train":
        use_one_thread()
    if arguments[0] not in COMMANDS and not arguments[0].startswith("-") and os.path.exists(arguments[0]):
        from spellchan.cli.signpost import advice_on

        complain(advice_on(list(takewhile(os.path.exists, arguments))))
        return _ERROR
    return run(partial(build_parser, arguments[:1]), arguments)


def use_one_thread() -> None:
    """Our matrices are too small for threads to pay, and they would fight the workers for cores."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def run(parser: Callable[[], argparse.ArgumentParser], arguments: Sequence[str]) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Left to itself, Windows gives a pipe its legacy code page.
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="backslashreplace")
    # Else Windows would run a git.exe or a voice that lies in the folder being checked.
    os.environ.setdefault("NoDefaultCurrentDirectoryInExePath", "1")
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))  # so that temporary files are removed
    try:
        options = parser().parse_args(arguments)
        if paths := getattr(options, "paths", None):
            options.paths = [match for path in paths for match in _expanded(path)]
        status: int = options.run(options)
        sys.stdout.flush()
    except SpellchanError as error:
        complain(error)
        return _ERROR
    except KeyboardInterrupt:
        return _INTERRUPTED
    except MemoryError:
        complain("out of memory")
        return _ERROR
    except OSError as error:
        if is_closed_pipe(error):
            return _PIPE_CLOSED
        complain(error)
        return _ERROR
    return status


def _expanded(path: Path) -> list[Path]:
    """Windows's shells leave wildcards to the program."""
    if not any(wildcard in str(path) for wildcard in "*?") or os.path.lexists(path):
        return [path]
    import glob

    return [Path(match) for match in sorted(glob.glob(str(path).replace("[", "[[]"), recursive=True))] or [path]


def build_parser(commands: Sequence[str]) -> argparse.ArgumentParser:
    """Only `commands` are imported and get their options, which keeps start-up quick."""
    layout = argparse.RawDescriptionHelpFormatter
    # Without abbreviations, a new flag can never break a script.
    parser = _Parser(prog="spellchan", description=_ABOUT, formatter_class=layout, allow_abbrev=False)
    parser.add_argument("--version", action="version", version=f"spellchan {spellchan.__version__}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name in [name for name in COMMANDS if name in commands] or COMMANDS:
        subparser = subparsers.add_parser(name, help=COMMANDS[name], formatter_class=layout, allow_abbrev=False)
        if name in commands:
            module = import_module(f"spellchan.cli.{name}")
            subparser.description = module.__doc__
            subparser.set_defaults(run=module.run)
            module.add_arguments(subparser)
    return parser
