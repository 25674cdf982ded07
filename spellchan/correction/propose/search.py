"""What a spelling might stand for, and P(typed | meant) for each: by its letters, and by ear."""

import operator
from dataclasses import replace

import numpy as np

from spellchan.arrays import (
    Bools,
    Ints,
    are_among,
    best_of_groups,
    distinct,
    group_max,
    group_softmax,
    indices_of,
    lengths_of,
    record,
    unpaired,
)
from spellchan.channel.edits import EditModel
from spellchan.channel.priors import LOG_ATTESTED, LOG_MADE_REGULAR, LOG_SPACE_DROPPED, Tie, by_both_channels
from spellchan.correction.propose.candidates import Candidates
from spellchan.correction.propose.splits import halves_of, splits_at_a_key, splits_of
from spellchan.model.lexicon import Lexicon
from spellchan.model.misspellings import Misspellings
from spellchan.model.model import Model
from spellchan.model.neighbours import Neighbours
from spellchan.model.pronouncer import can_be_said
from spellchan.model.sounds import SoundChannel
from spellchan.model.spellings import SpellingIndex, distances_between
from spellchan.text.casing import without_accents

_ALIGNED, _ALIGNED_IN_DOUBT = 12, 60  # candidates by letters that are scored; a short word has many near it
_RIVALS = 6  # of a well-known slip's word
_KEPT = 20  # candidates
_LONG, _SHORTEST_PLAIN = 7, 6  # letters; the second grows by two with each further edit
_SOUND_ALIKES = 12
_LONGER, _SHORTEST_CLIPPED = 4, 4  # candidates; letters
_PLAIN_SLIP = -6.0  # the log probability of a best candidate that leaves no doubt
_CLEAR_LEAD, _CLEAR_LEAD_IF_LONG = 0.96, 0.8  # and its share
_LIKELY, _UNLIKELY = -13.0, -16.0  # and its score with the word's frequency; a slip from a rare word is no plain one
_WORTH_HEARING = 8.0  # log odds against the best candidate
_FAR_FETCHED, _SHORTEST_RUN_ON = -6.5, 6  # the log probability of a best candidate; letters


@record
class Searcher:
    lexicon: Lexicon
    index: SpellingIndex
    channel: EditModel
    sounds: SoundChannel | None = None
    attested: Misspellings | None = None
    neighbours: Neighbours | None = None

    @classmethod
    def of(cls, model: Model) -> "Searcher":
        return cls(model.lexicon, model.index, model.channel, model.sounds, model.misspellings, model.neighbours)

    def search(self, typed: list[str], kept: int = 12) -> Candidates:
        """The likeliest near spellings, sound-alikes and splits of each folded word, by owner and best first."""
        found = self._near_or_split(typed, *self.index.near(self.lexicon, typed, 2 * kept))
        return self._best(typed, found, np.ones(len(typed), bool), kept)

    def search_quickly(self, typed: list[str], are_names: Bools) -> Candidates:
        """Without the words far behind the nearest. It listens only where letters leave doubt, and never to a name."""
        owners, words = self._near_quickly(typed)
        is_near = np.arange(len(owners)) - owners.searchsorted(owners) < _ALIGNED
        found = self._near_or_split(typed, owners[is_near], words[is_near])
        is_doubtful = self._leave_doubt(found, lengths_of(typed)) & ~are_names
        if len(further := indices_of(~is_near & is_doubtful[owners])):
            found = Candidates.joined([found, self._scored(typed, owners[further], words[further])]).distinct()
        return self._best(typed, found, is_doubtful, _KEPT)

    def _near_or_split(self, typed: list[str], owners: Ints, words: Ints) -> Candidates:
        splits = splits_of(typed, self.lexicon), splits_at_a_key(typed, self.lexicon)
        return Candidates.joined([self._by_letters(typed, owners, words), *splits])

    def _best(self, typed: list[str], found: Candidates, is_doubtful: Bools, kept: int) -> Candidates:
        if self.sounds and is_doubtful.any():
            found = self._also_longer(typed, found, is_doubtful)
            found = self._also_by_ear(typed, found, is_doubtful, self.sounds)
            found = Candidates.joined([found, self._misspelt_splits(typed, found, is_doubtful, self.sounds)])
        return found.take(best_of_groups(found.owners, found.scores_alone(self.lexicon), kept))

    def _scored(self, typed: list[str], owners: Ints, words: Ints) -> Candidates:
        """These `words`, each for its owner among `typed`, by letters alone."""
        written, meant = [typed[owner] for owner in owners.tolist()], self.lexicon.spellings(words)
        found = Candidates.of(owners, words[:, None], self.channel.log_probs(written, meant))
        if not (self.lexicon.accents_matter or "".join(written + meant).isascii()):
            written, meant = list(map(without_accents, written)), list(map(without_accents, meant))
        return found.take(indices_of(np.fromiter(map(operator.ne, written, meant), bool, len(meant))))

    def _near_quickly(self, typed: list[str]) -> tuple[Ints, Ints]:
        """A long, well-known slip needs no search: the only rivals of its word are that word's own neighbours."""
        counts = np.where(lengths_of(typed) < _LONG, _ALIGNED_IN_DOUBT, _ALIGNED + _ALIGNED // 2)
        if not (self.attested and self.neighbours):
            return self.index.near(self.lexicon, typed, counts, rivals_only=True)
        owners, words = self.attested.meant_by(typed)
        edits = distances_between([typed[owner] for owner in owners.tolist()], self.lexicon.spellings(words))
        plain = indices_of(lengths_of(typed)[owners] >= _SHORTEST_PLAIN + 2 * (edits - 1))
        which, rows = self.neighbours.rows_of(words[plain], _RIVALS)
        singles = indices_of(self.neighbours.second_words[rows] == 0)
        others = indices_of(np.bincount(owners[plain], minlength=len(typed)) == 0)
        found, near = self.index.near(
            self.lexicon, [typed[n] for n in others.tolist()], counts[others], rivals_only=True
        )
        rivals = self.neighbours.words[rows[singles]]
        owners = np.concatenate([others[found], owners[plain][which[singles]]])
        order = owners.argsort(kind="stable")
        return owners[order], np.concatenate([near, rivals])[order]

    def _by_letters(self, typed: list[str], owners: Ints, words: Ints) -> Candidates:
        """Those, and what error corpora attest."""
        if not self.attested:
            return self._scored(typed, owners, words)
        size, (listed_owners, listed_words) = np.int64(len(self.lexicon)), self.attested.meant_by(typed)
        listed = listed_owners * size + listed_words
        found = self._scored(typed, *unpaired(distinct(np.append(listed, owners * size + words)), size))
        is_attested = are_among(found.owners * size + found.words[:, 0], listed)
        priors, rows = np.full(len(found), -np.inf, np.float32), indices_of(is_attested)
        pairs = zip(found.owners[rows].tolist(), self.lexicon.spellings(found.words[rows, 0]), strict=True)
        priors[rows] = [
            LOG_MADE_REGULAR if self._is_made_regular(typed[n], word) else LOG_ATTESTED for n, word in pairs
        ]
        log_probs = np.logaddexp(found.log_probs, priors)
        return replace(found, log_probs=log_probs, ties=is_attested * Tie.ATTESTED.value)

    def _is_made_regular(self, typed: str, meant: str) -> bool:
        """As "teached" is for "taught", which no slip explains."""
        is_irregular = typed.endswith("ed") and not meant.endswith("ed") and not meant.startswith(typed[:3])
        return is_irregular and self.lexicon.is_dictionary_word(typed[:-2])

    def _leave_doubt(self, found: Candidates, lengths: Ints) -> Bools:
        scores = found.scores_alone(self.lexicon)
        shares = group_softmax(found.owners, scores, len(lengths))
        leads = shares > np.where(lengths < _LONG, _CLEAR_LEAD, _CLEAR_LEAD_IF_LONG)[found.owners]
        is_doubtful = np.ones(len(lengths), bool)
        is_doubtful[found.owners[leads & (found.log_probs > _PLAIN_SLIP) & (scores > _UNLIKELY)]] = False
        return is_doubtful

    def _also_longer(self, typed: list[str], found: Candidates, is_doubtful: Bools) -> Candidates:
        is_unexplained = group_max(found.owners, found.scores_alone(self.lexicon), len(typed)) < _LIKELY
        asked = indices_of(is_doubtful & is_unexplained & (lengths_of(typed) >= _SHORTEST_CLIPPED))
        if not len(asked):
            return found
        owners, words = self.index.longer(self.lexicon, [typed[owner] for owner in asked.tolist()], _LONGER)
        return Candidates.joined([found, self._scored(typed, asked[owners], words)]).distinct()

    def _also_by_ear(self, typed: list[str], found: Candidates, is_doubtful: Bools, sounds: SoundChannel) -> Candidates:
        doubtful = np.array([owner for owner in indices_of(is_doubtful).tolist() if can_be_said(typed[owner])], int)
        if not len(doubtful):
            return found
        heard, size = sounds.hear([typed[owner] for owner in doubtful.tolist()]), np.int64(len(self.lexicon))
        scores, is_heard = (
            found.scores_alone(self.lexicon),
            are_among(found.owners, doubtful) & (found.words[:, 1] == 0),
        )
        is_near = scores > group_max(found.owners, scores, len(typed))[found.owners] - _WORTH_HEARING
        rivals = found.take(indices_of(is_heard & is_near))
        owners, words = sounds.near(heard, self.lexicon, _SOUND_ALIKES)
        new = distinct(doubtful[owners] * size + words)
        new = new[~are_among(new, rivals.owners * size + rivals.words[:, 0])]
        rivals = Candidates.joined([rivals, self._scored(typed, *unpaired(new, size))])

        by_sound = sounds.routes(heard, doubtful.searchsorted(rivals.owners), rivals.words[:, 0]).log_probs
        rivals = replace(rivals, log_probs=by_both_channels(rivals.log_probs, by_sound), by_sound=by_sound)
        return Candidates.joined([rivals, found.take(indices_of(~is_heard))])

    def _misspelt_splits(
        self, typed: list[str], found: Candidates, is_doubtful: Bools, sounds: SoundChannel
    ) -> Candidates:
        """A common word run together with a misspelt one, for what nothing else explains."""
        best = best_of_groups(found.owners, found.scores_alone(self.lexicon), 1)
        is_odd = group_max(found.owners[best], found.log_probs[best], len(typed)) < _FAR_FETCHED
        odd = indices_of(is_doubtful & is_odd & (lengths_of(typed) >= _SHORTEST_RUN_ON)).tolist()
        halves = [(owner, half) for owner in odd for half in halves_of(typed[owner], self.lexicon)]
        if not halves:
            return Candidates.none()
        rests = [half.rest for _, half in halves]
        listed = self._by_letters(rests, np.zeros(0, int), np.zeros(0, int))
        mended = self._also_by_ear(rests, listed, np.ones(len(rests), bool), sounds)
        table = np.array([(owner, half.word, half.comes_first) for owner, half in halves])
        owners, words, comes_first = table[mended.owners].T
        pairs = np.column_stack([words, mended.words[:, 0]])
        pairs = np.where(comes_first[:, None], pairs, pairs[:, ::-1])
        splits = Candidates.of(owners, pairs, mended.log_probs + LOG_SPACE_DROPPED)
        return splits.take(indices_of(mended.log_probs > _PLAIN_SLIP)).distinct()
