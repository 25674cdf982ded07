"""The parts of a model that follow from a lexicon and error counts."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from tqdm import tqdm

from spellchan.arrays import Bools, best_of_groups, indices_of, lengths_of, narrowed, offsets_of
from spellchan.channel import keyboard
from spellchan.channel.alignment import END, START, Edit
from spellchan.channel.counts import ErrorCounts
from spellchan.channel.edits import EditModel
from spellchan.channel.estimation import edit_probabilities
from spellchan.channel.priors import Tie, by_both_channels, confusion_probability
from spellchan.correction.propose.candidates import UNHEARD, Candidates
from spellchan.correction.propose.search import Searcher
from spellchan.languages.english import sound_key
from spellchan.lm.building import quantised
from spellchan.lm.counts import WeightedText, count_ngrams
from spellchan.lm.smoothing.kneser_ney import kneser_ney
from spellchan.model.letters import LetterModel, letter_tokens
from spellchan.model.lexicon import Flag, Lexicon
from spellchan.model.neighbours import SOUND_COST_STEP, Neighbours
from spellchan.model.pronouncer import can_be_said
from spellchan.model.sounds import SoundChannel
from spellchan.model.spellings import SpellingIndex
from spellchan.text.tokens import MARKERS

_LETTER_ORDER = 4
_MOST_LETTERS = 100  # the channel's tables grow with its cube
_BATCH = 2000
_LEAST_PROMISE = -9.0
_FREQUENCY_WEIGHT = 0.7  # in a neighbour's promise: context can make up for some of its rarity
_FREQUENT_WORDS, _SHORT = 12_000, 5  # a rare word that is short is often a misspelling
_NEIGHBOURS_OF_FREQUENT, _NEIGHBOURS_OF_SHORT, _NEIGHBOURS_OF_RARE = 14, 8, 4
_MOST_SECOND_WORD = 2**16 - 1  # so that its column is narrow


def spelling_parts(
    lexicon: Lexicon, channel: EditModel, tied: Candidates, tabled: int, sounds: SoundChannel | None = None
) -> dict[str, Any]:
    """Neighbours are worked out beforehand for the first `tabled` words."""
    alphabet, index = alphabet_of(lexicon), SpellingIndex.of(lexicon)
    words = [word for word in lexicon.folded[len(MARKERS) :] if not word.strip(alphabet)]
    text = WeightedText.of(narrowed(letter_tokens(words, alphabet)))
    letters = LetterModel(alphabet, quantised(kneser_ney(count_ngrams(text, len(alphabet) + 1, _LETTER_ORDER))))
    neighbours = _neighbours(Searcher(lexicon, index, channel, sounds), tied, min(tabled, len(lexicon)))
    return {"letters": letters, "channel": channel, "index": index, "neighbours": neighbours}


def alphabet_of(lexicon: Lexicon) -> str:
    """Its words' letters, and the rest of the keyboard, since a typo may have any of those."""
    letters = Counter("".join(lexicon.folded[len(MARKERS) :]))
    keys = "".join(keyboard.LAYOUTS[keyboard.likeliest_layout("".join(letters))])
    return "".join(sorted({*dict(letters.most_common(_MOST_LETTERS)), *filter(str.isalpha, keys)}))


def learned_channel(counts: ErrorCounts, alphabet: str, layout: str) -> EditModel:
    probabilities = edit_probabilities(counts, alphabet, keyboard.neighbours(layout))
    letters = alphabet + START + END
    return EditModel.of({edit: p for edit, p in probabilities.items() if not "".join(edit).strip(letters)}, alphabet)


def tied_pairs(
    lexicon: Lexicon, channel: EditModel, counts: ErrorCounts, listed: Mapping[Tie, Iterable[Edit]]
) -> Candidates:
    """`listed` gives pairs of words that are known to be confused, whatever the counts say."""
    pairs = {Tie.ATTESTED: counts.confusions, **listed}
    ties: defaultdict[Edit, Tie] = defaultdict(lambda: Tie(0))
    for tie, edits in pairs.items():
        for edit in sorted(edits):
            if edit.intended in lexicon.ids and edit.typed in lexicon.ids:
                ties[edit] |= tie
    typed, intended = [edit.typed for edit in ties], [edit.intended for edit in ties]
    priors = [confusion_probability(tie, counts.confusions.get(edit, 0)) for edit, tie in ties.items()]
    return Candidates.of(
        np.array([lexicon.ids[word] for word in typed]),
        np.array([lexicon.ids[word] for word in intended], np.int64).reshape(-1, 1),
        np.log(np.exp(channel.log_probs(typed, intended)) + priors),
        np.array(list(ties.values()), np.int64),
    )


def _neighbours(searcher: Searcher, tied: Candidates, tabled: int) -> Neighbours:
    lexicon = searcher.lexicon
    parts = [_heard(tied.take(np.flatnonzero(tied.owners < tabled)), searcher)]
    for start in tqdm(range(len(MARKERS), tabled, _BATCH), "Finding neighbours", disable=None):
        kept = 2 * _NEIGHBOURS_OF_FREQUENT if start < _FREQUENT_WORDS else _NEIGHBOURS_OF_SHORT + 2
        found = searcher.search(lexicon.folded[start : min(start + _BATCH, tabled)], kept)
        rows = np.flatnonzero((found.words[:, 2] == 0) & (found.words[:, 1] <= _MOST_SECOND_WORD))
        parts.append(found.take(rows, found.owners[rows] + start))
    found = Candidates.joined(parts).distinct()

    promise = found.log_probs + _FREQUENCY_WEIGHT * (
        found.log_frequencies(lexicon) - lexicon.log_frequencies[found.owners]
    )
    promise[found.ties & Tie.CONFUSABLE != 0] = np.inf
    rows = np.flatnonzero(promise > _LEAST_PROMISE)
    rows = rows[~_changes_dialect(found.take(rows), lexicon)]
    limits = np.where(lengths_of(lexicon.folded) <= _SHORT, _NEIGHBOURS_OF_SHORT, _NEIGHBOURS_OF_RARE)
    limits[:_FREQUENT_WORDS] = _NEIGHBOURS_OF_FREQUENT
    found = found.take(rows[best_of_groups(found.owners[rows], promise[rows], limits[found.owners[rows]])])
    costs = np.round(np.clip(-found.by_sound / SOUND_COST_STEP, -128, 127)).astype(np.int8)
    return Neighbours(
        offsets=narrowed(offsets_of(np.bincount(found.owners, minlength=tabled))),
        words=narrowed(found.words[:, 0]),
        second_words=narrowed(found.words[:, 1]),
        log_probs=(np.round(found.log_probs * 8) / 8).astype(np.float16),
        ties=found.ties.astype(np.uint8),
        sound_costs=costs if searcher.sounds else None,
    )


def _heard(tied: Candidates, searcher: Searcher) -> Candidates:
    sounds, typed = searcher.sounds, searcher.lexicon.spellings(tied.owners)
    if not sounds:
        return tied
    rows, by_sound = indices_of(np.array(list(map(can_be_said, typed)))), np.full(len(tied), UNHEARD, np.float32)
    heard = sounds.hear([typed[row] for row in rows.tolist()])
    by_sound[rows] = sounds.routes(heard, np.arange(len(rows)), tied.words[rows, 0]).log_probs
    log_probs = np.where(by_sound == UNHEARD, tied.log_probs, by_both_channels(tied.log_probs, by_sound))
    return replace(tied, log_probs=log_probs, by_sound=by_sound)


def _changes_dialect(found: Candidates, lexicon: Lexicon) -> Bools:
    typed, meant, twins = found.owners, found.words[:, 0], lexicon.american_twins
    dialects = lexicon.flags & (Flag.AMERICAN | Flag.BRITISH)
    changes: Bools = (twins[typed] == meant) | (twins[meant] == typed)
    changes |= dialects[typed] | dialects[meant] == Flag.AMERICAN | Flag.BRITISH
    # SCOWL's larger lists call many a rare word American that is no variant of anything.
    is_sure = (dialects[typed] != Flag.AMERICAN) | (lexicon.flags[typed] & Flag.COMMON != 0)
    differ = (dialects[typed] != dialects[meant]) & (found.ties & Tie.CONFUSABLE == 0)
    for row in np.flatnonzero(differ & is_sure).tolist():
        changes[row] |= sound_key(lexicon.folded[typed[row]]) == sound_key(lexicon.folded[meant[row]])
    return changes
