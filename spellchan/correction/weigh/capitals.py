"""What a text and its project say of a missing capital: some are written without any, and some names always small."""

from dataclasses import replace

import numpy as np

from spellchan.arrays import indices_of
from spellchan.correction.policy import Policy
from spellchan.correction.rewrites import Rewrites
from spellchan.correction.weigh.tally import Tally, capital_keys, code_keys, hashes_of, small_keys
from spellchan.results import Reason
from spellchan.text.casing import fold

_HABIT = 4  # small uses, from which a name is the project's to spell, if it has fewer with a capital
_FOR_EACH_USE, _IN_CODE = 0.5, -2.0  # log odds


def by_the_document(rewrites: Rewrites, file: Tally, project: Tally, policy: Policy) -> Rewrites:
    if file.is_foreign:
        return Rewrites.none()
    if not policy.wants_capitals(file.capitals > 0):
        return rewrites.take(indices_of(~rewrites.are_capitals))
    hashes = hashes_of(map(fold, rewrites.texts.tolist()))
    small, capital, in_code = (project.count(keys(hashes)) for keys in (small_keys, capital_keys, code_keys))
    is_name = rewrites.reasons == Reason.NAME
    shifts = _FOR_EACH_USE * (np.minimum(capital, 1) - np.clip(small - 1 - capital, 0, 2)) + _IN_CODE * (in_code > 0)
    weighed = replace(rewrites, log_odds=rewrites.log_odds + shifts * is_name)
    return weighed.take(indices_of(~(is_name & (small >= _HABIT) & (small > capital))))
