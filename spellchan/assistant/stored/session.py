"""Everything of the user's that the app holds. Whatever is wrong with it, the app must still start."""

import contextlib
from dataclasses import asdict, replace
from itertools import chain

from spellchan.assistant.stored.phrases import Phrases
from spellchan.assistant.stored.recordings import name_for
from spellchan.assistant.stored.settings import FORMAT_VERSION, STARTER, Settings, settings_from, upgrade
from spellchan.assistant.stored.toml_file import TomlFile
from spellchan.errors import SpellchanError
from spellchan.model.model import Model
from spellchan.prediction.sentences import SentenceBook
from spellchan.user.assistant import Assistant
from spellchan.user.home import Home, set_aside
from spellchan.user.mirror import MirroredStore
from spellchan.user.store import DamagedStoreError, Store

_SENTENCES_KEPT_IN_MIND = 2000


class Session:
    def __init__(self, model: Model, home: Home) -> None:
        self.home = home
        self.problems: list[str] = []
        path = home.config / "settings.toml"
        is_first, is_new = not (path.exists() or home.store.exists()), not home.store.exists()
        # Settings that were written by hand may name no version. Before a first start, they are meant for this one.
        unmarked = FORMAT_VERSION if is_new else 1
        self._settings_file = TomlFile(path, STARTER, private=home.private, upgrades=[upgrade], unmarked=unmarked)
        mistakes: list[str] = []
        self.settings = settings_from(self._settings_file.read(self.problems), mistakes)
        self.problems += [f"{self._settings_file.path}: {mistake}" for mistake in mistakes]
        if is_new and not self.problems:
            with contextlib.suppress(SpellchanError):  # it is told when a setting is changed
                self._settings_file.change(lambda _: None)
                self.change_settings(
                    replace(self.settings, guide_is_due=self.settings.guide_is_due or (is_first and not home.private))
                )
        self.phrases = Phrases(home, self.problems)
        self.assistant = self._open_assistant(model)
        self.gather_sentences()

    def gather_sentences(self) -> None:
        """Past messages, the latest first, and then the phrase bank."""
        self.assistant.offers_history = self.settings.offer_history
        said = self.assistant.store.messages(_SENTENCES_KEPT_IN_MIND) if self.settings.offer_history else []
        saved = list(chain(*self.phrases.categories.values()))
        self.sentences = SentenceBook([*said, *saved], lambda text: text in saved or self.assistant.knows_all_of(text))

    def reload_phrases(self) -> list[str]:
        """Returns what is wrong with their file."""
        problems: list[str] = []
        self.phrases.reload(problems)
        self.gather_sentences()
        return problems

    def remember(self, message: str) -> None:
        if self.settings.learn:
            self.assistant.learn(message)
            self.assistant.store.remember(message)
            self.gather_sentences()

    def change_phrase(self, category: str, old: str | None, new: str | None) -> None:
        self.phrases.change_phrase(category, old, new)
        self.gather_sentences()
        if new and self.settings.learn:
            self.assistant.learn(new)

    def bank(self, category: str, phrases: list[str]) -> None:
        """Those that are not in any category yet go into that one."""
        known = set(map(name_for, chain(*self.phrases.categories.values())))
        new = {name: phrase for phrase in phrases if (name := name_for(phrase)) not in known}
        if new:
            self.phrases.add(category, list(new.values()))
            self.gather_sentences()

    def close(self) -> None:
        with contextlib.suppress(SpellchanError):  # there is no screen left to tell
            self.assistant.store.close()

    def change_settings(self, settings: Settings) -> None:
        """They apply even if they cannot be stored."""
        before, self.settings = asdict(self.settings), settings
        if settings.offer_history != before["offer_history"]:
            self.gather_sentences()
        if changed := {name: value for name, value in asdict(settings).items() if value != before[name]}:
            self._settings_file.change(lambda table: table.update(changed))

    def _open_assistant(self, model: Model) -> Assistant:
        try:
            try:
                return Assistant(
                    model, Store(self.home.store, private=True) if self.home.private else MirroredStore(self.home.store)
                )
            except DamagedStoreError as error:
                if self.home.private:
                    raise
                self.problems.append(f"{error}. It was kept as {set_aside(self.home.store).name}, and a new one begun.")
                return Assistant(model, MirroredStore(self.home.store))
        except (SpellchanError, OSError) as error:
            self.problems.append(f"{error}. What is learned now will not be kept.")
            return Assistant(model, Store())
