"""The candidates for each word of a passage: from a table, a search, a stray key, or the word after it."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from spellchan.arrays import Ints, group_max, indices_of, lengths_of, spread
from spellchan.channel.priors import LOG_MADE_REGULAR, LOG_STRAY_KEY, Tie
from spellchan.correction.propose.candidates import MOST_WORDS, UNHEARD, Candidates
from spellchan.correction.propose.closed import closed_up, mended_in_a_part
from spellchan.correction.propose.compounds import compounds_in
from spellchan.correction.propose.evident import evident_in
from spellchan.correction.propose.joins import joins_in
from spellchan.correction.propose.reading import Reading
from spellchan.correction.propose.search import Searcher
from spellchan.model.lexicon import Flag, Lexicon
from spellchan.model.model import Model
from spellchan.model.neighbours import SOUND_COST_STEP

_OUT_OF_REACH, _FAR_BY_EAR = 11.0, 12.0  # log odds against the best candidate that no context makes up
_REMEMBERED = 20_000  # words


def candidates_for(reading: Reading, model: Model) -> Candidates:
    """Candidates for every questionable token, other than keeping it. Their owners are tokens."""
    in_table = ~reading.unknown & (reading.words < len(model.neighbours.offsets) - 1)
    known = indices_of(reading.questionable & in_table)
    listed = neighbours_of(reading.words[known], model)
    listed = replace(listed, owners=known[listed.owners])
    searched = _searched(indices_of(reading.questionable & ~in_table & ~reading.has_stray_key), reading, model)
    singles = [listed, searched, _made_regular(known, reading, model), _without_stray_keys(reading)]
    pairs = [joins_in(reading, searched, model), *compounds_in(reading, model)]
    if model.lexicon.language.links:
        pairs += [closed_up(reading, model.lexicon), mended_in_a_part(reading, searched, model, _remembered_search)]
    return Candidates.joined([*singles, *pairs, *evident_in(reading, model)])


def _made_regular(known: Ints, reading: Reading, model: Model) -> Candidates:
    """The lexicon has "childs", but only as a name."""
    slots = known[(model.lexicon.flags[reading.words[known]] & Flag.COMMON.value == 0) & ~reading.capitalised[known]]
    if not (len(slots) and model.misspellings):
        return Candidates.none()
    owners, words = model.misspellings.meant_by(reading.spellings[slots].tolist())
    return Candidates.of(slots[owners], words[:, None], LOG_MADE_REGULAR, Tie.CONFUSABLE)


def _searched(others: Ints, reading: Reading, model: Model) -> Candidates:
    if not len(others):
        return Candidates.none()
    are_names = reading.looks_like_a_name[others].tolist()
    distinct: dict[tuple[str, bool], int] = {}
    asked = zip(reading.spellings[others].tolist(), are_names, strict=True)
    which = np.array([distinct.setdefault(word, len(distinct)) for word in asked], np.intp)
    found = _remembered_search(list(distinct), model)
    offsets = found.owners.searchsorted(np.arange(len(distinct) + 1))
    owners, rows = spread(offsets[which], offsets[which + 1])
    return found.take(rows, others[owners])


def without_stray_apostrophes(reading: Reading, candidates: Candidates, lexicon: Lexicon) -> Reading:
    """An apostrophe after a word suggests a quotation or a dropped letter, unless the word lacks one: "didnt'"."""
    after = reading.tokens.after
    if not len(rows := indices_of(((after == ord("'")) | (after == ord("’")))[candidates.owners])):
        return reading
    slots, meant = candidates.owners[rows], lexicon.spellings(candidates.words[rows, 0])
    lacks_one = reading.spellings[slots] == np.array([word.replace("'", "") for word in meant], object)
    after = after.copy()
    after[slots[lacks_one]] = ord(" ")
    return replace(reading, tokens=replace(reading.tokens, after=after))


def _without_stray_keys(reading: Reading) -> Candidates:
    meant = [(slot, word) for slot, words in reading.strays.items() if reading.questionable[slot] for word in words]
    table = np.array(meant, np.intp).reshape(-1, 2)
    return Candidates.of(table[:, 0], table[:, 1:], LOG_STRAY_KEY)


def _remembered_search(typed: list[tuple[str, bool]], model: Model) -> Candidates:
    """For each (spelling, whether it is a name).

    A text repeats its names and its misspellings, and an editor asks about the same words at every key.
    """
    memory = model.searches
    tables = {word: memory.get(word) for word in typed}
    if new := [word for word, table in tables.items() if table is None]:
        found = Searcher.of(model).search_quickly([word for word, _ in new], np.array([name for _, name in new]))
        scores = found.scores_alone(model.lexicon)
        best = group_max(found.owners, scores, len(new))[found.owners]
        found = found.take(indices_of(scores > best - np.where(found.by_sound == UNHEARD, _OUT_OF_REACH, _FAR_BY_EAR)))
        table = np.column_stack([found.log_probs, found.by_sound, found.ties, found.words]).astype(np.float32)
        limits = found.owners.searchsorted(np.arange(len(new) + 1)).tolist()
        fresh = {word: table[start:end].tobytes() for word, (start, end) in zip(new, pairwise(limits), strict=True)}
        if len(memory) > _REMEMBERED:
            memory.clear()
        memory.update(fresh)
        tables |= fresh
    rows = [table or b"" for table in tables.values()]
    table = np.frombuffer(b"".join(rows), np.float32).reshape(-1, 3 + MOST_WORDS)
    owners = np.repeat(np.arange(len(rows)), lengths_of(rows) // (table.itemsize * table.shape[1]))
    words, ties = table[:, 3:].astype(np.intp), table[:, 2].astype(np.intp)
    return Candidates.of(owners, words, table[:, 0], ties, by_sound=table[:, 1])


def neighbours_of(words: Ints, model: Model) -> Candidates:
    table = model.neighbours
    owners, rows = table.rows_of(words)
    pairs = np.array([table.words.take(rows), table.second_words.take(rows)]).T
    by_sound = UNHEARD if table.sound_costs is None else table.sound_costs[rows] * np.float32(-SOUND_COST_STEP)
    return Candidates.of(owners, pairs, table.log_probs[rows], table.ties[rows], by_sound=by_sound)
