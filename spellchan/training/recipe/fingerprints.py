"""What today's code makes of a fixed text. A network must be fitted again when that changes."""

from collections.abc import Callable

import numpy as np

from spellchan.arrays import Columns
from spellchan.correction.deepen.evidence import Readings, deep_evidence
from spellchan.correction.judge.evidence import gather_evidence
from spellchan.correction.judge.sieve import cheap_evidence
from spellchan.correction.pipeline import judge_passage, noisy_channel
from spellchan.correction.policy import ORDINARY, PRESETS
from spellchan.correction.propose.search import Searcher
from spellchan.correction.suggestions import ranking_evidence
from spellchan.correction.weigh.evidence import document_evidence
from spellchan.correction.weigh.terms import with_terms
from spellchan.languages import GERMAN
from spellchan.model.model import Model

_TEXT = """Dear Tamsyn, we recieved you're letter of 3 May, and it took 15 minuets to read. Their is a well known
resturant by the sea side, where my grand-parents go everyday. I thort the worlds best cook wo9rks atvthe kweschun
desk, but he dosnt. It was resent to `ptype` as "unflagged", with a café (salade de tomates) and thes ame bill:

Each xtrigger waits for the clock. Then the xtrigger starts a task, and one more xtriger stops it. We hope to here
from you soon, becuase we have alot too tell. The colour of the the moter bike is grey, and its very fast."""
_GERMAN_TEXT = """Liebe Tamsyn, wir haben deinen Brif vom 3. Mai bekomen, und ich glaube, das er sehr schoen ist. Mein
Fata fährt mit dem fahrad zum Schwimm Bad, wo wir seid gestern das Kaninchenfutterpaket und den Gartenschlüsel suchen.

Jeder xtrigger wartet auf die Uhr. Dann startet der xtrigger eine Aufgabe, und ein xtriger hält sie wider an."""
_WORDS = ["alot", "thort", "dosnt", "colur", "teh"]
_DECIMALS = 2  # the last digits differ from one processor to another


def _text_for(model: Model) -> str:
    """One in another language would be passed over."""
    return _GERMAN_TEXT if model.lexicon.language is GERMAN else _TEXT


def _for_the_ranker(model: Model) -> Columns:
    return ranking_evidence(_WORDS, Searcher.of(model).search(_WORDS), model)


def _for_the_sieve(model: Model) -> Columns:
    return cheap_evidence(noisy_channel(_text_for(model), model), model.lexicon)


def _for_the_judge(model: Model) -> Columns:
    return gather_evidence(noisy_channel(_text_for(model), model), model)


def _for_the_weigher(model: Model) -> Columns:
    passage = judge_passage(_text_for(model), model, PRESETS[ORDINARY])
    return document_evidence(with_terms(passage.doubts, passage.tally, model), passage.tally, passage.tally)


def _for_an_arbiter(model: Model) -> Columns:
    """The readings are made up, so that no deep model is needed."""
    doubts = judge_passage(_text_for(model), model, PRESETS[ORDINARY]).doubts
    steps = np.arange(len(doubts), dtype=np.float32)
    return deep_evidence(doubts, Readings(1 + steps % 3, -(steps % 7), -(steps % 5), -(steps % 4), steps))


FEATURES: dict[str, Callable[[Model], Columns]] = {
    (RANKER_FEATURES := "the ranker's features"): _for_the_ranker,
    (SIEVE_FEATURES := "the sieve's features"): _for_the_sieve,
    (JUDGE_FEATURES := "the judge's features"): _for_the_judge,
    (WEIGHER_FEATURES := "the weigher's features"): _for_the_weigher,
    (ARBITER_FEATURES := "an arbiter's features"): _for_an_arbiter,
}


def fingerprint(name: str, model: Model) -> dict[str, tuple[int, int]]:
    """The size of each column, and its mean."""
    means = {each: (len(values), np.mean(values, dtype=float)) for each, values in FEATURES[name](model).items()}
    return {each: (size, round(mean * 10**_DECIMALS)) for each, (size, mean) in sorted(means.items())}
