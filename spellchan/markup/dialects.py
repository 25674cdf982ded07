"""The spelling that a language tag asks for."""

UNDECLARED, AMERICAN, BRITISH = "en", "en-US", "en-GB"
_BY_REGION = {
    "en": {"us": AMERICAN} | dict.fromkeys(("gb", "au", "nz", "ie", "in", "za"), BRITISH),  # Canada mixes the two
    "de": dict.fromkeys(("ch", "li"), "de-CH"),
}


def dialect_of(tag: str) -> str:
    language, *rest = tag.lower().replace("_", "-").split("-")
    return next(filter(None, map(_BY_REGION.get(language, {}).get, rest)), UNDECLARED)
