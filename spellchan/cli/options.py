"""Options that several commands share, so that they agree."""

import argparse
import contextlib
from collections.abc import Callable
from pathlib import Path
from typing import cast

from spellchan.correction.policy import AUTO, DEFAULT, PRESETS
from spellchan.languages import LANGUAGES
from spellchan.languages.recognising import RECOGNISED, language_of
from spellchan.model.model import ENGLISH
from spellchan.workers import cores

PACKAGED = "packaged"


def add_model(parser: argparse._ActionsContainer, *, has_text: bool = True) -> None:
    def folder(text: str) -> Path:
        return ENGLISH if text == PACKAGED and not Path(text).exists() else Path(text)

    parser.add_argument("--model", type=folder, metavar="FOLDER", help=f"a model, or `{PACKAGED}` (the default)")
    add_language(parser, has_text=has_text)


def add_language(parser: argparse._ActionsContainer, *, has_text: bool = True) -> None:
    names = ", ".join(f"{code} is {language.name}" for code, language in LANGUAGES.items())
    help_text = names + f", and {RECOGNISED} tells from the text" * has_text + " (default: en)"
    parser.add_argument("--language", choices=[*LANGUAGES, *[RECOGNISED] * has_text], help=help_text)


def language_for(options: argparse.Namespace, text: str) -> str | None:
    """The code that --language gives. With `auto`, a model of the user's own keeps its own."""
    if options.language != RECOGNISED:
        return cast(str | None, options.language)
    return language_of(text).code if getattr(options, "model", None) in (None, ENGLISH) else None


def add_count(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-k", "--count", type=positive, default=5, metavar="N", help="how many to list (default: 5)")


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"expected a whole number above 0, not {text!r}")
    return int(text)


def add_personal(parser: argparse._ActionsContainer) -> None:
    parser.add_argument("--personal", action="store_true", help="also use what the typing assistant has learned")


def add_deep(parser: argparse._ActionsContainer, *, has_setting: bool = False) -> None:
    help_text = "let a pretrained language model help: slower and better (see `spellchan deep`)"
    parser.add_argument(
        "--deep", action=argparse.BooleanOptionalAction if has_setting else "store_true", help=help_text
    )


def add_capitals(parser: argparse._ActionsContainer) -> None:
    help_text = "whether a missing capital is an error (default: in a text that has any)"
    parser.add_argument("--capitals", action=argparse.BooleanOptionalAction, help=help_text)


def probability(text: str) -> float:
    with contextlib.suppress(ValueError):
        if 0 <= float(text) <= 1:
            return float(text)
    raise argparse.ArgumentTypeError(f"expected a number from 0 to 1, not {text!r}")


def add_encoding(parser: argparse._ActionsContainer) -> None:
    parser.add_argument("--encoding", metavar="NAME", help="default: UTF-8, UTF-16 or Windows-1252, as each file shows")


def add_wrapped(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--wrapped", action="store_true", help="sentences run across lines (default: a line ends one)")


def add_seed(parser: argparse._ActionsContainer) -> None:
    parser.add_argument("--seed", metavar="N", type=_whole, default=0, help="for all that is random (default: 0)")


def add_format(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--format", choices=("text", "json"), default="text")


def _whole(text: str) -> int:
    return 0 if text == "0" else positive(text)


def add_actions(
    parser: argparse.ArgumentParser, actions: list[Callable[..., int | None]]
) -> dict[str, argparse.ArgumentParser]:
    """A subcommand for each function, named after it, with its docstring as help."""
    group, parsers = parser.add_subparsers(title="actions", metavar="ACTION", required=True), {}
    for action in actions:
        name = action.__name__.lstrip("_")
        parsers[name] = group.add_parser(name, help=action.__doc__, description=action.__doc__, allow_abbrev=False)
        parsers[name].set_defaults(action=action)
    return parsers


def add_min_confidence(parser: argparse._ActionsContainer) -> None:
    help_text = f"change a word if its correction is this likely (default: {DEFAULT.min_confidence})"
    parser.add_argument("--min-confidence", metavar="P", type=probability, help=help_text)


def add_preset(parser: argparse._ActionsContainer) -> None:
    parser.add_argument("--preset", choices=PRESETS, help=f"how error-prone the writer is (default: {AUTO})")


def add_jobs(parser: argparse.ArgumentParser, default: str | None) -> None:
    def jobs(text: str) -> int:
        return cores() if text in ("auto", "0") else positive(text)

    help_text = f"how many processes, or `auto` for one a core (default: {default or 'auto, for a large run'})"
    parser.add_argument("-j", "--jobs", metavar="N", type=jobs, default=default, help=help_text)
