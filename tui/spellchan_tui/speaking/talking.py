"""The actions that get a message to someone: saying, showing and copying it."""

from collections.abc import Callable

from spellchan.errors import SpellchanError
from spellchan_tui.screens.dialogs import Page
from spellchan_tui.screens.history import HistoryMenu
from spellchan_tui.screens.phrases import choose_phrase
from spellchan_tui.session import Session
from spellchan_tui.speaking.speech import Speaker
from spellchan_tui.terminal.clipboard import copy_to_system
from spellchan_tui.widgets.editor import Editor
from spellchan_tui.widgets.status import Status
from spellchan_tui.writing.composer import Composer
from spellchan_tui.writing.doubts import paragraph_at
from spellchan_tui.writing.proofreader import Proofreader


class Talking:
    def __init__(
        self,
        editor: Editor,
        composer: Composer,
        proofreader: Proofreader,
        session: Session,
        status: Status,
        clear: Callable[[], None] | None,
    ) -> None:
        """`clear` starts a new message. It is None for a file, which is never finished by being said."""
        self._editor, self._composer, self._proofreader = editor, composer, proofreader
        self._session, self._status, self._clear = session, status, clear
        self.speaker = Speaker(lambda reason: editor.call_later(self._voice_failed, reason))
        self._last_said = self._unheard = ""

    def finish(self) -> None:
        """Only here is anything learned."""
        self._composer.finish_word()
        if not (self._clear and (message := self._editor.text.strip())):
            self.say()
            return
        kept, is_new, self._unheard = self._proofreader.doubts.kept, message != self._unheard, message
        with self._status.reporting():
            self._say(message)
            self._clear()  # with no voice, the message stays to be read
            self._unheard = ""
        if is_new and self._session.settings.learn:
            self._session.assistant.learn(message, kept)
            self._session.assistant.store.remember(message)
            self._proofreader.doubts.forget()

    def say(self) -> None:
        self._say(self._text_in_hand())

    def repeat(self) -> None:
        self._say(self._last_said or "".join(self._session.assistant.store.messages(1)))

    def stop(self) -> None:
        self.speaker.stop()
        self._proofreader.leave_doubt()

    def phrases(self) -> None:
        choose_phrase(self._editor.app, self._session.phrases, self._use_phrase)

    def history(self) -> None:
        menu = HistoryMenu(self._session.assistant.store)
        self._editor.app.push_screen(menu, lambda place: None if place is None else self._use_phrase(menu.items[place]))

    def show(self) -> None:
        self._editor.app.push_screen(Page(self._text_in_hand() or self._last_said, classes="message"))

    def copy(self) -> None:
        text = (self._editor.selected_text or self._editor.text or self._last_said).encode(errors="replace").decode()
        self._editor.app.copy_to_clipboard(text)
        copy_to_system(text)
        self._status.tell("Copied.")

    def _use_phrase(self, phrase: str) -> None:
        """With nothing written it is said at once; otherwise it joins the text."""
        self._status.count_key(len(phrase))
        if self._clear and not self._editor.text:
            with self._status.reporting():
                self._say(phrase)
                return
        self._composer.insert(phrase)

    def _say(self, text: str) -> None:
        if not text.strip():
            raise SpellchanError("Nothing to say yet.")
        self._last_said = text
        self.speaker.say(text, self._session.settings.speech_command)
        self._status.tell(f"Said: {text}")

    def _voice_failed(self, reason: str) -> None:
        if self._clear and not self._editor.text:  # nothing was heard, so it must be there to read
            self._editor.rewrite((0, 0), (0, 0), self._last_said)
            self._unheard = self._last_said
        self._status.tell(reason)

    def _text_in_hand(self) -> str:
        """The selection; or else the message, or a file's paragraph at the cursor."""
        editor, lines = self._editor, self._editor.document.lines
        first, end = (0, len(lines)) if self._clear else paragraph_at(lines, editor.cursor_location[0])
        return ("" if self._proofreader.doubt else editor.selected_text) or "\n".join(lines[first:end])
