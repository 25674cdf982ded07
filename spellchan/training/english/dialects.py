"""British and American spellings of one word."""

import re
from collections.abc import Collection, Iterator

from spellchan.training.english.word_lists import COMMON_SIZE, HUGE_SIZE, LARGE_SIZE, Listing, read_codespell

_BRITISH_TO_AMERICAN = [
    ("our", "or"),
    (r"([iy])s(?=[eia])(?!.*[iy]s[eia])", r"\1z"),
    (r"re(?=s?$|'s)", "er"),
    (r"r(?=ed$|ing$)", "er"),
    (r"ll(?=ed|ing|er|or|ous|ist|en)", "l"),
    (r"(?<!l)l(?=s?$|ful|ment)", "ll"),
    ("[ao]e", "e"),
    ("ence", "ense"),
    ("ogue", "og"),
    (r"e(?=ment|able|ing)", ""),
    ("oul", "ol"),
    ("scep", "skep"),
    ("grey", "gray"),
    ("gramme", "gram"),
    ("cheque", "check"),
    ("tyre", "tire"),
    ("plough", "plow"),
    ("draught", "draft"),
    ("^enquir", "inquir"),
    ("^aero", "air"),
    ("moustache", "mustache"),
    ("pyjama", "pajama"),
    ("^cos(?=[yi])", "coz"),
    ("whisky", "whiskey"),
    ("(?<=worshi)pp", "p"),
    ("practis", "practic"),
    (r"(?<=[lnp])t$", "ed"),
    (r"(?<=l)t$", "led"),
]
_ENDINGS = ("e", "es", "ed", "ing", "er", "ers", "able", "ation", "ations", "ational")
_IZE = re.compile(rf"([a-z]{{3,}}(?<!s)(?<!pr)(?<!se)(?<!ma)[iy])([sz])({'|'.join(_ENDINGS)})")  # not "resize"
_PREFIXES = ("de", "dis", "mis", "multi", "non", "over", "pre", "re", "semi", "sub", "un", "under")
_SHORTEST_STEM = 5


def american_twins(listings: dict[str, Listing], words: Collection[str]) -> dict[str, str]:
    """The American spelling of each British one, wherever either of the two is among `words`."""
    listed, by_rule = _listed_twins(listings, words), dict(_ise_and_ize(words))
    for british, us in (by_rule | listed).items():
        if len(us) >= _SHORTEST_STEM and _is_only_british(british, listings):
            by_rule |= {prefix + british: prefix + us for prefix in _PREFIXES}
    twins = {british: us for british, us in by_rule.items() if _is_only_british(british, listings)} | listed
    return {british: us for british, us in twins.items() if british in words or us in words}


def _is_only_british(word: str, listings: dict[str, Listing]) -> bool:
    return word not in listings or listings[word].size > HUGE_SIZE or listings[word].is_british


def _ise_and_ize(words: Collection[str]) -> Iterator[tuple[str, str]]:
    """Every "-ize" may be "-ise". The reverse needs proof, since "advertise" has no twin."""
    matches = list(filter(None, map(_IZE.fullmatch, words)))
    proven = {match[1] for match in matches if match[2] == "z"}
    for stem, _, ending in (match.groups() for match in matches):
        if stem in proven or (ending.startswith("ation") and not stem.endswith("vi")):
            yield f"{stem}s{ending}", f"{stem}z{ending}"


def _listed_twins(listings: dict[str, Listing], words: Collection[str]) -> dict[str, str]:
    given = {british: americans[0] for british, americans in read_codespell("dictionary_en-GB_to_en-US").items()}
    # SCOWL's largest lists were sorted into dialects by a program, which took "siloed" for the British "siled".
    usual = {
        word: listing
        for word, listing in listings.items()
        if word in listing.forms and listing.size <= (HUGE_SIZE if word in words else LARGE_SIZE)
    }
    twins = {}
    for word, listing in usual.items():
        if listing.is_british or (word in given and listing.size <= COMMON_SIZE):
            once = [re.sub(*rule, word) for rule in _BRITISH_TO_AMERICAN]
            twice = [re.sub(*rule, changed) for changed in once if changed != word for rule in _BRITISH_TO_AMERICAN]
            for twin in [given.get(word, word), *once, *twice]:
                is_as_common = twin in usual and usual[twin].size <= max(listing.size, COMMON_SIZE)
                if twin != word and twin not in given and is_as_common and not usual[twin].is_british:
                    twins[word] = twin
                    break
    return twins
