"""The candidates that the decoder leaves standing, each in the context of the best path."""

import numpy as np

from spellchan.arrays import Bools, Floats, Ints, indices_of, offsets_of, record
from spellchan.correction.candidates import Candidates
from spellchan.correction.choices import Choices
from spellchan.correction.lattice import NO_TOKEN
from spellchan.correction.reading import Reading
from spellchan.lm.base import BOUNDARY
from spellchan.model.model import Model
from spellchan.model.second_look import REACH

FAR = 25.0  # log odds beyond this say nothing more
_WORTH_JUDGING = -7.5  # the decoder's log odds against a typed real word


@record
class Contenders:
    """Rows grouped by slot. A group's first row is the typed word; the judge reads it as "none of the others"."""

    candidates: Candidates
    texts: list[str]  # folded
    typed: list[str]  # the folded text that each would replace
    is_typed: Bools
    groups: Ints
    edges: Ints
    log_odds: Floats  # the decoder's, against the typed word
    shortfalls: Floats
    before: Ints  # [rows, REACH] the best path's tokens
    after: Ints
    ends_unmarked: Ints  # how many tokens after it an unscored boundary stands, or more than REACH


def contenders_of(reading: Reading, choices: Choices, shortfalls: Floats, model: Model) -> Contenders:
    edges = _worth_judging(reading, choices, shortfalls)
    lattice, candidates = choices.lattice, choices.edges.take(edges)
    slots, spellings = candidates.owners, model.lexicon.spellings
    is_typed, joins = edges == lattice.offsets[slots], candidates.spans == 2
    typed, texts = reading.spellings[slots], np.array(spellings(candidates.words[:, 0]), object)
    typed[joins] += " " + reading.spellings[slots[joins] + 1]
    rows, columns = candidates.words[:, 1:].nonzero()
    for row, later in zip(rows.tolist(), spellings(candidates.words[rows, columns + 1]), strict=True):
        texts[row] += " " + later
    texts[is_typed] = typed[is_typed]

    best = _best_edges(choices, shortfalls)
    emitted = lattice.tokens[best] != NO_TOKEN
    margin = np.full(REACH, BOUNDARY)
    path = np.concatenate([margin, lattice.tokens[best][emitted], margin])
    places = offsets_of(emitted.sum(axis=1))
    starts, ends = places[slots], places[slots + candidates.spans]
    unmarked = np.append(places[:-1][lattice.unscored], len(path) + REACH)
    floored = np.maximum(shortfalls, -FAR)
    return Contenders(
        candidates=candidates,
        texts=texts.tolist(),
        typed=typed.tolist(),
        is_typed=is_typed,
        groups=is_typed.cumsum() - 1,
        edges=edges,
        log_odds=floored[edges] - floored[lattice.offsets[slots]],
        shortfalls=floored[edges],
        before=path[starts[:, None] + np.arange(REACH)],
        after=path[ends[:, None] + REACH + np.arange(REACH)],
        ends_unmarked=unmarked[unmarked.searchsorted(ends)] - ends,
    )


def _best_edges(choices: Choices, shortfalls: Floats) -> Ints:
    """The best path: one edge for each slot."""
    best = indices_of(shortfalls == 0)
    edges: Ints = best[np.searchsorted(choices.edges.owners[best], np.arange(len(choices.lattice.unscored)))]
    return edges


def _worth_judging(reading: Reading, choices: Choices, shortfalls: Floats) -> Ints:
    """Edges: the serious candidates, and the typed word wherever it has one or is unknown."""
    slots, typed = choices.edges.owners, choices.lattice.offsets[:-1]
    floors = _WORTH_JUDGING - 2.0 * (choices.edges.ties != 0)
    serious = (shortfalls > floors + np.maximum(shortfalls[typed], -3)[slots]) & (choices.edges.spans > 0)
    # However word-like an unknown word is, the judge sees its best candidates.
    serious[typed] = False
    others = np.where(choices.edges.spans > 0, shortfalls, -np.inf)
    others[typed] = -np.inf
    serious |= reading.unknown[slots] & (others > np.maximum.reduceat(others, typed)[slots] + _WORTH_JUDGING)
    serious[typed] = (np.add.reduceat(serious, typed) > 0) | (reading.unknown & reading.questionable)
    return indices_of(serious)
