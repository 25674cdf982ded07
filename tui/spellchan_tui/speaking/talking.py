"""The actions that get a message to someone: saying, showing and copying it."""

from collections.abc import Callable
from dataclasses import replace

from spellchan.errors import SpellchanError
from spellchan_tui.screens.dialogs import Menu
from spellchan_tui.screens.history import HistoryMenu
from spellchan_tui.screens.phrases import choose_phrase
from spellchan_tui.screens.showing import Showing
from spellchan_tui.session import Session
from spellchan_tui.speaking.speaker import Outcome, Speaker, Urgency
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
        self._last_said = ""
        self._unheard = ""  # messages that came back, as they stand at the start of the text

    def finish(self, *, remember: bool = True) -> None:
        self._composer.finish_word()
        if not (self._clear and (message := self._editor.text.strip())):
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
        if dropped := self._speaker.stop():
            self._status.tell(f"Stopped. Not said, or not to the end: {' '.join(map(_quoted, dropped))}")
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

    def hide_history(self) -> None:
        offers = not self._session.settings.offer_history
        self._status.tell("What you have said before is offered again." if offers else "Your history is hidden.")
        self._session.change_settings(replace(self._session.settings, offer_history=offers))

    def report(self, outcome: Outcome) -> None:
        """If nothing was heard, it must be there to read."""
        (text, urgency), was_said, trouble = outcome
        explained = trouble and f"{trouble[0].upper()}{trouble[1:]}. Ctrl+O has the voice's settings."
        if urgency < Urgency.MESSAGE:
            self._status.alert = self._status.alert or explained
        elif was_said:
            self._status.tell(f"Said in another voice: {_quoted(text)} {explained}" if trouble else f"Said: {text}")
            self._status.alert = self._status.alert or explained
        else:
            self._status.alert = f"Not said: {_quoted(text)} {explained}"
            self._status.tell("")
            if urgency > Urgency.MESSAGE:
                self._editor.app.bell()
                Showing.put_up(self._editor.app, text, f"Not said. {trouble[0].upper()}{trouble[1:]}.")
            elif self._clear:
                self._bring_back(text)

    def _bring_back(self, message: str) -> None:
        """Above whatever has been begun since. Alone, it is selected: Enter tries again, and typing replaces it."""
        editor = self._editor
        earlier = self._unheard if f"{editor.text}\n".startswith(f"{self._unheard}\n") else ""
        if editor.text.strip() == message.strip() or f"\n{message}\n" in f"\n{earlier}\n":
            return
        is_alone = editor.text == earlier and editor.text == editor.selected_text
        end = earlier.count("\n"), len(earlier.rpartition("\n")[2])
        if earlier:
            editor.rewrite(end, end, f"\n{message}", keep_cursor=True)
        else:
            self._proofreader.leave_doubt()
            row, column = editor.cursor_location
            editor.rewrite(end, end, message if is_alone else f"{message}\n")
            editor.move_cursor((row + message.count("\n") + 1, column))
        self._unheard = f"{earlier}\n{message}".lstrip("\n")
        if is_alone:
            editor.select_all()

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
        self._status.tell(f"Saying: {text}")
        self._speaker.say(text, urgency)

    def _text_in_hand(self) -> str:
        """The selection; or else the message, or a file's paragraph at the cursor."""
        editor, lines = self._editor, self._editor.document.lines
        first, end = (0, len(lines)) if self._clear else paragraph_at(lines, editor.cursor_location[0])
        return ("" if self._proofreader.doubt else editor.selected_text) or "\n".join(lines[first:end])


def _quoted(text: str) -> str:
    return f"“{text if len(text) < 30 else text[:27] + '…'}”"
