"""Why each doubtful word was judged as it was."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from spellchan.arrays import Floats, indices_of, run_starts
from spellchan.channel.alignment import Edit, align
from spellchan.channel.phones import in_ipa
from spellchan.channel.priors import (
    LOG_APOSTROPHE_DROPPED,
    LOG_CAPITAL_DROPPED,
    LOG_ERROR_RATE,
    LOG_SPACE_AFTER_A_STOP,
    by_both_channels,
)
from spellchan.correction.decode.beam_in_step import extend
from spellchan.correction.decode.lattice import NO_TOKEN
from spellchan.correction.decode.shortlist import Shortlist
from spellchan.correction.doubts import Doubts
from spellchan.correction.judge.sieve import sifted
from spellchan.correction.pipeline import judge_shortlist, noisy_channel
from spellchan.correction.policy import Policy
from spellchan.correction.propose.candidates import UNHEARD, Candidates
from spellchan.correction.propose.reading import read
from spellchan.correction.report.findings import is_offensive
from spellchan.correction.report.offers import offers_for
from spellchan.correction.weigh.survey import Surveyor
from spellchan.model.model import Model
from spellchan.results import Reason as Why
from spellchan.text.casing import cased_like, fold
from spellchan.text.tokens import Kind

_CHANNELS = {Why.SPACE: LOG_SPACE_AFTER_A_STOP, Why.APOSTROPHE: LOG_APOSTROPHE_DROPPED}


@dataclass(frozen=True)
class Reason:
    text: str
    edits: list[Edit]
    channel: float  # log P(typed | this)
    language: float  # log P(this, and the two tokens after it | the tokens before)
    probability: float
    route: tuple[str, str] | None = None  # if it was likelier spelt by ear: how it is said, and the typed word may be
    deep: float | None = None  # how well the pretrained model finds that it fits


@dataclass(frozen=True)
class Explanation:
    start: int
    typed: Reason
    candidates: list[Reason]
    caveat: str | None = None  # why the first may not be wanted all the same


def explain(text: str, model: Model, policy: Policy) -> Iterator[Explanation]:
    rows = sifted(noisy_channel(text, model, policy), model, deep=policy.deep)
    (doubts,) = Surveyor(model, policy).weighed(judge_shortlist(rows, [text], model, policy))
    for offers in offers_for(text, doubts, model, policy):
        word = text[offers.start : doubts.ends[offers.rows[0]] if offers.rows else offers.end]
        as_typed, *candidates = _reasons(word, offers.rows, rows, doubts, model) or [Reason(word, [], 0, 0, 1)]
        if offers.rewrite:
            row, meant = offers.rewrite
            log_odds = doubts.rewrites.log_odds.item(row)
            channel = _CHANNELS.get(doubts.rewrites.reasons[row], LOG_CAPITAL_DROPPED)
            language, probability = as_typed.language + log_odds - channel, offers.probabilities[meant]
            candidates = [each for each in candidates if each.text != meant]
            candidates.append(Reason(meant, _edits(meant, word), channel, language, probability))
            as_typed = replace(as_typed, probability=as_typed.probability - probability)
        caveat = f"it may be {offers.sign.name}, so it is {offers.sign.effect.value}" if offers.sign else None
        yield Explanation(offers.start, as_typed, sorted(candidates, key=lambda each: -each.probability), caveat)


def foreign_sentences_in(text: str, model: Model) -> list[str]:
    """Those that are passed over, as another language's."""
    reading = read(text, model)
    slots = indices_of(reading.is_foreign & (reading.kinds == Kind.WORD))
    sentences = np.split(slots, indices_of(run_starts(reading.sentences[slots])))[1:]
    return [text[reading.tokens.starts[each[0]] : reading.tokens.ends[each[-1]]] for each in sentences]


def _reasons(word: str, group: list[int], rows: Shortlist, doubts: Doubts, model: Model) -> list[Reason]:
    """For the typed word, and then for its candidates."""
    if not group:
        return []
    deep = [None if math.isnan(score) else score for score in doubts.deep_scores[group].tolist()]
    probabilities = doubts.probabilities[group].tolist()
    language = _language_scores(rows, doubts.take(np.array(group)), model).tolist()
    reasons = [Reason(word, [], 0.0, language[0], 1 - sum(probabilities), deep=deep[0])]
    for place, row in enumerate(group[1:], start=1):
        if not is_offensive(doubts.candidates.words[row], model.lexicon):
            meant, channel = doubts.meant(row, model.lexicon), doubts.candidates.log_probs.item(row) + LOG_ERROR_RATE
            edits = _edits(fold(meant), rows.typed[doubts.sources[row]])
            route = _route(doubts.typed[row], doubts.candidates.take(np.array([row])), model)
            scores = channel, language[place], probabilities[place]
            reasons.append(Reason(cased_like(word, meant), edits, *scores, route, deep[place]))
    return reasons


def _edits(meant: str, typed: str) -> list[Edit]:
    return [edit for edit in align(meant, typed) if edit.intended != edit.typed]


def _route(typed: str, candidate: Candidates, model: Model) -> tuple[str, str] | None:
    word = candidate.words[:, 0]
    if not model.sounds or candidate.by_sound[0] == UNHEARD or not word[0]:
        return None
    by_letters = model.channel.log_probs([typed], model.lexicon.spellings(word))
    heard, said, by_sound = model.sounds.routes(model.sounds.hear([typed]), np.zeros(1, int), word)
    is_by_ear = by_both_channels(by_letters, by_sound) > by_letters + np.log(2)
    return (in_ipa(said[0]), in_ipa(heard[0])) if is_by_ear else None


def _language_scores(rows: Shortlist, doubt: Doubts, model: Model) -> Floats:
    """A term of the document is scored as its typed word: the language model knows neither."""
    group, is_term = doubt.sources, doubt.terms != ""
    words = np.where(is_term[:, None], doubt.candidates.words[0], doubt.candidates.words)
    tokens = np.where(words == 0, NO_TOKEN, model.lexicon.tokens[words].astype(np.intp))
    after = np.where(np.arange(2) < rows.ends_unmarked[group, None], rows.after[group, :2], NO_TOKEN)
    own, history = extend(model.language, rows.before[group], tokens)
    shares = model.lexicon.log_shares[words].sum(axis=1)
    spelling = rows.spelt.spelling_log_probs[rows.slots[group]] * (doubt.is_typed | is_term)
    scores: Floats = own + extend(model.language, history, after)[0] + shares + spelling
    return scores
