"""The beam decoder: a lattice and a language model in, a score for each edge out."""

from collections.abc import Iterator
from itertools import islice
from math import inf

import numpy as np

from spellchan.arrays import Floats
from spellchan.correction.decode.beam_in_step import search_in_step
from spellchan.correction.decode.lattice import NO_TOKEN, Lattice
from spellchan.lm.base import LanguageModel

_FEW_EDGES = 130  # two sentences or so; with more, NumPy's calls pay for themselves

Tokens = tuple[int, ...]
State = tuple[bool, Tokens]  # whether a join is under way, and the history
Move = tuple[State, float, int, float, State]  # from a state with a score, by an edge with a gain, to a state


def decode(lattice: Lattice, model: LanguageModel, width: int) -> Floats:
    """For each edge, by how much the best path through it falls short of the best path of all.

    So the best path is the edges with a zero. An edge that fell off the beam gets minus infinity.
    """
    through = (search if len(lattice.tokens) <= _FEW_EDGES else search_in_step)(lattice, model, width)
    sizes = lattice.sizes
    through[lattice.offsets[:-1][sizes == 1]] = 0
    shortfalls: Floats = through - np.maximum.reduceat(through, lattice.offsets[:-1]).repeat(sizes)
    return shortfalls


def search(lattice: Lattice, model: LanguageModel, width: int) -> Floats:
    """For each edge in a stretch, the score of the stretch's best path through it."""
    through = [-inf] * len(lattice.tokens)
    for start, end, history in zip(*(column.tolist() for column in lattice.stretches(model.order)), strict=True):
        beam: dict[State, float] = {(False, tuple(history)): 0.0}
        steps = []
        for slot in range(start, end):
            steps.append(list(_moves(beam, slot, lattice, model)))
            beam = _next_beam(steps[-1], width)

        rest = dict.fromkeys(beam, 0.0)  # the best way on from each state
        for moves in reversed(steps):
            after, rest = rest, {}
            for source, score, edge, gain, target in moves:
                if target in after:
                    onward = gain + after[target]
                    through[edge] = max(through[edge], score + onward)
                    rest[source] = max(rest.get(source, -inf), onward)
    return np.array(through)


def _moves(beam: dict[State, float], slot: int, lattice: Lattice, model: LanguageModel) -> Iterator[Move]:
    edges, order = slice(*lattice.offsets[slot : slot + 2].tolist()), model.order
    emitted = [tuple(row[: len(row) - row.count(NO_TOKEN)]) for row in lattice.tokens[edges].tolist()]
    weights, joins, scored = lattice.weights[edges].tolist(), lattice.joins[edges].tolist(), not lattice.unscored[slot]
    legal = [
        (state, edge, len(tokens), state[1] + tokens)
        for state in beam
        for edge, tokens in enumerate(emitted)
        if state[0] == (not tokens)
    ]
    ngrams = [path[first : first + order] for _, _, size, path in legal for first in range(size)]
    scores = iter(model.score(np.array(ngrams)).tolist() if scored and ngrams else ())
    for state, edge, size, path in legal:
        gain = sum(islice(scores, size)) + weights[edge]
        yield state, beam[state], edges.start + edge, gain, (joins[edge], path[size:])


def _next_beam(moves: list[Move], width: int) -> dict[State, float]:
    # Paths with the same history have the same future, so only the best of them goes on.
    reached: dict[State, float] = {}
    for _, score, _, gain, target in moves:
        reached[target] = max(reached.get(target, -inf), score + gain)
    if len(reached) <= width:
        return reached
    return {state: reached[state] for state in sorted(sorted(reached), key=reached.__getitem__, reverse=True)[:width]}
