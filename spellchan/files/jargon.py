"""A document's own terms: odd words that it also uses in its code, or uses again and again."""

import re
from collections import Counter
from collections.abc import Iterator

from spellchan.model.model import Model
from spellchan.results import Finding
from spellchan.text.casing import fold

_WORD = re.compile(r"[^\W\d_]++")
_BEYOND_DOUBT, _SURE_IF_ATTESTED = 0.995, 0.9
_REPEATED = 3


def jargon_among(findings: list[Finding], document: str, prose: str, model: Model) -> Iterator[Finding]:
    everywhere, in_prose = (Counter(_WORD.findall(text.lower())) for text in (document, prose))
    for finding in findings:
        word = fold(finding.word)
        is_unknown = word not in model.lexicon.ids
        in_code = everywhere[word] > in_prose[word]
        is_term = (in_code and (is_unknown or len(word) == 1)) or (is_unknown and in_prose[word] >= _REPEATED)
        # A plain misspelling may be repeated too.
        is_attested = model.misspellings and len(model.misspellings.meant_by([word])[0])
        if is_term and finding.confidence < (_SURE_IF_ATTESTED if is_attested else _BEYOND_DOUBT):
            yield finding
