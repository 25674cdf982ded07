"""Checking a source. Reports, patches, rewriting and review all consume the pieces that come of it."""

import re
from bisect import bisect
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cache, cached_property, partial
from pathlib import Path

from spellchan.correction.deepen.reading import is_depth_at_hand
from spellchan.correction.pipeline import judge_passage
from spellchan.correction.policy import Policy
from spellchan.correction.report.findings import corrected
from spellchan.correction.weigh.survey import Passage
from spellchan.correction.weigh.tally import Tally
from spellchan.disk.encoding import Encoding
from spellchan.disk.source import Source, is_office, name_of
from spellchan.documents.languages import foreign_words
from spellchan.documents.notebooks import with_outputs
from spellchan.documents.sections import Section, Whole, check_sections, sections_of, tally_document
from spellchan.errors import SpellchanError
from spellchan.languages import LANGUAGES, UNNAMED
from spellchan.markup.mask import MarkupError
from spellchan.markup.syntaxes import OFFICE, PLAIN, TEXT, Syntax
from spellchan.model.model import Model
from spellchan.project.rules import Rules, folder_for
from spellchan.results import Finding
from spellchan.text.tokens import LINE_END
from spellchan.workers import Mapper

LARGEST_WHOLE = 20_000_000  # characters of a document that must be held at once
_LINE_END, _SPACE = re.compile(LINE_END), re.compile(r"\s")


@dataclass(frozen=True)
class Piece:
    """A stretch of a source's text. Its findings' offsets are its own."""

    text: str
    findings: list[Finding]
    sure: list[Finding]  # those that may be written unasked
    offset: int = 0
    line: int = 1
    column: int = 1
    tally: Tally = field(default_factory=Tally)
    syntax: Syntax = PLAIN
    warnings: list[tuple[int, str]] = field(default_factory=list)  # each with its place
    set_aside: list[Finding] = field(default_factory=list)  # on lines that were not asked about
    foreign: int = 0  # words that were passed over as another language

    @property
    def fixed(self) -> str:
        return corrected(self.text, self.sure, 0)

    def position(self, offset: int) -> tuple[int, int]:
        """The line and column in the source."""
        lines = bisect(self._line_starts, offset)
        return self.line + lines, offset - self._line_starts[lines - 1] + 1 if lines else self.column + offset

    @cached_property
    def _line_starts(self) -> list[int]:
        return [end.end() for end in _LINE_END.finditer(self.text)]


@cache
def model_at(folder: Path | None) -> Model:
    return Model.read(folder)


def model_in(language: str | None, folder: Path | None) -> Model:
    """The packaged model of the language with that code, or the one in `folder` if it does not name another."""
    chosen = folder_for(folder, language)
    model = Model.read(chosen) if folder else model_at(chosen)  # a user's own may have been trained anew
    require_language(model, language, folder)
    return model


def require_language(model: Model, language: str | None, folder: Path | None) -> None:
    own = model.lexicon.language
    if (asked := LANGUAGES.get(language or "", own)) is not own and own is not UNNAMED:
        raise SpellchanError(f"{folder} is a model of {own.name}, but the language is set to {asked.name}")


def for_a_person(rules: Rules) -> Rules:
    """Someone who is waiting for the answer gets the deep reading if it is there, unless they have said no."""
    if rules.if_deepened and is_depth_at_hand(model_at(rules.model)):
        return replace(rules, policy=rules.if_deepened)
    return rules


def judge_source(source: Source, syntax: Syntax, rules: Rules, mapper: Mapper = map) -> Iterator[Section]:
    """Plain text streams through in sections. A marked-up document is one."""
    judge = partial(mapper, partial(_judge_passage, rules.model, rules.policy))
    with named_in_errors(source):
        yield from sections_of(_bounded(source, syntax), syntax, judge, model_at(rules.model))


def read_whole(source: Source, syntax: Syntax, rules: Rules) -> Whole:
    with named_in_errors(source):
        return Whole.of("".join(_bounded(source, syntax)), syntax, model_at(rules.model))


def tally_source(source: Source, syntax: Syntax, rules: Rules) -> Tally:
    with named_in_errors(source):
        return tally_document(_bounded(source, syntax), syntax, model_at(rules.model), rules.policy)


def pieces_of(
    source: Source, judged: Iterable[Section], rules: Rules, run: Tally | None = None, *, to_write: bool = True
) -> Iterator[Piece]:
    model, offset, line, column = model_at(rules.model), 0, 1, 1
    for checked in check_sections(judged, model, rules.policy, run, to_write=to_write):
        text, findings, sure = checked.text, checked.findings, checked.sure(rules.policy.min_confidence)
        needs_accents = bool(model.lexicon.language.accents_matter) and checked.syntax.name in (TEXT, "markdown")
        may_be_any = text.isascii() and not needs_accents
        sure = [finding for finding in sure if _can_write(finding.suggestions[0].text, source, may_be_any)]
        foreign = foreign_words(text, checked.prose, tally := checked.survey.file, model, rules.policy)
        piece = Piece(text, findings, sure, offset, line, column, tally, checked.syntax, checked.warnings, [], foreign)
        yield from with_outputs(piece, source) if source.cuts else [piece]
        offset, (line, column) = offset + len(text), piece.position(len(text))


def on_lines(lines: list[range], pieces: Iterable[Piece]) -> Iterator[Piece]:
    """With only the findings there."""
    firsts = [each.start for each in lines]
    for piece in pieces:
        kept = set()
        for finding in piece.findings:
            first, last = (piece.position(place)[0] for place in (finding.start, finding.end))
            if (after := bisect(firsts, first)) and last in lines[after - 1]:
                kept.add(finding)
        yield replace(
            piece,
            findings=[finding for finding in piece.findings if finding in kept],
            sure=[finding for finding in piece.sure if finding in kept],
            set_aside=[finding for finding in piece.findings if finding not in kept],
        )


@contextmanager
def named_in_errors(source: Source) -> Iterator[None]:
    try:
        yield
    except MarkupError as error:
        raise SpellchanError(f"{source.name}: {error}") from error
    except MemoryError:
        raise out_of_memory(source.path) from None


def out_of_memory(path: Path) -> SpellchanError:
    """It is one file's failure: what that held is freed, and the others may well fit."""
    return SpellchanError(f"{name_of(path)}: there is not enough memory to read it")


def _bounded(source: Source, syntax: Syntax) -> Iterator[str]:
    held = 0
    for chunk in source.chunks:
        has_a_space = syntax.name == TEXT and _SPACE.search(chunk)
        held = 0 if has_a_space else held + len(chunk)
        if held > LARGEST_WHOLE:
            whats = {TEXT: "without a space", OFFICE: "of text"}
            what = whats.get(syntax.name, f"of {syntax.name}; divide it into smaller files")
            raise SpellchanError(f"{source.name}: over {LARGEST_WHOLE:,} characters {what}")
        yield chunk


def _judge_passage(model: Path | None, policy: Policy, text: str) -> Passage:
    return judge_passage(text, model_at(model), policy)


def _can_write(word: str, source: Source, may_be_any: bool) -> bool:
    """Plain ASCII may be meant as any encoding, so it gets no accents, unless its language cannot do without."""
    return (
        word.isascii()
        or is_office(source.path)
        or (source.encoding.can_encode(word) and not (may_be_any and source.encoding == Encoding()))
    )
