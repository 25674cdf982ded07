"""What a document and its project say of each doubt, as named columns for the weigher.

As with the judge's, a column's meaning is part of the model format.
"""

import math
from dataclasses import replace
from enum import IntEnum

import numpy as np

from spellchan.arrays import Columns, Floats, Ints, Numbers, clipped, group_max, group_sum, indices_of
from spellchan.correction.decode.shortlist import Shortlist
from spellchan.correction.doubts import Doubts
from spellchan.correction.weigh.tally import (
    IN_CODE,
    IN_PROSE,
    Tally,
    code_keys,
    doubted_keys,
    hashes_of,
    pair_keys,
    prose_keys,
)

# The judge's columns that the weigher sees too.
CARRIED = (
    *("none of these", "channel", "edits", "log length", "longer", "shorter", "sound edits", "same first letter"),
    *("same letters", "apostrophe only", "inflection", "homophone", "confusable", "attested", "typed is attested"),
    *("splits", "joins", "unknown", "typed frequency", "typed is common", "meant frequency", "meant capital rate"),
    *("spelling a letter", "regular", "capital inside", "capital opening", "names beside", "gain", "network gain"),
    *("shared start", "shared end", "heard", "sound channel", "stray key", "hyphenates", "form only"),
)
_MOST = 100  # more uses than this say nothing more
_LOGS = np.log1p(np.arange(_MOST + 1))
_ENDINGS = ("s", "'s", "es", "ed", "d", "ing")


class Hash(IntEnum):
    """The columns of `Doubts.hashes`."""

    BEFORE = 0
    TYPED = 1
    LAST_TYPED = 2  # the same, but for a join
    MEANT = 3
    LAST_MEANT = 4  # the same, but for a split
    AFTER = 5


def with_evidence(doubts: Doubts, rows: Shortlist, columns: Columns, token_hashes: Ints) -> Doubts:
    """`doubts`, with all that the weigher will need once the passage is gone."""
    slots, lasts = doubts.candidates.owners, doubts.candidates.owners + doubts.candidates.spans - 1
    texts = [rows.texts[row] for row in doubts.sources.tolist()]
    meant, parted = np.tile(hashes_of(texts), (2, 1)), [row for row, text in enumerate(texts) if " " in text]
    for side, place in zip(meant, (0, -1), strict=True):
        side[parted] = hashes_of(texts[row].split(" ")[place] for row in parted)
    hashes = [token_hashes[slots - 1], token_hashes[slots], token_hashes[lasts], *meant, token_hashes[lasts + 1]]
    absent = np.zeros(len(rows.texts))  # a model need not have a network
    evidence = np.array([columns.get(name, absent)[doubts.sources] for name in CARRIED], np.float16).T
    return replace(doubts, evidence=evidence, hashes=np.column_stack(hashes))


def document_evidence(doubts: Doubts, file: Tally, project: Tally) -> Columns:
    """`file` counts the doubts' own passage, and `project` counts the file."""
    groups, probabilities, size = doubts.groups, doubts.probabilities, len(doubts)
    ones, doubt = np.ones(size), clipped(group_sum(groups, probabilities), 1e-6, 1 - 1e-6)[groups]
    columns: dict[str, Numbers] = {
        **dict(zip(CARRIED, doubts.evidence.T.astype(np.float32), strict=True)),
        "judged odds": clipped(doubts.log_odds, -15, 15),
        "judged doubt": np.log(doubt / (1 - doubt)),
        "judged share": probabilities / doubt,
        "best judged share": group_max(groups, probabilities * ~doubts.is_typed, size)[groups] / doubt,
        "term": doubts.terms != "",
    }
    (names, keys), relatives = _keys(doubts), _keys_of_relatives(doubts)
    is_own = np.array([name.startswith("typed") and "code" not in name for name in names])[:, None]
    found = {tally: (tally.count(keys), tally.count(relatives)) for tally in {file, project}}  # they may be one
    for scope, tally in (("file", file), ("project", project)):
        uses, uses_of_relatives = found[tally]
        counts = _in_logs(uses - is_own)  # the doubt itself is no evidence
        columns.update(zip([f"{name} in {scope}" for name in names], counts, strict=True))
        columns[f"relatives in {scope}"] = _in_logs(uses_of_relatives.sum(axis=1))[groups]
        columns[f"size of {scope}"] = ones * math.log(min(max(tally.words, 30), 300_000))
        for name in ("typed", "meant"):
            count = uses[names.index(name)]
            columns[f"share of {name} in {scope}"] = np.log((count + 0.5) / (tally.words + 1000))
    # A term suits most of the places where it stands, and a habitual error hardly any.
    doubted = file.count(doubted_keys(doubts.hashes[:, Hash.TYPED]))
    columns["typed doubted in file"] = _in_logs(doubted - 1)
    columns["typed accepted in file"] = _in_logs(found[file][0][names.index("typed")] - doubted)
    # The judge is less to be trusted on a text that is unlike any that its language models have read.
    for name, total in (("familiarity", file.lift), ("share of rare words", 10 * file.rare)):
        columns[f"{name} in file"] = ones * (total / (file.words + 10))
    # Whoever misspells many other words repeats misspellings too.
    other_errors = np.log1p(100 * np.maximum(file.errors - doubted, 0) / (file.words + 100))
    columns["other errors, if typed is repeated"] = other_errors * (doubts.unknown & (doubted > 1))
    return columns


def _in_logs(counts: Ints) -> Floats:
    return _LOGS.take(counts, mode="clip")


def _keys(doubts: Doubts) -> tuple[list[str], Ints]:
    """What to count for each row: its names, and [names, rows]."""
    before, typed, last_typed, meant, last_meant, after = doubts.hashes.T
    is_join, is_split = doubts.candidates.spans == 2, doubts.candidates.words[:, 1] != 0
    prose, code = np.full((2, len(doubts)), [[IN_PROSE], [IN_CODE]], np.uint32)
    pairs = {
        "typed": (typed, np.where(is_join, last_typed, prose)),
        "typed as code": (typed, code),
        "typed with the word before": (before, typed),
        "typed with the word after": (last_typed, after),
        "meant": (meant, np.where(is_split, last_meant, prose)),
        "meant as code": (meant, code),
        "meant with the word before": (before, meant),
        "meant with the word after": (last_meant, after),
        "the word before": (before, prose),
        "the word after": (after, prose),
    }
    return list(pairs), pair_keys(*np.array(list(pairs.values())).swapaxes(0, 1))


def _keys_of_relatives(doubts: Doubts) -> Ints:
    """[groups, keys]: the other forms of an unknown word. A text that has "subtile" may well mean "subtiles"."""
    firsts = indices_of(doubts.is_typed)
    unknown = indices_of(doubts.unknown[firsts])
    forms = [
        word.removesuffix(ending) if word.endswith(ending) else word + ending
        for word in doubts.typed[firsts[unknown]].tolist()
        for ending in _ENDINGS
    ]
    hashes = np.zeros((len(firsts), len(_ENDINGS)), np.uint32)
    hashes[unknown] = hashes_of(forms).reshape(-1, len(_ENDINGS))
    return np.concatenate([prose_keys(hashes), code_keys(hashes)], axis=1)
