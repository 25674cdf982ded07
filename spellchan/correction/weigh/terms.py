"""A document's own terms as candidates: "xtriger" is probably "xtrigger", which no model knows."""

from dataclasses import replace

import numpy as np
from rapidfuzz.distance import OSA
from rapidfuzz.process import cdist

from spellchan.arrays import Columns, Ints, best_of_groups, indices_of, lengths_of
from spellchan.correction.doubts import Doubts
from spellchan.correction.judge.evidence import about_spellings
from spellchan.correction.judge.morphology import differ_by_inflection
from spellchan.correction.weigh.evidence import CARRIED, Hash
from spellchan.correction.weigh.tally import Tally, code_keys, hashes_of, prose_keys
from spellchan.model.model import Model

_SHORTEST, _LONG = 4, 9  # letters, from which a word may be one slip away, and two
_COMMONER = 2  # times, that a term must be than the typed word
_KEPT, _LEFT_TO_THEM = 2, 0.1
_AT_ONCE = 200  # typed words, each compared with every term


def with_terms(doubts: Doubts, project: Tally, model: Model) -> Doubts:
    """Each term gets a row after its typed word's. Its odds are even, until the weigher has seen it."""
    rows, words = _near_terms(doubts, project, model)
    if not words:
        return doubts
    doubts, new = doubts.with_terms(rows, [project.terms[word] for word in words], 0)

    typed = doubts.typed[new].tolist()
    columns = {"none of these": 0, "channel": model.channel.log_probs(typed, words), **about_spellings(typed, words)}
    for name in filter(columns.__contains__, CARRIED):
        doubts.evidence[new, CARRIED.index(name)] = columns[name]
    doubts.hashes[new, Hash.MEANT] = doubts.hashes[new, Hash.LAST_MEANT] = hashes_of(words)
    doubts.candidates.log_probs[new] = columns["channel"]
    return doubts


def with_nearer_terms_first(doubts: Doubts, columns: Columns) -> Doubts:
    """A term takes most of the odds of any word that is further from the typed one, and that the project uses less.

    Not of one that the typed word is a known misspelling of: then the term may be just another.
    """
    log_odds, edits, uses = doubts.log_odds.copy(), columns["edits"], columns["meant in project"]
    may_lose = ~doubts.is_typed & (columns["attested"] == 0)
    for term in indices_of(doubts.terms != "").tolist():
        is_beaten = (doubts.groups == doubts.groups[term]) & may_lose & (edits > edits[term]) & (uses < uses[term])
        log_odds[term] = np.logaddexp.reduce(log_odds[is_beaten] + np.log(1 - _LEFT_TO_THEM), initial=log_odds[term])
        log_odds[is_beaten] += np.log(_LEFT_TO_THEM)
    return replace(doubts, log_odds=log_odds)


def _near_terms(doubts: Doubts, project: Tally, model: Model) -> tuple[Ints, list[str]]:
    """(a typed word's row, a term), in the order of the rows."""
    rows = indices_of(doubts.is_typed & doubts.unknown)
    rows = rows[lengths_of(doubts.typed[rows].tolist()) >= _SHORTEST]
    if not len(rows):
        return rows, []
    typed, terms = doubts.typed[rows].tolist(), list(project.terms)
    near = []
    for start in range(0, len(typed) if terms else 0, _AT_ONCE):
        distances = cdist(typed[start : start + _AT_ONCE], terms, scorer=OSA.distance, score_cutoff=2, dtype=np.uint8)
        for word, term in zip(*(places.tolist() for places in (distances <= 2).nonzero()), strict=True):
            if _is_a_slip(typed[start + word], terms[term], distances[word, term], model):
                near.append((rows[start + word], terms[term]))
    rows, words = np.array([row for row, _ in near], np.intp), [word for _, word in near]
    if not near:
        return rows, words

    hashes = np.array([hashes_of(words), doubts.hashes[rows, Hash.TYPED]])
    uses, typed_uses = project.count(prose_keys(hashes)) + project.count(code_keys(hashes))
    commoner = indices_of(uses >= _COMMONER * np.maximum(typed_uses, 1))
    best = commoner[best_of_groups(rows[commoner], np.log(uses[commoner]), _KEPT)]
    return rows[best], [words[place] for place in best.tolist()]


def _is_a_slip(typed: str, term: str, edits: int, model: Model) -> bool:
    if not 0 < edits <= (2 if len(term) >= _LONG else 1) or differ_by_inflection(typed, term):
        return False
    return model.letters.spells(term) and not (model.is_a_known_misspelling(term) or model.lexicon.is_offensive(term))
