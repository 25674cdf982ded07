"""The steps of the German recipe, in order, each with what it needs of those before it."""

from dataclasses import replace
from functools import partial
from typing import Any

from spellchan.channel.counts import ErrorCounts, count_errors
from spellchan.channel.priors import Tie
from spellchan.languages import GERMAN
from spellchan.model.misspellings import Misspellings
from spellchan.training.corpus import read_corpus
from spellchan.training.german import errors
from spellchan.training.german.cases import learn_cases
from spellchan.training.german.practice import Practice
from spellchan.training.german.words import german_lexicon, repairs
from spellchan.training.recipe import fingerprints, judging
from spellchan.training.recipe.foreign import foreign_words
from spellchan.training.recipe.ngrams import conversation_model, general_model
from spellchan.training.recipe.texts import Text, encode
from spellchan.training.recipe.workshop import BEAM, EFFORT, PACKAGES, Step, Workshop
from spellchan.training.spelling import alphabet_of, learned_channel, spelling_parts, tied_pairs
from spellchan.training.vocabulary import WordCounts

Parts = dict[str, Any]
TABLES = "error_models/german"
_GENERAL_LIMITS, _CONVERSATION_LIMITS = [1_700_000, 1_500_000], [350_000, 450_000]  # so that it packs to 25 MB
_TABLED, _SIEVE_STRIDE = 80_000, 5  # words whose neighbours are found beforehand; the sieve needs few sentences
_ESSAYS_WEIGHT = 4


def _texts(shop: Workshop) -> list[Text]:
    """With the learners' and the children's sentences as they were meant, since the rest has few of their words."""
    texts, essays = shop.texts(), [sentence.clean for sentence in errors.Shares.of(shop.recipe).learned]
    source = replace(texts[0].source, weight=_ESSAYS_WEIGHT, conversation_weight=0, stock_names=[])
    return [*texts, Text(source, read_corpus(essays, language=GERMAN), [])] if essays else texts


def _language(shop: Workshop) -> Parts:
    texts, counts = _texts(shop), WordCounts()
    for text in texts:
        counts.add(text.corpus)
    lexicon = german_lexicon(shop.recipe, counts)
    streams = encode(texts, lexicon, repairs)
    return {
        "lexicon": lexicon,
        "language": general_model(shop.recipe, texts, streams, lexicon, _GENERAL_LIMITS)[0],
        "conversation": conversation_model(texts, streams, lexicon, _CONVERSATION_LIMITS),
        "screen_order": 2,
        "screen_floor": -7.0,
    }


def _errors(shop: Workshop) -> Parts:
    pairs = [*errors.learned_pairs(shop.recipe), *errors.on_a_foreign_keyboard(shop.lexicon)]
    count_errors(pairs, shop.lexicon.ids).write(shop.work / TABLES)
    return {}


def _channel(shop: Workshop) -> Parts:
    recipe, lexicon, counts = shop.recipe, shop.lexicon, ErrorCounts.read(shop.work / TABLES)
    channel = learned_channel(counts, alphabet_of(lexicon), GERMAN.keyboard)
    listed = {Tie.HOMOPHONE: errors.homophones(lexicon), Tie.CONFUSABLE: errors.confusables(recipe)}
    tied = tied_pairs(lexicon, channel, counts, listed)
    return spelling_parts(lexicon, channel, tied, recipe.scaled(_TABLED)) | {
        "foreign": foreign_words(lexicon),
        "misspellings": Misspellings.of(errors.attested(recipe, lexicon)),
        "joins_loosely": True,
        "rare_name": -14.0,
        "allowance_for_errors": 1.7,
    }


def _cases(shop: Workshop) -> Parts:
    return {"cases": learn_cases(_texts(shop), shop.lexicon)}


def _care(shop: Workshop) -> Parts:
    return {"tactless": shop.recipe.lines_of("corpora/german/tactless.txt")}


def _practice(shop: Workshop, seed: int) -> Practice:
    return Practice(shop.recipe, shop.texts(), shop.lexicon, ErrorCounts.read(shop.work / TABLES), seed)


_SWITCHES = ("screen_order", "screen_floor", "allowance_for_errors", "joins_loosely", "rare_name")
_FOR_A_SEARCH = ("lexicon", "letters", "channel", "index", "misspellings", "neighbours")
_FOR_PRACTICE = (*_FOR_A_SEARCH, *_SWITCHES, "language", "foreign", TABLES, EFFORT, BEAM)
_FOR_THE_JUDGE = (*_FOR_PRACTICE, "conversation", "sieve")

STEPS = (
    Step("language", _language, (PACKAGES,)),
    Step("errors", _errors, ("lexicon",), (TABLES,)),
    Step("channel", _channel, ("lexicon", TABLES, PACKAGES, EFFORT)),
    Step("cases", _cases, ("lexicon",)),
    Step("care", _care, ()),
    Step("sieve", partial(judging.sieve, _practice, _SIEVE_STRIDE), (*_FOR_PRACTICE, fingerprints.SIEVE_FEATURES)),
    Step("judge", partial(judging.judge, _practice), (*_FOR_THE_JUDGE, fingerprints.JUDGE_FEATURES)),
    Step("weigher", partial(judging.weigher, _practice), (*_FOR_THE_JUDGE, "judge", fingerprints.WEIGHER_FEATURES)),
)
