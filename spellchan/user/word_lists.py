"""Telling a list of words, as people and spreadsheets save one, from a person's writing."""

import re

from spellchan.text.tokens import WORD

_BETWEEN_ENTRIES = re.compile(r"[,;\t\r\n]")
_BULLET = re.compile(r"^\s*(?:[-*•]|\d+[.)])\s+")
_SENTENCE_END = re.compile(r"[?!]|\w{4}\.$")
_HEADING = re.compile(r"(?i)sep=|(?:my )?(?:words?|names?|terms?|vocabulary|word list):?|count|uses")
_LONGEST_ENTRY, _MEAN_LENGTH = 4, 1.7  # words: "Dr Ade Oluwaseun" is an entry, and a list of those is no story


def listed_words(text: str) -> list[str] | None:
    """None if it is no list."""
    lines = [line.partition("#")[0].strip() for line in text.splitlines() if not line.startswith("sep=")]
    lines = [line for line in lines if line]
    if len(lines) > 1 and all(map(_HEADING.fullmatch, filter(None, _entries(lines[0])))):
        lines = lines[1:]
    entries = [entry for line in lines for entry in _entries(line) if WORD.search(entry)]
    lengths = [len(entry.split()) for entry in entries]
    if any(map(_SENTENCE_END.search, entries[:-1])) or max(lengths, default=0) > _LONGEST_ENTRY:
        return None
    if sum(lengths) > _MEAN_LENGTH * len(entries) and not all(entry.istitle() for entry in entries):
        return None
    return [word for entry in entries for word in WORD.findall(entry)]


def _entries(line: str) -> list[str]:
    return [entry.strip().strip('"') for entry in _BETWEEN_ENTRIES.split(_BULLET.sub("", line))]
