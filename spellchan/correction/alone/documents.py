"""Findings that only a person should act on, because of the kind of document that they are in."""

import re
from collections import Counter
from collections.abc import Iterator

from rapidfuzz.distance import OSA

from spellchan.model.model import Model
from spellchan.results import Finding, Reason
from spellchan.text.casing import fold
from spellchan.text.nonprose import OBJECT

_WORD = re.compile(r"[^\W\d_]++")
_BEYOND_DOUBT, _SURE = 0.995, 0.9
_REPEATED = 3
_FUNCTION_WORDS = 200  # the commonest, which every text repeats
_CODE_IN_TECHNICAL, _CODE_SHARE_IN_TECHNICAL = 20, 0.01


def may_be_jargon(in_comments: list[Finding], model: Model) -> Iterator[Finding]:
    """Programmers clip and join words at will ("procs", "readded"), and their typos are one slip, or well known."""
    yield from (finding for finding in in_comments if finding.reason in (Reason.NAME, Reason.HYPHEN, Reason.SPACE))
    for finding in (finding for finding in in_comments if finding.suggestions and finding.kind == "nonword"):
        word = fold(finding.word)
        if OSA.distance(word, fold(finding.suggestions[0].text)) > 1 and not model.is_a_known_misspelling(word):
            yield finding


def too_risky(findings: list[Finding], document: str, prose: str, model: Model) -> Iterator[Finding]:
    """For a model with no weigher: a word that the document uses in code or often, or any in a technical text."""
    everywhere, in_prose = (Counter(_WORD.findall(text.lower())) for text in (document, prose))
    is_technical = prose.count(OBJECT) >= max(_CODE_IN_TECHNICAL, _CODE_SHARE_IN_TECHNICAL * in_prose.total())
    for finding in findings:
        word = fold(finding.word)
        is_content = len(word) == 1 or model.lexicon.ids.get(word, _FUNCTION_WORDS) >= _FUNCTION_WORDS
        is_term = is_content and (everywhere[word] > in_prose[word] or in_prose[word] >= _REPEATED)
        # A plain misspelling may be repeated too.
        is_attested = model.is_a_known_misspelling(word)
        if finding.confidence < (_BEYOND_DOUBT if is_term and not is_attested else _SURE * (is_term or is_technical)):
            yield finding
