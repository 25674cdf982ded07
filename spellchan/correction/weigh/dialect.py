"""British or American: the writer's other words decide, and the two spellings of a word count as one."""

import math
from collections import defaultdict
from dataclasses import replace

import numpy as np

from spellchan.arrays import indices_of
from spellchan.correction.doubts import Doubts
from spellchan.correction.weigh.tally import Tally
from spellchan.model.lexicon import Flag
from spellchan.model.model import Model

_WEIGHT, _MOST_FOR_A_FILE, _MOST_FOR_A_PROJECT = 4.0, 9.0, 4.0  # in log odds; a typed letter is worth about 4
_RUNNER_UP = -6.0  # the other spelling stays on offer, with these log odds against the chosen one
_EITHER = (Flag.AMERICAN | Flag.BRITISH).value


def british_lean(file: Tally, project: Tally) -> float:
    """In log odds."""

    def lean(tally: Tally, most: float) -> float:
        return min(max(_WEIGHT * math.log((tally.british + 0.5) / (tally.american + 0.5)), -most), most)

    return lean(file, _MOST_FOR_A_FILE) + lean(project, _MOST_FOR_A_PROJECT)


def in_one_dialect(doubts: Doubts, lean: float, model: Model) -> Doubts:
    lexicon, words, groups = model.lexicon, doubts.candidates.words, doubts.groups
    twins = defaultdict(list)
    for row in indices_of((lexicon.flags[words[:, 0]] & _EITHER != 0) & ~doubts.is_typed).tolist():
        american = lexicon.in_dialect(words.item(row, 0), "en-US")
        if (british := lexicon.in_dialect(american, "en-GB")) != american:
            twins[american, british, groups[row], doubts.ends[row], *words[row, 1:].tolist()].append(row)
    if not twins:
        return doubts

    pairs = np.array([key[:2] for key in twins])  # [words, American and British]
    typed, spellings = doubts.typed[[rows[0] for rows in twins.values()]].repeat(2), lexicon.spellings(pairs.ravel())
    scores = model.channel.log_probs(typed.tolist(), spellings).reshape(-1, 2) + lexicon.log_frequencies[pairs]
    scores[(typed == np.array(spellings, object)).reshape(-1, 2)] = -np.inf
    words, log_odds = words.copy(), doubts.log_odds.copy()
    for (first, *others), pair, (american, british) in zip(twins.values(), pairs, scores.tolist(), strict=True):
        words[first, 0], words[others, 0] = pair[::-1] if british + lean > american else pair
        log_odds[first] = np.logaddexp.reduce(log_odds[[first, *others]])
        log_odds[others] = log_odds[first] + _RUNNER_UP
    return replace(doubts, candidates=replace(doubts.candidates, words=words), log_odds=log_odds)
