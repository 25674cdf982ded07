"""The actions that get a message to someone: saying, showing and copying it."""

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from spellchan.assistant.screens.history import HistoryMenu
from spellchan.assistant.screens.menus import Menu
from spellchan.assistant.screens.pages import Showing
from spellchan.assistant.screens.phrases import choose_phrase
from spellchan.assistant.screens.writing import Writing
from spellchan.assistant.speaking.speaker import Outcome, Urgency
from spellchan.assistant.status import as_sentence
from spellchan.assistant.translation import tr
from spellchan.errors import SpellchanError

if TYPE_CHECKING:
    from spellchan.assistant.core import Core

_STOPS = tuple(".!?…")


class Talking:
    def __init__(self, core: "Core", writing: Writing, clear: Callable[[], None] | None) -> None:
        """`clear` starts a new message. It is None for a file, which is never finished by being said."""
        self._core, self._session, self._status, self._clear = core, core.session, core.status, clear
        self._text, self._composer, self._proofreader = writing.text, writing.composer, writing.proofreader
        self._last_said = ""
        self._unheard = ""  # messages that came back, as they stand at the start of the text

    def finish(self, *, remember: bool = True) -> None:
        self._composer.finish_word()
        if not (self._clear and (message := self._text.value.strip())):
            self.say()
            return
        new = f"{message}\n".removeprefix(f"{self._unheard}\n").strip()
        self.speak(message)
        self._clear()
        self._unheard = ""
        if new and remember:
            self._session.remember(new)

    def say(self) -> None:
        self.speak(self._text_in_hand())

    def repeat(self) -> None:
        self.speak(self._last_said or "".join(self._session.assistant.store.messages(1)))

    def stop(self) -> None:
        if dropped := self._core.speaker.stop():
            self._status.tell(
                tr("Stopped. Not said, or not to the end: {dropped}", dropped=" ".join(map(_quoted, dropped)))
            )
        self._status.alert = ""
        self._proofreader.leave_doubt()

    def phrases(self) -> None:
        choose_phrase(self._core, self._use_phrase)

    def save_phrase(self) -> None:
        self._core.check_unlocked()
        if not (phrase := " ".join(self._text_in_hand().split())):
            raise SpellchanError(tr("Write the phrase first."))
        categories = list(self._session.phrases.categories)

        def save(place: int) -> None:
            self._session.change_phrase(categories[place], None, phrase)
            self._status.tell(tr("Saved under {category}.", category=categories[place]))

        self._core.open(Menu(self._core, tr("Save “{phrase}” under", phrase=phrase[:60]), categories, save))

    def history(self) -> None:
        self._core.open(HistoryMenu(self._core, lambda message: self._use_phrase(message, Urgency.MESSAGE)))

    def show(self) -> None:
        self._core.open(Showing(self._core, self._text_in_hand() or self._last_said))

    def copy(self) -> None:
        self._core.host.copy(self._text_to_hand_over())
        self._status.tell(tr("Copied."))

    def share(self) -> None:
        if not (text := self._text_to_hand_over()):
            raise SpellchanError(tr("Nothing to share yet."))
        self._core.host.share(text)

    def hide_history(self) -> None:
        offers = not self._session.settings.offer_history
        self._status.tell(
            tr("What you have said before is offered again.") if offers else tr("Your history is hidden.")
        )
        self._session.change_settings(replace(self._session.settings, offer_history=offers))

    def speak(self, text: str, urgency: Urgency = Urgency.MESSAGE) -> None:
        if not text.strip():
            raise SpellchanError(tr("Nothing to say yet."))
        self._last_said, self._status.alert = text, ""
        self._status.tell(tr("Saying: {text}", text=text))
        self._core.speaker.say(text, urgency)
        if urgency == Urgency.URGENT:  # nobody knows yet whether the voice works
            Showing.put_up(self._core, text)

    def report(self, outcome: Outcome) -> None:
        """If nothing was heard, it must be there to read."""
        (text, urgency), was_said, trouble = outcome
        explained = trouble and tr("{trouble} Ctrl+O has the voice's settings.", trouble=as_sentence(trouble))
        if urgency < Urgency.MESSAGE:
            self._status.alert = self._status.alert or explained
        elif was_said:
            self._status.tell(
                tr("Said in another voice: {text} {explained}", text=_quoted(text), explained=explained)
                if trouble
                else tr("Said: {text}", text=text)
            )
            self._status.alert = self._status.alert or explained
        else:
            self._status.alert = tr("Not said: {text} {explained}", text=_quoted(text), explained=explained)
            self._status.tell("")
            if urgency > Urgency.MESSAGE:
                self._core.host.chime(lambda _: None)
            elif self._clear:
                self._bring_back(text)
            if urgency > Urgency.MESSAGE or self._core.host.is_a_tablet:
                Showing.put_up(self._core, text, tr("Not said. {trouble}", trouble=as_sentence(trouble)))

    def _bring_back(self, message: str) -> None:
        """Above whatever has been begun since. Alone, it is selected: Enter tries again, and typing replaces it."""
        text = self._text
        earlier = self._unheard if f"{text.value}\n".startswith(f"{self._unheard}\n") else ""
        if text.value.strip() == message.strip() or f"\n{message}\n" in f"\n{earlier}\n":
            return
        is_alone = text.value == earlier == text.selected
        self._proofreader.leave_doubt()
        new = f"\n{message}" if earlier else message if is_alone else f"{message}\n"
        text.rewrite(len(earlier), len(earlier), new, keep_cursor=True)
        self._unheard = f"{earlier}\n{message}".lstrip("\n")
        if is_alone:
            text.select(0, len(text.value))

    def _use_phrase(self, phrase: str, as_an_aside: Urgency = Urgency.REPLY) -> None:
        """It joins the text if it can be a part of it. Otherwise it is said, and the text is left alone."""
        text, before = self._text, self._text.before.rstrip(" ")
        self._status.count_key(len(phrase))
        interrupts = phrase.endswith(_STOPS) and before and not before.endswith((*_STOPS, "\n"))
        if phrase in self._session.phrases.urgent:
            self.speak(phrase, Urgency.URGENT)
        elif self._clear and interrupts:
            self.speak(phrase, as_an_aside)
        elif self._clear and text.value in ("", text.selected):
            self.speak(phrase)
        else:
            self._composer.insert(phrase)
            self._core.writing.update()

    def _text_to_hand_over(self) -> str:
        return (self._text.selected or self._text.value or self._last_said).encode(errors="replace").decode()

    def _text_in_hand(self) -> str:
        """The selection; or else the message, or a file's paragraph at the cursor."""
        text, selected = self._text, "" if self._proofreader.doubt else self._text.selected
        return selected or (text.value if self._clear else _paragraph_at(text.value, text.cursor))


def _paragraph_at(text: str, offset: int) -> str:
    lines, first = text.split("\n"), text.count("\n", 0, offset)
    end = first + 1
    while first and lines[first - 1].strip():
        first -= 1
    while end < len(lines) and lines[end].strip():
        end += 1
    return "\n".join(lines[first:end])


def _quoted(text: str) -> str:
    return tr("“{text}”", text=text if len(text) < 30 else text[:27] + "…")
