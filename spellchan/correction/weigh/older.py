"""What only the weighers of formats 2 and 3 need. Their imitated writers were tidier than real ones."""

import numpy as np

from spellchan.arrays import Floats
from spellchan.correction.doubts import Doubts

_TRUST_TO_ACCUSE, _TRUST_TO_ACQUIT = 0.6, 0.85


def damped(weights: Floats, doubts: Doubts) -> Floats:
    """A term's odds are the weigher's alone."""
    return weights * np.where(doubts.terms != "", 1, np.where(weights > 0, _TRUST_TO_ACCUSE, _TRUST_TO_ACQUIT))
