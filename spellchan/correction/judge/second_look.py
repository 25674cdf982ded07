"""What the network that sees both sides of a word makes of each candidate."""

import numpy as np

from spellchan.arrays import Columns, Ints, indices_of
from spellchan.correction.decode.shortlist import Shortlist
from spellchan.lm.network import Network
from spellchan.model.framing import framed, narrowed_to
from spellchan.model.lexicon import Lexicon
from spellchan.text.tokens import MARKERS

_LOG_FREQUENCY_OF_RARE = -4.5  # of all the words that share one of the network's two tokens for them


def second_look(rows: Shortlist, network: Network, lexicon: Lexicon) -> Columns:
    """It runs once for each doubtful word. A split or join is not one word for another, and gets zeros."""
    firsts, candidates = indices_of(rows.is_typed), rows.candidates

    def narrow(tokens: Ints) -> Ints:
        return narrowed_to(network.size, tokens, lexicon)

    contexts = framed(narrow(rows.before[firsts]), narrow(rows.after[firsts]), rows.ends_unmarked[firsts], network.size)
    words = candidates.words[:, 0]
    tokens = narrow(lexicon.tokens[words])
    logits = network.logits(network.expect(contexts)[rows.groups], tokens)
    lifts = logits - network.output_biases[tokens]
    is_rare = (tokens < len(MARKERS)) & (words >= len(MARKERS))
    logits += np.where(is_rare, lexicon.log_frequencies[words] - _LOG_FREQUENCY_OF_RARE, 0)
    is_one_word, typed = (candidates.spans == 1) & (candidates.words[:, 1] == 0), firsts[rows.groups]
    return {
        "network gain": (logits - logits[typed]) * is_one_word,
        "network lift gain": (lifts - lifts[typed]) * is_one_word,
        "network lift": lifts * is_one_word,
        "network lacks meant": is_rare,
        "network lacks typed": is_rare[typed],
    }
