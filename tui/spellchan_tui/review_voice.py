"""The voice of `spellchan review`: the one that was chosen in the typing assistant."""

from collections.abc import Callable

from spellchan.assistant.speaking.speaker import Outcome, Speaker, Urgency
from spellchan.assistant.stored.settings import stored_settings
from spellchan.model.model import Model
from spellchan.user.home import Home
from spellchan_tui.host import Pulse
from spellchan_tui.voices.choice import SystemVoices, spoken_language


class ReviewVoice:
    def __init__(
        self, model: Model, later: Callable[[Callable[[], object]], object], tell: Callable[[Outcome], object]
    ) -> None:
        settings = stored_settings(Home.find().in_language(model.lexicon.language))
        self._pulse = Pulse(later, lambda: None)
        self._voices = SystemVoices(spoken_language(model), self._pulse.post)
        self._voices.follow(settings, [])
        self._speaker = Speaker(self._pulse.clock, self._voices, tell)
        self._speaker.speed = settings.speech_speed

    def say(self, text: str) -> None:
        """In the place of whatever it was saying."""
        self._pulse.run(lambda: self._speaker.say(text, Urgency.CUE))

    def hush(self) -> None:
        self._speaker.stop()

    def close(self) -> None:
        self.hush()
        self._pulse.stop()
        self._voices.close()
