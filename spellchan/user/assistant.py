"""A model and one user's store, working together."""

from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import replace
from itertools import compress

from spellchan.correction.pipeline import check_text
from spellchan.correction.policy import DEFAULT, Policy, is_allowed
from spellchan.documents.checker import require_deep_reading
from spellchan.documents.sections import check_whole
from spellchan.markup.syntaxes import PLAIN
from spellchan.model.model import Model
from spellchan.prediction.deep import Expectations
from spellchan.prediction.personal import Lesson, Personal, Status, lesson_from
from spellchan.prediction.predictor import Predictor, Writer
from spellchan.results import Finding, Suggestion
from spellchan.text.casing import fold
from spellchan.text.tokens import Kind, tokenise
from spellchan.user.store import Store


class Assistant:
    def __init__(self, model: Model, store: Store) -> None:
        self.model, self.store, self.predictor = model, store, Predictor(model)
        self.policy = DEFAULT
        self.deep: Expectations | None = None
        self.offers_offensive, self.offers_history = False, True
        self._at_hand, self._without_weigher = Lesson(), replace(model, weigher=None)
        self.reload()

    def predict_deeply(self) -> None:
        """From now on, and waiting for each answer."""
        require_deep_reading(self.model)
        self.deep = self.predictor.deep.expected_after

    def reload(self) -> None:
        self._revision, words = self.store.revision(), self.store.words()
        for word, entry in self._at_hand.words.items():
            stored = words.get(word)
            words[word] = replace(stored, uses=stored.uses + entry.uses) if stored else entry
        self.personal = Personal(words, self._followers, self.model.lexicon)
        by_hand = {word: replace(entry, uses=0) for word, entry in words.items() if entry.status != Status.USED}
        self._without_history = Personal(by_hand, lambda *_: {}, self.model.lexicon)

    def favour(self, lesson: Lesson) -> None:
        """The words of an open document count as if they were learned, until the next call."""
        self._at_hand = lesson
        self.reload()

    def catch_up(self) -> bool:
        """Take in what another program has stored, and say whether there was any."""
        if stale := self.store.revision() != self._revision:
            self.reload()
        return stale

    def predict(self, text: str, k: int, skip: Collection[str] = (), *, phrases: bool = False) -> list[Suggestion]:
        return self.predictor.predict(text, k, self._writer, phrases=phrases, skip=skip)

    def next_letters(self, text: str, letters: str, skip: Collection[str]) -> str:
        return self.predictor.next_letters(text, letters, self._writer, skip)

    def policy_keeping(self, kept: Collection[str]) -> Policy:
        """It does not touch the store, so any thread may call it."""
        return replace(self.policy, allowed=self.policy.allowed.union(self.personal.allowed, kept))

    def check(self, text: str, kept: Collection[str] = ()) -> list[Finding]:
        return check_whole(text, PLAIN, self.model, self.policy_keeping(kept)).findings

    def knows_all_of(self, text: str) -> bool:
        """Its words in lower case, that is: the others may be names."""
        tokens, known = tokenise(text, self.model.lexicon.language), self.model.lexicon.ids
        forms = compress(tokens.forms, tokens.form_kinds == Kind.WORD)
        words = map(fold, filter(str.islower, forms))
        return all(word in known or is_allowed(word, self.personal.allowed) for word in words)

    def lesson(self, text: str) -> Lesson:
        """Any thread may call it. Each sentence is judged alone, since a misspelling may be repeated like a term.

        Nothing is silenced here: a misspelling in quoted mail is not reported, but must not be learned either.
        """
        findings = check_text(text, self._without_weigher, replace(self.policy_keeping(()), capitals=False))
        return lesson_from(text, findings, self.model.lexicon)

    def learn(self, text: str) -> None:
        """From finished text."""
        self.store.learn(self.lesson(text))
        self.reload()

    def add(self, word: str) -> None:
        self.store.add([word])
        self.reload()

    @property
    def _writer(self) -> Writer:
        personal = self.personal if self.offers_history else self._without_history
        return Writer(personal, self.deep, self.offers_offensive, may_overlook=True)

    def _followers(self, first: str, second: str) -> Mapping[str, int]:
        stored, at_hand = self.store.followers(first, second), self._at_hand.followers.get((first, second))
        return Counter(stored) + Counter(at_hand) if at_hand else stored
