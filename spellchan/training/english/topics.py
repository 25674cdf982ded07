"""Topic vectors: the positive mutual information of nearby words, reduced by a randomised SVD."""

import re

import numpy as np
from tqdm import tqdm

from spellchan.arrays import Floats, Ints
from spellchan.model.lexicon import Lexicon
from spellchan.model.topics import SCALE, Topics
from spellchan.text.tokens import MARKERS
from spellchan.training.recipe.texts import Text

_FUNCTION_WORDS = 200  # the commonest, which are about nothing
_LEAST_COUNT = 6
_CONTEXTS, _REACH, _WIDTH = 5000, 10, 64
_POWER_ITERATIONS = 3
_BATCH = 4096
_TINY = 1e-9  # a small text has fewer topics than there is room for
_ENDING = re.compile(r"(?<=.{5})(?:e|e?s|ed|ings?|ers?|able|ions?|ive|al|ally|ly|ity|ness|ic|ism|ists?)$")


def learn_topics(texts: list[Text], lexicon: Lexicon) -> Topics:
    stream = np.concatenate(
        [text.corpus.encode(lambda form: lexicon.ids.get(form.lower(), 0), len(lexicon)) for text in texts]
    )
    counts = np.bincount(stream, minlength=len(lexicon))
    counts[: len(MARKERS) + _FUNCTION_WORDS] = 0
    words = np.argsort(-counts, kind="stable")[: np.count_nonzero(counts >= _LEAST_COUNT)]
    rows = np.zeros(len(lexicon), np.uint32)
    rows[words] = np.arange(1, len(words) + 1)
    stream = rows[stream]
    vectors = _reduced(_positive_pmi(_together(stream[stream != 0].astype(np.int32) - 1, len(words))))
    vectors -= vectors.mean(axis=0)
    vectors /= np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), _TINY)
    return Topics(
        _shared_with_relatives(rows, lexicon),
        np.pad(np.clip(np.round(vectors * SCALE), -127, 127), ((1, 0), (0, 0))).astype(np.int8),
    )


def _shared_with_relatives(rows: Ints, lexicon: Lexicon) -> Ints:
    """A word that is too rare for a vector takes that of its commonest relative: "resect", that of "resection"."""
    by_stem: dict[str, int] = {}
    for word in np.argsort(rows, kind="stable")[np.count_nonzero(rows == 0) :].tolist():
        if lexicon.words[word].islower():
            by_stem.setdefault(_ENDING.sub("", lexicon.words[word]), int(rows[word]))
    shared = rows.copy()
    for word in range(len(MARKERS) + _FUNCTION_WORDS, len(lexicon)):
        shared[word] = rows[word] or by_stem.get(_ENDING.sub("", lexicon.words[word]), 0)
    return shared


def _together(stream: Ints, size: int) -> Floats:
    """[words, contexts]: how often each came within reach of each of the commonest."""
    counts, places = np.zeros(size * _CONTEXTS, np.float32), np.flatnonzero(stream[_REACH:-_REACH] < _CONTEXTS) + _REACH
    contexts = stream[places]
    for distance in tqdm([*range(-_REACH, 0), *range(1, _REACH + 1)], "Counting neighbours", disable=None):
        np.add.at(counts, stream[places + distance].astype(np.int64) * _CONTEXTS + contexts, np.float32(1))
    return counts.reshape(size, _CONTEXTS)


def _positive_pmi(counts: Floats) -> Floats:
    """In place, with each row then of length one, so that rare words shape the space as much as common ones."""
    chances = np.maximum(counts.sum(axis=0), 1) / counts.sum(dtype=np.float64).astype(np.float32)
    for start in range(0, len(counts), _BATCH):
        rows = counts[start : start + _BATCH]
        rows[:] = np.log(np.maximum(rows / ((rows.sum(axis=1, keepdims=True) + 1) * chances), 1))
        rows /= np.linalg.norm(rows, axis=1, keepdims=True) + 1e-9
    return counts


def _reduced(matrix: Floats) -> Floats:
    basis = np.random.default_rng(0).normal(size=(matrix.shape[1], 2 * _WIDTH)).astype(np.float32)
    for _ in range(_POWER_ITERATIONS):
        basis = np.linalg.qr(matrix.T @ (matrix @ basis))[0]
    projected = matrix @ basis
    strengths, directions = np.linalg.eigh(projected.T @ projected)
    vectors: Floats = projected @ (directions[:, -_WIDTH:] / np.maximum(strengths[-_WIDTH:], _TINY) ** 0.5)
    return vectors
