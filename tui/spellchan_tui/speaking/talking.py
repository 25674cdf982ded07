"""The actions that get a message to someone: saying, showing and copying it."""

from collections.abc import Callable

from spellchan.errors import SpellchanError
from spellchan_tui.screens.dialogs import Menu
from spellchan_tui.screens.history import HistoryMenu
from spellchan_tui.screens.phrases import choose_phrase
from spellchan_tui.screens.showing import Showing
from spellchan_tui.session import Session
from spellchan_tui.speaking.speaker import Speaker, Urgency, Utterance
from spellchan_tui.terminal.clipboard import copy_to_system
from spellchan_tui.widgets.editor import Editor
from spellchan_tui.widgets.status import Status
from spellchan_tui.writing.composer import Composer
from spellchan_tui.writing.doubts import paragraph_at
from spellchan_tui.writing.proofreader import Proofreader

_STOPS = tuple(".!?…")


class Talking:
    def __init__(
        self,
        editor: Editor,
        composer: Composer,
        proofreader: Proofreader,
        session: Session,
        speaker: Speaker,
        status: Status,
        clear: Callable[[], None] | None,
    ) -> None:
        """`clear` starts a new message. It is None for a file, which is never finished by being said."""
        self._editor, self._composer, self._proofreader = editor, composer, proofreader
        self._session, self._speaker, self._status, self._clear = session, speaker, status, clear
        self._last_said = self._unheard = ""

    def finish(self) -> None:
        self._composer.finish_word()
        if not (self._clear and (message := self._editor.text.strip())):
            self.say()
            return
        is_new, self._unheard = message != self._unheard, ""
        self.speak(message)
        self._clear()
        if is_new:
            self._session.remember(message)
            self._proofreader.doubts.forget()

    def say(self) -> None:
        self.speak(self._text_in_hand())

    def repeat(self) -> None:
        self.speak(self._last_said or "".join(self._session.assistant.store.messages(1)))

    def stop(self) -> None:
        self._speaker.stop()
        self._status.alert = ""
        self._proofreader.leave_doubt()

    def phrases(self) -> None:
        choose_phrase(self._editor.app, self._session, self._use_phrase)

    def save_phrase(self) -> None:
        if not (phrase := " ".join(self._text_in_hand().split())):
            raise SpellchanError("Write the phrase first.")
        categories = list(self._session.phrases.categories)

        def save(place: int | None) -> None:
            if place is not None:
                with self._status.reporting():
                    self._session.change_phrase(categories[place], None, phrase)
                    self._status.tell(f"Saved under {categories[place]}.")

        self._editor.app.push_screen(Menu(f"Save “{phrase[:60]}” under", categories), save)

    def history(self) -> None:
        menu = HistoryMenu(self._session.assistant.store)

        def chosen(place: int | None) -> None:
            self._session.gather_sentences()  # some may have been removed
            if place is not None:
                self._use_phrase(menu.items[place], Urgency.MESSAGE)

        self._editor.app.push_screen(menu, chosen)

    def show(self) -> None:
        self._editor.app.push_screen(Showing(self._text_in_hand() or self._last_said))

    def copy(self) -> None:
        text = (self._editor.selected_text or self._editor.text or self._last_said).encode(errors="replace").decode()
        self._editor.app.copy_to_clipboard(text)
        copy_to_system(text)
        self._status.tell("Copied.")

    def voice_failed(self, utterance: Utterance, reason: str) -> None:
        """Nothing was heard, so it must be there to read."""
        text, editor = utterance.text, self._editor
        explained = f"{reason[0].upper()}{reason[1:]}. Ctrl+O has the voice's settings."
        if utterance.urgency < Urgency.MESSAGE:
            self._status.alert = self._status.alert or explained
            return
        self._status.alert = f"Not said: “{text if len(text) < 30 else text[:27] + '…'}” {explained}"
        self._status.tell("")
        if utterance.urgency > Urgency.MESSAGE:
            editor.app.bell()
            Showing.put_up(editor.app, text, f"Not said. {explained}")
        elif self._clear and not editor.text:
            # Selected, so that Enter tries again and the next message replaces it.
            editor.rewrite((0, 0), (0, 0), text)
            editor.select_all()
            self._unheard = text

    def _use_phrase(self, phrase: str, as_an_aside: Urgency = Urgency.REPLY) -> None:
        """It joins the text if it can be a part of it. Otherwise it is said, and the text is left alone."""
        editor, before = self._editor, self._editor.before_cursor.rstrip(" ")
        self._status.count_key(len(phrase))
        interrupts = phrase.endswith(_STOPS) and before and not before.endswith((*_STOPS, "\n"))
        if phrase in self._session.phrases.urgent:
            self.speak(phrase, Urgency.URGENT)
        elif self._clear and interrupts:
            self.speak(phrase, as_an_aside)
        elif self._clear and editor.text in ("", editor.selected_text):
            self.speak(phrase)
        else:
            self._composer.insert(phrase)

    def speak(self, text: str, urgency: Urgency = Urgency.MESSAGE) -> None:
        if not text.strip():
            raise SpellchanError("Nothing to say yet.")
        self._last_said, self._status.alert = text, ""
        self._status.tell(f"Said: {text}")
        self._speaker.say(text, urgency)

    def _text_in_hand(self) -> str:
        """The selection; or else the message, or a file's paragraph at the cursor."""
        editor, lines = self._editor, self._editor.document.lines
        first, end = (0, len(lines)) if self._clear else paragraph_at(lines, editor.cursor_location[0])
        return ("" if self._proofreader.doubt else editor.selected_text) or "\n".join(lines[first:end])
