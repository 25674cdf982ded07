"""What only the weighers of formats 2 and 3 need. Their imitated writers were tidier than real ones."""

import numpy as np

from spellchan.arrays import Columns, Floats
from spellchan.correction.doubts import Doubts

_TRUST_TO_ACCUSE, _TRUST_TO_ACQUIT = 0.6, 0.85
_PLAIN = 4.0  # the judge's log odds from which a well-known misspelling stays one, however often it is repeated


def damped(weights: Floats, doubts: Doubts, columns: Columns) -> Floats:
    """A term's odds are the weigher's alone."""
    weights = weights * np.where(doubts.terms != "", 1, np.where(weights > 0, _TRUST_TO_ACCUSE, _TRUST_TO_ACQUIT))
    is_plain = doubts.unknown & (columns["attested"] != 0) & (doubts.log_odds > _PLAIN)
    return np.where(is_plain, np.maximum(weights, 0), weights)
