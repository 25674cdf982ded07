"""Which words fill the slots as a word is typed. The app shows these, and `eval` measures them."""

from collections.abc import Callable, Collection
from itertools import chain

from spellchan.prediction.context import text_before_word, word_begun
from spellchan.results import Suggestion
from spellchan.text.casing import fold

Predict = Callable[[str, int, Collection[str]], list[Suggestion]]  # of the text, how many, and what was passed over


class Slots:
    """A word that was shown and typed past is not the one, so it gives up its slot."""

    def __init__(self, predict: Predict) -> None:
        self._predict = predict
        self._shown: dict[str, list[str]] = {}  # folded, by the text that they were offered after
        self._left_out: dict[str, list[str]] = {}
        self.latest: list[str] = []

    def fill(self, before: str, count: int, *, keep_likeliest: bool = False) -> list[str]:
        """With `keep_likeliest`, the likeliest word is offered even so, since the writer may have missed it."""
        begun = word_begun(before)
        shorter = (before[:end] for end in range(len(before) - len(begun), len(before)))
        if not begun and before not in self._shown and before not in self._left_out:
            self._left_out = self._not_gone_on_with(before)
        self._shown = {text: self._shown[text] for text in shorter if text in self._shown}
        left_out = self._left_out.get(before.removesuffix(begun), [])
        # A word that no longer matches may come back as a correction: the writer missed it and then mistyped.
        typed = fold(begun)
        passed = {word for word in chain(left_out, *self._shown.values()) if word.startswith(typed)} - {typed}
        words = [suggestion.text for suggestion in self._predict(before, count, passed)]
        if keep_likeliest and passed and count > 1:
            missed = [each.text for each in self._predict(before, 1, ()) if each.text not in words]
            words = [*words[: count - len(missed)], *missed]
        self._shown[before], self.latest = list(map(fold, words)), words
        return words

    @property
    def shown(self) -> set[str]:
        """For this word so far. Whoever goes on to spell it wants none of them."""
        return set(chain(*self._shown.values(), *self._left_out.values()))

    def unsee(self, before: str) -> None:
        """What was offered after that text does not count as passed over."""
        self._shown.pop(before, None)

    def _not_gone_on_with(self, before: str) -> dict[str, list[str]]:
        """Whoever takes "thank" from beside "thank you" has passed over "you"."""
        if not self._shown:
            return {}
        last = max(self._shown, key=len)
        taken = fold(before[len(text_before_word(last)) :]).lstrip()
        longer = (words.removeprefix(taken) for words in self._shown[last] if taken and words.startswith(taken))
        return {before: list(longer)}
