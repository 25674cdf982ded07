"""One user's words and word sequences, and how they change a prediction."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property

from spellchan.model.lexicon import Lexicon
from spellchan.model.sequences import ANY
from spellchan.results import Finding
from spellchan.text.casing import fold, plain
from spellchan.text.tokens import MARKERS, Kind, tokenise

USES_TO_LEARN = 2

_LONGEST_WORD = 40
_MOST_WORD_WEIGHT, _MOST_SEQUENCE_WEIGHT = 0.08, 0.6
_LEAST_NEW_WORD_PROBABILITY = 5e-4
_COMMONEST = 30
_TYPO_IN_A_NAME = 0.9  # how sure the speller must be of a correction


class Status(StrEnum):
    USED = "used"
    ADDED = "added"
    FORGOTTEN = "forgotten"


@dataclass(frozen=True)
class Word:
    form: str
    uses: int
    status: Status = Status.USED

    @property
    def is_learned(self) -> bool:
        return self.status == Status.ADDED or (self.status == Status.USED and self.uses >= USES_TO_LEARN)


@dataclass
class Lesson:
    """What one text teaches."""

    words: dict[str, Word] = field(default_factory=dict)
    sequences: Counter[tuple[str, str, str]] = field(default_factory=Counter)

    def add(self, other: "Lesson") -> None:
        self.sequences.update(other.sequences)
        for word, entry in other.words.items():
            self.words[word] = replace(entry, uses=entry.uses + self.words[word].uses) if word in self.words else entry

    @cached_property
    def followers(self) -> dict[tuple[str, str], dict[str, int]]:
        """Once it is complete."""
        followers: dict[tuple[str, str], dict[str, int]] = {}
        for (first, second, word), uses in self.sequences.items():
            followers.setdefault((first, second), {})[word] = uses
        return followers


def lesson_from(text: str, findings: Iterable[Finding], lexicon: Lexicon) -> Lesson:
    """The words and sequences of `text`, less those of `findings`. A name is left out only if it is surely a typo."""
    tokens, lesson, typos = tokenise(text, lexicon.language), Lesson(), bytearray(len(text) + 1)
    opening = dict(zip(tokens.starts.tolist(), tokens.opening.tolist(), strict=True))
    for finding in findings:
        is_name = finding.word.istitle() and not opening.get(finding.start)
        if not is_name or sum(suggestion.probability for suggestion in finding.suggestions) >= _TYPO_IN_A_NAME:
            typos[finding.start : finding.end] = b"\1" * len(finding.word)

    first = second = MARKERS[0]
    for start, end, kind in zip(tokens.starts.tolist(), tokens.ends.tolist(), tokens.kinds.tolist(), strict=True):
        if kind == Kind.PAUSE:
            continue
        is_word = kind == Kind.WORD and not typos[start] and end - start <= _LONGEST_WORD
        word = fold(text[start:end]) if is_word else MARKERS[kind]
        if is_word:
            form = lexicon.words[lexicon.ids[word]] if word in lexicon.ids else plain(text[start:end])
            earlier = lesson.words.get(word, Word(form, 0))
            lesson.words[word] = Word(earlier.form if opening[start] else form, earlier.uses + 1)
            lesson.sequences.update([(first, second, word), (ANY, second, word)])
        first, second = (word if kind == Kind.BOUNDARY else second), word
    return lesson


class Personal:
    """`followers(first, second)` counts the words that this user wrote after those two."""

    def __init__(
        self, words: Mapping[str, Word], followers: Callable[[str, str], Mapping[str, int]], lexicon: Lexicon
    ) -> None:
        self.words, self._followers = words, followers
        live = {word: entry for word, entry in words.items() if entry.status != Status.FORGOTTEN}
        self.forgotten = words.keys() - live.keys()
        self.new_words = {word for word, entry in live.items() if entry.is_learned and word not in lexicon.ids}
        # A known word that was merely used is still questioned: "their" is not always right.
        self.allowed = self.new_words | {word for word, entry in live.items() if entry.status == Status.ADDED}
        uses = Counter({word: entry.uses for word, entry in live.items() if word in lexicon.ids or entry.is_learned})
        self._word_weight = _MOST_WORD_WEIGHT / (uses.total() + 300)
        self._uses, self._total, self._sorted = uses, uses.total(), sorted(uses)
        self._commonest = [word for word, _ in uses.most_common(_COMMONEST)]

    def mixture(self, history: tuple[str, ...], prefix: str) -> tuple[float, dict[str, float]]:
        """The weight left to the general model, and what this user's habits add to each word with that prefix."""
        start, end = bisect_left(self._sorted, prefix), bisect_left(self._sorted, prefix + "\U0010ffff")
        added = {word: self.word_probability(word) for word in (self._sorted[start:end] if prefix else self._commonest)}
        left = 1 - self._word_weight * self._total
        first, second = (MARKERS[0], *(word.lower() for word in history if word != ","))[-2:]
        # Witten-Bell: a history is trusted by how often it was seen, against how many words followed it.
        for counts, caution in ((self._followers(ANY, second), 6), (self._followers(first, second), 2.5)):
            if total := sum(counts.values()):
                weight = _MOST_SEQUENCE_WEIGHT * total / (total + caution * len(counts))
                left, added = left * (1 - weight), {word: share * (1 - weight) for word, share in added.items()}
                for word, count in counts.items():
                    if word in self._uses and word.startswith(prefix):
                        added[word] = added.get(word, 0) + weight * count / total
        return left, added

    def word_probability(self, word: str) -> float:
        return max(self._word_weight * self._uses[word], _LEAST_NEW_WORD_PROBABILITY * (word in self.allowed))
