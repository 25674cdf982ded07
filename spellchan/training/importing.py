"""A model from another toolkit's ARPA file."""

import math
from collections import Counter
from dataclasses import replace
from pathlib import Path

import numpy as np
from tqdm import tqdm

from spellchan.documents.corpora import lines_in
from spellchan.errors import SpellchanError
from spellchan.lm.arpa import END, START, read_arpa, read_unigrams
from spellchan.lm.base import BOUNDARY, IMPOSSIBLE
from spellchan.lm.ngrams import NgramModel
from spellchan.model.lexicon import UNKNOWN, Flag
from spellchan.model.model import Model
from spellchan.text.casing import fold, plain
from spellchan.text.tokens import MARKERS, WORD
from spellchan.training.finishing import finished
from spellchan.training.plan import Plan
from spellchan.training.vocabulary import Entry, build_lexicon

_MISSING_MARKERS = np.log([0.05, 1e-4, 1e-3, 1e-3, 0.02])  # rough unigrams for any of MARKERS that a file lacks


def import_arpa(path: Path, plan: Plan, codec: str | None) -> Model:
    """Entries that are not words are dropped, and so is all but the likeliest letter case of each word."""
    unigrams = read_unigrams(lines_in(path, codec), str(path))
    names = {fold(word): word for word in sorted(unigrams, key=unigrams.__getitem__) if WORD.fullmatch(word)}
    if not names:
        raise SpellchanError(f"{path}: it has no words")
    shouts = not any(name.islower() for name in names.values())  # as older speech models do
    entries = {
        word: Entry(word if shouts else plain(name), math.exp(max(unigrams[name], -25)), 0.5, Flag.COMMON)
        for word, name in names.items()
    }
    lexicon = build_lexicon(entries, Counter(dict.fromkeys(entries, 1)), {}, max_tokens=1 << 31)
    tokens = {marker: token for token, marker in enumerate(MARKERS)} | {
        START: BOUNDARY,
        END: BOUNDARY,
        "<UNK>": UNKNOWN,
    }
    tokens |= {name: lexicon.ids[word] for word, name in names.items()}
    lines = tqdm(lines_in(path, codec), "Reading", unit=" lines", unit_scale=True, disable=None, leave=False)
    first, *higher = read_arpa(lines, str(path), tokens.get, len(lexicon)).levels
    log_probs = np.array(first.log_probs[:])
    markers = log_probs[: len(MARKERS)]
    markers[:] = np.where(markers < IMPOSSIBLE / 2, _MISSING_MARKERS, markers)
    return finished(lexicon, NgramModel([replace(first, log_probs=log_probs), *higher]), plan)
