"""What a page asks of the engine. This runs in the browser, and `page/src/engine/calls.ts` has the same shapes.

Offsets are JavaScript's, which count an emoji as two.
"""

import json
from collections.abc import Callable
from dataclasses import replace
from functools import cache, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypedDict

from spellchan.correction.pipeline import tally_passage
from spellchan.correction.policy import Policy, preset_named
from spellchan.documents.checker import model_in
from spellchan.documents.live import LiveDocument
from spellchan.documents.sections import Verdict, check_whole
from spellchan.errors import SpellchanError
from spellchan.markup.syntaxes import PLAIN
from spellchan.model.model import Model
from spellchan.prediction.context import word_begun
from spellchan.results import Finding, Suggestion
from spellchan.speller import Speller
from spellchan.text.casing import fold, hyphenated_like
from spellchan.user.home import Home
from spellchan.user.homophones import notes_for
from spellchan.web.files import ChosenFile, refuse_if_long
from spellchan.web.offsets import Offsets

if TYPE_CHECKING:
    from spellchan.web.speak.tablet import Tablet

_PARCEL = Path("/parcel")  # in the browser's memory
_tablets: list["Tablet"] = []
_language = "en"


class Choices(TypedDict):
    preset: str
    dialect: str
    words: list[str]


class Doubt(TypedDict):
    start: int
    end: int
    word: str
    suggestions: list[str]
    probabilities: list[float]
    reason: str
    sure: bool


class Change(TypedDict):
    start: int
    end: int
    text: str


def use(language: str) -> None:
    """A worker holds one language's model, and says which before it asks anything."""
    global _language
    _language = language
    _draft.cache_clear()
    _speller.cache_clear()


def answer(name: str, arguments: str) -> str:
    """JSON in and out. A refusal is an answer, and any other exception is the engine's own failure."""
    try:
        return json.dumps({"value": _CALLS[name](**json.loads(arguments))})
    except SpellchanError as error:
        return json.dumps({"refusal": str(error)})


def check(text: str, choices: Choices) -> list[Doubt]:
    """Only the parts that have changed since the last call are judged anew."""
    refuse_if_long(text, "This text")
    return _doubts(text, _draft(_policy(choices)).exactly(text, None, deeply=False))


def is_foreign(text: str, choices: Choices) -> bool:
    """Whether it is passed over, as another language."""
    return bool(tally_passage(text, _model(), _policy(choices)).is_foreign)


def predict(text: str) -> dict[str, Any]:
    """Words, and the end of `text` that one of them would replace."""
    return {"begun": word_begun(text), "words": [each.text for each in _speller().predict(text)]}


def notes(word: str, suggestions: list[str]) -> dict[str, str]:
    return notes_for(suggestions, word, _model())


def check_file(name: str, choices: Choices) -> dict[str, Any]:
    file = ChosenFile.read(Path(name), _language)
    verdict = check_whole(file.text, file.syntax, _model(), _policy(choices))
    return {"text": file.text, "remark": file.remark, "doubts": _doubts(file.text, verdict)}


def correct_file(name: str, changes: list[Change], doubts: list[Doubt], tracked: bool) -> None:
    """In place. If the changes are tracked, each of `doubts` gets a comment."""
    file = ChosenFile.read(Path(name), _language)
    offsets = Offsets(file.text)

    def finding(span: Change | Doubt, *suggestions: Suggestion) -> Finding:
        start, end = offsets.in_python(span["start"]), offsets.in_python(span["end"])
        return Finding(start, end, file.text[start:end], suggestions, 0, "nonword")

    replacements = [(finding(change), change["text"]) for change in changes]
    left = [finding(doubt, *map(Suggestion, doubt["suggestions"], doubt["probabilities"])) for doubt in doubts]
    file.path.write_bytes(file.corrected(replacements, left, tracked=tracked))


def assist(now: float, event: dict[str, Any]) -> dict[str, Any]:
    """For the page `speak/`, whose first event is "start"."""
    if event["type"] == "start":
        from spellchan.web.speak.tablet import Tablet  # the other page starts sooner without it

        _tablets[:] = [Tablet(_model(), Home.find().data, _PARCEL, now, private=event["isPrivate"])]
    return _tablets[0].answer(now, event)


def _model() -> Model:
    return model_in(_language, None)


def _policy(choices: Choices) -> Policy:
    allowed = frozenset(fold(word) for words in choices["words"] for word in words.split())
    return replace(preset_named(choices["preset"]), allowed=allowed, dialect=choices["dialect"])


@lru_cache(maxsize=1)
def _draft(policy: Policy) -> LiveDocument:
    return LiveDocument(_model(), policy, policy, PLAIN)


@cache
def _speller() -> Speller:
    return Speller(_model())


def _doubts(text: str, verdict: Verdict) -> list[Doubt]:
    offsets, sure = Offsets(text), {finding.start for finding in verdict.sure}
    return [
        Doubt(
            start=offsets.in_javascript(finding.start),
            end=offsets.in_javascript(finding.end),
            word=finding.word,
            suggestions=[hyphenated_like(finding.word, each.text) for each in finding.suggestions],
            probabilities=[each.probability for each in finding.suggestions],
            reason=finding.reason,
            sure=finding.start in sure,
        )
        for finding in verdict.findings
    ]


_CALLS: dict[str, Callable[..., object]] = {
    "check": check,
    "isForeign": is_foreign,
    "predict": predict,
    "notes": notes,
    "checkFile": check_file,
    "correctFile": correct_file,
    "assist": assist,
}
