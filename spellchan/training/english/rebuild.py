"""Rebuild the packaged English model, and the tables in error_models/, from the sources in corpora/."""

import argparse
import sys
from collections import Counter
from collections.abc import Callable
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np

from spellchan.channel.counts import ErrorCounts
from spellchan.channel.phones import FROM_READABLE, TO_READABLE
from spellchan.channel.priors import Tie
from spellchan.deep.installed import require
from spellchan.errors import SpellchanError
from spellchan.model.folder import read_parts, write_parts
from spellchan.model.foreign import ODDS_STEP, ForeignWords
from spellchan.model.lexicon import UNKNOWN, Lexicon
from spellchan.model.model import ENGLISH, PART_TYPES, Model
from spellchan.model.sequences import Sequences
from spellchan.prediction.personal import lesson_from
from spellchan.training.arbiter import fit_arbiter
from spellchan.training.english import errors, word_lists
from spellchan.training.english.both_sides import train_second_look
from spellchan.training.english.language import conversation_model, general_model
from spellchan.training.english.practice import Practice
from spellchan.training.english.pronunciations import english_pronouncer, pronunciations
from spellchan.training.english.sources import Recipe
from spellchan.training.english.texts import encode, read_texts
from spellchan.training.english.topics import learn_topics
from spellchan.training.english.words import english_lexicon
from spellchan.training.judge import fit_judge, fit_sieve
from spellchan.training.opened import opened
from spellchan.training.ranker import fit_ranker
from spellchan.training.sounds import count_sound_errors, sound_channel
from spellchan.training.spelling import alphabet_of, learned_channel, spelling_parts, tied_pairs
from spellchan.training.vocabulary import WordCounts
from spellchan.training.weigher import fit_weigher
from spellchan.workers import cores, workers

_TABLES, _SOUND_TABLES = "error_models/english", "error_models/english-sounds"
_SIEVE_STRIDE, _ARBITER_STRIDE = 5, 3  # they are small, and need only so many of the sentences


def _language(recipe: Recipe, output: Path, work: Path) -> dict[str, Any]:
    texts = read_texts(recipe, work)
    careful, everything = WordCounts(), WordCounts()
    for text in texts:
        everything.add(text.corpus)
        if not text.source.careless:
            careful.add(text.corpus)
    lexicon = english_lexicon(recipe, careful, everything)
    streams = encode(texts, lexicon)
    language, weights = general_model(recipe, texts, streams, lexicon)
    return {
        "lexicon": lexicon,
        "language": language,
        "conversation": conversation_model(texts, streams, lexicon),
        "screen_order": 2,
        "screen_floor": -7.0,
        "about": {"mixture weights": [round(float(weight), 3) for weight in weights]},
    }


def _errors(recipe: Recipe, output: Path, work: Path) -> dict[str, Any]:
    errors.english_error_counts(recipe, _lexicon_in(output)).write(recipe.project / _TABLES)
    return {}


def _pronouncer(recipe: Recipe, output: Path, work: Path) -> dict[str, Any]:
    lexicon = _lexicon_in(output)
    known, pronouncer = pronunciations(recipe), english_pronouncer(recipe, lexicon)
    counts = count_sound_errors(chain(*recipe.misspellings.values()), known, pronouncer)
    counts.translated(TO_READABLE).write(recipe.project / _SOUND_TABLES)
    return {"sounds": sound_channel(lexicon, known, pronouncer, counts)}


def _channel(recipe: Recipe, output: Path, work: Path) -> dict[str, Any]:
    lexicon = _lexicon_in(output)
    homophones = set(errors.homophones(recipe, lexicon)) - errors.never_confused(recipe)
    listed = {Tie.HOMOPHONE: homophones, Tie.CONFUSABLE: errors.confusables(recipe)}
    counts = ErrorCounts.read(recipe.project / _TABLES)
    channel = learned_channel(counts, alphabet_of(lexicon), "qwerty")
    sound_counts = ErrorCounts.read(recipe.project / _SOUND_TABLES).translated(FROM_READABLE)
    pronouncer = read_parts(output, PART_TYPES)["sounds"].pronouncer
    sounds = sound_channel(lexicon, pronunciations(recipe), pronouncer, sound_counts)
    return spelling_parts(lexicon, channel, tied_pairs(lexicon, channel, counts, listed), len(lexicon), sounds) | {
        "sounds": sounds,
        "foreign": _foreign_words(lexicon),
        "misspellings": errors.attested(recipe, lexicon),
        "joins_loosely": True,
        "rare_name": -14.0,
        "allowance_for_errors": 1.7,
    }


def _ranker(recipe: Recipe, output: Path, work: Path) -> dict[str, Any]:
    return {"ranker": fit_ranker(list(chain(*recipe.misspellings.values())), opened(output))}


def _care(recipe: Recipe, output: Path, work: Path) -> dict[str, Any]:
    lexicon, names = _lexicon_in(output), sorted(path.name for path in (recipe.project / "corpora/care").glob("*.txt"))
    lines = [line for name in names for line in recipe.lines_of(f"corpora/care/{name}")]
    lines += [line for source in recipe.sources("text") if source.like_care for line in source.lines()]
    counts = lesson_from("\n\n".join(lines), [], lexicon).sequences
    known = Counter({words: count for words, count in counts.items() if words[-1] in lexicon.ids})
    return {"care": Sequences.of(known), "tactless": recipe.lines_of("corpora/tactless.txt")}


def _topics(recipe: Recipe, output: Path, work: Path) -> dict[str, Any]:
    return {"topics": learn_topics(read_texts(recipe, work), _lexicon_in(output))}


def _network(recipe: Recipe, output: Path, work: Path) -> dict[str, Any]:
    model, texts = Model.read(output), read_texts(recipe, work)
    earlier = Model.read(recipe.earlier) if recipe.earlier else None
    return {"network": train_second_look(texts, encode(texts, model.lexicon), model, earlier)}


def _sieve(recipe: Recipe, output: Path, work: Path) -> dict[str, Any]:
    sentences = _practice(recipe, output, work, seed=2).sentences(_SIEVE_STRIDE)
    with workers(cores()) as mapper:
        return {"sieve": fit_sieve(sentences, output, mapper)}


def _judge(recipe: Recipe, output: Path, work: Path) -> dict[str, Any]:
    sentences = _practice(recipe, output, work, seed=0).sentences()
    with workers(cores()) as mapper:
        return {"judge": fit_judge(sentences, output, mapper)}


def _weigher(recipe: Recipe, output: Path, work: Path) -> dict[str, Any]:
    projects = _practice(recipe, output, work, seed=1).projects()
    with workers(cores()) as mapper:
        return {"weigher": fit_weigher(projects, output, mapper)}


def _arbiter(recipe: Recipe, output: Path, work: Path) -> dict[str, Any]:
    require()
    practice = _practice(recipe, output, work, seed=3)
    imitated, real = practice.sentences(_ARBITER_STRIDE), practice.real_sentences()
    with workers(cores()) as mapper:
        return {"arbiter": fit_arbiter(imitated, real, output, mapper)}


def _practice(recipe: Recipe, output: Path, work: Path, seed: int) -> Practice:
    counts = ErrorCounts.read(recipe.project / _TABLES)
    return Practice(recipe, read_texts(recipe, work), Model.read(output), counts, seed)


def _foreign_words(lexicon: Lexicon) -> ForeignWords:
    frequencies = word_lists.foreign_frequencies()
    native = lexicon.log_frequencies[[lexicon.ids.get(word, UNKNOWN) for word in frequencies]]
    odds = np.clip(np.log(list(frequencies.values())) - np.maximum(native, -14)[:, None], -5, 7)
    return ForeignWords(list(frequencies), np.pad(np.round(odds / ODDS_STEP), ((1, 0), (0, 0))).astype(np.int8))


def _lexicon_in(folder: Path) -> Lexicon:
    lexicon: Lexicon = read_parts(folder, PART_TYPES)["lexicon"]
    return lexicon


_STEPS: dict[str, Callable[[Recipe, Path, Path], dict[str, Any]]] = {
    "language": _language,
    "errors": _errors,
    "pronouncer": _pronouncer,
    "channel": _channel,
    "ranker": _ranker,
    "care": _care,
    "topics": _topics,
    "network": _network,
    "sieve": _sieve,
    "judge": _judge,
    "weigher": _weigher,
    "arbiter": _arbiter,
}


def main() -> None:
    project = Path(__file__).parents[3]
    parser = argparse.ArgumentParser(prog="scripts/rebuild-model", description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds the files named in corpora/sources.toml")
    parser.add_argument("--steps", nargs="+", choices=_STEPS, default=list(_STEPS), help="each needs those before it")
    parser.add_argument("--scowl", type=Path, default=Path("/usr/share/dict/scowl"), help="SCOWL's lists, in UTF-8")
    parser.add_argument("--output", type=Path, default=ENGLISH, help="default: the packaged model")
    parser.add_argument("--work", type=Path, default=project / "build" / "texts", help="where tokenised text is kept")
    parser.add_argument("--earlier", type=Path, help="a copy of an earlier model, whose network is trained further")
    options = parser.parse_args()
    recipe = Recipe(project, options.data, options.scowl, options.earlier)
    try:
        for kind in ("text", "ngrams", "errors", "corrections", "documents"):
            for source in recipe.sources(kind):
                source.verify()
        for name in filter(options.steps.__contains__, _STEPS):
            print(f"Step: {name}", file=sys.stderr)
            write_parts(options.output, _STEPS[name](recipe, options.output, options.work))
    except SpellchanError as error:
        sys.exit(f"rebuild-model: {error}")


if __name__ == "__main__":
    main()
