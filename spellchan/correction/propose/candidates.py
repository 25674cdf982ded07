"""The candidates for each word of a passage: from a table, a search, or a join with the next word."""

from itertools import pairwise

import numpy as np

from spellchan.arrays import Ints, group_max, indices_of, lengths_of, spread
from spellchan.channel.priors import LOG_SPACE_ADDED
from spellchan.correction.propose.reading import Reading
from spellchan.correction.propose.search import MOST_WORDS, Candidates, search
from spellchan.model.lexicon import Lexicon
from spellchan.model.model import Model

_OUT_OF_REACH = 14.0  # log odds against the best candidate that no context makes up
_REMEMBERED = 20_000  # words


def candidates_for(reading: Reading, model: Model) -> Candidates:
    """Candidates for every questionable token, other than keeping it. Their owners are tokens."""
    in_table = ~reading.unknown & (reading.words < len(model.neighbours.offsets) - 1)
    known = indices_of(reading.questionable & in_table)
    listed = neighbours_of(reading.words[known], model)

    others = indices_of(reading.questionable & ~in_table)
    distinct: dict[str, int] = {}
    which = np.array(
        [distinct.setdefault(word, len(distinct)) for word in reading.spellings[others].tolist()], np.int64
    )
    found = _remembered_search(list(distinct), model)
    offsets = found.owners.searchsorted(np.arange(len(distinct) + 1))
    owners, rows = spread(offsets[which], offsets[which + 1])

    every = np.arange(len(listed))
    parts = [
        listed.take(every, known[listed.owners]),
        found.take(rows, others[owners]),
        _joins(reading, model.lexicon),
    ]
    return Candidates.joined(parts)


def _remembered_search(typed: list[str], model: Model) -> Candidates:
    """A text repeats its names and its misspellings, and an editor asks about the same words at every key."""
    memory = model.searches
    tables = {word: memory.get(word) for word in typed}
    if new := [word for word, table in tables.items() if table is None]:
        found = search(new, model.lexicon, model.index, model.channel, attested=model.misspellings, rivals_only=True)
        scores = found.scores_alone(model.lexicon)
        found = found.take(indices_of(scores > group_max(found.owners, scores, len(new))[found.owners] - _OUT_OF_REACH))
        table = np.column_stack([found.log_probs, found.ties, found.words]).astype(np.float32)
        limits = found.owners.searchsorted(np.arange(len(new) + 1)).tolist()
        fresh = {word: table[start:end].tobytes() for word, (start, end) in zip(new, pairwise(limits), strict=True)}
        if len(memory) > _REMEMBERED:
            memory.clear()
        memory.update(fresh)
        tables |= fresh
    rows = [table or b"" for table in tables.values()]
    table = np.frombuffer(b"".join(rows), np.float32).reshape(-1, 2 + MOST_WORDS)
    owners = np.repeat(np.arange(len(rows)), lengths_of(rows) // (table.itemsize * table.shape[1]))
    return Candidates.of(owners, table[:, 2:].astype(np.int64), table[:, 0], table[:, 1].astype(np.int64))


def neighbours_of(words: Ints, model: Model) -> Candidates:
    table = model.neighbours
    owners, rows = spread(
        table.offsets.take(words, mode="clip"), table.offsets.take(words + 1, mode="clip").astype(np.int64)
    )
    pairs = np.column_stack([table.words[rows], table.second_words[rows]])
    return Candidates.of(owners, pairs, table.log_probs[rows], table.ties[rows])


def _joins(reading: Reading, lexicon: Lexicon) -> Candidates:
    """Known words that two neighbours make, without the one space between them."""
    tokens = reading.tokens
    adjacent = (tokens.after[:-1] == ord(" ")) & (tokens.starts[1:] == tokens.ends[:-1] + 1)
    firsts = indices_of(adjacent & reading.questionable[:-1] & reading.questionable[1:] & ~reading.capitalised[1:])
    wholes = reading.spellings[firsts] + reading.spellings[firsts + 1]
    words = lexicon.ids.find(wholes.tolist())
    known = indices_of(words)
    return Candidates.of(firsts[known], words[known, None], np.full(len(known), LOG_SPACE_ADDED), span=2)
