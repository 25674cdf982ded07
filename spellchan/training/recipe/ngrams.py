"""A recipe's two language models: a general one, and one for conversation."""

from collections.abc import Iterable

import numpy as np
from tqdm import tqdm

from spellchan.arrays import Floats, Ints
from spellchan.lm.arpa import END, read_arpa
from spellchan.lm.base import BOUNDARY, IMPOSSIBLE, windows
from spellchan.lm.building import quantised
from spellchan.lm.counts import WeightedText, count_ngrams
from spellchan.lm.mixture import fit_weights, merge
from spellchan.lm.ngrams import NgramModel
from spellchan.lm.pruning import prune, without_singletons
from spellchan.lm.smoothing.kneser_ney import kneser_ney
from spellchan.model.lexicon import PAUSE, Lexicon
from spellchan.training.corpus import read_corpus
from spellchan.training.recipe.sources import Recipe, Source
from spellchan.training.recipe.texts import Text

_ORDER = 3


def general_model(
    recipe: Recipe, texts: list[Text], streams: list[Ints], lexicon: Lexicon, limits: list[int]
) -> tuple[NgramModel, Floats]:
    """Our own trigrams mixed with any published ones, and their weights. It keeps so many bigrams and trigrams."""
    size = lexicon.token_count
    with tqdm(desc="General model", total=5) as progress:
        counts = count_ngrams(_joined(zip(streams, (text.source.weight for text in texts), strict=True)), size, _ORDER)
        token_log_probs = _token_log_probs(counts[0].counts * counts[0].weights)
        progress.update()
        own = without_singletons(kneser_ney(counts), counts)
        del counts
        progress.update()
        models = [own, *(_published(source, lexicon) for source in recipe.sources("ngrams"))]
        progress.update()

        # Text held out from our own sources would favour our own model, so the weights come from web text.
        web = [sentence.clean for sentence in recipe.marked_sentences]
        held_out = read_corpus(
            web or (line for text in texts for line in text.held_out), language=lexicon.language
        ).encode(lexicon.token_of, size)
        scores = np.array([model.score(windows(held_out, _ORDER)[1:]) for model in models])
        known_to_all = (scores > IMPOSSIBLE / 2).all(axis=0)
        weights = fit_weights(scores[:, known_to_all & np.roll(known_to_all, 1)])
        merged = merge(models, weights)
        progress.update()
        model = quantised(prune(merged, limits, token_log_probs))
        progress.update()
    return model, weights


def conversation_model(texts: list[Text], streams: list[Ints], lexicon: Lexicon, limits: list[int]) -> NgramModel:
    """It has no commas, which cost a key press and are mostly left out of typed conversation."""
    parts = [
        (stream[stream != PAUSE], text.source.conversation_weight)
        for text, stream in zip(texts, streams, strict=True)
        if text.source.conversation_weight
    ]
    counts = count_ngrams(_joined(parts), lexicon.token_count, _ORDER)
    token_log_probs = _token_log_probs(counts[0].counts * counts[0].weights)
    return quantised(prune(kneser_ney(counts), limits, token_log_probs))


def _joined(parts: Iterable[tuple[Ints, float]]) -> WeightedText:
    streams, weights = zip(*parts, strict=True)
    tokens = np.concatenate([streams[0][:1], *(stream[1:] for stream in streams)])
    return WeightedText(tokens, 1 + np.cumsum([len(stream) - 1 for stream in streams]), np.array(weights))


def _token_log_probs(counts: Floats) -> Floats:
    log_probs: Floats = np.log((counts + 0.5) / counts.sum()).astype(np.float32)
    return log_probs


def _published(source: Source, lexicon: Lexicon) -> NgramModel:
    # Only words that own their token: the others' n-grams would collide with its owner's.
    tokens = dict(zip(lexicon.folded, range(lexicon.token_count), strict=False)) | {END: BOUNDARY}
    return read_arpa(source.lines(), source.path.name, tokens.get, lexicon.token_count)
