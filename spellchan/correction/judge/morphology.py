"""English word formation, as evidence: an unknown word may be derived, and a change may be mere grammar."""

from collections.abc import Iterator

from rapidfuzz.distance import Prefix

from spellchan.languages import ENGLISH, Language
from spellchan.model.lexicon import Lexicon

NO_STEM = -22.0
_PREFIXES = (
    *("anti", "auto", "bio", "co", "counter", "cyber", "de", "dis", "hyper", "inter", "meta", "micro", "mid"),
    *("mini", "mis", "multi", "non", "out", "over", "post", "pre", "re", "semi", "sub", "super", "un", "under"),
)
_SUFFIXES = (
    *("s", "ed", "er", "ers", "ing", "able", "ability", "ish", "ism", "ist", "ists", "ize", "ized", "ise", "ised"),
    *("ization", "isation", "ify", "y", "ly", "ness", "less", "like", "wise", "hood", "ship"),
)
SHORTEST_STEM = 3


def stem_log_frequency(word: str, lexicon: Lexicon) -> float:
    """Of the commonest known word from which a regular prefix, suffix or both make `word`."""
    unprefixed = (
        [word[len(prefix) :] for prefix in filter(word.startswith, _PREFIXES)] if word.startswith(_PREFIXES) else []
    )
    stems = [*unprefixed, *(stem for form in (word, *unprefixed) for stem in _without_suffix(form))]
    known = (lexicon.ids[stem] for stem in stems if len(stem) >= SHORTEST_STEM and stem in lexicon.ids)
    return max((float(lexicon.log_frequencies[stem]) for stem in known), default=NO_STEM)


def differ_by_inflection(one: str, other: str, language: Language = ENGLISH) -> bool:
    shared = Prefix.similarity(one, other)
    return shared >= SHORTEST_STEM and one[shared:] in language.endings and other[shared:] in language.endings


def _without_suffix(word: str) -> Iterator[str]:
    if word.endswith(_SUFFIXES):
        for suffix in filter(word.endswith, _SUFFIXES):
            stem = word.removesuffix(suffix)
            if len(stem) < SHORTEST_STEM:
                continue
            if suffix[0] not in "aeiy":
                if not (suffix == "s" and stem.endswith(("s", "x", "ch", "sh", "y"))):
                    yield stem
            elif not stem.endswith("e"):
                yield from (stem, stem + "e")
                if stem[-1] == stem[-2]:
                    yield stem[:-1]
