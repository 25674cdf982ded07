"""Going through the doubtful words one by one, or fixing them all."""

from itertools import chain

from spellchan.correction.report.findings import corrected
from spellchan.documents.sections import check_whole
from spellchan.errors import SpellchanError
from spellchan.markup.syntaxes import Syntax
from spellchan.prediction.context import word_begun
from spellchan.text.casing import hyphenated_like
from spellchan.text.tokens import WORD
from spellchan.user.assistant import Assistant
from spellchan_tui.widgets.editor import Editor
from spellchan_tui.writing import spacing
from spellchan_tui.writing.depth import Depth
from spellchan_tui.writing.doubts import Doubt, Doubts, Lines, Location

_LONGEST_READ_DEEPLY = 3000  # characters; the writer is waiting


class Proofreader:
    def __init__(self, editor: Editor, assistant: Assistant, syntax: Syntax) -> None:
        self._editor, self._assistant = editor, assistant
        self.doubts = Doubts(assistant, syntax)
        self.doubt: Doubt | None = None  # the selected one, whose corrections fill the slots
        self.resume: Location | None = None  # where the writer was before that
        self._settled: tuple[Location, Location] | None = None  # the cursor then, and where to go on from

    def follow_cursor(self) -> None:
        """Let go of a doubt that the writer has moved away from or typed over."""
        editor, doubt = self._editor, self.doubt
        if doubt and (editor.selection != (doubt.start, doubt.end) or editor.selected_text != doubt.finding.word):
            self.doubt = self.resume = None
        if self._settled and self._settled[0] != editor.cursor_location:
            self._settled = None

    def next_doubt(self) -> bool:
        """Select the next doubtful word, going round to the first. False if there is none."""
        editor = self._editor
        lines, here = Lines(editor.document.lines), max(editor.selection) if self.doubt else min(editor.selection)
        if self._settled and not self.doubt:
            here = min(self._settled[1], editor.document.end)
        ahead = (doubt for doubt in self.doubts.search(lines, here, editor.document.end) if doubt.end > here)
        doubt = next(chain(ahead, self.doubts.search(lines, (0, 0), here)), None)
        if doubt:
            self.resume = self.resume if self.doubt else editor.cursor_location
            self.doubt = doubt
            editor.select(doubt.start, doubt.end)
        return doubt is not None

    def leave_doubt(self) -> None:
        """Go back to where the writer was."""
        if self.doubt:
            self._editor.move_cursor(self.resume or self.doubt.end)
            self.doubt = self.resume = None

    def settle_doubt(self, correction: str | None = None) -> None:
        """Leave it, corrected or not. The writer stays by it if going back would scroll it out of sight."""
        if not (doubt := self.doubt):
            return
        top, bottom = self._editor.visible_range()
        if self.resume and not top <= self.resume <= bottom:
            self.resume = None
        self.leave_doubt()
        if correction:
            self.correct(doubt, correction)
        self._settled = self._editor.cursor_location, (doubt.start[0], doubt.start[1] + 1)

    def correct(self, doubt: Doubt, word: str) -> None:
        self._editor.rewrite(doubt.start, doubt.end, hyphenated_like(doubt.finding.word, word), keep_cursor=True)

    def word_in_question(self) -> str:
        """The selection, or else the word at the cursor or just before it."""
        editor = self._editor
        before, after = editor.before_cursor, editor.after_cursor
        begun = word_begun(before)
        at_cursor = WORD.match(begun + after) if begun else None
        if not (
            word := editor.selected_text.strip()
            or (at_cursor[0] if at_cursor else word_begun(before.rstrip(" " + spacing.CLOSING)))
        ):
            raise SpellchanError("No word here. Go to a doubtful one with Ctrl+N, or select one.")
        return word

    def fix_all(self, syntax: Syntax, depth: Depth) -> tuple[int, int]:
        """In one step for undo. Returns how many words were changed, and how many are still in doubt."""
        if syntax.hazard:
            raise SpellchanError(f"This is {syntax.hazard}, which a correction could damage. Ctrl+N goes word by word.")
        self.leave_doubt()
        editor, assistant = self._editor, self._assistant
        text, before = editor.text, len(editor.get_text_range((0, 0), editor.cursor_location))
        policy, checked = assistant.policy_keeping(self.doubts.kept), None
        if depth.is_on and len(text) <= _LONGEST_READ_DEEPLY:
            with depth.guarding():
                checked = check_whole(text, syntax, assistant.model, policy.deepened())
        findings, sure = checked or check_whole(text, syntax, assistant.model, policy)
        if sure:
            before = max([before, *(finding.end for finding in sure if finding.start < before)])
            head = corrected(text[:before], (finding for finding in sure if finding.end <= before), 0).split("\n")
            editor.rewrite((0, 0), editor.document.end, corrected(text, sure, 0))
            editor.move_cursor((len(head) - 1, len(head[-1])))
        return len(sure), len(findings) - len(sure)
