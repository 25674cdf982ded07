"""What the assistant is handed in a browser. Whatever it wants done becomes an order, which the page carries out."""

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import count
from typing import Any, TypedDict

from spellchan.assistant.clock import Clock
from spellchan.assistant.host import Host, Listener, Voice, Voices
from spellchan.assistant.stored.recordings import name_for
from spellchan.assistant.stored.settings import USUAL_SPEED, Settings
from spellchan.assistant.translation import tr

_FALLBACKS = 2


class Listed(TypedDict):
    """One of the device's voices. The page lists the fittest first."""

    name: str
    isOffline: bool


class Orders:
    def __init__(self) -> None:
        self.waiting: list[dict[str, Any]] = []
        self.listeners: dict[int, Listener] = {}
        self._numbers = count(1)

    def give(self, order: str, listener: Listener | None = None, **details: object) -> int:
        number = next(self._numbers)
        self.waiting.append({"order": order, "id": number, **details})
        if listener:
            self.listeners[number] = listener
        return number


@dataclass(frozen=True)
class _Saying:
    orders: Orders
    number: int

    def stop(self, *, has_hung: bool = False) -> None:
        self.orders.listeners.pop(self.number, None)
        self.orders.give("hush")


@dataclass(frozen=True)
class _Voice:
    orders: Orders = field(compare=False)
    voice: str = ""
    recording: str = ""
    rate: float = 1

    def start(self, text: str, listener: Listener) -> _Saying:
        saying = {"words": text, "voice": self.voice, "recording": self.recording, "rate": self.rate}
        return _Saying(self.orders, self.orders.give("say", listener, saying=saying))


class PageVoices(Voices):
    def __init__(self, orders: Orders) -> None:
        self._orders, self._settings = orders, Settings()
        self.listed: list[Listed] = []
        self.recorded: set[str] = set()

    def follow(self, settings: Settings, phrases: list[str]) -> None:
        self._settings = settings

    def in_order(self) -> list[Voice]:
        """An online voice is sent the text, so it speaks only if it was chosen by name."""
        chosen = [voice["name"] for voice in self.listed if voice["name"] == self._settings.voice]
        names = dict.fromkeys([*chosen, *list(self.titles())[:_FALLBACKS]])
        return [_Voice(self._orders, name, rate=self._settings.speech_speed / USUAL_SPEED) for name in names]

    def recording_of(self, text: str) -> Voice | None:
        return _Voice(self._orders, recording=name_for(text)) if name_for(text) in self.recorded else None

    def trouble(self) -> str:
        if not self.in_order():
            return tr("this device has no English voice that works offline. Add one in its own settings")
        is_there = self._settings.voice in ("", *(voice["name"] for voice in self.listed))
        return (
            ""
            if is_there
            else tr("the voice {voice} is not on this device, so another speaks", voice=self._settings.voice)
        )

    def titles(self) -> dict[str, str]:
        return {voice["name"]: voice["name"] for voice in self.listed if voice["isOffline"]}


class PageHost(Host):
    is_a_tablet = True
    voices: PageVoices

    def __init__(self, clock: Clock) -> None:
        self.orders = Orders()
        super().__init__(clock, PageVoices(self.orders))

    def chime(self, tell: Callable[[bool], object]) -> None:
        self.orders.give("chime", Listener(lambda _: None, lambda failure: tell(not failure)))

    def copy(self, text: str) -> None:
        self.orders.give("copy", text=text)

    def share(self, text: str) -> None:
        self.orders.give("share", text=text)
