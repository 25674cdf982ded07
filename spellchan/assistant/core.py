"""The assistant itself. It routes each key, click and rest to the scanner, the quick replies or the top screen."""

from dataclasses import replace

from spellchan.assistant.access.boards import bar_row
from spellchan.assistant.access.dwell import Dwell
from spellchan.assistant.access.scanning import Scanner
from spellchan.assistant.access.touch import Touch
from spellchan.assistant.commands import Action, Board, Cell, Command
from spellchan.assistant.host import Host
from spellchan.assistant.keys import quick_command
from spellchan.assistant.screens.guide import SAMPLE, Guide
from spellchan.assistant.screens.message import Message
from spellchan.assistant.screens.pages import Form, Page
from spellchan.assistant.screens.screen import Screen
from spellchan.assistant.screens.writing import Writing
from spellchan.assistant.speaking.replies import Replies
from spellchan.assistant.speaking.speaker import Outcome, Speaker, Urgency
from spellchan.assistant.speaking.wording import for_the_voice
from spellchan.assistant.status import Status, as_sentence
from spellchan.assistant.stored.keeper import Keeper
from spellchan.assistant.stored.session import Session
from spellchan.assistant.stored.settings import Settings
from spellchan.assistant.translation import N_, tr
from spellchan.assistant.view import Area, Place, View
from spellchan.assistant.writing.depth import Depth
from spellchan.errors import SpellchanError
from spellchan.languages import ENGLISH
from spellchan.model.model import Model

_PAUSED = N_("Paused. Press the switch to go on.")
_RESTING = N_("Resting. Only Wake and Call answer.")


class Core:
    def __init__(self, session: Session, host: Host, keeper: Keeper | None = None) -> None:
        """Without a `keeper` there is no file and no draft, so nothing to save and no way to quit."""
        self.session, self.host, self.clock = session, host, host.clock
        self.status, self.is_resting = Status(host.clock), False  # at rest, the eyes may wander
        self.speaker = Speaker(host.clock, host.voices, self._report, self.worded, self._is_late)
        self.scanner, self.dwell, self.depth = Scanner(self), Dwell(self), Depth(session.assistant, host, self.status)
        self.touch, self._voice_trouble = Touch(self), ""
        self.replies, self.writing = Replies(self), Message(self, keeper)
        self.screens: list[Screen] = [self.writing]
        if host.model_for:  # a flag may have chosen the model
            session.settings = replace(session.settings, language=session.language.code)
        self.change_settings(session.settings)
        self.writing.begin()
        if session.problems:
            self.open(Page(self, "\n\n".join([*session.problems, tr("You can type as usual.")])))
        elif self.settings.guide_goes_on:
            self.open(Guide(self, knows_the_language=True))
        elif self.settings.guide_is_due and self.names_keys and not self.writing.is_a_file:
            self.open(Guide(self))

    @property
    def settings(self) -> Settings:
        return self.session.settings

    @property
    def screen(self) -> Screen:
        return self.screens[-1]

    @property
    def names_keys(self) -> bool:
        """Its user has only a keyboard, so no keys are drawn that they could press."""
        return self.settings.has_keyboard and not self.host.is_a_tablet

    @property
    def is_pointed_at(self) -> bool:
        return not (self.names_keys or self.settings.is_scanning)

    # What the user does.

    def press(self, key: str, character: str = "", when: float | None = None) -> bool:
        """False if the key is left to the front end, as a cursor's is. `when` is when it came, if that was earlier."""
        with self.status.reporting():
            if not self.screen.wants(key):
                if self.scanner.press(key, self.clock.now if when is None else when):
                    return True
                if command := quick_command(key, self.settings):
                    self.perform(command)
                    return True
                self._make_way(is_writing=bool(character) or key == "backspace", quits=key in Action.QUIT.keys)
            screen = self.screen
            if not screen.press(key, character):
                return False
            self._rescan(screen)
        return True

    def paste(self, text: str) -> bool:
        self._make_way(is_writing=True)
        if not isinstance(screen := self.screen, Writing):
            return False
        screen.paste(text)
        self._rescan(screen)
        return True

    def edit(self, text: str, anchor: int, cursor: int) -> None:
        """The front end's own text field has moved the cursor, or changed the text."""
        if isinstance(screen := self.screen, Writing):
            screen.edit(text, anchor, cursor)
            self._rescan(screen)

    def click(self, place: Place) -> None:
        self.dwell.spend(place)
        screen = self.screen
        if self.answers(place):
            self.choose(place)
            self._rescan(screen)

    def tap(self, *, is_left: bool) -> None:
        """Anywhere on a screen that serves as a switch."""
        if key := self.screen.switch_for_a_tap(is_left=is_left):
            self.press(key)

    def touch_text(self, offset: int) -> None:
        if isinstance(screen := self.screen, Writing) and not self.is_resting:
            screen.go_to(offset)
            self._rescan(screen)

    def show_form(self, *, is_open: bool) -> None:
        form = next((screen for screen in self.screens if isinstance(screen, Form)), None)
        if is_open:
            self.is_resting = False  # or it could not be closed
            self.open(form or Form(self))
        elif form:
            form.close()

    def change_settings(self, settings: Settings) -> None:
        if settings.deep and not self.settings.deep and settings.language != ENGLISH.code:
            self.status.tell(tr("The deep reading is for English only."))
        with self.status.reporting():
            self.session.change_settings(settings)
        if self.host.model_for and settings.language != self.session.language.code:
            with self.status.reporting():
                self._change_model(self.host.model_for(settings.language))
        self.is_resting &= self.is_pointed_at
        self.depth.switch(on=settings.deep)
        self.prepare_voice()
        self.check_voice()
        if settings.warning and not self.host.is_a_tablet:
            self.status.alert = settings.warning
        self.writing.follow_settings()
        self.scanner.start()

    def close(self) -> None:
        self.speaker.stop()
        for screen in reversed(self.screens):
            screen.on_close()
        self.session.close()

    # What the user sees.

    @property
    def view(self) -> View:
        view, notice = self.screen.view(), self.status.words(names_keys=self.names_keys)
        state = tr(_RESTING) if self.is_resting else tr(_PAUSED) if self.scanner.is_paused else ""
        hint, scanned = f"{state}  {view.hint}".strip(), self.scanner.places
        return replace(view, areas=self.areas, hint=hint, notice=notice, scanned=scanned, dwelt=self.dwell.progress)

    @property
    def areas(self) -> dict[Area, Board]:
        bar = bar_row(
            self.settings, self.session.phrases.urgent, is_resting=self.is_resting, names_keys=self.names_keys
        )
        return self.screen.areas() | {Area.BAR: [bar]}

    def cell_at(self, place: Place) -> Cell:
        rows = self.areas.get(place.area, [])[place.row : place.row + 1]
        return next((cell for row in rows for cell in row[place.column : place.column + 1]), Cell())

    # For the screens, and the ways in.

    def answers(self, place: Place) -> bool:
        """To a pointer."""
        command = self.cell_at(place).command
        return command in (Action.REST, Action.CALL) if self.is_resting else command is not None

    def choose(self, place: Place) -> None:
        if command := self.cell_at(place).command:
            self.perform(command)

    def perform(self, command: Command) -> None:
        with self.status.reporting():
            if command == Action.PAUSE or (command == Action.REST and self.settings.is_scanning):
                self.scanner.rest()
            elif command == Action.REST:
                self.is_resting = not self.is_resting
            elif not self.replies.perform(command):
                self.screen.perform(command)

    def open(self, screen: Screen) -> None:
        """On top, whether or not it was open already."""
        self.screens = [*(other for other in self.screens if other is not screen), screen]
        self._turn_to_the_top()

    def dismiss(self, screen: Screen) -> None:
        if screen in self.screens:
            was_on_top = screen is self.screen
            self.screens.remove(screen)
            screen.on_close()
            if was_on_top:
                self._turn_to_the_top()

    def cue(self, text: str) -> None:
        """For the user's own ear."""
        self.speaker.say(text, Urgency.CUE)

    def check_unlocked(self) -> None:
        if self.settings.locked and self.host.is_a_tablet:
            raise SpellchanError(tr("A carer has locked the settings and the phrases."))

    def check_voice(self) -> None:
        """So that a missing one is known before it is needed."""
        was, self._voice_trouble = self._voice_trouble, as_sentence(self.host.voices.trouble())
        if self._voice_trouble or self.status.alert == was:
            self.status.alert = self._voice_trouble

    def try_voice(self) -> None:
        self.cue(tr(SAMPLE))

    def prepare_voice(self) -> None:
        self.speaker.speed = self.settings.speech_speed
        self.host.voices.follow(self.settings, list(map(self.worded, self.replies.phrases)))

    def _change_model(self, model: Model) -> None:
        session, old = self.session, self.writing
        self.depth.switch(on=False)
        session.change_model(model)
        self.status.alert = " ".join(session.problems)  # an earlier one is in the other language
        self.depth = Depth(session.assistant, self.host, self.status)
        self.screens[0] = self.writing = Message(self, old.keeper)
        self.writing.take_over_from(old)

    def _turn_to_the_top(self) -> None:
        self.screen.on_top()
        self.dwell.start_afresh()
        self.touch.start_afresh()
        self.scanner.start()

    def _make_way(self, *, is_writing: bool, quits: bool = False) -> None:
        if is_writing and self.screen.is_unasked:  # it came up in the middle of a word
            self.dismiss(self.screen)
        while quits and self.screen is not self.writing and not self.replies.call:
            self.dismiss(self.screen)

    def _rescan(self, screen: Screen) -> None:
        if self.scanner.position and self.screen is screen:  # what it was on may have changed
            self.scanner.start()

    def worded(self, text: str) -> str:
        return for_the_voice(text, self.session.assistant.model.lexicon, self.session.phrases.pronunciations)

    def _is_late(self) -> None:
        self.host.chime(lambda _: None)

    def _report(self, outcome: Outcome) -> None:
        for screen in reversed(self.screens):
            screen.hear_of(outcome)
