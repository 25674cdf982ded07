"""The one route from a text to its findings, which every front end takes.

They lie only in its prose, and those are set apart that only a person should change.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from spellchan.arrays import Bools
from spellchan.correction.alone.columns import foreign_columns
from spellchan.correction.alone.documents import may_be_jargon, too_risky
from spellchan.correction.pipeline import findings_in, judge_passage, tally_passage
from spellchan.correction.policy import Policy
from spellchan.correction.report.findings import corrected, moved
from spellchan.correction.weigh.survey import Passage, Survey, Surveyor, first_section, sections
from spellchan.correction.weigh.tally import Tally, tally_of_code
from spellchan.documents.capitals import needing_no_first_capital
from spellchan.documents.directives import Directives
from spellchan.documents.languages import in_its_dialect
from spellchan.markup.mask import Mark, MarkupError, Prose
from spellchan.markup.syntaxes import OFFICE, PLAIN, TEXT, Syntax, prose_of
from spellchan.model.model import Model
from spellchan.results import Finding
from spellchan.text.casing import apostrophe_of
from spellchan.text.passages import passages

Judging = Callable[[Iterable[str]], Iterable[Passage]]


@dataclass(frozen=True)
class Section:
    """A stretch of plain text, or the whole of a marked-up document, with its sentences judged."""

    text: str
    passages: list[Passage]
    prose: Prose | None = None  # if the passages are of that, and not of the text itself
    syntax: Syntax = PLAIN


class Whole(NamedTuple):
    """A text that makes one section, before it is judged."""

    text: str
    passages: list[str]
    prose: Prose | None
    syntax: Syntax

    @classmethod
    def of(cls, text: str, syntax: Syntax, model: Model) -> "Whole":
        prose = None if syntax.name == TEXT else prose_for(model, text, syntax)
        return cls(text, list(passages([prose.text if prose else text])), prose, syntax if prose else PLAIN)

    def section(self, judged: list[Passage], model: Model) -> Section:
        if judged and self.prose and (code := tally_of_code(self.prose.hidden, model)).keys.size:
            judged = [replace(judged[0], tally=Tally.total([judged[0].tally, code])), *judged[1:]]
        return Section(self.text, judged, self.prose, self.syntax)


class Checked(NamedTuple):
    text: str
    findings: list[Finding]
    survey: Survey
    in_prose: list[Finding]  # with the offsets of the prose
    syntax: Syntax
    warnings: list[tuple[int, str]]  # each with its place
    prose: Prose | None
    fragile: frozenset[int] = frozenset()  # the starts of those that only a person should change

    def sure(self, min_confidence: float) -> list[Finding]:
        """Those that may be written unasked."""
        return [
            finding
            for finding in self.findings
            if finding.suggestions and finding.confidence >= min_confidence and finding.start not in self.fragile
        ]


class Verdict(NamedTuple):
    findings: list[Finding]
    sure: list[Finding]  # those that may be written unasked


def prose_for(model: Model, text: str, syntax: Syntax) -> Prose:
    """Without what is marked as another language than the model's."""
    return prose_of(text, syntax, english=False, language=model.lexicon.language.code)


def check_whole(text: str, syntax: Syntax, model: Model, policy: Policy) -> Verdict:
    """What `checker` finds in a file, for a text that is at hand."""

    def judge(parts: Iterable[str]) -> Iterator[Passage]:
        return (judge_passage(part, model, policy, is_all=part == text) for part in parts)

    return verdict_of(check_sections(sections_of([text], syntax, judge, model), model, policy), policy)


def verdict_of(checked_sections: Iterable[Checked], policy: Policy) -> Verdict:
    """With offsets in their texts, end to end."""
    verdict, offset = Verdict([], []), 0
    for checked in checked_sections:
        for whole, own in zip(verdict, (checked.findings, checked.sure(policy.min_confidence)), strict=True):
            whole.extend(moved(own, offset) if offset else own)
        offset += len(checked.text)
    return verdict


def sections_of(chunks: Iterable[str], syntax: Syntax, judge: Judging, model: Model) -> Iterator[Section]:
    if syntax.name == TEXT:
        for section in sections(judge(passages(chunks))):
            yield Section("".join(passage.text for passage in section), section)
    else:
        whole = Whole.of("".join(chunks), syntax, model)
        yield whole.section(list(judge(whole.passages)), model)


def tally_document(chunks: Iterable[str], syntax: Syntax, model: Model, policy: Policy) -> Tally:
    """Of the first of `sections_of`."""
    tally = partial(tally_passage, model=model, policy=policy)
    if syntax.name == TEXT:
        return Tally.total(map(tally, first_section(passages(chunks))))
    prose = prose_for(model, "".join(chunks), syntax)
    return Tally.total([*map(tally, passages([prose.text])), tally_of_code(prose.hidden, model)])


def check_sections(
    judged: Iterable[Section], model: Model, policy: Policy, run: Tally | None = None, *, to_write: bool = True
) -> Iterator[Checked]:
    """`run` is as a `Surveyor` takes it. Only if they are `to_write` are the sure findings tried on the markup."""
    surveyor, directives = Surveyor(model, policy, run), Directives()
    for section in judged:
        text, prose = section.text, section.prose
        silenced = silenced_in(text, section.syntax, model, directives)
        heard = _heard(section, silenced[prose.places] if prose else silenced)
        weighed = zip(heard, surveyor.weighed(heard), strict=True)
        findings = findings_in(weighed, model, in_its_dialect(policy, prose, surveyor.survey.file, model))
        checked = Checked(text, findings, surveyor.survey, findings, section.syntax, directives.unknown, prose)
        if prose:
            checked = in_the_document(checked, prose, model)
        if prose and to_write and section.syntax.name != OFFICE:  # that is read again when it is written
            checked = _with_markup_kept(checked, prose, model, policy)
        yield checked


def silenced_in(text: str, syntax: Syntax, model: Model, directives: Directives | None = None) -> Bools:
    """For each character, whether nothing is reported there. `directives` have followed the text so far."""
    return (directives or Directives()).mask(text, is_plain=syntax.name == TEXT) | foreign_columns(text, model)


def _heard(section: Section, silenced: Bools) -> list[Passage]:
    """Before they are weighed, since a misspelling that is shown on purpose says nothing of its writer."""
    heard, offset = [], 0
    for passage in section.passages:
        doubts, is_silenced = passage.doubts, silenced[offset : offset + len(passage.text)]
        if starts := needing_no_first_capital(passage, offset, section.text, section.prose):
            doubts = doubts.without_first_capitals(starts)
        heard.append(replace(passage, doubts=doubts.without(is_silenced) if is_silenced.any() else doubts))
        offset += len(passage.text)
    return heard


def _placed(in_prose: list[Finding], text: str, prose: Prose) -> list[Finding]:
    """With the offsets of the document."""
    findings = []
    for finding in in_prose:
        start, end = int(prose.places[finding.start]), int(prose.places[finding.end - 1]) + 1
        if text[start:end] == finding.word:  # else markup runs through it
            findings.append(replace(finding, start=start, end=end))
    return findings


def in_the_document(in_prose: Checked, prose: Prose, model: Model) -> Checked:
    """With the document's offsets, and heeding the marks on its prose."""
    text, findings = in_prose.text, _placed(in_prose.findings, in_prose.text, prose)
    if in_prose.syntax.name == OFFICE:
        settled = set(prose.marked(Mark.SETTLED, findings))
        findings = [finding for finding in findings if finding not in settled]
        if apostrophe_of(text) != "'":  # a word processor curls them all
            findings = list(map(_with_curly_apostrophes, findings))
    fragile = prose.marked(Mark.FRAGILE, findings)
    if in_comments := prose.marked(Mark.COMMENT, findings):
        fragile += may_be_jargon(in_comments, model)
    if not model.weigher:
        fragile += too_risky(findings, text, prose.text, model)
    return in_prose._replace(findings=findings, fragile=frozenset(finding.start for finding in fragile))


def _with_curly_apostrophes(finding: Finding) -> Finding:
    curled = (replace(each, text=each.text.replace("'", "’")) for each in finding.suggestions)
    return finding if "'" in finding.word else replace(finding, suggestions=tuple(curled))


def keeps_markup(changed: str, prose: Prose, syntax: Syntax, model: Model) -> bool:
    """Whether, read afresh, all of a changed document but its prose is as it was."""
    try:
        return prose_for(model, changed, syntax).hidden == prose.hidden
    except MarkupError:
        return False


def _with_markup_kept(checked: Checked, prose: Prose, model: Model, policy: Policy) -> Checked:
    """An apostrophe may end a string, and a space may make a keyword. If it is not one of those, nothing is sure."""
    sure = checked.sure(policy.min_confidence)
    for kept in (sure, [finding for finding in sure if finding.suggestions[0].text.isalpha()], []):
        changed = corrected(checked.text, kept, 0)
        if not kept or keeps_markup(changed, prose, checked.syntax, model):
            break
    return checked._replace(fragile=checked.fragile | {finding.start for finding in set(sure).difference(kept)})
