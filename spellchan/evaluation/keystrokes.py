"""Keystroke savings: how much of the typing an ideal user of the predictions is spared.

Text is taken in lower case, words only. A letter or a space costs one key. Taking a suggestion
costs one key, and adds the space.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import partial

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
    messages: Iterable[str],
    assistant: Assistant,
    slots: int,
    *,
    phrases: bool = False,
    drop_passed: bool = False,
    learn: bool = False,
) -> Savings:
    words = characters = keys = 0
    for message in messages:
        text = as_typed(message)
        offers = Slots(partial(assistant.predict, phrases=phrases))
        keys += sum(1 for _ in selections(text, offers, slots, drop_passed=drop_passed))
        words, characters = words + text.count(" "), characters + len(text)
        if learn:
            assistant.learn(text)
    return Savings(slots, words, characters, keys)


def as_typed(message: str) -> str:
    return "".join(f"{fold(word)} " for word in WORD.findall(message))


def selections(text: str, slots: Slots, count: int, *, drop_passed: bool) -> Iterator[tuple[str, str | int]]:
    """The text so far, and the character typed or slot taken next. Of several that fit, the user takes the longest."""
    done = 0
    while done < len(text):
        start = text.rfind(" ", 0, done) + 1
        offered = [f"{fold(words)} " for words in slots.fill(text[:done], count)]
        if not drop_passed:
            slots.unsee(text[:done])
        if taken := max((words for words in offered if text.startswith(words, start)), key=len, default=""):
            yield text[:done], offered.index(taken)
            done = start + len(taken)
        else:
            yield text[:done], text[done]
            done += 1
