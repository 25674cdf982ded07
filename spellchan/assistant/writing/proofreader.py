"""Going through the doubtful words one by one, or fixing them all."""

from collections.abc import Callable
from itertools import chain

from spellchan.assistant.translation import tr
from spellchan.assistant.writing import spacing
from spellchan.assistant.writing.depth import Depth
from spellchan.assistant.writing.doubts import Doubts
from spellchan.assistant.writing.text import Span, Text
from spellchan.correction.report.findings import corrected
from spellchan.documents.sections import check_whole
from spellchan.errors import SpellchanError
from spellchan.markup.syntaxes import Syntax
from spellchan.prediction.context import word_begun
from spellchan.results import Finding
from spellchan.text.casing import hyphenated_like
from spellchan.text.tokens import WORD
from spellchan.user.assistant import Assistant

_LONGEST_READ_DEEPLY = 3000  # characters; the writer is waiting


class Proofreader:
    def __init__(
        self, text: Text, assistant: Assistant, syntax: Syntax, in_sight: Callable[[], tuple[int, int]]
    ) -> None:
        self._text, self._assistant, self._in_sight = text, assistant, in_sight
        self.doubts = Doubts(assistant, syntax)
        self.doubt: Finding | None = None  # the selected one, whose corrections fill the slots
        self.resume: int | None = None  # where the writer was before that
        self._settled: tuple[int, int] | None = None  # the cursor then, and where to go on from

    def follow_cursor(self) -> None:
        """Let go of a doubt that the writer has moved away from or typed over."""
        text, doubt = self._text, self.doubt
        if doubt and (text.selection != (doubt.start, doubt.end) or text.selected != doubt.word):
            self.doubt = self.resume = None
        if self._settled and self._settled[0] != text.cursor:
            self._settled = None

    def next_doubt(self, after: int | None = None) -> bool:
        """Select the first doubtful word after the cursor or that offset, going round. False if there is none."""
        text = self._text
        here = text.selection.end if self.doubt else text.selection.start
        if self._settled and not self.doubt:
            here = min(self._settled[1], len(text.value))
        here = here if after is None else max(after, 0)
        ahead = (doubt for doubt in self.doubts.search(text.value, here, len(text.value)) if doubt.end > here)
        doubt = next(chain(ahead, self.doubts.search(text.value, 0, here)), None)
        if doubt:
            self.resume = self.resume if self.doubt else text.cursor
            self.doubt = doubt
            text.select(doubt.start, doubt.end)
        return doubt is not None

    def leave_doubt(self) -> None:
        """Go back to where the writer was."""
        if self.doubt:
            self._text.select(self.doubt.end if self.resume is None else self.resume)
            self.doubt = self.resume = None

    def settle_doubt(self, correction: str | None = None) -> None:
        """Leave it, corrected or not. The writer stays by it if going back would scroll it out of sight."""
        if not (doubt := self.doubt):
            return
        top, bottom = self._in_sight()
        if self.resume is not None and not top <= self.resume <= bottom:
            self.resume = None
        self.leave_doubt()
        if correction:
            self.correct(doubt, correction)
        self._settled = self._text.cursor, doubt.start + 1

    def correct(self, doubt: Finding, word: str) -> Span:
        new = hyphenated_like(doubt.word, word)
        self._text.rewrite(doubt.start, doubt.end, new, keep_cursor=True)
        return Span(doubt.start, doubt.start + len(new))

    def word_in_question(self) -> str:
        """The selection, or else the word at the cursor or just before it."""
        before, after = self._text.before, self._text.after
        begun = word_begun(before)
        at_cursor = WORD.match(begun + after) if begun else None
        if not (
            word := self._text.selected.strip()
            or (at_cursor[0] if at_cursor else word_begun(before.rstrip(" " + spacing.CLOSING)))
        ):
            raise SpellchanError(tr("No word here. Go to a doubtful one with Ctrl+N, or select one."))
        return word

    def fix_all(self, syntax: Syntax, depth: Depth) -> tuple[list[Finding], int]:
        """In one step for undo. Returns what was changed, and how many words are still in doubt."""
        if syntax.hazard:
            raise SpellchanError(
                tr("This is {hazard}, which a correction could damage. Ctrl+N goes word by word.", hazard=syntax.hazard)
            )
        self.leave_doubt()
        text, assistant = self._text, self._assistant
        policy, checked = assistant.policy_keeping(self.doubts.kept), None
        if depth.is_on and len(text.value) <= _LONGEST_READ_DEEPLY:
            with depth.guarding():
                checked = check_whole(text.value, syntax, assistant.model, policy.deepened())
        findings, sure = checked or check_whole(text.value, syntax, assistant.model, policy)
        spans, growth, cursor = [], 0, text.cursor
        for finding in sure:
            start, size = finding.start + growth, len(hyphenated_like(finding.word, finding.suggestions[0].text))
            spans.append(Span(start, start + size))
            growth += size - (finding.end - finding.start)
            cursor = max(text.cursor, finding.end) + growth if finding.start < text.cursor else cursor
        if sure:
            text.rewrite(0, len(text.value), corrected(text.value, sure, 0))
            text.select(cursor)
            text.corrected = tuple(spans)
        return sure, len(findings) - len(sure)


def change_in_words(finding: Finding) -> str:
    return f"{' '.join(finding.word.split())} → {finding.suggestions[0].text}"
