"""Whether a rare spelling could be a slip for a common word, and so does not belong in a lexicon."""


class NearSpellings:
    """An edit among a word's last `ending` letters is no slip, since it may make another form of the word."""

    def __init__(self, frequencies: dict[str, float], ending: int = 0) -> None:
        self._frequencies, self._ending = frequencies, ending
        self._by_deletion: dict[str, float] = {}
        for word, frequency in frequencies.items():
            for key in self._deletions(word):
                self._by_deletion[key] = max(self._by_deletion.get(key, 0), frequency)

    def highest_frequency(self, word: str) -> float:
        """Of what it could stand for: a word one edit away, or two that were run together."""
        get = self._frequencies.get
        run_together = (100 * get(word[:cut], 0) * get(word[cut:], 0) for cut in range(1, len(word)))
        return max([self.one_edit_away(word), *run_together])

    def one_edit_away(self, word: str) -> float:
        return max(self._by_deletion.get(key, 0) for key in self._deletions(word))

    def _deletions(self, word: str) -> list[str]:
        return [word, *(word[:place] + word[place + 1 :] for place in range(len(word) - self._ending))]
