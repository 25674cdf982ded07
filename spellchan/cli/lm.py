"""Work with a model's language model alone. Logarithms are natural, except in ARPA files.

examples:
  spellchan lm score "I would like a cup of tea."
  spellchan lm perplexity corpora/sample.txt
  spellchan lm generate --seed 7 -k 3
  spellchan lm export --model mine mine.arpa
"""

import argparse
import gzip
import lzma
import math
from collections.abc import Callable
from dataclasses import asdict
from itertools import islice
from pathlib import Path

import numpy as np

from spellchan.cli.console import print_json, table
from spellchan.cli.options import add_actions, add_count, add_encoding, add_format, add_model, add_seed, add_wrapped
from spellchan.disk.atomic import replace_file, stamp_of
from spellchan.documents.checker import model_in
from spellchan.documents.corpora import lines_in, paragraphs_in
from spellchan.errors import SpellchanError
from spellchan.evaluation.perplexity import encoded, measure
from spellchan.lm.arpa import END, arpa_lines
from spellchan.lm.base import BOUNDARY, windows
from spellchan.lm.measures import perplexity, sample, token_log_probs
from spellchan.lm.ngrams import NgramModel
from spellchan.model.lexicon import NAME, NUMBER, UNKNOWN, Flag
from spellchan.model.model import Model
from spellchan.text.casing import capitalised

_LONGEST_SENTENCE = 60
_COMPRESSORS: dict[str, Callable[[bytes], bytes]] = {".gz": gzip.compress, ".xz": lzma.compress}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parsers = add_actions(parser, [_score, _perplexity, _generate, _export])
    parsers["score"].add_argument("text", metavar="TEXT", nargs="+")
    parsers["perplexity"].add_argument("paths", metavar="PATH", nargs="+", type=Path, help="- is standard input")
    add_wrapped(parsers["perplexity"])
    add_encoding(parsers["perplexity"])
    add_count(parsers["generate"])
    add_seed(parsers["generate"])
    parsers["export"].add_argument("path", metavar="FILE", type=Path, help="compressed if it ends in .gz or .xz")
    for name, each in parsers.items():
        add_model(each, has_text=False)
        if name in ("score", "perplexity"):
            add_format(each)


def run(options: argparse.Namespace) -> int:
    options.action(options, model_in(options.language, options.model))
    return 0


def _score(options: argparse.Namespace, model: Model) -> None:
    """a text's probability, word by word, with the order of the n-gram used"""
    language, (forms, tokens) = model.language, encoded(" ".join(options.text), model.lexicon)
    if len(tokens) < 2:
        raise SpellchanError("there are no words to score")
    scores = token_log_probs(language, tokens)
    orders: list[int | None] = [None] * len(scores)
    if isinstance(language, NgramModel):
        orders = [language.score_one(ngram)[1] for ngram in windows(tokens, language.order)[1:].tolist()]
    rows = [
        {"word": END if token == BOUNDARY else form, "token": END if token == BOUNDARY else model.lexicon.folded[token]}
        | {"order": order, "probability": math.exp(score), "log_probability": score}
        for form, token, order, score in zip(forms[1:], tokens[1:].tolist(), orders, scores.tolist(), strict=True)
    ]
    total = float(scores.sum())
    if options.format == "json":
        print_json({"tokens": rows, "log_probability": total, "perplexity": perplexity(scores)})
        return
    cells = [
        [
            str(row["word"]),
            str(row["token"]),
            str(row["order"] or "-"),
            f"{row['probability']:.4g}",
            f"{row['log_probability']:.4f}",
        ]
        for row in rows
    ]
    print(
        table(
            [
                ["word", "token", "order", "P", "log P"],
                *cells,
                ["total", "", "", f"{math.exp(total):.4g}", f"{total:.4f}"],
            ],
            2,
        )
    )


def _perplexity(options: argparse.Namespace, model: Model) -> None:
    """perplexity and the rate of unknown words, on files and folders"""
    result = measure(paragraphs_in(options.paths, options.encoding, wrapped=options.wrapped), model)
    if options.format == "json":
        print_json(asdict(result))
    else:
        print(result)


def _generate(options: argparse.Namespace, model: Model) -> None:
    """sample sentences"""
    lexicon, random = model.lexicon, np.random.default_rng(options.seed)
    banned = np.append(np.flatnonzero(lexicon.flags[: lexicon.token_count] & Flag.OFFENSIVE), [UNKNOWN, NAME, NUMBER])
    for _ in range(options.count):
        words = " ".join(lexicon.words[token] for token in sample(model.language, random, banned, _LONGEST_SENTENCE))
        print(capitalised(words.replace(" ,", ",") + "."))


def _export(options: argparse.Namespace, model: Model) -> None:
    """write the n-grams as an ARPA file"""
    if not isinstance(model.language, NgramModel):
        raise SpellchanError("a neural, interpolated or adapted model has no exact ARPA form, so nothing was written")
    if options.path.exists() and "\\data\\" not in map(str.strip, islice(lines_in(options.path), 50)):
        raise SpellchanError(f"{options.path} exists and is not an ARPA file; give another name")
    lines, compress = arpa_lines(model.language, model.lexicon.folded), _COMPRESSORS.get(options.path.suffix, bytes)
    chunks = iter(lambda: "".join(islice(lines, 200_000)).encode(), b"")
    replace_file(options.path, map(compress, chunks), stamp_of(options.path))
