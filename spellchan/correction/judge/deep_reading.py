"""A pretrained language model reads each serious doubt in its context, and the arbiter adds what it finds."""

import re
from bisect import bisect
from collections.abc import Iterator
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from spellchan.arrays import Bools, Columns, Floats, Ints, best_of_groups, group_max, group_sum, indices_of
from spellchan.correction.decode.shortlist import Shortlist
from spellchan.correction.doubts import Doubts
from spellchan.correction.policy import Policy
from spellchan.correction.probabilities import against_keeping
from spellchan.correction.report.findings import written
from spellchan.correction.weigh.tally import Tally
from spellchan.correction.weigh.writer import writer_of
from spellchan.deep.installed import require, transformer
from spellchan.deep.trees import Question
from spellchan.errors import SpellchanError
from spellchan.model.judge import Judge
from spellchan.model.model import Model
from spellchan.text.casing import cased_like, plain
from spellchan.text.nonprose import OBJECT
from spellchan.text.tokens import PARAGRAPH_BREAK, Kind

if TYPE_CHECKING:
    from spellchan.deep.transformer import Transformer

# Each token costs a millisecond, so these were chosen by what they gain for their time.
_LEAST_DOUBT, _SETTLED = 0.012, 0.97  # probabilities: of any candidate, and of the best
_MOST_CONTENDERS, _LEAST_SHARE = 4, 0.015  # of the best candidate's probability
_BEFORE, _AFTER, _LONGEST_TRUNK = 80, 50, 400  # characters
_LONGEST_WORD = 30  # characters of context; a longer run is no language
_FAINT = -25.0
_BANDS = (1, 3, 6)  # tokens after the word, at which its effect is measured apart
_JUDGE_WEIGHT, _DEEP_WEIGHT = 0.6, 0.5  # in a first guess at each contender's odds

_BREAK, _THING = re.compile(PARAGRAPH_BREAK), re.compile(rf"{OBJECT}+|\S{{{_LONGEST_WORD},}}")
_SPACES, _WORD_END = re.compile(r"\s+"), re.compile(rf"\S{{0,{_LONGEST_WORD}}}")


class Readings(NamedTuple):
    """[rows] log probabilities; zeros for a row that was not read."""

    is_read: Bools
    of_the_word: Floats
    word_tokens: Floats
    context_tokens: Floats  # before it
    rest_tokens: Floats
    by_band: Floats  # [bands, rows] of the tokens after it

    @property
    def of_the_rest(self) -> Floats:
        totals: Floats = self.by_band.sum(axis=0)
        return totals


def arbiter_of(model: Model) -> Judge:
    """A model that was adapted before there was one borrows the packaged model's."""
    if model.judge and model.network and model.topics and (arbiter := model.arbiter or _packaged_arbiter()):
        return arbiter
    raise SpellchanError("the deep reading needs the packaged model, or one adapted from it")


def require_depth(model: Model) -> None:
    """Raise now whatever would stop the deep reading later."""
    arbiter_of(model)
    require()


def deepened(rows: Shortlist, columns: Columns, log_odds: Floats, model: Model, policy: Policy) -> Floats:
    """The judge's `log_odds`, adjusted where they leave a doubt that is worth the time."""
    if not (readings := readings_for(rows, log_odds, model, policy)):
        return log_odds
    adjusted = log_odds + arbiter_of(model).log_odds(deep_evidence(rows, columns, log_odds, readings))
    return np.where(readings.is_read[rows.is_typed][rows.groups], adjusted, log_odds)


def readings_for(rows: Shortlist, log_odds: Floats, model: Model, policy: Policy) -> Readings | None:
    """None if no doubt is worth the time."""
    is_read = worth_reading(rows, log_odds + _writers_odds(rows, log_odds, model, policy))
    return read_deeply(rows, log_odds, is_read, model) if is_read.any() else None


def _writers_odds(rows: Shortlist, log_odds: Floats, model: Model, policy: Policy) -> Floats | float:
    """About what will be added for the writer, as far as this passage shows. A careful one leaves little to read."""
    tally, odds = Tally(words=int(np.count_nonzero(rows.reading.kinds == Kind.WORD))), np.zeros(len(log_odds))
    doubts = Doubts.of(rows, log_odds)
    odds[doubts.sources] = writer_of([doubts], tally, tally, model, policy).applied(doubts).for_the_writer
    return odds


def worth_reading(rows: Shortlist, log_odds: Floats) -> Bools:
    """The contenders for each such doubt, and its typed word."""
    groups, probabilities = rows.groups, against_keeping(rows.groups, log_odds) * ~rows.is_typed
    best = group_max(groups, probabilities, groups[-1] + 1)[groups]
    is_contender = np.zeros(len(groups), bool)
    is_contender[best_of_groups(groups, probabilities, _MOST_CONTENDERS)] = True
    is_contender &= (probabilities > _LEAST_SHARE * best) & (probabilities > _LEAST_DOUBT / 4)
    is_read: Bools = (is_contender | rows.is_typed) & (best > _LEAST_DOUBT) & (best < _SETTLED)
    return is_read


def read_deeply(rows: Shortlist, log_odds: Floats, is_read: Bools, model: Model) -> Readings:
    reader, trunks, measures = transformer(), list[list[Question]](), []
    for is_new, before, words, after in _excerpts(rows, log_odds, is_read, model):
        questions, rest = _questions(reader, before, words, after)
        trunks += [[]] if is_new else []
        trunks[-1] += questions
        measures += [(question.start, rest) for question in questions]
    answers = (answer for trunk in reader.log_probs(trunks) for answer in trunk)
    table, by_band = np.zeros((4, len(is_read)), np.float32), np.zeros((len(_BANDS) + 1, len(is_read)), np.float32)
    for row, answer, (start, rest) in zip(indices_of(is_read).tolist(), answers, measures, strict=True):
        own = len(answer) - rest
        table[:, row] = answer[:own].sum(), own, start, rest
        by_band[:, row] = [band.sum() for band in np.split(answer[own:], _BANDS)]
    of_the_word, word_tokens, context_tokens, rest_tokens = table
    return Readings(is_read, of_the_word, word_tokens, context_tokens, rest_tokens, by_band)


def deep_evidence(rows: Shortlist, columns: Columns, log_odds: Floats, readings: Readings) -> Columns:
    """The judge's columns, and more. As with those, a column's meaning is part of the model format."""
    groups, is_read, size = rows.groups, readings.is_read, rows.groups[-1] + 1
    typed = indices_of(rows.is_typed)[groups]
    word_gain, rest_gain = (
        (values - values[typed]) * is_read for values in (readings.of_the_word, readings.of_the_rest)
    )
    gain, is_rival = np.clip(word_gain + rest_gain, _FAINT, -_FAINT), is_read & ~rows.is_typed
    best_gain = np.maximum(group_max(groups, np.where(is_rival, gain, -np.inf), size), _FAINT)[groups]
    doubt = np.clip(group_sum(groups, against_keeping(groups, log_odds)), 1e-5, 1 - 1e-5)[groups]
    guess = np.where(is_read, _JUDGE_WEIGHT * log_odds * is_rival + _DEEP_WEIGHT * gain, -np.inf)
    band_gains = np.clip((readings.by_band - readings.by_band[:, typed]) * is_read, _FAINT, -_FAINT)
    next_token = np.maximum(readings.by_band[0], _FAINT)
    phrase = np.maximum(readings.of_the_word + readings.by_band[:2].sum(axis=0), 2 * _FAINT)
    return {
        **columns,
        **{f"deep gain in band {band}": gains for band, gains in enumerate(band_gains)},
        "deep next after meant": next_token,
        "deep next after typed": next_token[typed],
        "deep phrase meant": phrase,
        "deep phrase typed": phrase[typed],
        "guessed shortfall": np.maximum(guess - np.maximum(group_max(groups, guess, size), 0)[groups], -15),
        "judged odds": np.clip(log_odds, -12, 12),
        "judged doubt": np.log(doubt / (1 - doubt)),
        "read": is_read,
        "deep gain": gain,
        "deep gain for a real word": gain * ~np.asarray(columns["unknown"], bool),
        "deep gain in the rest": np.clip(rest_gain, _FAINT, -_FAINT),
        "best deep gain": best_gain,
        "deep shortfall": (gain - best_gain) * is_rival,
        "deep meant": np.maximum(readings.of_the_word, _FAINT),
        "deep typed": np.maximum(readings.of_the_word[typed], _FAINT),
        "deep rest a token": readings.of_the_rest / (readings.rest_tokens + 1),
        "meant tokens": readings.word_tokens,
        "typed tokens": readings.word_tokens[typed],
        "tokens before": np.log1p(np.minimum(readings.context_tokens[typed], 20)),
        "tokens after": np.log1p(readings.rest_tokens[typed]),
    }


def _excerpts(
    rows: Shortlist, log_odds: Floats, is_read: Bools, model: Model
) -> Iterator[tuple[bool, str, list[str], str]]:
    """For each doubt that is read: whether it starts a new trunk, the text before it, its contenders, the text after.

    The context has the judge's likely corrections made. Doubts that stand close together share its start.
    """
    tokens, lexicon = rows.reading.tokens, model.lexicon
    starts, ends = tokens.starts[rows.slots].tolist(), tokens.ends[rows.slots + rows.candidates.spans - 1].tolist()
    text = rows.reading.text

    def meant(row: int) -> str:
        typed = plain(text[starts[row] : ends[row]])
        return typed if rows.is_typed[row] else cased_like(typed, written(rows.candidates.words[row], lexicon))

    likely = indices_of((against_keeping(rows.groups, log_odds) > 0.5) & ~rows.is_typed).tolist()
    mended = _Mended(text, [(starts[row], ends[row], meant(row)) for row in likely])
    breaks = [0, *(place for gap in _BREAK.finditer(text) for place in gap.span()), len(text)]
    origin = last = -1
    for group in _grouped(indices_of(is_read), rows.groups):
        start, end = starts[group[0]], max(ends[row] for row in group)
        paragraph = bisect(breaks, start)
        first, limit = breaks[paragraph - 1], breaks[paragraph]
        is_new = origin < first or start - last > _BEFORE or start - origin > _LONGEST_TRUNK
        if is_new:
            origin = first if start - first <= _BEFORE else min(_word_end(text, start - _BEFORE), start)
        last, after = start, mended.between(end, max(min(_word_end(text, min(end + _AFTER, limit)), limit), end))
        words = [meant(row) + _readable(text[ends[row] : end]) for row in group]
        yield is_new, _readable(mended.between(origin, start)).lstrip(), words, _readable(after).rstrip()


def _questions(reader: "Transformer", before: str, words: list[str], after: str) -> tuple[list[Question], int]:
    """One for each word; and how many of their tokens come after it."""
    lead = before.rstrip(" ")
    shared, rest = reader.encode("\n" + lead), reader.encode(after)
    space = before[len(lead) :]
    return [Question([*shared, *reader.encode(space + word), *rest], len(shared)) for word in words], len(rest)


class _Mended:
    """A text with some spans replaced, addressed by the places of the original."""

    def __init__(self, text: str, changes: list[tuple[int, int, str]]) -> None:
        self._text, self._changes, self._starts = text, changes, [start for start, _, _ in changes]

    def between(self, start: int, end: int) -> str:
        pieces = []
        for first, last, word in self._changes[bisect(self._starts, start - 1) : bisect(self._starts, end)]:
            if start <= first and last <= end:
                pieces += [self._text[start:first], word]
                start = last
        return "".join([*pieces, self._text[start:end]])


def _grouped(rows: Ints, groups: Ints) -> list[list[int]]:
    return [part.tolist() for part in np.split(rows, indices_of(np.diff(groups[rows])) + 1) if len(part)]


def _word_end(text: str, place: int) -> int:
    match = _WORD_END.match(text, place)
    return match.end() if match else place


def _readable(text: str) -> str:
    return _SPACES.sub(" ", _THING.sub("X", text)).replace("’", "'")


@cache
def _packaged_arbiter() -> Judge | None:
    return Model.read().arbiter
