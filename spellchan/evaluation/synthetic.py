"""Synthetic errors, drawn from a model's channel, for those who have only clean text."""

from collections.abc import Iterable
from random import Random

from spellchan.channel.sampling import Misspeller
from spellchan.errors import SpellchanError
from spellchan.evaluation.readers import ErrorCorpus
from spellchan.model.model import Model
from spellchan.text.casing import cased_like, fold
from spellchan.text.marked import MarkedText
from spellchan.text.tokens import Kind, tokenise


def with_errors(name: str, paragraphs: Iterable[str], model: Model, rate: float, seed: int) -> ErrorCorpus:
    """Each word gets one edit with the chance `rate`."""
    misspeller, random, texts = Misspeller(model.channel.probabilities()), Random(seed), []
    for paragraph in paragraphs:
        clean, noisy, done, edits = " ".join(paragraph.split()), "", 0, []
        tokens = tokenise(clean, model.lexicon.language)
        is_word = tokens.kinds == Kind.WORD
        for start, end in zip(tokens.starts[is_word].tolist(), tokens.ends[is_word].tolist(), strict=True):
            word = clean[start:end]
            if random.random() < rate and (typed := misspeller.misspell(fold(word), random)) != fold(word):
                noisy, done, typed = noisy + clean[done:start], end, cased_like(word, typed)
                edits.append((len(noisy), len(noisy) + len(typed), word))
                noisy += typed
        texts.append(MarkedText(noisy + clean[done:], edits))
    if not texts:
        raise SpellchanError(f"{name}: it is empty")
    return ErrorCorpus(f"{name} (synthetic)", texts, synthetic=True)
