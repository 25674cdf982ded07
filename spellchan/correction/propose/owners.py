"""Candidates with an apostrophe after a plural. The language model reads "students' lives" as "students lives"."""

from spellchan.arrays import Ints, indices_of
from spellchan.channel.priors import LOG_APOSTROPHE_DROPPED
from spellchan.correction.propose.reading import Reading
from spellchan.correction.rewrites import Rewrites
from spellchan.model.model import Model
from spellchan.results import Reason

_FAINT = -1.0  # log odds of an apostrophe


def owners_in(reading: Reading, path: Ints, model: Model) -> Rewrites:
    if not (usage := model.usage):
        return Rewrites.none()
    tokens = reading.tokens
    slots = indices_of(
        (usage.of_token(usage.owners[:, 0], path) != 0) & (tokens.after == ord(" ")) & reading.questionable
    )
    log_odds = usage.owner_odds(path[slots], path[slots + 1])
    rows = indices_of((log_odds > _FAINT) & ~reading.unknown[slots])
    # The reading takes some apostrophes for stray ones, and has a space in their place.
    if not len(rows := rows[[reading.text[end] == " " for end in tokens.ends[slots[rows]].tolist()]]):
        return Rewrites.none()
    starts, ends = tokens.starts[slots[rows]], tokens.ends[slots[rows]]
    spans = zip(starts.tolist(), ends.tolist(), strict=True)
    texts = [f"{reading.text[start:end]}'" for start, end in spans]
    return Rewrites.of(starts, ends, texts, Reason.APOSTROPHE, log_odds[rows] + LOG_APOSTROPHE_DROPPED)
