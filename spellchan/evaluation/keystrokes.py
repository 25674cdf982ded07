"""Keystroke savings: how much of the typing an ideal user of the predictions is spared.

Text is taken in lower case, words only. A letter or a space costs one key. Taking a suggestion
costs one key, and adds the space.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from spellchan.prediction.slots import Slots
from spellchan.text.casing import fold
from spellchan.text.tokens import WORD
from spellchan.user.assistant import Assistant


@dataclass(frozen=True)
class Savings:
    slots: int
    words: int
    characters: int
    keys: int

    @property
    def percent(self) -> float:
        return 100 * (1 - self.keys / self.characters)

    @property
    def limit(self) -> float:
        """If every word took a single key."""
        return 100 * (1 - self.words / self.characters)


def keystroke_savings(
    messages: Iterable[str], assistant: Assistant, slots: int, *, drop_passed: bool = False, learn: bool = False
) -> Savings:
    words = characters = keys = 0
    for message in messages:
        text = ""
        for word in map(fold, WORD.findall(message)):
            keys += _keys_for(word, text, Slots(assistant.predict), slots, drop_passed)
            text += word + " "
        words, characters = words + text.count(" "), characters + len(text)
        if learn:
            assistant.learn(text)
    return Savings(slots, words, characters, keys)


def _keys_for(word: str, text: str, slots: Slots, count: int, drop_passed: bool) -> int:
    for typed in range(len(word)):
        if word in map(fold, slots.fill(text + word[:typed], count)):
            return typed + 1
        if not drop_passed:
            slots.unsee(text + word[:typed])
    return len(word) + 1
