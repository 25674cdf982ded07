"""The steps of the recipe, in order, each with what it needs of those before it."""

import zlib
from collections import Counter
from functools import partial
from itertools import chain
from typing import Any

from spellchan.channel.counts import ErrorCounts
from spellchan.channel.phones import FROM_READABLE, TO_READABLE
from spellchan.channel.priors import Tie
from spellchan.deep.folder import DeepModel
from spellchan.deep.installed import ROBERTA, SMOLLM2
from spellchan.model.model import Model
from spellchan.model.sequences import Sequences
from spellchan.prediction.personal import lesson_from
from spellchan.training.arbiter import fit_arbiter
from spellchan.training.corpus import Corpus
from spellchan.training.english import errors, spared
from spellchan.training.english.both_sides import ROUNDS, train_second_look
from spellchan.training.english.compounds import count_compounds
from spellchan.training.english.practice import Practice
from spellchan.training.english.pronunciations import english_pronouncer, pronunciations
from spellchan.training.english.topics import learn_topics
from spellchan.training.english.usage import learn_usage
from spellchan.training.english.words import english_lexicon, repairs
from spellchan.training.opened import opened
from spellchan.training.ranker import fit_ranker
from spellchan.training.recipe import fingerprints, judging
from spellchan.training.recipe.foreign import foreign_words
from spellchan.training.recipe.ngrams import conversation_model, general_model
from spellchan.training.recipe.texts import encode
from spellchan.training.recipe.workshop import BEAM, EFFORT, PACKAGES, SCOWL, Step, Workshop
from spellchan.training.sounds import count_sound_errors, sound_channel
from spellchan.training.spelling import alphabet_of, learned_channel, spelling_parts, tied_pairs
from spellchan.training.vocabulary import WordCounts
from spellchan.workers import cores, workers

Parts = dict[str, Any]
TABLES, SOUND_TABLES = "error_models/english", "error_models/english-sounds"
_GENERAL_LIMITS, _CONVERSATION_LIMITS = [3_600_000, 7_200_000], [700_000, 1_500_000]  # most of what the wheel may weigh
_SIEVE_STRIDE, _IMITATED_FOR_AN_ARBITER = 6, 20  # they are small, and need only so many of the sentences


def _language(shop: Workshop) -> Parts:
    texts = shop.texts()
    careful, everything = WordCounts(), WordCounts()
    for text in texts:
        everything.add(text.corpus)
        if not text.source.careless:
            careful.add(text.corpus)
    lexicon = english_lexicon(shop.recipe, careful, everything)
    streams = encode(texts, lexicon, repairs)
    language, weights = general_model(shop.recipe, texts, streams, lexicon, _GENERAL_LIMITS)
    return {
        "lexicon": lexicon,
        "language": language,
        "conversation": conversation_model(texts, streams, lexicon, _CONVERSATION_LIMITS),
        "screen_order": 2,
        "screen_floor": -7.0,
        "about": {"mixture weights": [round(float(weight), 3) for weight in weights]},
    }


def _errors(shop: Workshop) -> Parts:
    errors.english_error_counts(shop.recipe, shop.lexicon).write(shop.work / TABLES)
    return {}


def _pronouncer(shop: Workshop) -> Parts:
    recipe, lexicon = shop.recipe, shop.lexicon
    known, pronouncer = pronunciations(recipe), english_pronouncer(recipe, lexicon)
    counts = count_sound_errors(chain(*recipe.misspellings.values()), known, pronouncer)
    counts.translated(TO_READABLE).write(shop.work / SOUND_TABLES)
    return {"sounds": sound_channel(lexicon, known, pronouncer, _sound_counts(shop))}


def _sound_counts(shop: Workshop) -> ErrorCounts:
    return ErrorCounts.read(shop.work / SOUND_TABLES).translated(FROM_READABLE)


def _channel(shop: Workshop) -> Parts:
    recipe, lexicon = shop.recipe, shop.lexicon
    homophones = set(errors.homophones(recipe, lexicon)) - errors.never_confused(recipe)
    listed = {Tie.HOMOPHONE: homophones, Tie.CONFUSABLE: errors.confusables(recipe)}
    counts = ErrorCounts.read(shop.work / TABLES)
    channel = learned_channel(counts, alphabet_of(lexicon), "qwerty")
    tied = tied_pairs(lexicon, channel, counts, listed)
    return spelling_parts(lexicon, channel, tied, len(lexicon), shop.parts["sounds"]) | {
        "foreign": foreign_words(lexicon),
        "misspellings": errors.attested(recipe, lexicon),
        "joins_loosely": True,
        "rare_name": -14.0,
        "allowance_for_errors": 1.7,
    }


def _network(shop: Workshop) -> Parts:
    model, texts = Model.read(shop.model), shop.texts()
    inputs = shop.checksums([*_FOR_THE_NETWORK, "text", "corrections"])
    checkpoint = shop.work / f"network-{zlib.crc32(repr(inputs).encode()):08x}.npz"
    rounds = shop.recipe.scaled(ROUNDS)
    return {"network": train_second_look(texts, encode(texts, model.lexicon, repairs), model, rounds, checkpoint)}


def _topics(shop: Workshop) -> Parts:
    return {"topics": learn_topics(shop.texts(), shop.lexicon)}


def _compounds(shop: Workshop) -> Parts:
    return {"compounds": count_compounds(_edited(shop), shop.lexicon)}


def _usage(shop: Workshop) -> Parts:
    return {"usage": learn_usage(_edited(shop), shop.lexicon)}


def _spared(shop: Workshop) -> Parts:
    return {
        "rare_words": spared.rare_words(shop.recipe, shop.texts(), shop.lexicon),
        "medical_words": spared.medical_words(shop.texts(), shop.lexicon),
        "offensive": spared.offensive_variants(shop.recipe, shop.lexicon),
    }


def _edited(shop: Workshop) -> list[Corpus]:
    return [text.corpus for text in shop.texts() if not text.source.careless]


def _ranker(shop: Workshop) -> Parts:
    return {"ranker": fit_ranker(list(chain(*shop.recipe.misspellings.values())), opened(shop.model))}


def _care(shop: Workshop) -> Parts:
    recipe, lexicon = shop.recipe, shop.lexicon
    lines = recipe.lines_of("corpora/care")
    lines += [line for source in recipe.sources("text") if source.like_care for line in source.lines()]
    counts = lesson_from("\n\n".join(lines), [], lexicon).sequences
    known = Counter({words: count for words, count in counts.items() if words[-1] in lexicon.ids})
    return {"care": Sequences.of(known), "tactless": recipe.lines_of("corpora/tactless.txt")}


def _arbiter(deep: DeepModel, stride: int, shop: Workshop) -> Parts:
    practice = _practice(shop, seed=3)
    imitated, real = practice.sentences(_IMITATED_FOR_AN_ARBITER * stride), practice.real_sentences()[::stride]
    with workers(cores()) as mapper:
        return {f"{deep.name}_arbiter": fit_arbiter(imitated, real, shop.model, deep, mapper)}


def _practice(shop: Workshop, seed: int) -> Practice:
    return Practice(shop.recipe, shop.texts(), Model.read(shop.model), ErrorCounts.read(shop.work / TABLES), seed)


_FOR_THE_NETWORK = ("lexicon", "neighbours", PACKAGES, EFFORT)
_FOR_A_SEARCH = ("lexicon", "sounds", "letters", "channel", "index", "misspellings")
_SWITCHES = ("screen_order", "screen_floor", "allowance_for_errors", "joins_loosely", "rare_name")
_FOR_THE_SIEVE = (*_FOR_A_SEARCH, *_SWITCHES, "language", "neighbours", "foreign", "compounds")
_FOR_PRACTICE = (*_FOR_THE_SIEVE, TABLES, PACKAGES, EFFORT, BEAM)
_FOR_THE_JUDGE = (*_FOR_PRACTICE, "conversation", "network", "topics", "sieve")
_FOR_AN_ARBITER = (*_FOR_THE_JUDGE, "judge", fingerprints.ARBITER_FEATURES)

STEPS = (
    Step("language", _language, (SCOWL, PACKAGES)),
    Step("errors", _errors, ("lexicon", PACKAGES), (TABLES,)),
    Step("pronouncer", _pronouncer, ("lexicon", PACKAGES, EFFORT), (SOUND_TABLES,)),
    Step("channel", _channel, ("lexicon", "sounds", TABLES, PACKAGES)),
    Step("network", _network, _FOR_THE_NETWORK),
    Step("topics", _topics, ("lexicon",)),
    Step("compounds", _compounds, ("lexicon",)),
    Step("usage", _usage, ("lexicon",)),
    Step("spared", _spared, ("lexicon", SCOWL, PACKAGES)),
    Step("ranker", _ranker, (*_FOR_A_SEARCH, fingerprints.RANKER_FEATURES)),
    Step("care", _care, ("lexicon",)),
    Step("sieve", partial(judging.sieve, _practice, _SIEVE_STRIDE), (*_FOR_PRACTICE, fingerprints.SIEVE_FEATURES)),
    Step("judge", partial(judging.judge, _practice), (*_FOR_THE_JUDGE, fingerprints.JUDGE_FEATURES)),
    Step("weigher", partial(judging.weigher, _practice), (*_FOR_THE_JUDGE, "judge", fingerprints.WEIGHER_FEATURES)),
    Step("arbiter", partial(_arbiter, ROBERTA, 1), _FOR_AN_ARBITER, deep=ROBERTA),
    Step("smollm2-arbiter", partial(_arbiter, SMOLLM2, 3), _FOR_AN_ARBITER, deep=SMOLLM2),
)
