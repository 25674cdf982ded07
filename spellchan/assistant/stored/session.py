"""Everything of the user's that the app holds. Whatever is wrong with it, the app must still start."""

import contextlib
from dataclasses import asdict, replace
from itertools import chain

from spellchan.assistant.stored.phrases import Phrases
from spellchan.assistant.stored.recordings import name_for
from spellchan.assistant.stored.settings import (
    FORMAT_VERSION,
    STARTER,
    Settings,
    settings_from,
    upgrade,
    voice_key,
    with_voice_for,
)
from spellchan.assistant.stored.toml_file import TomlFile
from spellchan.assistant.translation import tr, use_language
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
        self._turn_to(model, home)
        self.problems: list[str] = []
        path = home.config / "settings.toml"
        is_new = not any(store.exists() for store in home.stores)
        is_first = is_new and not path.exists()
        # Settings that were written by hand may name no version. Before a first start, they are meant for this one.
        unmarked = FORMAT_VERSION if is_new else 1
        self._settings_file = TomlFile(path, STARTER, private=home.private, upgrades=[upgrade], unmarked=unmarked)
        mistakes: list[str] = []
        self.settings = settings_from(with_voice_for(self.language, self._settings_file.read(self.problems)), mistakes)
        self.problems += [f"{self._settings_file.path}: {mistake}" for mistake in mistakes]
        if is_new and not self.problems:
            with contextlib.suppress(SpellchanError):  # it is told when a setting is changed
                self._settings_file.change(lambda _: None)
                self.change_settings(
                    replace(self.settings, guide_is_due=self.settings.guide_is_due or (is_first and not home.private))
                )
        self._open(model)

    def change_model(self, model: Model) -> None:
        """For that of another language, which has its own words, phrases and voice."""
        self.close()
        self._turn_to(model, self.home)
        self.problems = []
        stored = settings_from(with_voice_for(self.language, self._settings_file.read([])), [])
        self.settings = replace(self.settings, voice=stored.voice)
        self._open(model)

    def keep_language(self) -> None:
        """One that a flag gave for this run is stored only now."""
        self._settings_file.change(lambda table: table.update(language=self.settings.language))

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
        keys = {"voice": voice_key(self.language)}
        if changed := {
            keys.get(name, name): value for name, value in asdict(settings).items() if value != before[name]
        }:
            self._settings_file.change(lambda table: table.update(changed))

    def _turn_to(self, model: Model, home: Home) -> None:
        self.home = home.in_language(model.lexicon.language)
        self.language = self.home.language  # in use, whatever the setting asks for
        use_language(self.language)

    def _open(self, model: Model) -> None:
        self.phrases = Phrases(self.home, self.problems)
        self.assistant = self._open_assistant(model)
        self.gather_sentences()

    def _open_assistant(self, model: Model) -> Assistant:
        try:
            try:
                return Assistant(
                    model, Store(self.home.store, private=True) if self.home.private else MirroredStore(self.home.store)
                )
            except DamagedStoreError as error:
                if self.home.private:
                    raise
                self.problems.append(
                    tr(
                        "{error}. It was kept as {name}, and a new one begun.",
                        error=error,
                        name=set_aside(self.home.store).name,
                    )
                )
                return Assistant(model, MirroredStore(self.home.store))
        except (SpellchanError, OSError) as error:
            self.problems.append(tr("{error}. What is learned now will not be kept.", error=error))
            return Assistant(model, Store())
