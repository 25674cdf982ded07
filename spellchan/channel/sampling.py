"""The channel run forwards: synthetic misspellings."""

from collections import defaultdict
from random import Random

from spellchan.channel.alignment import END, LONGEST_FRAGMENT, START, Edit, marked


class Misspeller:
    def __init__(self, probabilities: dict[Edit, float]) -> None:
        self._ways: defaultdict[str, dict[str, float]] = defaultdict(dict)
        for edit, probability in probabilities.items():
            self._ways[edit.intended][edit.typed] = probability
        self._totals = {intended: sum(ways.values()) for intended, ways in self._ways.items()}

    def misspell(self, word: str, random: Random) -> str:
        """The lower-case `word` after one edit, or as it is if no edit applies."""
        letters = marked(word)
        spans = [
            (start, end)
            for start in range(len(letters))
            for end in range(max(start, 1), min(start + LONGEST_FRAGMENT, len(letters)) + 1)
            if letters[start:end] in self._totals
        ]
        if not spans:
            return word
        start, end = random.choices(spans, [self._totals[letters[start:end]] for start, end in spans])[0]
        ways = self._ways[letters[start:end]]
        typed = random.choices(list(ways), list(ways.values()))[0]
        return (letters[:start] + typed + letters[end:]).replace(START, "").replace(END, "") or word
