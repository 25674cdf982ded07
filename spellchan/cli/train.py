"""Train a model from text, adapt the packaged one to a domain, or import an ARPA file.

Any command then uses it through --model.

examples:
  spellchan train corpora/sample.txt -o mine
  spellchan train texts/ -o katz --order 4 --smoothing katz --split 80/10/10
  spellchan train corpora/sample.txt -o mine --errors corpora/sample-errors.txt --keyboard dvorak
  spellchan train notes/ -o clinic --adapt
  spellchan train --arpa other.arpa.gz -o imported
"""

import argparse
import re
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from spellchan.channel.keyboard import LAYOUTS
from spellchan.cli.console import counted
from spellchan.cli.options import (
    add_encoding,
    add_jobs,
    add_language,
    add_seed,
    add_wrapped,
    language_for,
    positive,
    probability,
)
from spellchan.documents.corpora import lines_in, paragraphs_in
from spellchan.errors import SpellchanError
from spellchan.evaluation.perplexity import measure
from spellchan.evaluation.readers import read_errors
from spellchan.languages import LANGUAGES
from spellchan.lm.smoothing.methods import DEFAULT, METHODS
from spellchan.model.folder import check_replaceable, replace_model
from spellchan.model.model import packaged
from spellchan.project.rules import folder_for
from spellchan.text.display import printable
from spellchan.text.tokens import MARKERS, WORD
from spellchan.training import scratch
from spellchan.training.adapting import adapt
from spellchan.training.corpus import Corpus, read_corpus
from spellchan.training.importing import import_arpa
from spellchan.training.plan import Plan
from spellchan.training.splits import Splits
from spellchan.workers import workers

_OF_THE_METHOD = {"amount": "add-lambda", "discount": "absolute"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", metavar="PATH", nargs="*", type=Path, help="text files and folders; also .gz and .xz")
    parser.add_argument("-o", "--output", metavar="FOLDER", type=Path, required=True, help="where the model goes")
    add_wrapped(parser)
    add_encoding(parser)
    parser.add_argument("--split", metavar="TRAIN/DEV/TEST", type=_shares, help="hold text out, and measure on it")
    add_language(parser)
    add_seed(parser)
    add_jobs(parser, default="auto")

    language = parser.add_argument_group("the language model")
    language.add_argument("--order", type=int, choices=range(1, 6), default=3, help="(default: 3)")
    language.add_argument(
        "--smoothing", choices=METHODS, default=DEFAULT, metavar="METHOD", help=f"{', '.join(METHODS)} (the default)"
    )
    language.add_argument("--lambda", dest="amount", metavar="X", type=_fraction, help="for add-lambda (default: 0.01)")
    language.add_argument("--discount", metavar="D", type=_fraction, help="for absolute (default: estimated)")
    language.add_argument("--epochs", metavar="N", type=positive, default=3, help="for --neural (default: 3)")
    kind = language.add_mutually_exclusive_group()
    kind.add_argument(
        "--neural", choices=("alone", "interpolated"), help="a feed-forward network, alone or with the n-grams"
    )
    kind.add_argument("--adapt", action="store_true", help="mix the text into the packaged model of --language")
    kind.add_argument("--arpa", metavar="FILE", type=Path, help="import this instead of training")

    unknown = parser.add_argument_group("which words are unknown").add_mutually_exclusive_group()
    unknown.add_argument("--vocabulary", metavar="FILE", type=Path, help="all but these, one a line")
    unknown.add_argument(
        "--min-count", metavar="N", type=positive, help="rarer ones (default: 2; 1 under 100,000 words)"
    )
    unknown.add_argument("--first-unknown", action="store_true", help="the first occurrence of each")

    channel = parser.add_argument_group("the channel")
    channel.add_argument(
        "--errors", metavar="FILE", type=Path, action="append", default=[], help="in any format that `eval` reads"
    )
    channel.add_argument("--keyboard", choices=LAYOUTS, help="(default: by the alphabet)")


def run(options: argparse.Namespace) -> int:
    plan = _plan(options)
    check_replaceable(options.output)
    splits = Splits(options.split or ((90, 10, 0) if plan.needs_held_out or options.adapt else (1, 0, 0)), plan.seed)
    text = splits.train(paragraphs_in(options.paths, options.encoding, wrapped=options.wrapped))
    if options.arpa:
        model = import_arpa(options.arpa, plan, options.encoding)
    elif options.adapt:
        learned = list(text)
        base = folder_for(None, language_for(options, " ".join(learned[:1000])))
        with workers(options.jobs) as mapper:
            model = adapt(learned, splits.dev, plan, mapper, base)
    else:
        model = scratch.train(_tokenised(text, options.jobs), splits.dev, plan)
        model = replace(model, about={"order": plan.order, "smoothing": plan.smoothing, "neural": plan.neural})
    replace_model(options.output, model.parts())

    notes = "".join(f", {name} {value}" for name, value in model.about.items() if value is not None)
    print(f"Wrote {printable(str(options.output))}: {counted(len(model.lexicon) - len(MARKERS), 'word')}{notes}.")
    for name, paragraphs in (("dev", [] if options.adapt else splits.dev), ("test", splits.test)):
        if any(map(WORD.search, paragraphs)):
            print(f"{name}: {measure(paragraphs, model)}")
    return 0


def _tokenised(text: Iterable[str], jobs: int) -> Corpus:
    with workers(jobs) as mapper:
        return read_corpus(text, mapper)


def _plan(options: argparse.Namespace) -> Plan:
    if bool(options.paths) == bool(options.arpa):
        raise SpellchanError("give either text to train on, or --arpa")
    if options.output.resolve() in [packaged(code).resolve() for code in LANGUAGES]:
        raise SpellchanError("that folder holds the packaged model; give another")
    if options.language and not options.adapt:
        raise SpellchanError("--language goes with --adapt; a model trained from nothing has the language of its text")
    if (options.adapt or options.arpa) and (options.vocabulary or options.first_unknown):
        raise SpellchanError("--vocabulary and --first-unknown are for a model trained from nothing")
    for name, method in _OF_THE_METHOD.items():
        if getattr(options, name) and options.smoothing != method:
            raise SpellchanError(f"--{name.replace('amount', 'lambda')} goes with --smoothing {method}")
    listed = lines_in(options.vocabulary, options.encoding) if options.vocabulary else []
    words = [word for line in listed for word in line.split() if WORD.fullmatch(word)]
    return Plan(
        order=options.order,
        smoothing=options.smoothing,
        amount=options.amount or Plan.amount,
        discount=options.discount,
        neural=options.neural,
        epochs=options.epochs,
        vocabulary=words if options.vocabulary else None,
        min_count=options.min_count,
        first_unknown=options.first_unknown,
        errors=[text for path in options.errors for text in read_errors(path, codec=options.encoding).texts],
        keyboard=options.keyboard,
        seed=options.seed,
    )


def _shares(text: str) -> tuple[float, ...]:
    if not re.fullmatch(r"0*[1-9]\d{0,5}/\d{1,6}/\d{1,6}", text):
        raise argparse.ArgumentTypeError(f"expected three shares such as 80/10/10, not {text!r}")
    return tuple(map(float, text.split("/")))


def _fraction(text: str) -> float:
    if not 1e-9 <= probability(text) < 1:
        raise argparse.ArgumentTypeError(f"expected a number between 0 and 1, not {text!r}")
    return float(text)
