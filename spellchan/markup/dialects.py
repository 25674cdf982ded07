"""The spelling that a language tag asks for."""

UNDECLARED, AMERICAN, BRITISH = "en", "en-US", "en-GB"
_BY_REGION = {"us": AMERICAN} | dict.fromkeys(("gb", "au", "nz", "ie", "in", "za"), BRITISH)  # Canada mixes the two


def dialect_of(tag: str) -> str:
    language, *rest = tag.lower().replace("_", "-").split("-")
    regions = (_BY_REGION[each] for each in rest if language == "en" and each in _BY_REGION)
    return next(regions, UNDECLARED)
