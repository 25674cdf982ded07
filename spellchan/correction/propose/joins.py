"""Candidates for two typed words at once: the space between them is stray, or in the wrong place."""

from collections.abc import Iterator

import numpy as np

from spellchan.arrays import Bools, Ints, are_among, best_of_groups, indices_of, lengths_of
from spellchan.channel.priors import LOG_ATTESTED, LOG_SPACE_ADDED, LOG_SPACE_MOVED
from spellchan.correction.propose.candidates import Candidates
from spellchan.correction.propose.reading import Reading
from spellchan.correction.propose.splits import pieces
from spellchan.model.lexicon import Flag
from spellchan.model.model import Model
from spellchan.model.spellings import distances_between

_SHORTEST_ATTESTED = 5  # letters; shorter pairs match some misspelling by chance
_SMALL, _FREQUENT, _RARE, _VERY_RARE = -5.0, -10.0, -11.0, -13.0  # log frequencies
_DOUBLED = ("ss", "ll", "nn", "ff", "tt", "oo", "ee")
_CLITICS = frozenset({"t", "s", "m", "d", "ll", "ve", "re"})
_MENDINGS = 2  # of an unknown word, that are tried with its neighbour


def joins_in(reading: Reading, singles: Candidates, model: Model) -> Candidates:
    """`singles` are the candidates for unknown words alone. The owner of a join is its first token."""
    tokens, lexicon = reading.tokens, model.lexicon
    adjacent = (tokens.after[:-1] == ord(" ")) & (tokens.starts[1:] == tokens.ends[:-1] + 1)
    may_go_on = ~reading.capitalised[1:] | lexicon.language.nouns_have_capitals
    firsts = indices_of(adjacent & reading.questionable[:-1] & reading.questionable[1:] & may_go_on)
    wholes = reading.spellings[firsts] + reading.spellings[firsts + 1]
    words = lexicon.ids.find(wholes.tolist())
    known = indices_of(words)
    exact = Candidates.of(firsts[known], words[known, None], LOG_SPACE_ADDED, span=2)
    if not model.joins_loosely:
        return exact

    # So small a word as "the" or "of" is hardly half of a longer one, and most pairs have one.
    is_small = lexicon.log_frequencies[reading.words] > _SMALL
    is_small[:-1] &= ~reading.unknown[1:]
    is_small &= ~reading.unknown
    others = indices_of((words == 0) & ~is_small[firsts] & ~is_small[firsts + 1])
    misspelt = Candidates.joined(
        [
            _mistaken(exact, model),
            _attested(firsts[others], wholes[others].tolist(), model),
            _undoubled(reading, firsts[others], model),
            _mended(reading, firsts[others], singles, model),
        ]
    )
    if misspelt:
        misspelt = misspelt.take(indices_of(lexicon.flags[misspelt.words[:, 0]] & Flag.COMMON.value)).distinct()
    return Candidates.joined([exact, misspelt, _moved(reading, firsts, model), _contracted(reading, adjacent, model)])


def _mistaken(exact: Candidates, model: Model) -> Candidates:
    """Together they are a rare word that is written for a common one: "there for"."""
    frequencies, table = model.lexicon.log_frequencies, model.neighbours
    if not (model.compounds and len(rare := indices_of(frequencies[exact.words[:, 0]] < _VERY_RARE))):
        return Candidates.none()
    which, rows = table.rows_of(exact.words[rare, 0], 1)
    kept = indices_of((table.ties[rows] != 0) & (frequencies[table.words[rows]] > _FREQUENT))
    return Candidates.of(exact.owners[rare[which[kept]]], table.words[rows[kept], None], LOG_SPACE_ADDED, span=2)


def _attested(firsts: Ints, wholes: list[str], model: Model) -> Candidates:
    """Together they are a known misspelling: "be for"."""
    if not model.misspellings:
        return Candidates.none()
    owners, words = model.misspellings.meant_by(wholes)
    typed = [wholes[owner] for owner in owners.tolist()]
    lengths, edits = lengths_of(typed), distances_between(typed, model.lexicon.spellings(words))
    # The list keeps only hashes, and nearly every pair is looked up, so a few match a word that is nothing like them.
    rows = indices_of((lengths >= _SHORTEST_ATTESTED) & (2 * edits <= lengths))
    return Candidates.of(firsts[owners[rows]], words[rows, None], LOG_SPACE_ADDED + LOG_ATTESTED, span=2)


def _undoubled(reading: Reading, firsts: Ints, model: Model) -> Candidates:
    """A part is a word only with its last letter doubled: "miss informed", "hope full"."""
    pairs = list(
        zip(firsts.tolist(), reading.spellings[firsts].tolist(), reading.spellings[firsts + 1].tolist(), strict=True)
    )
    ways = [(slot, one[:-1] + two) for slot, one, two in pairs if one.endswith(_DOUBLED)]
    ways += [(slot, one + two[:-1]) for slot, one, two in pairs if two.endswith(_DOUBLED)]
    if not ways:
        return Candidates.none()
    words = model.lexicon.ids.find([whole for _, whole in ways])
    known = indices_of(words)
    return Candidates.of(
        np.array([slot for slot, _ in ways], np.intp)[known], words[known, None], LOG_SPACE_ADDED, span=2
    )


def _mended(reading: Reading, firsts: Ints, singles: Candidates, model: Model) -> Candidates:
    """One of the two is misspelt as well: "moter bike"."""
    if not singles:
        return singles
    singles = singles.take(indices_of(singles.words[:, 1] == 0))
    best = singles.take(best_of_groups(singles.owners, singles.scores_alone(model.lexicon), _MENDINGS))
    mended, slots = np.array(model.lexicon.spellings(best.words[:, 0]), object), best.owners
    wholes = np.concatenate([mended + reading.spellings[slots + 1], reading.spellings[slots - 1] + mended])
    words, owners = model.lexicon.ids.find(wholes.tolist()), np.concatenate([slots, slots - 1])
    rows = indices_of((words != 0) & are_among(owners, firsts))
    return Candidates.of(
        owners[rows], words[rows, None], best.log_probs.take(rows, mode="wrap") + LOG_SPACE_ADDED, span=2
    )


def _moved(reading: Reading, firsts: Ints, model: Model) -> Candidates:
    """The space came a letter early or late: "thes ame"."""
    lexicon = model.lexicon
    is_odd = reading.unknown | (lexicon.flags[reading.words] & Flag.COMMON.value == 0)
    is_odd |= (lexicon.log_frequencies[reading.words] < _RARE) & (reading.tokens.ends - reading.tokens.starts < 5)
    slots = firsts[is_odd[firsts] | is_odd[firsts + 1]].tolist()
    ways = [(slot, *way) for slot in slots for way in _respaced(reading.spellings[slot], reading.spellings[slot + 1])]
    if not ways:
        return Candidates.none()
    words = np.array(pieces([word for way in ways for word in way[1:]], lexicon), np.intp).reshape(-1, 2)
    rows = indices_of(words.min(axis=1))
    return Candidates.of(np.array([ways[row][0] for row in rows.tolist()]), words[rows], LOG_SPACE_MOVED, span=2)


def _contracted(reading: Reading, adjacent: Bools, model: Model) -> Candidates:
    """The space stands for an apostrophe: "don t"."""
    if _CLITICS.isdisjoint(reading.tokens.forms):
        return Candidates.none()
    is_clitic = np.array([form in _CLITICS for form in reading.tokens.forms])[reading.tokens.form_ids]
    slots = indices_of(adjacent & (is_clitic & reading.questionable)[1:])
    slots = slots[reading.questionable[slots] | (reading.spellings[slots] == "i")]
    words = model.lexicon.ids.find((reading.spellings[slots] + "'" + reading.spellings[slots + 1]).tolist())
    known = indices_of((words != 0) & (model.lexicon.log_frequencies[words] > _RARE))
    return Candidates.of(slots[known], words[known, None], LOG_SPACE_ADDED, span=2)


def _respaced(first: str, second: str) -> Iterator[tuple[str, str]]:
    yield first[:-1], first[-1] + second
    yield first + second[0], second[1:]
