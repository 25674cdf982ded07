"""The beam decoder. It knows nothing of spelling: only a lattice of tokens and a language model."""

from dataclasses import dataclass

import numpy as np

from spellchan.arrays import Bools, Floats, Ints, best_of_groups, group_max, run_starts, spread
from spellchan.lm.base import BOUNDARY, LanguageModel, windows

NO_TOKEN = -1


@dataclass(frozen=True)
class Lattice:
    """A row of slots, one for each typed token, each with the edges by which a path may cross it.

    An edge that `joins` stands for the next slot as well, and must be followed by that slot's
    empty edge. A slot's first edge has exactly one token. The first and last slots are boundaries.
    """

    offsets: Ints  # [slots + 1]
    tokens: Ints  # [edges, most tokens], padded with NO_TOKEN
    weights: Floats  # [edges] every log probability but the language model's
    joins: Bools  # [edges]
    unscored: Bools  # [slots] boundaries that the writer did not mark, and which may be no sentence's end


@dataclass(frozen=True)
class _Step:
    """The moves across one slot of every stretch."""

    scores: Floats  # [states before] the best way to reach each
    going_on: Bools  # [states before] its stretch has not ended
    sources: Ints  # [moves]
    edges: Ints
    gains: Floats
    targets: Ints  # among the states after


def decode(lattice: Lattice, model: LanguageModel, width: int) -> Floats:
    """For each edge, by how much the best path through it falls short of the best path of all.

    So the best path is the edges with a zero. An edge that fell off the beam gets minus infinity.

    Where `order - 1` slots in a row offer no choice, all paths share a history. The lattice falls
    apart there into stretches, and these are searched side by side, one slot in each step.
    """
    first_tokens = lattice.tokens[lattice.offsets[:-1], 0]
    sizes = np.diff(lattice.offsets)
    starts, ends = _stretches(sizes > 1, first_tokens == BOUNDARY, model.order)
    stretches, scores = np.arange(len(starts)), np.zeros(len(starts))
    histories, joining = windows(first_tokens, model.order)[starts, :-1], np.zeros(len(starts), bool)

    steps: list[_Step] = []
    while (going_on := starts[stretches] + len(steps) < ends[stretches]).any():
        states = np.flatnonzero(going_on)
        slots = starts[stretches[states]] + len(steps)
        movers, edges = spread(lattice.offsets[slots], lattice.offsets[slots + 1])
        legal = joining[states[movers]] == (lattice.tokens[edges, 0] == NO_TOKEN)
        sources, slots, edges = states[movers[legal]], slots[movers[legal]], edges[legal]
        gains, histories = extend(model, histories[sources], lattice.tokens[edges])
        gains = gains * ~lattice.unscored[slots] + lattice.weights[edges].astype(np.float64)

        stretches, joining, totals = stretches[sources], lattice.joins[edges], scores[sources] + gains
        survivors, targets, reached = _next_beam(stretches, joining, histories, totals, width)
        steps.append(_Step(scores, going_on, sources, edges, gains, targets))
        stretches, joining, histories, scores = stretches[survivors], joining[survivors], histories[survivors], reached

    through = np.where(np.repeat(sizes > 1, sizes), -np.inf, 0.0)
    rest = np.zeros(len(scores))  # the best way on from each state
    for step in reversed(steps):
        onward = step.gains + np.append(rest, -np.inf)[step.targets]
        np.maximum.at(through, step.edges, step.scores[step.sources] + onward)
        rest = np.where(step.going_on, group_max(step.sources, onward, len(step.scores)), 0)
    shortfalls: Floats = through - np.repeat(np.maximum.reduceat(through, lattice.offsets[:-1]), sizes)
    return shortfalls


def _next_beam(
    stretches: Ints, joining: Bools, histories: Ints, scores: Floats, width: int
) -> tuple[Ints, Ints, Floats]:
    """A move that stands for each new state, the state that each move reaches (or -1), and the states' scores."""
    if np.bincount(stretches).max() <= width:
        every = np.arange(len(scores))
        return every, every, scores
    # Paths with the same history have the same future, so only the best of them goes on.
    examples, targets = _distinct_rows(np.concatenate([stretches[:, None], joining[:, None], histories], axis=1))
    reached = group_max(targets, scores, len(examples))
    beam = best_of_groups(stretches[examples], reached, width)
    places = np.full(len(examples), -1)
    places[beam] = np.arange(len(beam))
    return examples[beam], places[targets], reached[beam]


def extend(model: LanguageModel, histories: Ints, tokens: Ints) -> tuple[Floats, Ints]:
    """The log probability of each row of `tokens` after its history, and the history that follows."""
    rows = np.concatenate([histories, tokens], axis=1)
    if tokens[:, 0].min() != NO_TOKEN == tokens[:, 1].max():  # nearly always, each is one token
        ngrams = rows[:, : histories.shape[1] + 1]
        return model.score(ngrams).astype(np.float64), ngrams[:, 1:]
    owners, places = np.nonzero(tokens != NO_TOKEN)
    scores = model.score(rows[owners[:, None], places[:, None] + np.arange(histories.shape[1] + 1)])
    counts = np.bincount(owners, minlength=len(rows))
    after = rows[np.arange(len(rows))[:, None], counts[:, None] + np.arange(histories.shape[1])]
    return np.bincount(owners, scores, len(rows)), after


def _stretches(has_choice: Bools, is_boundary: Bools, order: int) -> tuple[Ints, Ints]:
    """The first slot of each stretch, and the slot after its last."""
    slots, boundaries = np.flatnonzero(has_choice), np.flatnonzero(is_boundary)
    sentence_ends = boundaries[np.searchsorted(boundaries, slots)]
    opens = run_starts(sentence_ends)
    opens[1:] |= np.diff(slots) >= max(order, 2)  # a join ties two slots even for unigrams
    closes = np.roll(opens, -1)
    return slots[opens], np.minimum(slots + order, sentence_ends + 1)[closes]


def _distinct_rows(rows: Ints) -> tuple[Ints, Ints]:
    """One example of each distinct row, and which of them each row is."""
    order = np.lexsort(rows.T[::-1])
    ordered = rows[order]
    is_new = np.ones(len(rows), bool)
    (ordered[1:] != ordered[:-1]).any(axis=1, out=is_new[1:])
    which = np.empty(len(rows), np.int64)
    which[order] = is_new.cumsum() - 1
    return order[is_new], which
