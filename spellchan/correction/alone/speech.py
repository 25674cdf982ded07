"""Signs that a word is spelt as it is spoken."""

import re

from rapidfuzz.distance import OSA

from spellchan.correction.alone.changes import LEAST_LETTERS, Change
from spellchan.text.derivation import undoubled
from spellchan.text.tokens import PARAGRAPH_BREAK

_LONGEST_SPEECH, _FEWEST_WORDS = 1000, 3  # characters on each side; words
_LONG = 7  # letters, from which one edit is a slip and no accent
_REPEATS, _PARAGRAPH_BREAK = re.compile(r"(.)\1+"), re.compile(PARAGRAPH_BREAK)
# Its group matches if it opens. A single one may be an apostrophe, so it needs a capital after it or a stop before it.
# The mark itself comes first, which is far quicker to look for.
_QUOTATION_MARK = re.compile(
    r"""["'‘’“”](?:((?<=“)|(?<![^\s(\[—–].)(?:(?<=")(?=\S)|(?<=['‘])(?=[A-Z])))|(?<=["”])|(?<=[,.!?—…]['’]))"""
)
_DIALECT = re.compile(
    r"\w\win['’](?!\w)|(?<!\w)['’‘](?:e|em|er|ere|im|ad|ave|ow|bout|twas)\b"
    r"|\b(?:ain['’]t|y['’]all|ye|yeh|yer|nae|\w+nnae|nowt|summat|innit)\b",
    re.IGNORECASE,
)


def is_an_old_past_tense(change: Change) -> bool:
    """As in "sail'd"."""
    return change.typed.endswith("'d") and change.typed.replace("'", "e") == change.meant


def is_an_elision(change: Change) -> bool:
    """As in "ev'ry"; but "potato's" may be a plural."""
    head, _, tail = change.typed.replace(" ", "").partition("'")
    left_out = change.meant[len(head) : -len(tail)]
    return tail not in ("", "s") and left_out.isalpha() and head + left_out + tail == change.meant


def is_stretched(change: Change) -> bool:
    """As in "pleeease"."""
    is_longer = len(change.typed) - len(change.meant) >= LEAST_LETTERS
    has_a_run = is_longer and any(len(run[0]) > LEAST_LETTERS for run in _REPEATS.finditer(change.typed))
    return has_a_run and undoubled(change.typed) == undoubled(change.meant)


def is_cut_off(change: Change) -> bool:
    """As in "I have alread—no, wait"."""
    return change.after.startswith(("—", "--")) and any(word.startswith(change.typed) for word in change.offers)


def trails_off(change: Change) -> bool:
    return change.after.startswith(("...", "…")) and change.meant.startswith(change.typed)


def is_spelt_as_spoken(change: Change) -> bool:
    """In a quotation that shows a dialect, or where a careful writer has an odd word for a short one: "wuz"."""
    typed, meant = change.typed, change.meant
    is_one_slip = len(meant) >= _LONG and OSA.distance(typed, meant) == 1 and typed + "g" != meant
    if is_one_slip or sorted(typed.replace(" ", "")) == sorted(meant.replace("'", "").replace(" ", "")):
        return False
    speech = change.text[slice(*quotation)] if (quotation := quotation_around(change)) else ""
    if len(speech.split()) < _FEWEST_WORDS:
        return False
    is_odd = " " not in typed and not change.is_common(typed) and len(meant) <= _LONG
    return bool(_DIALECT.search(speech)) or (change.is_by_a_careful_writer and is_odd)


def quotation_around(change: Change) -> tuple[int, int] | None:
    """Its span, without the marks."""
    text, start = change.text, change.start
    earliest = max(start - _LONGEST_SPEECH, 0)
    earliest = max(text.rfind("\n\n", earliest, start), earliest)  # far quicker than reading earlier paragraphs
    marks = list(_QUOTATION_MARK.finditer(text, earliest, start + 1))
    if not marks or marks[-1][1] is None:
        return None
    closing = _QUOTATION_MARK.search(text, change.end, change.end + _LONGEST_SPEECH)
    if not closing or closing[1] is not None or _PARAGRAPH_BREAK.search(text, marks[-1].end(), closing.start()):
        return None
    return marks[-1].end(), closing.start()
