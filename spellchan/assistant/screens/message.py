"""The first screen, under all others: a message to say, or a file to edit."""

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from spellchan.assistant.clock import Alarm
from spellchan.assistant.commands import Action, Command
from spellchan.assistant.screens.help import help_for
from spellchan.assistant.screens.options import choose_options
from spellchan.assistant.screens.pages import Page
from spellchan.assistant.screens.saving import Saving
from spellchan.assistant.screens.writing import Writing
from spellchan.assistant.speaking.speaker import Outcome
from spellchan.assistant.speaking.talking import Talking
from spellchan.assistant.stored.keeper import Keeper
from spellchan.assistant.translation import tr
from spellchan.assistant.writing.learning import Learning
from spellchan.correction.policy import preset_named
from spellchan.markup.syntaxes import PLAIN

if TYPE_CHECKING:
    from spellchan.assistant.core import Core

_DRAFT_SECONDS = 0.4


class Message(Writing):
    def __init__(self, core: "Core", keeper: Keeper | None) -> None:
        super().__init__(core, keeper.saved_text if keeper else "", keeper.syntax_of if keeper else lambda _: PLAIN)
        self.keeper, self.is_a_file, self._keeping_up = keeper, bool(keeper and keeper.document), Alarm(core.clock)
        self._learning = Learning(self.text, self.proofreader.doubts, core.session, core.host, core.status)
        self._project_words = keeper.project_words(core.session.problems) if keeper else frozenset()
        self.talking = talking = Talking(core, self, None if self.is_a_file else self.clear)
        self.handlers |= {
            Action.ENTER: self._new_line if self.is_a_file else talking.finish,
            Action.FINISH: talking.finish,
            Action.SAY_AND_FORGET: partial(talking.finish, remember=False),
            Action.SAY: talking.say,
            Action.REPEAT: talking.repeat,
            Action.STOP: talking.stop,
            Action.PHRASES: talking.phrases,
            Action.SAVE_PHRASE: talking.save_phrase,
            Action.HISTORY: talking.history,
            Action.HIDE_HISTORY: talking.hide_history,
            Action.SHOW: talking.show,
            Action.COPY: talking.copy,
            Action.NEW_LINE: self._new_line,
            Action.OPTIONS: partial(choose_options, core),
            Action.SETTINGS: partial(core.show_form, is_open=True),
            Action.HELP: lambda: core.open(
                Page(core, help_for(core.settings, self.handlers, names_keys=core.names_keys))
            ),
            Action.SLOWER: partial(self._pace, 1.25),
            Action.FASTER: partial(self._pace, 0.8),
        }
        if core.host.is_a_tablet:
            self.handlers[Action.SHARE] = talking.share
        if keeper:
            saving = Saving(core, self.text, keeper, self._learning.saved)
            self.handlers |= {Action.SAVE: saving.save, Action.QUIT: saving.quit}

    @property
    def title(self) -> str:
        keeper, session, title = self.keeper, self.core.session, tr("Message")
        if keeper and keeper.document:
            title = keeper.document.path.name + tr(" (unsaved)") * (self.text.value != keeper.saved_text)
        return (
            title
            + tr(" · private") * session.home.private
            + tr(" · history hidden") * (not session.settings.offer_history)
        )

    @property
    def hint(self) -> str:
        hints = [f"^{action.keys[0][-1].upper()} {tr(action.hint)}" for action in Action if action.hint]
        usual = "  ".join([tr("^S Save") if self.is_a_file else tr("Enter Say"), *hints, tr("(^ is Ctrl)")])
        return super().hint or (usual if self.core.names_keys else "")

    def begin(self) -> None:
        if self.keeper and (draft := self.keeper.recover(self.core.session.problems)) is not None:
            self.text.rewrite(0, len(self.text.value), draft)
            self.core.status.tell(tr("Your unsaved text is back. Ctrl+Z discards it.") + f" {self.core.status.alert}")
            self.update()
        self._settle_in()

    def take_over_from(self, other: "Message") -> None:
        """With its text, and in another language."""
        other.proofreader.leave_doubt()
        other.marker.stop()
        other._keeping_up.cancel()
        self.text.become(other.text.value)
        self.text.select(other.text.cursor)
        self._settle_in()

    def _settle_in(self) -> None:
        if self.keeper:  # without one, nobody else has the files
            self._keep_up(self.keeper)
        Alarm(self.core.clock).set(0, lambda: self.core.session.assistant.predict("warm", 1))  # builds the indexes

    def follow_settings(self) -> None:
        settings, assistant = self.core.settings, self.core.session.assistant
        told = preset_named(settings.preset, capitals=None if settings.capitals else False).while_typing()
        assistant.policy = replace(told, allowed=self._project_words)
        assistant.offers_offensive = not settings.filter_offensive
        self.proofreader.doubts.forget()
        self.update(force=True)

    def perform(self, command: Command) -> None:
        self._learning.give_way()
        super().perform(command)

    def clear(self) -> None:
        super().clear()
        if self.keeper:
            self.keeper.start_new_message()

    def hear_of(self, outcome: Outcome) -> None:
        before = self.text.value
        self.talking.report(outcome)
        if self.text.value != before:
            self.update()

    def on_close(self) -> None:
        super().on_close()
        self._keeping_up.cancel()
        if self.keeper:
            with self.core.status.reporting():
                self.keeper.keep_draft(self.text.value)
            self.keeper.close()

    def _new_line(self) -> None:
        self.proofreader.leave_doubt()
        self.composer.type("\n")

    def _pace(self, factor: float) -> None:
        self.core.check_unlocked()
        seconds = round(min(max(self.core.settings.step_time * factor, 0.2), 30), 2)
        self.core.change_settings(replace(self.core.settings, step_time=seconds))
        self.core.status.tell(tr("Each step now takes {seconds} seconds.", seconds=seconds))

    def _keep_up(self, keeper: Keeper) -> None:
        """With the draft, and with what a carer or another copy of the app has stored."""
        core, session = self.core, self.core.session
        self._keeping_up.set(_DRAFT_SECONDS, partial(self._keep_up, keeper))
        if session.phrases.is_stale:
            if problems := session.reload_phrases():
                core.status.alert = problems[0]
            core.prepare_voice()
        with core.status.reporting():
            keeper.keep_draft(self.text.value)
            if session.assistant.catch_up():
                session.gather_sentences()
                self.update()
        if self.is_a_file:
            self._learning.keep_up()
