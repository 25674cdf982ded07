"""A lexicon and a language model, given a channel and made into a model."""

from collections import Counter

import numpy as np

from spellchan.arrays import spread
from spellchan.channel import keyboard
from spellchan.channel.counts import count_errors
from spellchan.channel.edits import EditModel
from spellchan.correction.propose.candidates import Candidates
from spellchan.errors import SpellchanError
from spellchan.lm.base import LanguageModel
from spellchan.model.lexicon import Lexicon
from spellchan.model.model import Model
from spellchan.text.casing import fold
from spellchan.text.tokens import MARKERS
from spellchan.training.plan import Plan
from spellchan.training.spelling import alphabet_of, learned_channel, spelling_parts, tied_pairs

_TABLED = 4000  # words; searching for all would take longer than the rest of the training
_COMMONEST = 50


def finished(lexicon: Lexicon, language: LanguageModel, plan: Plan) -> Model:
    return Model(lexicon, language, **spelling_parts(lexicon, *channel_for(lexicon, plan), _TABLED))


def channel_for(lexicon: Lexicon, plan: Plan) -> tuple[EditModel, Candidates]:
    """With no errors or keyboard given, English text borrows the packaged channel, and other text gets key slips."""
    common = lexicon.folded[len(MARKERS) :][:_COMMONEST]
    if not (plan.errors or plan.keyboard):
        english = Model.read()
        if sum(english.lexicon.ids.get(word, np.inf) < 20_000 for word in common) > 0.75 * len(common):
            return english.channel, _borrowed_ties(lexicon, english)
    pairs = Counter(
        (fold(text.noisy[start:end]), fold(meant)) for text in plan.errors for start, end, meant in text.edits
    )
    counts = count_errors(((*pair, count) for pair, count in pairs.items()), lexicon.ids)
    if plan.errors and not counts.edits:
        raise SpellchanError("the error corpus has no misspelt words to learn from")
    layout = plan.keyboard or keyboard.likeliest_layout("".join(lexicon.folded[len(MARKERS) : 2000]))
    channel = learned_channel(counts, alphabet_of(lexicon), layout)
    return channel, tied_pairs(lexicon, channel, counts, {})


def _borrowed_ties(lexicon: Lexicon, english: Model) -> Candidates:
    table, ours = english.neighbours, np.array([lexicon.ids.get(word, 0) for word in english.lexicon.folded])
    owners, rows = spread(table.offsets[:-1], table.offsets[1:].astype(np.int64))
    typed, meant = ours[owners], ours[table.words[rows]]
    kept = np.flatnonzero((table.ties != 0) & (typed != 0) & (meant != 0))
    return Candidates.of(typed[kept], meant[kept, None], table.log_probs[kept], table.ties[kept])
