"""Whether a word belongs with the rest of its sentence, however far away: "minuets" with "orchestra"."""

import numpy as np

from spellchan.arrays import Columns, clipped, indices_of
from spellchan.correction.decode.shortlist import Shortlist
from spellchan.model.lexicon import Lexicon
from spellchan.model.topics import Topics

_REACH = 7  # telling words on each side


def topicality(rows: Shortlist, topics: Topics, lexicon: Lexicon) -> Columns:
    reading, slots, words = rows.reading, rows.slots[rows.is_typed], rows.candidates.words[:, 0]
    # The first and last tokens are boundaries, which have no vector: they stand in where words run out.
    telling = np.concatenate([[0], indices_of(topics.rows[reading.words]), [len(reading.words) - 1]])
    around = telling.take(telling.searchsorted(slots)[:, None] + np.arange(-_REACH, _REACH + 1), mode="clip")
    counts = (reading.sentences[around] == reading.sentences[slots, None]) & (around != slots[:, None])
    others = reading.words[around] * counts  # [doubtful words, neighbours]

    meant = indices_of(topics.rows[words])
    likeness = np.zeros((len(words), around.shape[1]), np.float32)
    around_each = topics.vectors_of(others).take(rows.groups[meant], axis=0)
    likeness[meant] = np.einsum("ijk,ik->ij", around_each, topics.vectors_of(words[meant]))
    rarities = clipped(-lexicon.log_frequencies[others].astype(np.float32) - 6, 1, 6) * (topics.rows[others] != 0)
    totals = rarities.sum(axis=1)[rows.groups]
    typed, columns = indices_of(rows.is_typed)[rows.groups], {"topic evidence": np.log1p(totals)}
    for name, values in {
        "has topic": topics.rows[words] != 0,
        "topic mean": (likeness * rarities[rows.groups]).sum(axis=1) / (totals + 3),
        "topic best": likeness.max(axis=1),
        "is repeated": ((others[rows.groups] == words[:, None]) & (topics.rows[words] != 0)[:, None]).any(axis=1),
    }.items():
        columns[f"meant {name}"], columns[f"typed {name}"] = values, values[typed]
    return columns
