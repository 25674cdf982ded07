"""Words that English makes by rule. Unlike a loose match of affixes, this keeps to the rules of spelling."""

import re
from collections.abc import Callable, Iterator

_PREFIXES = (
    *("anti", "auto", "bi", "bio", "co", "counter", "cross", "cyber", "de", "dis", "down", "eco", "geo", "hyper"),
    *("inter", "intra", "macro", "mega", "meta", "micro", "mid", "mini", "mis", "mono", "multi", "nano", "neo"),
    *("neuro", "non", "out", "over", "poly", "post", "pre", "proto", "pseudo", "quasi", "re", "semi", "sub"),
    *("super", "tele", "ultra", "un", "under", "up"),
)
_WORDS_TOO = ("down", "out", "up")
_BEFORE_A_VOWEL = (
    *("ed", "er", "ers", "ing", "ings", "able", "ably", "ability", "ish", "ism", "isms", "ist", "ists"),
    *(f"i{letter}{ending}" for letter in "sz" for ending in ("e", "es", "ed", "er", "ing", "able", "ation", "ations")),
)
_BEFORE_A_CONSONANT = ("ly", "ness", "less", "like", "wise", "hood", "ship")
_SUFFIXES = (*_BEFORE_A_VOWEL, *_BEFORE_A_CONSONANT)
_FREE_BEFORE_A_VOWEL = ("y", "ee", "ees", "ish", "esque", "ify", "ified", "able", "ability")
_FREE_BEFORE_A_CONSONANT = ("wide", "wise", "like", "less", "ness", "proof", "free", "worthy", "ward", "hood", "dom")
_FREE = (*_FREE_BEFORE_A_VOWEL, *_FREE_BEFORE_A_CONSONANT)
_TAKES_NO_Y = ("iy", "yy", "aly", "lary")  # an adjective takes -ly
_SHORTEST_STEM = 4
_REPEATS = re.compile(r"(.)\1+")
_TAKES_ES = re.compile(r"(?:[sxz]|[cs]h)$")
_CONSONANT_Y = re.compile(r"[^aeiou]y$")
_DOUBLES = re.compile(r"(?<![aeiou])[aeiou][bdglmnprt]$")  # or may: that goes by stress


def stem_among(word: str, is_known: Callable[[str], bool]) -> str | None:
    """A known word of which a prefix, a suffix or one of each makes `word`."""
    unprefixed = without_prefix(word)
    stems = [*unprefixed, *(stem for form in (word, *unprefixed) for stem in _without_suffix(form, is_known))]
    return next((stem for stem in stems if len(stem) >= _SHORTEST_STEM and is_known(stem)), None)


def is_coined(word: str, is_known: Callable[[str], bool]) -> bool:
    """Whether it is a known word with one of the endings that anyone may add: "piraty", "actionees", "sitewide"."""
    if not word.endswith(_FREE):
        return False
    stems = [word.removesuffix(ending) for ending in _FREE_BEFORE_A_CONSONANT if word.endswith(ending)]
    stems = [re.sub("i$", "y", stem) for stem in stems if not _CONSONANT_Y.search(stem)]
    for ending in filter(word.endswith, () if word.endswith(_TAKES_NO_Y) else _FREE_BEFORE_A_VOWEL):
        stems += _before_a_vowel(word.removesuffix(ending), ending)
    if word.endswith(("ee", "ees")):  # only a verb takes it
        stems = [stem for stem in stems if is_known(stem.removesuffix("e") + "ed") or is_known(stem + stem[-1:] + "ed")]
    shortest = _SHORTEST_STEM + word.endswith("y")  # many a slip makes a short word and that letter
    return any(len(stem) >= shortest and is_known(stem) and not _is_inflected(stem, is_known) for stem in stems)


def _is_inflected(word: str, is_known: Callable[[str], bool]) -> bool:
    return word.endswith(("ed", "ly", "ing")) or (word.endswith("s") and is_known(word[:-1]))


def undoubled(word: str) -> str:
    return _REPEATS.sub(r"\1", word)


def is_an_affix(first: str, second: str) -> bool:
    """Whether either half of a word is one. "Out" and its like are words, and seldom take a hyphen."""
    return len(first) == 1 or (first in _PREFIXES and first not in _WORDS_TOO) or second in ("like", "wise", "wide")


def without_prefix(word: str) -> list[str]:
    if not word.startswith(_PREFIXES):
        return []
    stems = (word.removeprefix(prefix) for prefix in _PREFIXES if word.startswith(prefix))
    return [stem for stem in stems if len(stem) >= _SHORTEST_STEM]


def _without_suffix(word: str, is_known: Callable[[str], bool]) -> Iterator[str]:
    if word.endswith("ies") and _CONSONANT_Y.search(word[:-3] + "y"):
        yield word[:-3] + "y"
    if word.endswith("es") and _TAKES_ES.search(word[:-2]):
        yield word[:-2]
    if word.endswith("s") and not _TAKES_ES.search(word[:-1]) and not _CONSONANT_Y.search(word[:-1]):
        yield word[:-1]
    if word.endswith("ically"):
        yield word.removesuffix("ally")
    if not word.endswith(_SUFFIXES):
        return
    for suffix in filter(word.endswith, _BEFORE_A_CONSONANT):
        stem = word.removesuffix(suffix)
        if not _CONSONANT_Y.search(stem) and not (suffix == "ly" and stem.endswith(("ic", "le", "ll"))):
            yield re.sub("i$", "y", stem)
    for suffix in filter(word.endswith, _BEFORE_A_VOWEL):
        yield from (
            stem for stem in _before_a_vowel(word.removesuffix(suffix), suffix) if _agrees(word, stem, is_known)
        )


def _before_a_vowel(joined: str, suffix: str) -> Iterator[str]:
    """The stems that are spelt `joined` before this suffix."""
    if joined.endswith("i") and suffix[0] != "i":
        yield joined[:-1] + "y"
    elif not joined.endswith(("e", suffix)) and not (_CONSONANT_Y.search(joined) and suffix[0] == "e"):
        yield joined
        if not (joined.endswith(("c", "g")) and suffix[0] == "a"):
            yield joined + "e"
        if joined[-1:] == joined[-2:-1] and _DOUBLES.search(joined[:-1]):
            yield joined[:-1]


def _agrees(word: str, stem: str, is_known: Callable[[str], bool]) -> bool:
    """A stem that may double its last letter must do as its known forms do: "occured" is no derivation."""
    if not _DOUBLES.search(stem) or not word.endswith(("ed", "ing", "ings", "er", "ers")):
        return True
    doubled = stem + stem[-1]
    return not is_known((stem if word.startswith(doubled) else doubled) + "ing")
