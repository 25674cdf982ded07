"""The app behind `spellchan review`."""

import re
from collections.abc import Callable
from functools import partial
from typing import ClassVar

from textual.app import App, ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.widgets import Footer, Static

from spellchan.assistant.commands import Cell, Take
from spellchan.assistant.speaking.speaker import Outcome
from spellchan.assistant.view import Area
from spellchan.correction.suggestions import suggestions_for
from spellchan.documents.checker import model_at
from spellchan.documents.review import Review, ReviewedFile
from spellchan.errors import SpellchanError
from spellchan.results import Finding
from spellchan.text.casing import plain
from spellchan.user.homophones import notes_for
from spellchan_tui.review_dialogs import Help, Prompt
from spellchan_tui.review_voice import ReviewVoice
from spellchan_tui.terminal.shown import shown
from spellchan_tui.widgets.cells import Cells

_SLOTS, _SLOT_LINES = 5, 4
_CONTEXT_LINES, _CONTEXT_CHARACTERS = 4, 350
_LINE_END = re.compile(r"\r\n?")
_HOPELESS = 0.2  # under this probability, someone who leans on Enter would mostly do harm
_HELP = """\
Each doubtful word is shown in its place, with what it may stand for.

1 to 5   Take that suggestion
Enter    Take the first, unless it is very unlikely
C        Take all the confident corrections that are left
S        Skip the word, and leave it as it is
E        Type another word
A        Add the word to the dictionary
T        Talk: say the word and the suggestions aloud
U        Undo the last key
Q        Quit

Every change is saved at once."""


class ReviewApp(App[None]):
    TITLE = "spellchan review"
    CSS_PATH = "app.tcss"
    ENABLE_COMMAND_PALETTE = False
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "take_first", "Take", key_display="Enter"),
        *(Binding(str(slot + 1), f"take({slot})", show=False) for slot in range(_SLOTS)),
        Binding("c,C", "take_confident", "Confident"),
        Binding("s,S,space,right", "skip", "Skip"),
        Binding("e,E", "edit", "Type"),
        Binding("a,A", "add", "Add"),
        Binding("t,T,ctrl+t", "talk", "Talk"),
        Binding("u,U,ctrl+z,left", "undo", "Undo"),
        Binding("f1,question_mark", "help", "Help", key_display="F1"),
        Binding("q,Q,ctrl+c", "quit", "Quit"),
    ]

    def __init__(self, review: Review) -> None:
        super().__init__()
        self.review = review
        self._passage, self._slots, self._notice = Static(id="passage"), Cells(Area.SLOTS), Static(id="notice")
        self._notes: dict[str, str] = {}  # for the current word and its suggestions, where they sound alike
        self._voice: ReviewVoice | None = None  # most reviews need none

    def compose(self) -> ComposeResult:
        yield from (self._passage, self._slots, self._notice, Footer(compact=True))

    def on_mount(self) -> None:
        count = len(self.review.confident)
        self._show(f"C takes all {count:,} confident corrections at once." if count > 1 else "")

    def on_unmount(self) -> None:
        if self._voice:
            self._voice.close()

    def on_resize(self) -> None:
        needed = [self._slots.lines_needed(row, self.size.width) for row in self._slots.rows]
        self._slots.styles.height = min(max([_SLOT_LINES, *needed]), max(self.size.height // 3, 2))

    def on_cells_chosen(self, event: Cells.Chosen) -> None:
        self.action_take(event.place.column)

    def action_take_first(self) -> None:
        if not self.review.current:
            return
        if not (suggestions := self.review.current[1].suggestions):
            self._tell("There is no suggestion. E types another word, and S leaves this one.")
        elif suggestions[0].probability < _HOPELESS:
            self._tell(f"“{suggestions[0].text}” is unlikely. S leaves the word, and 1 takes that all the same.")
        else:
            self.action_take(0)

    def action_take(self, slot: int) -> None:
        if (current := self.review.current) and slot < len(current[1].suggestions):
            word = current[1].suggestions[slot].text
            self._decide(partial(self.review.replace, word), f"{plain(current[1].word)} → {word}")

    def action_take_confident(self) -> None:
        if count := len(self.review.confident):
            made = f"{count:,} confident correction{'s' * (count > 1)}"
            self._decide(self.review.take_confident, f"Made {made}. U undoes that.")
        else:
            self._tell("No confident correction is left.")

    def action_skip(self) -> None:
        if self.review.current:
            self._decide(self.review.skip, "Skipped.")

    def action_edit(self) -> None:
        if current := self.review.current:
            self.push_screen(Prompt("Replace it with:", plain(current[1].word)), self._typed)

    def action_add(self) -> None:
        if current := self.review.current:
            self._decide(self.review.add_to_dictionary, f"Added {current[1].word} to {current[0].project.path.name}.")

    def action_talk(self) -> None:
        """Words that sound alike differ only by their notes."""
        if not self.review.current:
            return
        file, finding = self.review.current
        words = [plain(finding.word), *(each.text for each in finding.suggestions)]
        typed, *choices = (": ".join(filter(None, [word, self._notes.get(word)])) for word in words)
        listed = " ".join(f"Number {number}, {choice}." for number, choice in enumerate(choices, start=1))
        self._voice = self._voice or ReviewVoice(model_at(file.model), self.call_later, self._spoken)
        self._voice.say(f"You wrote {typed}. {listed or 'There is no suggestion.'}")

    def action_undo(self) -> None:
        self._decide(self.review.undo, "Undone.")

    def action_help(self) -> None:
        self.push_screen(Help(_HELP))

    def _typed(self, typed: str | None, warned_of: str = "") -> None:
        """What is no word is written only if it is entered twice."""
        if not (typed and self.review.current):
            return
        if typed == warned_of or not (unknown := self.review.unknown_in(typed)):
            self._decide(partial(self.review.replace, typed), f"Wrote {typed}.")
            return
        near = [each.text for each in suggestions_for(unknown[0], model_at(self.review.current[0].model), 3)]
        hint = f" Did you mean {' or '.join(near)}?" if near else ""
        warning = f"“{unknown[0]}” is not in the dictionary.{hint}\nChange it, or press Enter to write it all the same."
        self.push_screen(Prompt(warning, typed), partial(self._typed, warned_of=typed))

    def _spoken(self, outcome: Outcome) -> None:
        if not outcome.was_said:
            self._tell(f"! It was not said: {outcome.trouble}.")

    def _decide(self, decision: Callable[[], None], done: str) -> None:
        if self._voice:
            self._voice.hush()
        try:
            decision()
        except (SpellchanError, OSError) as error:
            done = f"! {error}"
        self._show(done)

    def _tell(self, notice: str) -> None:
        lines = [notice]
        if self.review.current:
            file, finding = self.review.current
            if note := self._notes.get(word := plain(finding.word)):
                lines.append(f"You wrote “{word}”: {note}.")
            lines.append(file.remark and f"Note: {file.remark}.")
        self._notice.update(shown("\n".join(filter(None, lines))))

    def _show(self, notice: str = "") -> None:
        cells = [Cell(caption=str(slot + 1)) for slot in range(_SLOTS)]
        if not self.review.current:
            self._passage.border_title, self._passage.border_subtitle = "Done", ""
            self._passage.update("That was the last. Every change is saved. Q quits, and U goes back.")
        else:
            file, finding = self.review.current
            self._passage.update(_in_context(file, finding))
            self._passage.border_title = shown("{}:{}:{}".format(file.path, *file.whole.position(finding.start)))
            self._passage.border_subtitle = f"{finding.reason} · {self.review.left:,} left"
            self._notes = _notes_on(file, finding)
            for slot, each in enumerate(finding.suggestions):
                caption = f"{slot + 1}  {each.probability:.0%}"
                cells[slot] = Cell(each.text, Take(slot), caption, self._notes.get(each.text, ""))
        self._slots.show([cells])
        self.on_resize()
        self._tell(notice)


def _notes_on(file: ReviewedFile, finding: Finding) -> dict[str, str]:
    typed = plain(finding.word)
    own = [typed] if finding.kind == "realword" else []
    return notes_for([*own, *(each.text for each in finding.suggestions)], typed, model_at(file.model))


def _in_context(file: ReviewedFile, finding: Finding) -> Content:
    before = _LINE_END.sub("\n", file.text_between(max(finding.start - _CONTEXT_CHARACTERS, 0), finding.start))
    after = _LINE_END.sub("\n", file.text_between(finding.end, finding.end + _CONTEXT_CHARACTERS))
    return Content.assemble(
        shown("\n".join(before.split("\n")[-_CONTEXT_LINES:])),
        shown(_LINE_END.sub("\n", finding.word)).stylize("bold reverse"),
        shown("\n".join(after.split("\n")[:_CONTEXT_LINES])),
    )
