"""The assistant behind the page. The page tells it of each event, and gets back a view and orders.

Its files lie in the browser's memory. They come and go through the `parcel` folder, and the page keeps them.
"""

import shutil
from collections.abc import Callable
from dataclasses import asdict, replace
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any

from spellchan.assistant.clock import Clock
from spellchan.assistant.commands import Action
from spellchan.assistant.core import Core
from spellchan.assistant.screens.guide import Guide
from spellchan.assistant.stored.backup import Backup
from spellchan.assistant.stored.phrases import phrases_file
from spellchan.assistant.stored.recordings import NAME, name_for, recordings_in
from spellchan.assistant.stored.session import Session
from spellchan.assistant.stored.settings import settings_from
from spellchan.assistant.translation import N_, tr
from spellchan.assistant.view import Area, Place, places_in
from spellchan.disk.atomic import Stamp, stamp_of
from spellchan.errors import SpellchanError
from spellchan.languages import LANGUAGES
from spellchan.model.model import Model
from spellchan.user.home import Home
from spellchan.web.offsets import Offsets
from spellchan.web.speak.host import Listed, PageHost
from spellchan.web.speak.shapes import kit_of, view_of

_HOMES = [Home(Path(), Path(), language=language) for language in LANGUAGES.values()]
_KEPT = ("settings.toml", *(path.name for home in _HOMES for path in (phrases_file(home), home.store)))
_BACKUP, _BANKED = "backup.zip", N_("My voice")
Event = dict[str, Any]


class Tablet:
    def __init__(self, model: Model, folder: Path, parcel: Path, now: float, *, private: bool) -> None:
        self._home, self._parcel, self._host = Home(folder, folder, private), parcel, PageHost(Clock(now))
        self._unpack()
        self._stamps: dict[str, Stamp] = {name: stamp_of(folder / name) for name in _KEPT}
        session = Session(model, self._home)
        if not self._stamps[_KEPT[0]]:  # it opens ready to use
            session.change_settings(replace(session.settings, scanning="pointer", theme="light"))
        if private or not self._stamps[_KEPT[0]]:  # no stored setting can have asked for this model
            session.change_settings(replace(session.settings, language=session.language.code))
        self.core = Core(session, self._host)
        session.assistant.check("The frist check is slow.")
        self._view: object = None
        self._source_of_kit: object = None

    def answer(self, now: float, event: Event) -> dict[str, Any]:
        """The view and the kit are left out if they have not changed."""
        clock, orders = self.core.clock, self._host.orders
        clock.now = max(clock.now, now)
        with self.core.status.reporting():
            self._handle(event)
        self._pack()
        news: dict[str, Any] = {"orders": orders.waiting, "due": clock.next_due}
        view, phrases, orders.waiting = view_of(self.core), self.core.session.phrases, []
        if view != self._view:
            news["view"] = self._view = view
        if (source := [self.core.settings, phrases.urgent, phrases.pronunciations]) != self._source_of_kit:
            news["kit"], self._source_of_kit = kit_of(self.core), source
        return news

    def _handle(self, event: Event) -> None:
        core, place = self.core, self._place_of(event)
        match event:
            case {"type": "tick"}:
                core.clock.ring()
            case {"type": "press", "key": key, "character": character}:
                core.press(key, character)
            case {"type": "switch", "key": key}:
                core.press(key if key in core.settings.switch_keys else core.settings.select_key)
            case {"type": "tap", "isLeft": is_left}:
                core.tap(is_left=is_left)
            case {"type": "click"} if place:
                core.click(place)
            case {"type": "point" | "come_under" as verb}:
                getattr(core.dwell, verb)(place)
            case {"type": "land" | "slide" as verb, "finger": finger}:
                getattr(core.touch, verb)(finger, place)
            case {"type": "lift" | "cancel" as verb, "finger": finger}:
                getattr(core.touch, verb)(finger)
            case {"type": "edit", "text": text, "selection": selection}:
                core.edit(text, *map(Offsets(text).in_python, selection))
            case {"type": "paste", "text": text}:
                core.paste(text)
            case {"type": "place_cursor", "offset": offset}:
                core.touch_text(Offsets(core.view.text).in_python(offset))
            case {"type": "began", "id": number, "seconds": seconds} if number in self._host.orders.listeners:
                self._host.orders.listeners[number].began(seconds)
            case {"type": "ended", "id": number, "failure": failure} if number in self._host.orders.listeners:
                self._host.orders.listeners.pop(number).ended(failure)
            case {"type": "resume", "draft": draft, "isCalling": is_calling}:
                self._view = None  # the page has been showing one of its own
                core.writing.paste(draft)
                core.is_resting = event.get("isResting", False)
                if is_calling:
                    core.perform(Action.CALL)
            case {"type": str(name)} if handler := self._for_a_carer().get(name):
                handler(**{key: value for key, value in event.items() if key != "type"})

    def _place_of(self, event: Event) -> Place | None:
        """The page may be a letter behind. A word is then taken from where it is now, and never another for it."""
        if not (where := event.get("place")):
            return None
        place, seen = Place(Area(where[0]), *where[1:]), event.get("seen")
        if seen is None or place.area not in (Area.SLOTS, Area.SENTENCE):
            return place
        places = [place, *chain(*places_in(place.area, self.core.areas.get(place.area, [])))]
        return next((each for each in places if self.core.cell_at(each).label == seen), None)

    def _for_a_carer(self) -> dict[str, Callable[..., object]]:
        return {
            "voices": self._take_voices,
            "open_settings": partial(self.core.show_form, is_open=True),
            "close_settings": partial(self.core.show_form, is_open=False),
            "guide": self._open_guide,
            "set": self._set,
            "bank": self._bank,
            "backup": self._back_up,
            "restore": self._restore,
        }

    def _take_voices(self, listed: list[Listed], recorded: list[str]) -> None:
        self._host.voices.listed, self._host.voices.recorded = listed, set(recorded)
        self.core.check_voice()

    def _open_guide(self) -> None:
        self.core.show_form(is_open=False)
        self.core.open(Guide(self.core))

    def _set(self, name: str, value: object) -> None:
        problems: list[str] = []
        settings = settings_from(asdict(self.core.settings) | {name: value, "guide_is_due": False}, problems)
        self.core.status.tell("".join(problems[:1]))
        if not problems:
            self.core.change_settings(settings)
            if name in ("voice", "speech_speed"):
                self.core.try_voice()

    def _bank(self, phrases: list[str]) -> None:
        """Each is given the name that its recording must have, and becomes a phrase if it is not one yet."""
        self.core.session.bank(tr(_BANKED), phrases)
        self._host.orders.give("name", names=[[phrase, name_for(phrase)] for phrase in phrases])

    def _back_up(self) -> None:
        self._unpack()
        try:
            Backup.of(self.core.session.home, self.core.session.assistant.store).write(self._parcel / _BACKUP)
        finally:
            shutil.rmtree(self._home.recordings, ignore_errors=True)

    def _restore(self, name: str) -> None:
        """The page then keeps all that the parcel holds, in place of what it had, and starts again."""
        self._unpack()
        chosen = (self._home.data / _BACKUP).rename(self._home.data / "chosen.zip")
        try:
            if self._home.private:
                raise SpellchanError(tr("Nothing is stored in private, so nothing can be restored."))
            kept = Backup.read(chosen, name).restore(self._home)
            for path in recordings_in(self._home):
                shutil.move(path, self._parcel / path.name)
            if kept:
                shutil.move(kept, self._parcel / _BACKUP)
            self._stamps = dict.fromkeys(_KEPT)
            self._host.orders.give("restart")
        finally:
            chosen.unlink()
            shutil.rmtree(self._home.recordings, ignore_errors=True)

    def _unpack(self) -> None:
        self._home.recordings.mkdir(parents=True, exist_ok=True)
        for path in list(self._parcel.iterdir()):
            shutil.move(path, (self._home.recordings if NAME.fullmatch(path.name) else self._home.data) / path.name)

    def _pack(self) -> None:
        stamps = {name: stamp_of(self._home.data / name) for name in _KEPT}
        for name in _KEPT:
            if stamps[name] and stamps[name] != self._stamps[name]:
                shutil.copyfile(self._home.data / name, self._parcel / name)
        self._stamps = stamps
