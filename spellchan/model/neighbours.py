"""For each known word, what else its writer may have meant. Worked out in training."""

import numpy as np

from spellchan.arrays import Floats, Ints, record, spread

SOUND_COST_STEP = 0.25  # nats


@record
class Neighbours:
    offsets: Ints  # [words + 1]; it may stop early, and rarer words are then searched for as they are met
    words: Ints  # [neighbours]
    second_words: Ints  # [neighbours] 0, unless two words were run together
    log_probs: Floats  # [neighbours] log P(typed | meant, an error)
    ties: Ints  # [neighbours] `channel.priors.Tie`
    sound_costs: Ints | None = None  # [neighbours] minus the log probability by sound, in steps

    def rows_of(self, words: Ints, most: int = 255) -> tuple[Ints, Ints]:
        """(which word, the row of one of its likeliest neighbours)"""
        starts, ends = self.offsets.take(words, mode="clip"), self.offsets.take(words + 1, mode="clip")
        return spread(starts, np.minimum(ends, starts.astype(np.intp) + most))
