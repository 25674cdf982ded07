"""How well each candidate, and the typed word, follow and lead the best path's neighbouring words."""

import numpy as np

from spellchan.arrays import Bools, Columns, Floats, Ints, group_sum, indices_of, record, spread
from spellchan.correction.decode.lattice import NO_TOKEN
from spellchan.correction.decode.shortlist import Shortlist
from spellchan.lm.base import BOUNDARY, LanguageModel
from spellchan.model.framing import REACH
from spellchan.model.model import Model
from spellchan.text.derivation import without_prefix

_FOLLOWING = 2  # tokens after a phrase, whose probability depends on it


@record
class Phrases:
    """Runs of tokens, each in its context."""

    before: Ints  # [phrases, REACH]
    tokens: Ints  # [phrases, most tokens], padded with NO_TOKEN
    after: Ints  # [phrases, _FOLLOWING]
    is_scored: Bools  # [phrases, _FOLLOWING] the sentence has not ended before it

    def log_probs(self, language: LanguageModel, order: int) -> Floats:
        """[1 + _FOLLOWING, phrases]: of the phrase itself, and of each token after it."""
        history = self.before[:, max(REACH - order + 1, 0) :]
        width = history.shape[1] + 1
        padded = np.concatenate([history, self.tokens, self.after], axis=1)
        stream = padded[padded != NO_TOKEN]  # every phrase with its context, end to end

        # There is one n-gram for each token of a phrase and after it, counted back from the last.
        sizes = (self.tokens != NO_TOKEN).sum(axis=1) + _FOLLOWING  # [phrases]
        owners, from_last = spread(np.zeros(len(sizes), np.intp), sizes)  # [n-grams]
        ends = np.cumsum(sizes + width - 1)[owners] - from_last
        scores = language.score(stream[ends[:, None] - np.arange(width, 0, -1)])

        parts = np.maximum(_FOLLOWING - from_last, 0)
        totals = group_sum(parts * len(sizes) + owners, scores, (1 + _FOLLOWING) * len(sizes))
        totals = totals.reshape(1 + _FOLLOWING, -1)
        totals[1:] *= self.is_scored.T
        return totals


def about_the_fit(rows: Shortlist, model: Model) -> Columns:
    phrases, baselines = _phrases_of(rows)
    own = slice(len(baselines))
    alone = phrases.log_probs(model.language, 1)
    fits = {"": phrases.log_probs(model.language, model.language.order)}
    fits["bigram "] = phrases.log_probs(model.language, 2)
    if model.conversation:
        fits["conversation "] = phrases.log_probs(model.conversation, model.conversation.order)

    columns = {"next frequency": alone[1, own]}
    for name, scores in fits.items():
        columns[f"{name}gain"] = scores.sum(axis=0)[own] - scores.sum(axis=0)[baselines]
    for side, lift in zip(("left", "right", "far right"), fits[""] - alone, strict=True):
        columns[f"meant fits {side}"], columns[f"typed fits {side}"] = lift[own], lift[baselines]
    return columns


def about_the_stem(rows: Shortlist, model: Model) -> Columns:
    """A word with a prefix goes where its stem does: "is sent to" vouches for "is resent to"."""
    lexicon, firsts = model.lexicon, indices_of(rows.is_typed)
    stems = (next(filter(lexicon.is_dictionary_word, without_prefix(rows.typed[row])), "") for row in firsts.tolist())
    words = np.array([lexicon.ids[stem] if stem else 0 for stem in stems])
    lifts = np.zeros((1 + _FOLLOWING, len(firsts)))
    if len(prefixed := indices_of(words)):
        phrases = _in_context(lexicon.tokens[words[prefixed], None].astype(np.intp), rows, firsts[prefixed])
        lifts[:, prefixed] = phrases.log_probs(model.language, model.language.order)
        lifts[:, prefixed] -= phrases.log_probs(model.language, 1)
    left, right, far_right = lifts[:, rows.groups]
    return {"prefixed": (words != 0)[rows.groups], "stem fits left": left, "stem fits right": right + far_right}


def about_a_last_colon(rows: Shortlist, model: Model) -> Columns:
    """The decoder takes a paragraph that ends in a colon for unfinished. This is how well each word would end it."""
    is_last = (rows.ends_unmarked == 0) & (rows.reading.tokens.after[rows.slots] == ord(":"))
    last, scores = indices_of(is_last & (rows.candidates.words[:, 1] == 0)), np.zeros(len(is_last))
    if len(last):
        tokens = rows.spelt.lattice.tokens[rows.edges[last], 0]
        scores[last] = model.language.score(
            np.column_stack([rows.before[last, -1], tokens, np.full(len(last), BOUNDARY)])
        )
    return {"meant fits a last colon": scores, "typed fits a last colon": scores[rows.is_typed][rows.groups]}


def _phrases_of(rows: Shortlist) -> tuple[Phrases, Ints]:
    """A phrase for each row, then one for the two typed words of each join; and the phrase that each row replaces."""
    lattice, joins = rows.spelt.lattice, indices_of(rows.candidates.spans == 2)
    apart = lattice.tokens[lattice.offsets[rows.slots[joins]]]
    apart[:, 1] = lattice.tokens[lattice.offsets[rows.slots[joins] + 1], 0]
    baselines = indices_of(rows.is_typed)[rows.groups]
    baselines[joins] = len(baselines) + np.arange(len(joins))

    contexts = np.concatenate([np.arange(len(baselines)), joins])
    return _in_context(np.concatenate([lattice.tokens[rows.edges], apart]), rows, contexts), baselines


def _in_context(tokens: Ints, rows: Shortlist, contexts: Ints) -> Phrases:
    after = rows.after[contexts, :_FOLLOWING]
    is_scored = np.arange(_FOLLOWING) < rows.ends_unmarked[contexts, None]
    is_scored[:, 1] &= after[:, 0] != BOUNDARY
    return Phrases(rows.before[contexts], tokens, after, is_scored)
