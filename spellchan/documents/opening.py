"""Opening a file: its text, its syntax, and whether it may be changed."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from enum import Enum, auto
from itertools import compress
from pathlib import Path

import numpy as np

from spellchan.disk.atomic import stamp_of
from spellchan.disk.encoding import Encoding
from spellchan.disk.source import Source, is_office, open_source
from spellchan.documents.checker import model_at, named_in_errors, out_of_memory
from spellchan.documents.languages import mismarked
from spellchan.documents.notebooks import without_outputs
from spellchan.errors import SpellchanError
from spellchan.markup.mask import Mark
from spellchan.markup.syntaxes import COMMIT, NOTEBOOK, OFFICE, RECORDS, Syntax, recognised
from spellchan.project.rules import Rules
from spellchan.project.walk import Target, is_a_lock

_MARKED_FOREIGN = (
    "most of it is marked as another language, and was passed over; "
    "if it is {}, select it all in its program and set the language"
)
_MISMARKED = "it has {} that is marked as another language, which was checked all the same"
_WAITING = "tracked corrections are waiting in it, for you to accept or reject in your word processor"


class PassedOverError(SpellchanError):
    """It is worth telling, but is no failure."""


class Writing(Enum):
    """What may become of the findings."""

    NONE = auto()
    PLAIN = auto()
    TRACKED = auto()  # in the formats that have tracked changes


@dataclass(frozen=True)
class Opener:
    """What a run's flags say of every file."""

    syntax: str | None = None
    codec: str | None = None
    writing: Writing = Writing.NONE
    force_exclude: bool = False  # nobody chose even the named files in particular

    @contextmanager
    def open(self, target: Target, rules: Rules) -> Iterator[tuple[Source, Syntax]]:
        if is_office(target.path):
            try:
                opened = self._office(target.path, rules)
            except MemoryError:
                raise out_of_memory(target.path) from None
            yield opened
            return
        with open_source(target.path, self.codec) as source:
            syntax = self._syntax_of(source, target, rules)
            with named_in_errors(source):
                source = without_outputs(source) if syntax.name == NOTEBOOK else source
            yield source, syntax

    def _office(self, path: Path, rules: Rules) -> tuple[Source, Syntax]:
        from spellchan.office.document import Document  # slow to import

        if is_a_lock(path):
            raise PassedOverError(f"{path}: passed over, since it only marks another document as open")
        stamp, model = stamp_of(path), model_at(rules.model)
        document, code, name = Document(path), model.lexicon.language.code, model.lexicon.language.name
        if self.writing != Writing.NONE:
            document.check_changeable(tracked=self.writing == Writing.TRACKED)
        spans = list(mismarked(document.text, document.marked_foreign(code).values(), model)) if code else []
        prose = document.prose(language=code, mismarked=spans, tracked=self.writing != Writing.PLAIN)
        is_mostly_foreign = not spans and 2 * np.count_nonzero(prose.marks & Mark.FOREIGN.value) > len(document.text)
        remarks = compress(
            (_MARKED_FOREIGN.format(name), _MISMARKED.format(name), _WAITING), (is_mostly_foreign, spans, prose.waiting)
        )
        source = Source(path, Encoding(), stamp, iter([document.text]), remark="; ".join(remarks))
        return source, Syntax(OFFICE, prose=prose)

    def _syntax_of(self, source: Source, target: Target, rules: Rules) -> Syntax:
        with named_in_errors(source):
            syntax = recognised(source.path, source.head, self.syntax)
        if syntax.hazard == RECORDS and (self.force_exclude or not target.named):
            raise PassedOverError(f"{source.name}: passed over as {RECORDS}")
        if syntax.hazard and self.writing != Writing.NONE:
            raise SpellchanError(
                f"{source.name}: this is {syntax.hazard}, which a correction could damage. "
                "`spellchan check` lists its doubtful words, for you to mend by hand"
            )
        return in_its_project(syntax, source.path, rules)


def in_its_project(syntax: Syntax, path: Path, rules: Rules) -> Syntax:
    """With what the project's settings, and git's, say of it."""
    if syntax.name == COMMIT:
        from spellchan.project.git import comment_mark  # slow to import

        return replace(syntax, comment_mark=comment_mark(path.parent))
    return replace(syntax, with_comments=rules.comments) if syntax.name == NOTEBOOK else syntax
