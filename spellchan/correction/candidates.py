"""What a typed word might stand for, and P(typed | meant) for each."""

import operator
import unicodedata
from collections.abc import Iterator
from itertools import pairwise
from typing import Self

import numpy as np

from spellchan.arrays import Floats, Ints, best_of_groups, group_max, indices_of, lengths_of, record, spread
from spellchan.channel.edits import EditModel
from spellchan.channel.priors import LOG_ATTESTED, LOG_SPACE_ADDED, LOG_SPACE_DROPPED, Tie
from spellchan.correction.reading import Reading
from spellchan.model.lexicon import Lexicon
from spellchan.model.misspellings import Misspellings
from spellchan.model.model import Model
from spellchan.model.spellings import SpellingIndex

MOST_WORDS = 3
FREQUENCY_WEIGHT = 0.8  # without context; under 1 because rare words are misspelt more often
_ALIGNED = 24
_KEPT = 12
_OUT_OF_REACH = 14.0  # log odds against the best candidate that no context makes up
_REMEMBERED = 20_000  # words
_LEAST_LOG_FREQUENCY_OF_PIECE = {1: -6.0, 2: -9.0, 3: -12.0}  # short "words" are mostly abbreviations


@record
class Candidates:
    owners: Ints  # which typed word each is for
    words: Ints  # [candidates, MOST_WORDS] lexicon ids, then zeros
    log_probs: Floats  # log P(typed | meant, an error)
    ties: Ints
    spans: Ints  # how many typed words it replaces

    @classmethod
    def of(cls, owners: Ints, words: Ints, log_probs: Floats, ties: Ints | int = 0, span: int = 1) -> Self:
        """`words` has up to MOST_WORDS columns."""
        padded = np.zeros((len(owners), MOST_WORDS), np.int64)
        padded[:, : words.shape[1]] = words
        same = np.zeros(len(owners), np.int64)
        return cls(owners.astype(np.int64), padded, log_probs.astype(np.float32), same + ties, same + span)

    @classmethod
    def joined(cls, parts: "list[Candidates]") -> Self:
        return cls(*map(np.concatenate, zip(*(vars(part).values() for part in parts), strict=True)))

    def __len__(self) -> int:
        return len(self.owners)

    def take(self, rows: Ints, owners: Ints | None = None) -> "Candidates":
        owners = self.owners[rows] if owners is None else owners
        return Candidates(owners, self.words[rows], self.log_probs[rows], self.ties[rows], self.spans[rows])

    def log_frequencies(self, lexicon: Lexicon) -> Floats:
        totals: Floats = (lexicon.log_frequencies[self.words] * (self.words != 0)).sum(axis=1, dtype=np.float32)
        return totals

    def scores_alone(self, lexicon: Lexicon) -> Floats:
        """The noisy channel without context."""
        return self.log_probs + FREQUENCY_WEIGHT * self.log_frequencies(lexicon)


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
    return Candidates.of(owners, table[:, 2:], table[:, 0], table[:, 1].astype(np.int64))


def neighbours_of(words: Ints, model: Model) -> Candidates:
    table = model.neighbours
    owners, rows = spread(
        table.offsets.take(words, mode="clip"), table.offsets.take(words + 1, mode="clip").astype(np.int64)
    )
    pairs = np.column_stack([table.words[rows], table.second_words[rows]])
    return Candidates.of(owners, pairs, table.log_probs[rows], table.ties[rows])


def search(
    typed: list[str],
    lexicon: Lexicon,
    index: SpellingIndex,
    channel: EditModel,
    kept: int = _KEPT,
    attested: Misspellings | None = None,
    *,
    rivals_only: bool = False,
) -> Candidates:
    """The likeliest near spellings, sound-alikes and splits of each folded word, by owner and best first."""
    if not typed:
        return Candidates.of(np.zeros(0), np.zeros((0, 1)), np.zeros(0))
    owners, words = index.near(lexicon, typed, max(_ALIGNED, 2 * kept), rivals_only=rivals_only)
    is_attested = np.zeros(len(owners), bool)
    if attested:
        listed_owners, listed_words = attested.meant_by(typed)
        keys = np.concatenate([listed_owners, owners]) * len(lexicon) + np.concatenate([listed_words, words])
        keys, firsts = np.unique(keys, return_index=True)
        (owners, words), is_attested = np.divmod(keys, len(lexicon)), firsts < len(listed_words)
    written, meant = np.array(typed, object)[owners].tolist(), lexicon.spellings(words)
    log_probs = np.logaddexp(channel.log_probs(written, meant), np.where(is_attested, LOG_ATTESTED, -np.inf))
    near = Candidates.of(owners, words[:, None], log_probs, is_attested * Tie.ATTESTED.value)
    differ = operator.ne if lexicon.accents_matter else _differ_beyond_accents
    near = near.take(indices_of(np.fromiter(map(differ, written, meant), bool, len(meant))))

    splits = [(owner, *pieces) for owner, word in enumerate(typed) for pieces in _splits(word, lexicon)]
    table = np.array(splits, np.int64).reshape(-1, 1 + MOST_WORDS)
    spaces = (table[:, 2:] != 0).sum(axis=1)
    # Whoever drops one space is likely to drop the next.
    found = Candidates.joined([near, Candidates.of(table[:, 0], table[:, 1:], LOG_SPACE_DROPPED * np.sqrt(spaces))])
    return found.take(best_of_groups(found.owners, found.scores_alone(lexicon), kept))


def _differ_beyond_accents(typed: str, meant: str) -> bool:
    if typed.isascii() and meant.isascii():
        return typed != meant
    bare_typed, bare_meant = (
        [letter for letter in unicodedata.normalize("NFD", word) if not unicodedata.combining(letter)]
        for word in (typed, meant)
    )
    return bare_typed != bare_meant


def _splits(word: str, lexicon: Lexicon) -> Iterator[tuple[int, int, int]]:
    def piece(letters: str) -> int:
        found = lexicon.ids.get(letters, 0)
        least = _LEAST_LOG_FREQUENCY_OF_PIECE.get(len(letters), -15.0)
        return found if found and lexicon.log_frequencies[found] > least else 0

    tails = {cut: tail for cut in range(1, len(word)) if (tail := piece(word[cut:]))}
    for cut in range(1, max(tails, default=0) + 1):
        if head := piece(word[:cut]):
            for later, tail in tails.items():
                if later == cut:
                    yield head, tail, 0
                elif later > cut and (middle := piece(word[cut:later])):
                    yield head, middle, tail


def _joins(reading: Reading, lexicon: Lexicon) -> Candidates:
    """Known words that two neighbours make, without the one space between them."""
    tokens = reading.tokens
    adjacent = (tokens.after[:-1] == ord(" ")) & (tokens.starts[1:] == tokens.ends[:-1] + 1)
    firsts = indices_of(adjacent & reading.questionable[:-1] & reading.questionable[1:] & ~reading.capitalised[1:])
    wholes = reading.spellings[firsts] + reading.spellings[firsts + 1]
    words = np.array([lexicon.ids.get(whole, 0) for whole in wholes.tolist()], np.int64)
    known = indices_of(words)
    return Candidates.of(firsts[known], words[known, None], np.full(len(known), LOG_SPACE_ADDED), span=2)
