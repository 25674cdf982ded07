"""What the decoder searches. It knows nothing of spelling: only tokens and weights."""

import numpy as np

from spellchan.arrays import Bools, Floats, Ints, indices_of, record, run_starts
from spellchan.lm.base import BOUNDARY, windows

NO_TOKEN = -1


@record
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

    @property
    def sizes(self) -> Ints:
        """[slots] how many edges each has."""
        sizes: Ints = self.offsets[1:] - self.offsets[:-1]
        return sizes

    def stretches(self, order: int) -> tuple[Ints, Ints, Ints]:
        """The parts that can be searched apart: each one's first slot, the slot after its last, and its history.

        Where `order - 1` slots in a row offer no choice, all paths share a history, and the lattice falls apart.
        """
        first_tokens = self.tokens[self.offsets[:-1], 0]
        slots, boundaries = indices_of(self.sizes > 1), indices_of(first_tokens == BOUNDARY)
        sentence_ends = boundaries[boundaries.searchsorted(slots)]
        opens = run_starts(sentence_ends)
        opens[1:] |= slots[1:] - slots[:-1] >= max(order, 2)  # a join ties two slots even for unigrams
        closes = np.concatenate([opens[1:], opens[:1]])
        starts, ends = slots[opens], np.minimum(slots + order, sentence_ends + 1)[closes]
        return starts, ends, windows(first_tokens, order)[starts, :-1]
