"""Keys that words which sound alike have in common."""

from jellyfish import metaphone


def sound_key(word: str) -> str:
    """The Metaphone key, which is made for English; for another alphabet, the spelling itself."""
    return metaphone(word.replace("'", "")).lower() or word
