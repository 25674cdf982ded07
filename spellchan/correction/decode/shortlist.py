"""The candidates that the decoder leaves standing, each in the context of the best path."""

from dataclasses import replace

import numpy as np

from spellchan.arrays import Bools, Floats, Ints, indices_of, offsets_of, record
from spellchan.correction.decode.building import SpeltLattice
from spellchan.correction.decode.lattice import NO_TOKEN
from spellchan.correction.propose.candidates import Candidates
from spellchan.correction.propose.reading import Reading
from spellchan.lm.base import BOUNDARY
from spellchan.model.framing import REACH
from spellchan.model.model import Model

FAR = 25.0  # log odds beyond this say nothing more
_SERIOUS, _SERIOUS_WITH_TIE = -7.5, -9.5  # the decoder's log odds against the typed word
_JOINS_AMONG_ERRORS = 3  # times the allowance: a poor speller writes every other compound as two words
_BEATEN = -3.0  # a typed word that falls further short than this sets the bar no lower


@record
class Shortlist:
    """Rows grouped by slot. A group's first row is the typed word; later stages read it as "none of the others"."""

    reading: Reading
    spelt: SpeltLattice
    typed_shortfalls: Floats  # [slots] of keeping each token
    best_tokens: Ints  # [slots] the first that the best path has there; the last of a join stands twice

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

    @property
    def slots(self) -> Ints:
        return self.candidates.owners

    def take(self, rows: Ints) -> "Shortlist":
        """`rows` must be whole groups."""
        names = ("is_typed", "edges", "log_odds", "shortfalls", "before", "after", "ends_unmarked")
        return replace(
            self,
            candidates=self.candidates.take(rows),
            texts=[self.texts[row] for row in rows.tolist()],
            typed=[self.typed[row] for row in rows.tolist()],
            groups=self.is_typed[rows].cumsum() - 1,
            **{name: getattr(self, name)[rows] for name in names},
        )


def shortlist_of(reading: Reading, spelt: SpeltLattice, shortfalls: Floats, model: Model) -> Shortlist:
    edges = serious_edges(reading, spelt, shortfalls)
    lattice, candidates = spelt.lattice, spelt.edges.take(edges)
    slots, spellings = candidates.owners, model.lexicon.spellings
    is_typed, joins = edges == lattice.offsets[slots], candidates.spans == 2
    typed, texts = reading.spellings[slots], np.array(spellings(candidates.words[:, 0]), object)
    typed[joins] += " " + reading.spellings[slots[joins] + 1]
    rows, columns = candidates.words[:, 1:].nonzero()
    gaps = np.where(candidates.are_closed, "", np.where(candidates.are_hyphenated, "-", " "))[rows].tolist()
    for row, gap, later in zip(rows.tolist(), gaps, spellings(candidates.words[rows, columns + 1]), strict=True):
        texts[row] += gap + later
    texts[is_typed] = typed[is_typed]

    best = _best_edges(spelt, shortfalls)
    emitted = lattice.tokens[best] != NO_TOKEN
    margin = np.full(REACH, BOUNDARY)
    path = np.concatenate([margin, lattice.tokens[best][emitted], margin])
    places = offsets_of(emitted.sum(axis=1))
    starts, ends = places[slots], places[slots + candidates.spans]
    unmarked = np.append(places[:-1][lattice.unscored], len(path) + REACH)
    floored = np.maximum(shortfalls, -FAR)
    return Shortlist(
        reading=reading,
        spelt=spelt,
        typed_shortfalls=shortfalls[lattice.offsets[:-1]],
        best_tokens=np.where(emitted[:, 0], lattice.tokens[best, 0], path[places[:-1] + REACH - 1]),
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


def serious_edges(reading: Reading, spelt: SpeltLattice, shortfalls: Floats) -> Ints:
    """The serious candidates, and the typed word wherever it has one or is unknown."""
    slots, typed_edges = spelt.edges.owners, spelt.lattice.offsets[:-1]  # [edges], [slots]
    rivals = np.where(spelt.edges.spans > 0, shortfalls, -np.inf)  # [edges] but for the typed and the empty ones
    rivals[typed_edges] = -np.inf

    margins = np.where(spelt.edges.ties != 0, _SERIOUS_WITH_TIE, _SERIOUS)
    margins -= spelt.allowances[slots] * np.where(spelt.edges.spans == 2, _JOINS_AMONG_ERRORS, 1)
    near_the_typed = rivals > np.maximum(shortfalls[typed_edges], _BEATEN)[slots] + margins
    # However word-like an unknown word is, its best candidates are serious.
    near_the_best = rivals > np.maximum.reduceat(rivals, typed_edges)[slots] + _SERIOUS
    serious = np.where(spelt.edges.are_evident, rivals == 0, near_the_typed | (reading.unknown[slots] & near_the_best))

    has_a_rival = np.add.reduceat(serious, typed_edges) > 0
    serious[typed_edges] = has_a_rival | (reading.unknown & reading.questionable)
    return indices_of(serious)


def _best_edges(spelt: SpeltLattice, shortfalls: Floats) -> Ints:
    """The best path: one edge for each slot."""
    best = indices_of(shortfalls == 0)
    edges: Ints = best[np.searchsorted(spelt.edges.owners[best], np.arange(len(spelt.lattice.unscored)))]
    return edges
