"""The same search as `beam.search`, for a long text: all its stretches side by side, one slot in each step."""

import numpy as np

from spellchan.arrays import Bools, Floats, Ints, best_of_groups, group_max, indices_of, record, spread
from spellchan.correction.decode.lattice import NO_TOKEN, Lattice
from spellchan.lm.base import LanguageModel

_LARGEST_KEY = 1 << 62


@record
class _Step:
    """The moves across one slot of every stretch."""

    scores: Floats  # [states before] the best way to reach each
    going_on: Bools  # [states before] its stretch has not ended
    sources: Ints  # [moves]
    edges: Ints
    gains: Floats
    targets: Ints  # among the states after


def search_in_step(lattice: Lattice, model: LanguageModel, width: int) -> Floats:
    starts, ends, histories = lattice.stretches(model.order)
    stretches, joining = np.arange(len(starts)), np.zeros(len(starts), bool)
    scores: Floats = np.zeros(len(starts))
    is_empty = lattice.tokens[:, 0] == NO_TOKEN

    steps: list[_Step] = []
    while (going_on := starts[stretches] + len(steps) < ends[stretches]).any():
        states = indices_of(going_on)
        slots = starts[stretches[states]] + len(steps)
        movers, edges = spread(lattice.offsets[slots], lattice.offsets[slots + 1])
        legal = indices_of(joining[states][movers] == is_empty[edges])
        sources, slots, edges = states[movers[legal]], slots[movers[legal]], edges[legal]
        gains, histories = extend(model, histories.take(sources, axis=0), lattice.tokens.take(edges, axis=0))
        gains = gains * ~lattice.unscored[slots] + lattice.weights[edges].astype(np.float64)

        stretches, joining, totals = stretches[sources], lattice.joins[edges], scores[sources] + gains
        survivors, targets, reached = _next_beam(stretches, joining, histories, totals, width)
        steps.append(_Step(scores, going_on, sources, edges, gains, targets))
        stretches, joining, scores = stretches[survivors], joining[survivors], reached
        histories = histories.take(survivors, axis=0)

    through = np.full(len(lattice.tokens), -np.inf)
    rest = np.zeros(len(scores))  # the best way on from each state
    for step in reversed(steps):
        onward = step.gains + np.append(rest, -np.inf)[step.targets]
        np.maximum.at(through, step.edges, step.scores[step.sources] + onward)
        rest = np.where(step.going_on, group_max(step.sources, onward, len(step.scores)), 0)
    return through


def _next_beam(
    stretches: Ints, joining: Bools, histories: Ints, scores: Floats, width: int
) -> tuple[Ints, Ints, Floats]:
    """A move that stands for each new state, the state that each move reaches (or -1), and the states' scores."""
    if np.bincount(stretches).max() <= width:
        every = np.arange(len(scores))
        return every, every, scores
    # Paths with the same history have the same future, so only the best of them goes on.
    examples, targets = _distinct_rows(np.column_stack([2 * stretches + joining, histories]))
    reached = group_max(targets, scores, len(examples))
    beam = best_of_groups(stretches[examples], reached, width)
    places = np.full(len(examples), -1)
    places[beam] = np.arange(len(beam))
    return examples[beam], places[targets], reached[beam]


def extend(model: LanguageModel, histories: Ints, tokens: Ints) -> tuple[Floats, Ints]:
    """The log probability of each row of `tokens` after its history, and the history that follows."""
    ngrams = np.concatenate([histories, tokens[:, :1]], axis=1)
    if len(empty := indices_of(tokens[:, 0] == NO_TOKEN)):
        ngrams[empty, 1:] = histories[empty]
    gains, after = model.score(ngrams).astype(np.float64), ngrams[:, 1:]
    gains[empty] = 0
    if tokens.shape[1] > 1 and len(longer := indices_of(tokens[:, 1] != NO_TOKEN)):  # nearly always, each is one token
        more, after[longer] = extend(model, after[longer], tokens[longer, 1:])
        gains[longer] += more
    return gains, after


def _distinct_rows(rows: Ints) -> tuple[Ints, Ints]:
    """One example of each distinct row, in order, and which of them each row is. Each is sorted as one number."""
    keys = rows[:, 0].astype(np.int64, copy=False)
    for column in rows.T[1:]:
        base = int(column.max()) + 1
        if int(keys.max()) >= _LARGEST_KEY // base:
            keys = np.unique(keys, return_inverse=True)[1].astype(np.int64, copy=False)
        keys = keys * base + column
    _, examples, which = np.unique(keys, return_index=True, return_inverse=True)
    return examples, which
