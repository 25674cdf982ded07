"""Measure correctors on error corpora, or prediction and one-switch scanning on clean text.

It reads JSON Lines, Mitton's $word lists, Holbrook's <ERR> text, Norvig's lists, tab- or
comma-separated pairs and M2, and tells them apart itself.

examples:
  spellchan eval corpora/sample-errors.txt --html report.html
  spellchan eval corpora/sample-errors.txt --model mine --model packaged --ablate no-context
  spellchan eval corpora/sample-errors.txt --command "python my_corrector.py"
  spellchan eval written.txt --reference corrected.txt
  spellchan eval corpora/sample.txt --synthetic 0.05
  spellchan eval corpora/sample.txt --task prediction --slots 1,3,5
  spellchan eval corpora/sample.txt --task scanning
"""

import argparse
from collections.abc import Iterable
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any

from tqdm import tqdm

from spellchan.cli.console import complain, print_json, table
from spellchan.cli.options import (
    PACKAGED,
    add_deep,
    add_encoding,
    add_format,
    add_language,
    add_min_confidence,
    add_preset,
    add_seed,
    add_wrapped,
    positive,
    probability,
)
from spellchan.correction.policy import AUTO, preset_named
from spellchan.disk.atomic import replace_file, stamp_of
from spellchan.documents.checker import model_in, require_deep_reading
from spellchan.documents.corpora import paragraphs_in
from spellchan.errors import SpellchanError
from spellchan.evaluation.correction import evaluate
from spellchan.evaluation.keystrokes import keystroke_savings
from spellchan.evaluation.readers import READERS, ErrorCorpus, read_errors, read_parallel
from spellchan.evaluation.report import report
from spellchan.evaluation.synthetic import with_errors
from spellchan.evaluation.systems import ABLATIONS, CommandSystem, ModelSystem, ablated
from spellchan.evaluation.tables import correction_tables, prediction_tables, scanning_tables
from spellchan.languages.recognising import RECOGNISED, language_of
from spellchan.model.model import Model
from spellchan.text.tokens import WORD
from spellchan.user.assistant import Assistant
from spellchan.user.store import Store


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", metavar="PATH", nargs="+", type=Path)
    parser.add_argument("--task", choices=("correction", "prediction", "scanning"), default="correction")
    add_format(parser)
    parser.add_argument("--html", metavar="FILE", type=Path, help="also write a report with charts and every miss")
    add_seed(parser)
    add_encoding(parser)
    add_wrapped(parser)

    errors = parser.add_argument_group("where the errors are").add_mutually_exclusive_group()
    errors.add_argument("--input-format", choices=READERS, help="(default: by the content)")
    errors.add_argument("--reference", metavar="FILE", type=Path, help="the corrected lines of a parallel corpus")
    errors.add_argument(
        "--synthetic", metavar="RATE", type=probability, help="misspell this share of clean text's words"
    )

    systems = parser.add_argument_group("what is compared; each may be repeated")
    systems.add_argument("--model", metavar="FOLDER", action="append", help=f"a model, or `{PACKAGED}` (the default)")
    systems.add_argument(
        "--ablate", metavar="PART", action="append", default=[], help=f"{', '.join(ABLATIONS)} or beam=N"
    )
    systems.add_argument("--command", action="append", default=[], help="a shell command that corrects standard input")
    add_language(parser)
    add_deep(parser)
    add_preset(parser)
    add_min_confidence(parser)

    prediction = parser.add_argument_group("prediction")
    prediction.add_argument("--slots", metavar="N,N", type=_numbers, help="(default: 1,3,5; for scanning, 5)")
    prediction.add_argument("--drop-passed", action="store_true", help="a passed-over word gives up its slot")
    prediction.add_argument("--phrases", action="store_true", help="a slot may hold several words")
    prediction.add_argument("--learn", action="store_true", help="learn from each line once it is typed")


def run(options: argparse.Namespace) -> int:
    models = _models(options)
    if options.task != "correction":
        results, figures = [], _predict(options, models)
        tables = list((prediction_tables if options.task == "prediction" else scanning_tables)(figures))
    else:
        systems: list[ModelSystem | CommandSystem] = [*models, *map(CommandSystem, options.command)]
        # Synthetic errors, and which errors count as real words for a command, go by the largest vocabulary.
        largest = max(models, key=lambda system: (len(system.model.lexicon), system.name)).model
        corpora = [_corpus(path, options, largest) for path in options.paths]
        results = [
            (corpus, [evaluate(corpus, system, largest.lexicon.ids, options.seed) for system in systems])
            for corpus in corpora
        ]
        if any(_vocabularies_differ(system.model, largest) for system in models) and not all(
            corpus.is_word_list for corpus in corpora
        ):
            complain("warning: the models have different vocabularies, so their perplexities cannot be compared")
        figures = [result.figures for _, each in results for result in each]
        tables = list(correction_tables(figures))
    if options.html:
        replace_file(options.html, [report(tables, results).encode()], stamp_of(options.html))
    if options.format == "json":
        for each in figures:
            print_json(each)
    else:
        print("\n\n".join(f"{each.title}\n{table(each.rows, each.text_columns)}" for each in tables))
    return 0


def _vocabularies_differ(one: Model, other: Model) -> bool:
    return one.lexicon is not other.lexicon and set(one.lexicon.folded) != set(other.lexicon.folded)


def _models(options: argparse.Namespace) -> list[ModelSystem]:
    if options.reference and len(options.paths) > 1:
        raise SpellchanError("--reference goes with one file")
    if options.task != "correction" and (options.command or options.ablate or options.synthetic or options.reference):
        raise SpellchanError("--command, --ablate, --synthetic and --reference are for correction")
    if options.task == "scanning" and options.learn:
        raise SpellchanError("--learn is for prediction")
    if options.html and options.html.resolve() in [path.resolve() for path in options.paths]:
        raise SpellchanError("the report would overwrite a corpus; give --html another name")
    policy = preset_named(options.preset or AUTO, deep=options.deep, capitals=False)  # the scores ignore case
    if options.min_confidence is not None:
        policy = replace(policy, min_confidence=options.min_confidence)
    language = options.language
    if language == RECOGNISED:
        if not all(path.is_file() or path.is_dir() for path in options.paths):
            raise SpellchanError("--language auto needs files that exist, and can be read twice")
        language = language_of(" ".join(islice(paragraphs_in(options.paths, options.encoding), 1000))).code
    models = [
        ModelSystem(name, model_in(language, None if name == PACKAGED else Path(name)), policy)
        for name in options.model or [PACKAGED]
    ]
    systems = [each for model in models for each in (model, *(ablated(model, part) for part in options.ablate))]
    if options.deep:
        for model in models:
            require_deep_reading(model.model)
        if unjudged := next((system for system in systems if not system.model.judge), None):
            raise SpellchanError(f"{unjudged.name}: that ablation takes away the judge, which --deep builds on")
        return [replace(system, name=f"{system.name}, deep") for system in systems]
    return systems


def _corpus(path: Path, options: argparse.Namespace, model: Model) -> ErrorCorpus:
    if options.reference:
        return read_parallel(path, options.reference, options.encoding)
    if options.synthetic is None:
        return read_errors(path, options.input_format, options.encoding)
    paragraphs = paragraphs_in([path], options.encoding, wrapped=options.wrapped)
    return with_errors(path.stem, paragraphs, model, options.synthetic, options.seed)


def _predict(options: argparse.Namespace, models: list[ModelSystem]) -> list[dict[str, Any]]:
    figures = []
    for path in options.paths:
        messages = list(filter(WORD.search, paragraphs_in([path], options.encoding, wrapped=options.wrapped)))
        if not messages:
            raise SpellchanError(f"{path}: it has no words")
        for system in models:
            for slots in options.slots or ([1, 3, 5] if options.task == "prediction" else [5]):
                assistant, shown = Assistant(system.model, Store()), tqdm(messages, disable=None, leave=False)
                if options.deep:
                    assistant.predict_deeply()
                measure_on = _savings if options.task == "prediction" else _scanning
                about = {"corpus": path.stem, "system": system.name, "slots": slots}
                figures.append(about | measure_on(shown, assistant, slots, options))
    return figures


def _savings(messages: Iterable[str], assistant: Assistant, slots: int, options: argparse.Namespace) -> dict[str, Any]:
    savings = keystroke_savings(
        messages, assistant, slots, phrases=options.phrases, drop_passed=options.drop_passed, learn=options.learn
    )
    return {"savings": savings.percent, "limit": savings.limit}


def _scanning(messages: Iterable[str], assistant: Assistant, slots: int, options: argparse.Namespace) -> dict[str, Any]:
    from spellchan.assistant.stored.settings import Settings  # only this task needs the assistant
    from spellchan.evaluation.switches import scanning_speed

    speed = scanning_speed(messages, assistant, Settings(slots=slots))
    return {
        "words_a_minute": speed.words_a_minute,
        "presses_a_word": speed.presses / speed.words,
        "seconds": speed.seconds,
    }


def _numbers(text: str) -> list[int]:
    return list(map(positive, text.split(",")))
