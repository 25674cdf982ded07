"""Options that several commands share, so that they agree."""

import argparse
import contextlib
from pathlib import Path


def add_model(parser: argparse._ActionsContainer) -> None:
    parser.add_argument("--model", type=Path, metavar="FOLDER", help="use this model, not the packaged English one")


def add_count(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-k", "--count", type=positive, default=5, metavar="N", help="how many to list (default: 5)")


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"expected a whole number above 0, not {text!r}")
    return int(text)


def add_personal(parser: argparse._ActionsContainer) -> None:
    parser.add_argument("--personal", action="store_true", help="also use what the typing assistant has learned")


def probability(text: str) -> float:
    with contextlib.suppress(ValueError):
        if 0 <= float(text) <= 1:
            return float(text)
    raise argparse.ArgumentTypeError(f"expected a number from 0 to 1, not {text!r}")
