"""One owner or several? The language model knows "student's", and takes "students'" for "students"."""

import re

import numpy as np

from spellchan.model.model import Model

_ONE = re.compile(r"\b(?:an?|this|that|each|every|one|another|next|last)\s+(?:\w+\s+)?\Z", re.IGNORECASE)
_SEVERAL = re.compile(
    r"(?:\b(?:these|those|all|both|many|most|several|few|two|three|four|five|six|seven|eight|nine|ten)|\d)\s+\Z",
    re.IGNORECASE,
)
_NEARBY, _SURE = 30, 0.97  # characters; a share


def share_of_the_plural(text: str, start: int, typed: str, meant: str, model: Model) -> float:
    """Of the probability that `typed`, which lacks an apostrophe, is the possessive `meant`. Both are folded."""
    if not (model.usage and meant.endswith("'s") and typed == meant.replace("'", "")):
        return 0
    if not model.lexicon.is_dictionary_word(typed) or _ONE.search(before := text[max(start - _NEARBY, 0) : start]):
        return 0
    share = model.usage.of_token(model.usage.plural_owners, np.array([model.lexicon.token_of(meant)])).item()
    return _SURE if share > 1 - _SURE and _SEVERAL.search(before) else share * (share > 1 - _SURE)
