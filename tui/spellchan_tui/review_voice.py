"""The voice of `spellchan review`: the one that was chosen in the typing assistant."""

from collections.abc import Callable

from spellchan.model.model import Model
from spellchan.user.home import Home
from spellchan_tui.speaking.speaker import Outcome, Speaker, Urgency
from spellchan_tui.stored.settings import STARTER, settings_from, upgrade
from spellchan_tui.stored.toml_file import TomlFile
from spellchan_tui.voices.choice import Voices


class ReviewVoice:
    def __init__(self, model: Model, tell: Callable[[Outcome], object]) -> None:
        """`tell` is called from another thread. Mistakes in the settings are the assistant's to point out."""
        file = TomlFile(Home.find().config / "settings.toml", STARTER, private=True, upgrades=[upgrade])
        settings = settings_from(file.read([]), [])
        self._voices = Voices("en" if model.lexicon.is_english else "")
        self._voices.follow(settings, [])
        self._speaker = Speaker(self._voices.in_order, tell)
        self._speaker.speed = settings.speech_speed

    def say(self, text: str) -> None:
        """In the place of whatever it was saying."""
        self._speaker.say(text, Urgency.CUE)

    def hush(self) -> None:
        self._speaker.stop()

    def close(self) -> None:
        self.hush()
        self._voices.close()
