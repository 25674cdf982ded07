"""How well a language model predicts a text."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from spellchan.arrays import Ints
from spellchan.errors import SpellchanError
from spellchan.lm.measures import perplexity, token_log_probs
from spellchan.model.lexicon import NAME, UNKNOWN, Lexicon
from spellchan.model.model import Model
from spellchan.text.passages import passages
from spellchan.text.tokens import MARKERS, tokenise


@dataclass(frozen=True)
class Perplexity:
    perplexity: float
    tokens: int
    unknown_rate: float  # of the words, those scored as `<unk>` or `<name>`
    impossible: int  # tokens of probability zero

    def __str__(self) -> str:
        figure = f"infinite ({self.impossible:,} have probability 0)" if self.impossible else f"{self.perplexity:,.2f}"
        return f"perplexity {figure} on {self.tokens:,} tokens; {self.unknown_rate:.2%} of words unknown"


def measure(paragraphs: Iterable[str], model: Model) -> Perplexity:
    scores, unknown, words = [], 0, 0
    for passage in passages(f"{paragraph}\n\n" for paragraph in paragraphs):
        forms, tokens = encoded(passage, model.lexicon)
        is_word = np.array([form not in MARKERS for form in forms])
        scores.append(token_log_probs(model.language, tokens))
        unknown, words = unknown + np.isin(tokens[is_word], (UNKNOWN, NAME)).sum(), words + is_word.sum()
    if not words:
        raise SpellchanError("there are no words to measure")
    log_probs = np.concatenate(scores)
    return Perplexity(perplexity(log_probs), len(log_probs), float(unknown / words), int(np.isinf(log_probs).sum()))


def encoded(text: str, lexicon: Lexicon) -> tuple[list[str], Ints]:
    """Its words and markers, and their tokens."""
    found = tokenise(text, lexicon.language)
    forms = found.plain_forms()
    return [forms[form] for form in found.form_ids.tolist()], np.array(list(map(lexicon.token_of, forms)))[
        found.form_ids
    ]
