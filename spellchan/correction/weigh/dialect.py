"""British or American: the writer's other words decide, and the two spellings of a word count as one."""

import math
from collections import defaultdict
from dataclasses import replace

import numpy as np

from spellchan.arrays import Floats, indices_of
from spellchan.correction.doubts import Doubts
from spellchan.correction.weigh.tally import Tally
from spellchan.model.lexicon import Flag, Lexicon
from spellchan.model.model import Model

_WEIGHT, _MOST_FOR_A_FILE, _MOST_FOR_A_PROJECT = 4.0, 9.0, 4.0  # in log odds; a typed letter is worth about 4
_RUNNER_UP = -6.0  # the other spelling stays on offer, with these log odds against the chosen one
_EITHER = (Flag.AMERICAN | Flag.BRITISH).value


def is_british(parts: list[Doubts], file: Tally, project: Tally, model: Model) -> bool | None:
    """For all of a text's corrections at once, so that it never gets both spellings. None if it makes no difference."""
    if not (evidence := [each for part in parts if (each := _british_evidence(part, model)) is not None]):
        return None

    def lean(tally: Tally, most: float) -> float:
        return min(max(_WEIGHT * math.log((tally.british + 0.5) / (tally.american + 0.5)), -most), most)

    log_odds, weights = np.concatenate(evidence, axis=1)
    by_letters = float(np.average(log_odds, weights=weights))
    return lean(file, _MOST_FOR_A_FILE) + lean(project, _MOST_FOR_A_PROJECT) + by_letters > 0


def _british_evidence(doubts: Doubts, model: Model) -> Floats | None:
    """For each candidate that has two spellings, the log odds that its typed letters add, and its probability."""
    if not (twins := _twins_among(doubts, model.lexicon)):
        return None
    pairs = np.array([key[:2] for key in twins])
    typed = doubts.typed[[rows[0] for rows in twins.values()]].repeat(2).tolist()
    scores = model.channel.log_probs(typed, model.lexicon.spellings(pairs.ravel())).reshape(-1, 2)
    scores += model.lexicon.log_frequencies[pairs]
    probabilities = doubts.probabilities
    return np.array([scores[:, 1] - scores[:, 0], [probabilities[rows].sum() + 1e-9 for rows in twins.values()]])


def in_one_dialect(doubts: Doubts, as_british: bool | None, model: Model) -> Doubts:
    if as_british is None or not (twins := _twins_among(doubts, model.lexicon)):
        return doubts
    words, log_odds = doubts.candidates.words.copy(), doubts.log_odds.copy()
    for (american, british, *_), (first, *others) in twins.items():
        chosen, other = (british, american) if as_british else (american, british)
        is_as_typed = model.lexicon.words[chosen].lower() == doubts.typed[first]
        words[first, 0], words[others, 0] = (other, chosen) if is_as_typed else (chosen, other)
        log_odds[first] = np.logaddexp.reduce(log_odds[[first, *others]])
        log_odds[others] = log_odds[first] + _RUNNER_UP
    return replace(doubts, candidates=replace(doubts.candidates, words=words), log_odds=log_odds)


def _twins_among(doubts: Doubts, lexicon: Lexicon) -> dict[tuple[int, ...], list[int]]:
    """The rows for each word that has two spellings, by those two and its place."""
    words, twins = doubts.candidates.words, defaultdict(list)
    for row in indices_of((lexicon.flags[words[:, 0]] & _EITHER != 0) & ~doubts.is_typed).tolist():
        american = lexicon.in_dialect(words.item(row, 0), "en-US")
        if (british := lexicon.in_dialect(american, "en-GB")) != american:
            twins[american, british, doubts.groups[row], doubts.ends[row], *words[row, 1:].tolist()].append(row)
    return twins
