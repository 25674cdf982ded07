"""For each known word, what else its writer may have meant. Worked out in training."""

from spellchan.arrays import Floats, Ints, record


@record
class Neighbours:
    offsets: Ints  # [words + 1]; it may stop early, and rarer words are then searched for as they are met
    words: Ints  # [neighbours]
    second_words: Ints  # [neighbours] 0, unless two words were run together
    log_probs: Floats  # [neighbours] log P(typed | meant, an error)
    ties: Ints  # [neighbours] `channel.priors.Tie`
