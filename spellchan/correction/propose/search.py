"""What a spelling might stand for, and P(typed | meant) for each."""

import operator
import unicodedata
from collections import defaultdict
from itertools import compress
from typing import Self

import numpy as np

from spellchan.arrays import Floats, Ints, best_of_groups, indices_of, lengths_of, record
from spellchan.channel.edits import EditModel
from spellchan.channel.priors import LOG_ATTESTED, LOG_SPACE_DROPPED, Tie
from spellchan.model.lexicon import Lexicon
from spellchan.model.misspellings import Misspellings
from spellchan.model.spellings import SpellingIndex

MOST_WORDS = 3
FREQUENCY_WEIGHT = 0.8  # without context; under 1 because rare words are misspelt more often
_ALIGNED = 24
_KEPT = 12
_LEAST_LOG_FREQUENCY_OF_PIECE = np.array(
    [0.0, -6.0, -9.0, -12.0, -15.0]
)  # by length: short "words" are mostly abbreviations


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
        return Candidates.of(np.zeros(0, int), np.zeros((0, 1), int), np.zeros(0))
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

    table = _splits(typed, lexicon)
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


def _splits(typed: list[str], lexicon: Lexicon) -> Ints:
    """[splits, 1 + MOST_WORDS]: which typed word, and the two or three words that make it."""
    cuts = [(owner, cut) for owner, word in enumerate(typed) for cut in range(1, len(word))]
    heads = _pieces([typed[owner][:cut] for owner, cut in cuts], lexicon)
    tails = _pieces([typed[owner][cut:] for owner, cut in cuts], lexicon)
    tails_of = defaultdict(list)
    for (owner, cut), tail in compress(zip(cuts, tails, strict=True), tails):
        tails_of[owner].append((cut, tail))
    ends = [
        (owner, head, typed[owner][cut:later], tail)
        for (owner, cut), head in compress(zip(cuts, heads, strict=True), heads)
        for later, tail in tails_of[owner]
        if later >= cut
    ]
    middles = _pieces([between for _, _, between, _ in ends], lexicon)
    splits = [
        (owner, head, middle, tail) if between else (owner, head, tail, 0)
        for (owner, head, between, tail), middle in zip(ends, middles, strict=True)
        if middle or not between
    ]
    return np.array(splits, np.int64).reshape(-1, 1 + MOST_WORDS)


def _pieces(spellings: list[str], lexicon: Lexicon) -> list[int]:
    """The word that each is, if that is common enough for its length; else 0."""
    words = lexicon.ids.find(spellings)
    least = _LEAST_LOG_FREQUENCY_OF_PIECE.take(lengths_of(spellings), mode="clip")
    pieces: list[int] = (words * (lexicon.log_frequencies[words] > least)).tolist()
    return pieces
