"""A model and one user's store, working together."""

from collections.abc import Collection
from dataclasses import replace

from spellchan.correction.judge.deep_reading import require_depth
from spellchan.correction.pipeline import check_text
from spellchan.correction.policy import DEFAULT, Policy
from spellchan.model.model import Model
from spellchan.prediction.deep import Expectations
from spellchan.prediction.personal import Lesson, Personal, lesson_from
from spellchan.prediction.predictor import Predictor
from spellchan.results import Finding, Suggestion
from spellchan.user.store import Store


class Assistant:
    def __init__(self, model: Model, store: Store) -> None:
        self.model, self.store, self.predictor = model, store, Predictor(model)
        self.policy = DEFAULT
        self.deep: Expectations | None = None
        self.reload()

    def predict_deeply(self) -> None:
        """From now on, and waiting for each answer."""
        require_depth(self.model)
        self.deep = self.predictor.deep.expected_after

    def reload(self) -> None:
        self._revision = self.store.revision()
        self.personal = Personal(self.store.words(), self.store.followers, self.model.lexicon)

    def catch_up(self) -> bool:
        """Take in what another program has stored, and say whether there was any."""
        if stale := self.store.revision() != self._revision:
            self.reload()
        return stale

    def predict(self, text: str, k: int, skip: Collection[str] = (), *, offensive: bool = False) -> list[Suggestion]:
        predict = self.predictor.predict
        return predict(text, k, self.personal, skip, offensive=offensive, deep=self.deep, may_overlook=True)

    def policy_keeping(self, kept: Collection[str]) -> Policy:
        """It does not touch the store, so any thread may call it."""
        return replace(self.policy, allowed=self.policy.allowed.union(self.personal.allowed, kept))

    def check(self, text: str, kept: Collection[str] = ()) -> list[Finding]:
        return check_text(text, self.model, self.policy_keeping(kept))

    def lesson(self, text: str, kept: Collection[str] = ()) -> Lesson:
        return lesson_from(text, self.check(text, kept), self.model.lexicon)

    def learn(self, text: str, kept: Collection[str] = ()) -> None:
        """From finished text. `kept` holds folded words that the user has said are right."""
        self.store.learn(self.lesson(text, kept))
        self.reload()

    def add(self, word: str) -> None:
        self.store.add([word])
        self.reload()
