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
    """It runs once for each doubtful word, and each join. Of a split or a join, it can only say how the whole fits."""
    firsts, candidates = indices_of(rows.is_typed), rows.candidates
    is_join = (candidates.spans == 2) & (candidates.words[:, 1] == 0)
    framing = rows.is_typed | is_join
    places = indices_of(framing)
    frames = np.where(is_join, framing.cumsum() - 1, places.searchsorted(firsts)[rows.groups])

    def narrow(tokens: Ints) -> Ints:
        return narrowed_to(network.size, tokens, lexicon)

    contexts = framed(narrow(rows.before[places]), narrow(rows.after[places]), rows.ends_unmarked[places], network.size)
    words = candidates.words[:, 0]
    tokens = narrow(lexicon.tokens[words])
    logits = network.logits(network.expect(contexts)[frames], tokens)
    lifts = logits - network.output_biases[tokens]
    is_rare = (tokens < len(MARKERS)) & (words >= len(MARKERS))
    logits += np.where(is_rare, lexicon.log_frequencies[words] - _LOG_FREQUENCY_OF_RARE, 0)
    is_one_word, typed = (candidates.spans == 1) & (candidates.words[:, 1] == 0), firsts[rows.groups]
    return {
        "network gain": (logits - logits[typed]) * is_one_word,
        "network lift gain": (lifts - lifts[typed]) * is_one_word,
        "network lift": lifts * is_one_word,
        "network lift of a join": lifts * is_join,
        "network lift before a split": lifts[typed] * (candidates.words[:, 1] != 0) * (candidates.spans == 1),
        "network lacks meant": is_rare,
        "network lacks typed": is_rare[typed],
    }
