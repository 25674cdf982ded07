"""The deep reading, kept out of the typist's way: it is asked in the background, and only ready answers are used."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial

from spellchan.arrays import Floats
from spellchan.assistant.host import Host, Lane
from spellchan.assistant.status import Status
from spellchan.assistant.translation import tr
from spellchan.deep.installed import in_use
from spellchan.languages import ENGLISH, UNNAMED
from spellchan.user.assistant import Assistant

_REMEMBERED = 40  # answers


class Depth:
    def __init__(self, assistant: Assistant, host: Host, status: Status) -> None:
        self._model, self._words, assistant.deep = assistant.model, assistant.predictor.deep, self.expected_after
        self._host, self._status = host, status
        self._can_serve = self._model.network is not None and self._model.lexicon.language in (ENGLISH, UNNAMED)
        self._answers: dict[str, Floats] = {}
        self._wanted: list[str] = []
        self._answered: Callable[[], object] = lambda: None
        self._has_failed = self._is_installing = self._is_asking = self._is_wanted = self.is_on = False

    def switch(self, *, on: bool) -> None:
        """It stays off where it is not installed, or cannot serve this model."""
        self._is_wanted = on
        self.is_on = on and not self._has_failed and in_use() is not None and self._can_serve

    @property
    def may_be_installed(self) -> bool:
        can_be = self._host.install_depth and self._can_serve
        return bool(can_be) and in_use() is None and not self._is_installing

    def install(self) -> None:
        def finish(failure: str | None) -> None:
            self._is_installing = False
            self.switch(on=self._is_wanted)
            self._status.tell(
                tr("The deep reading was not installed: {failure}", failure=failure)
                if failure
                else tr("The deep reading is ready.")
            )

        if self._host.install_depth:
            self._is_installing = True
            self._host.install_depth(finish)

    def expected_after(self, before: str) -> Floats | None:
        return self._answers.get(before) if self.is_on else None

    def ask(self, texts: Sequence[str], answered: Callable[[], object]) -> None:
        """About what follows each, the most urgent first. Earlier questions are dropped."""
        self._wanted, self._answered = [text for text in texts if text not in self._answers], answered
        self._ask_next()

    @contextmanager
    def guarding(self) -> Iterator[None]:
        """Whatever goes wrong inside is told once, and ends only the deep reading."""
        try:
            yield
        except Exception as error:
            if not self._has_failed:
                self._status.tell(
                    tr("Going on without the deep reading: {error}", error=str(error) or type(error).__name__)
                )
            self._has_failed, self.is_on = True, False

    def _ask_next(self) -> None:
        if self.is_on and self._wanted and not self._is_asking:
            self._is_asking, text = True, self._wanted.pop(0)
            self._host.work(Lane.DEEP_WORDS, partial(self._words.expected_after, text), partial(self._take, text))

    def _take(self, text: str, answer: Callable[[], Floats]) -> None:
        self._is_asking = False
        with self.guarding():
            self._answers = dict([*list(self._answers.items())[-_REMEMBERED:], (text, answer())])
        self._answered()
        self._ask_next()
