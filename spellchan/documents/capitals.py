"""Where a sentence needs no first capital. The engine sees one paragraph at a time, and none of the markup."""

import re

from spellchan.correction.weigh.survey import Passage
from spellchan.markup.mask import Mark, Prose
from spellchan.results import Reason
from spellchan.text.tokens import PARAGRAPH_BREAK

_REACH, _LONGEST_GREETING = 200, 5  # characters; words
_TITLE = re.compile(r"\s*+[A-Z]\w*+(?: (?:[a-z]{1,3} )*+[A-Z]\w*+)*+")
_GAP = re.compile(rf"(?:\A|{PARAGRAPH_BREAK})\s*+[\"“‘]?\Z")
_BREAK, _ENDED = re.compile(PARAGRAPH_BREAK), re.compile(r"[.!?][\"”’)]?\Z")
_GOES_ON = re.compile(r"(?:where|which|and|or|with)\b")  # after a formula or a listing


def needing_no_first_capital(passage: Passage, offset: int, text: str, prose: Prose | None) -> frozenset[int]:
    """The starts of those words, in a passage that stands at `offset` of the prose, or else of the plain text."""
    if not len(rewrites := passage.doubts.rewrites):
        return frozenset()
    starts = rewrites.starts[rewrites.reasons == Reason.SENTENCE].tolist()
    return frozenset(start for start in starts if _needs_none(offset + start, prose.text if prose else text, prose))


def _needs_none(start: int, text: str, prose: Prose | None) -> bool:
    def has(mark: Mark, place: int) -> bool:
        return bool(prose and prose.marks[prose.places[place]] & mark.value)

    if has(Mark.COMMENT, start):
        return True
    earliest = max(start - _REACH, 0)
    if not (gap := _GAP.search(text, earliest, start)):
        # With markup in between, the stop may end a title or a link, and not the sentence.
        stop = earliest + len(text[earliest:start].rstrip()) - 1
        return bool(prose and prose.places[start] - prose.places[stop] > start - stop)
    if prose and (not has(Mark.PARAGRAPH, start) or _GOES_ON.match(text, start)):
        return True
    before = text[earliest : gap.start()].rstrip()
    if not before or _ENDED.search(before):
        return False
    # It goes on from the paragraph before, unless that is a heading or a greeting.
    last = _BREAK.split(before)[-1]
    is_a_heading = not has(Mark.PARAGRAPH, earliest + len(before) - 1) if prose else _TITLE.fullmatch(last)
    is_a_greeting = last.endswith(",") and len(last.split()) <= _LONGEST_GREETING
    return last.endswith(":") or not (is_a_heading or is_a_greeting)
