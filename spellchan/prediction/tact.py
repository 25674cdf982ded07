"""Words that are never volunteered: one wrong press would say them to a carer."""

from collections.abc import Iterable

_ASKED_FOR = 4  # letters, or all but the last
_OWNERS = frozenset({"my", "your", "his", "her", "our", "their"})


class Tact:
    def __init__(self, entries: Iterable[str]) -> None:
        """Each is a word, or a pair in which the second is held back. "my" stands for any possessive."""
        self._entries = frozenset(entries)

    def holds_back(self, history: tuple[str, ...], word: str, prefix: str) -> bool:
        """Of folded words. What the writer has nearly spelt out is theirs to have."""
        before = history[-1].lower()
        if word not in self._entries and f"{'my' if before in _OWNERS else before} {word}" not in self._entries:
            return False
        return not word.startswith(prefix) or len(prefix) < min(_ASKED_FOR, max(len(word) - 1, 2))
