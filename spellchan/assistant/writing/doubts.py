"""The doubtful words of the text. Any thread may ask for them."""

from collections.abc import Callable, Iterator
from contextlib import suppress

from spellchan.assistant.writing.prose import prose_lines
from spellchan.correction.weigh.survey import SECTION_SIZE
from spellchan.documents.live import LiveDocument, OvertakenError
from spellchan.markup.mask import MarkupError
from spellchan.markup.syntaxes import Syntax
from spellchan.results import Finding
from spellchan.text.casing import fold
from spellchan.user.assistant import Assistant

_SHORT = 10_000  # characters that are checked in a moment
_MARGIN = 500  # characters that are marked beyond the screen, ready for a little scrolling


class Doubts:
    def __init__(self, assistant: Assistant, syntax: Syntax) -> None:
        self._assistant, self._syntax = assistant, syntax
        self._blanked = "", [""]  # the last text that was asked about, and its prose
        self.kept: frozenset[str] = frozenset()  # words that the writer has said are right
        self.forget()

    def keep(self, words: str) -> None:
        self.kept |= set(map(fold, words.split()))

    def forget(self) -> None:
        """Call it when the deep reading may have been turned off, or the text is a new one."""
        policy = self._assistant.policy_keeping(self.kept)
        self._last = LiveDocument(self._assistant.model, policy.deepened(), policy, self._syntax)

    def within(self, text: str, start: int, end: int) -> list[Finding]:
        """At once, so by what the rest of the text showed when it was last weighed. What cannot be read has none."""
        with suppress(MarkupError):
            return self._live.quickly(text, start, min(end, len(text)))
        return []

    def near(self, text: str, start: int, end: int) -> list[Finding]:
        self._weigh_if_short(text)
        return self.within(text, start - _MARGIN, end + _MARGIN)

    def search(self, text: str, start: int, end: int) -> Iterator[Finding]:
        """In a range that may be long, and is checked only as far as is asked for."""
        self._weigh_if_short(text)
        for offset in range(start, end + 1, _SHORT):
            yield from self.within(text, offset, min(offset + _SHORT, end))

    def should_weigh(self, text: str) -> bool:
        """A huge text is weighed only once, since that takes seconds, and an edit changes little of what it shows."""
        live = self._live
        return not (live.is_exact_for(text) or (live.is_surveyed and len(text) > SECTION_SIZE))

    def weigh(self, text: str, is_wanted: Callable[[], bool] = lambda: True) -> None:
        """All of it. Until the next edit, the doubts are then those of `spellchan check`."""
        with suppress(MarkupError, OvertakenError):
            self._live.exactly(text, None, deeply=False, is_wanted=is_wanted)

    def read_deeply(self, text: str, start: int, end: int) -> bool:
        """One more part of the range, which is slow. False if there was none left."""
        with suppress(MarkupError):
            return self._live.read_deeply(text, start, min(end, len(text)))
        return False

    def is_prose(self, text: str, offset: int) -> bool:
        row, column = text.count("\n", 0, offset), offset - text.rfind("\n", 0, offset) - 1
        return not self._syntax.hazard and self.prose_of(text)[row][column : column + 1] == text[offset]

    def prose_of(self, text: str) -> list[str]:
        """Line by line."""
        known, prose = self._blanked
        if text != known:
            prose = prose_lines(text.split("\n"), self._syntax, english=self._assistant.model.lexicon.is_english)
            self._blanked = text, prose
        return prose

    @property
    def _live(self) -> LiveDocument:
        """It follows the settings, the user's dictionary and the words that are kept."""
        live, policy = self._last, self._assistant.policy_keeping(self.kept)
        if policy != live.quick_policy:
            live = self._last = live.under(policy.deepened(), policy)
        return live

    def _weigh_if_short(self, text: str) -> None:
        if len(text) <= _SHORT and self.should_weigh(text):
            self.weigh(text)
