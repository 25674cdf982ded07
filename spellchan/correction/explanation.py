"""Why each doubtful word was judged as it was."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from spellchan.arrays import Floats, Ints, indices_of
from spellchan.channel.alignment import Edit, align
from spellchan.channel.phones import in_ipa
from spellchan.channel.priors import LOG_ERROR_RATE, by_both_channels
from spellchan.correction.alone.signs import sign_against
from spellchan.correction.decode.beam_in_step import extend
from spellchan.correction.decode.shortlist import Shortlist
from spellchan.correction.judge.deep_reading import readings_for
from spellchan.correction.judge.evidence import gather_evidence
from spellchan.correction.judge.sieve import sifted
from spellchan.correction.pipeline import judge_shortlist, noisy_channel
from spellchan.correction.policy import Policy
from spellchan.correction.propose.candidates import UNHEARD, Candidates
from spellchan.correction.report.findings import change_of, doubtful_rows, is_offensive, written
from spellchan.correction.weigh.survey import Surveyor
from spellchan.model.model import Model
from spellchan.text.casing import cased_like, fold


@dataclass(frozen=True)
class Reason:
    text: str
    edits: list[Edit]
    channel: float  # log P(typed | this)
    language: float  # log P(this, and the two tokens after it | the tokens before)
    probability: float
    route: tuple[str, str] | None = None  # if it was likelier spelt by ear: how it is said, and the typed word may be
    deep: float | None = None  # as `language`, by the pretrained model


@dataclass(frozen=True)
class Explanation:
    start: int
    typed: Reason
    candidates: list[Reason]
    caveat: str | None = None  # why the first may not be wanted all the same


def explain(text: str, model: Model, policy: Policy) -> Iterator[Explanation]:
    rows = sifted(noisy_channel(text, model, policy), model, deep=policy.deep)
    (doubts,) = Surveyor(model, policy).weighed([judge_shortlist(rows, model, policy)])
    deep = _deep_scores(rows, model, policy) if policy.deep else {}
    probabilities, words = doubts.probabilities, doubts.candidates.words
    for typed_row, ranked in doubtful_rows(doubts, probabilities.tolist(), policy.min_doubt):
        group, word = [typed_row, *ranked], text[doubts.starts[typed_row] : doubts.ends[typed_row]]
        language = _language_scores(rows, doubts.sources[group], model)
        candidates = []
        for row, score in zip(ranked, language[1:].tolist(), strict=True):
            meant = doubts.terms[row] or written(words[row], model.lexicon)
            edits = [
                edit for edit in align(fold(meant), rows.typed[doubts.sources[row]]) if edit.intended != edit.typed
            ]
            channel = float(doubts.candidates.log_probs[row]) + LOG_ERROR_RATE
            if not is_offensive(words[row], model.lexicon):
                route = _route(doubts.typed[row], doubts.candidates.take(np.array([row])), model)
                probability, read = (
                    float(probabilities[row]),
                    None if doubts.terms[row] else deep.get(doubts.sources[row]),
                )
                candidates.append(Reason(cased_like(word, meant), edits, channel, score, probability, route, read))
        is_right = 1 - float(probabilities[group].sum())
        as_typed = Reason(word, [], 0.0, float(language[0]), is_right, deep=deep.get(doubts.sources[typed_row]))
        offers = [candidate.text for candidate in candidates]
        sign = sign_against(change_of(text, doubts, ranked[0], offers, model.lexicon)) if offers else None
        caveat = f"it may be {sign.name}, so it is {sign.effect.value}" if sign else None
        yield Explanation(int(doubts.starts[typed_row]), as_typed, candidates, caveat)


def _deep_scores(rows: Shortlist, model: Model, policy: Policy) -> dict[int, float]:
    """By row, for those that were read."""
    if not (rows.texts and model.judge):
        return {}
    if not (readings := readings_for(rows, model.judge.log_odds(gather_evidence(rows, model)), model, policy)):
        return {}
    return {row: float(readings.of_the_word[row] + readings.of_the_rest[row]) for row in indices_of(readings.is_read)}


def _route(typed: str, candidate: Candidates, model: Model) -> tuple[str, str] | None:
    word = candidate.words[:, 0]
    if not model.sounds or candidate.by_sound[0] == UNHEARD or not word[0]:
        return None
    by_letters = model.channel.log_probs([typed], model.lexicon.spellings(word))
    heard, said, by_sound = model.sounds.routes(model.sounds.hear([typed]), np.zeros(1, int), word)
    is_by_ear = by_both_channels(by_letters, by_sound) > by_letters + np.log(2)
    return (in_ipa(said[0]), in_ipa(heard[0])) if is_by_ear else None


def _language_scores(rows: Shortlist, group: Ints, model: Model) -> Floats:
    """A term of the document has its typed word's row: the language model knows neither."""
    after = np.where(np.arange(2) < rows.ends_unmarked[group, None], rows.after[group, :2], -1)
    own, history = extend(model.language, rows.before[group], rows.spelt.lattice.tokens[rows.edges[group]])
    shares = model.lexicon.log_shares[rows.candidates.words[group]].sum(axis=1)
    spelling = rows.spelt.spelling_log_probs[rows.slots[group]] * rows.is_typed[group]
    scores: Floats = own + extend(model.language, history, after)[0] + shares + spelling
    return scores
