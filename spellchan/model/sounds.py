"""The channel through sound (Toutanova and Moore 2002): how typed letters may be said, against how words are."""

from typing import NamedTuple

import numpy as np

from spellchan.arrays import Floats, Ints, best_of_groups, indices_of, record, run_starts, spread
from spellchan.channel.edits import EditModel
from spellchan.channel.phones import skeleton_of
from spellchan.model.lexicon import Lexicon
from spellchan.model.pronouncer import Guesses, Pronouncer
from spellchan.model.spellings import distances_between

LONGEST_SOUNDS, LONGEST_SKELETON = 16, 8  # longer ones are cut
GUESSES, _GUESSES_AT_A_PREFIX = 4, 2
_COMMONEST = 60  # of the words with one skeleton; of the rest, only those that sound just the same
_ENDINGS, _COMMONEST_WITH_ENDING = ("t", "s"), 30  # the skeletons of -ed and -s, which often go unheard
_GUESS_WEIGHT, _RARITY_WEIGHT = 0.3, 0.15  # in edits


class Routes(NamedTuple):
    """For each pair of a typed word and a meant one."""

    heard: list[str]  # how the typed one may be said
    said: list[str]  # how the meant one is
    log_probs: Floats  # log P(heard | said), less what makes `heard` an unlikely reading of its letters


@record
class SoundChannel:
    pronouncer: Pronouncer
    edits: EditModel  # between sounds
    # A row for each pronunciation: by skeleton, then commonest first. The first row is empty.
    skeletons: Ints
    sounds: Ints
    words: Ints
    rows: Ints  # [words of the lexicon, 2] up to two pronunciations of each

    def hear(self, typed: list[str], *, are_prefixes: bool = False) -> Guesses:
        return self.pronouncer.guesses(typed, GUESSES, are_prefixes=are_prefixes)

    def near(self, heard: Guesses, lexicon: Lexicon, count: int) -> tuple[Ints, Ints]:
        """Up to `count` words that sound like each typed one, as (which typed word, word)."""
        skeletons = list(map(skeleton_of, heard.sounds))
        guesses, rows = np.concatenate([self._commonest(heard, skeletons), self._the_same(heard, skeletons)], axis=1)
        words = self.words[rows].astype(np.intp)
        distances = distances_between(np.array(heard.sounds, self.sounds.dtype)[guesses], self.sounds[rows])
        scores = _GUESS_WEIGHT * heard.log_odds[guesses] + _RARITY_WEIGHT * lexicon.log_frequencies[words] - distances
        nearest = best_of_groups(heard.owners[guesses], scores, count)
        return heard.owners[guesses[nearest]], words[nearest]

    def _commonest(self, heard: Guesses, skeletons: list[str]) -> tuple[Ints, Ints]:
        """(a guess, a row with its skeleton)"""
        keys: dict[tuple[int, str], int] = {}  # each skeleton of a word, and its likeliest guess
        for guess, key in enumerate(zip(heard.owners.tolist(), skeletons, strict=True)):
            keys.setdefault(key, guess)
        starts, ends = self._rows_of([[key + ending for ending in ("", *_ENDINGS)] for _, key in keys])
        ends = np.minimum(ends, starts + np.array([_COMMONEST, *[_COMMONEST_WITH_ENDING] * len(_ENDINGS)]))
        which, rows = spread(np.maximum(starts, 1).ravel(), np.maximum(ends, 1).ravel())
        return np.array(list(keys.values()))[which // starts.shape[1]], rows

    def _the_same(self, heard: Guesses, skeletons: list[str]) -> tuple[Ints, Ints]:
        """(a word's likeliest guess, a row with its very sounds), past the commonest: "waid" finds "weighed"."""
        firsts = indices_of(run_starts(heard.owners))
        starts, ends = self._rows_of([skeletons[guess] for guess in firsts.tolist()])
        which, rows = spread(np.minimum(starts + _COMMONEST, ends), ends)
        same = indices_of(self.sounds[rows] == np.array(heard.sounds, self.sounds.dtype)[firsts[which]])
        return firsts[which[same]], rows[same]

    def _rows_of(self, skeletons: list[str] | list[list[str]]) -> tuple[Ints, Ints]:
        wanted = np.array(skeletons, self.skeletons.dtype)
        return self.skeletons.searchsorted(wanted), self.skeletons.searchsorted(wanted, side="right")

    def starting_like(self, heard: Guesses) -> Ints:
        """The words whose skeleton starts as that of one of the guesses does."""
        keys = {skeleton_of(sounds).encode()[:LONGEST_SKELETON] for sounds in heard.sounds} - {b""}
        limits = np.array([(key, key.ljust(LONGEST_SKELETON, b"\xff")) for key in keys], self.skeletons.dtype)
        words: Ints = self.words[spread(*self.skeletons.searchsorted(limits.reshape(-1, 2)).T)[1]].astype(np.intp)
        return words

    def prefix_log_probs(self, heard: Guesses, words: Ints) -> Floats:
        """log P(each word's writer has got as far as one of the guesses, which are all for one prefix)."""
        said = self.sounds[self.rows[words, 0]].astype(str).tolist()
        guesses = zip(heard.sounds[:_GUESSES_AT_A_PREFIX], heard.log_odds, strict=False)
        by_guess = [self.edits.prefix_log_probs(sounds, said) + odds for sounds, odds in guesses]
        log_probs: Floats = np.max(by_guess, axis=0)
        return log_probs

    def routes(self, heard: Guesses, owners: Ints, words: Ints) -> Routes:
        """From each of `words` to its owner among the typed ones. Only the nearest pair of pronunciations is scored."""
        pairs, guesses = spread(heard.owners.searchsorted(owners), heard.owners.searchsorted(owners, side="right"))
        rows = self.rows[words[pairs]]
        seconds = indices_of(rows[:, 1])
        pairs, guesses = np.append(pairs, pairs[seconds]), np.append(guesses, guesses[seconds])
        said = self.sounds[np.append(rows[:, 0], rows[seconds, 1])]
        guessed = np.array(heard.sounds, self.sounds.dtype)[guesses]
        best = best_of_groups(pairs, _GUESS_WEIGHT * heard.log_odds[guesses] - distances_between(guessed, said), 1)
        these, those = guessed[best].astype(str).tolist(), said[best].astype(str).tolist()
        return Routes(these, those, self.edits.log_probs(these, those) + heard.log_odds[guesses[best]])
