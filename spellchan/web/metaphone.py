"""Stands in for jellyfish's compiled module, which has no build for WebAssembly.

jellyfish has a Metaphone in Python too. This mends where its keys differ from those in a model's index.
"""

import unicodedata
import warnings

from jellyfish import _jellyfish


def metaphone(word: str) -> str:
    word = word.upper()  # which makes SS of ß
    if not word[1:2].isascii() and unicodedata.normalize("NFKD", word).startswith("AE"):
        word = f"A'{word[1:]}"  # before an accent, the A is heard
    with warnings.catch_warnings(action="ignore"):  # that it is deprecated
        key: str = _jellyfish.metaphone(word)  # type: ignore[no-untyped-call]
    if word.endswith("GN"):
        return key.removesuffix("KN")
    return key.removesuffix("B") if word.endswith("MB") else key
