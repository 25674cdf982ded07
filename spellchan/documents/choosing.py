"""The language that each file is checked in, where that is left to us."""

from collections.abc import Callable
from contextlib import ExitStack, suppress
from dataclasses import replace

from spellchan.disk.encoding import CHUNK_SIZE
from spellchan.disk.source import is_office
from spellchan.documents.checker import Piece, model_at
from spellchan.documents.jobs import Job
from spellchan.errors import SpellchanError
from spellchan.languages import ENGLISH, LANGUAGES, UNNAMED, Language
from spellchan.languages.recognising import RECOGNISED, language_of, signs_of
from spellchan.markup.mask import MarkupError
from spellchan.markup.syntaxes import TEXT, Syntax, prose_of
from spellchan.project.rules import Rules, folder_for

_MARKS = 2  # signs that a document's marks are worth
_PLAINLY = 0.12  # signs for each word


def language_in(text: str, syntax: Syntax) -> Language:
    """By the start of its prose. In markup, a language gets only what is not marked as another."""
    head = text[:CHUNK_SIZE]
    if syntax.name != TEXT:
        with suppress(MarkupError):  # it is cut off, or will be reported in its turn
            return _likeliest(lambda language: prose_of(head, syntax, language=language.code).text)
    return language_of(head)


def in_language(rules: Rules, language: Language) -> Rules:
    """A model of the user's own serves its language, or all of them if it names none."""
    own = rules.model and model_at(rules.model).lexicon.language
    rules = rules if own in (language, UNNAMED) else replace(rules, model=folder_for(None, language.code))
    return rules if language is ENGLISH else replace(rules, policy=rules.if_shallow or rules.policy)


def in_its_language(job: Job, pipes: ExitStack) -> Job:
    """A pipe cannot be opened twice, so it is held open until `pipes` closes."""
    if job.rules.language != RECOGNISED:
        return job
    language = ENGLISH
    if is_office(job.target.path):
        with suppress(SpellchanError, OSError, MemoryError):  # it will be reported in its turn
            language = _language_of_document(job)
    elif job.target.size is None:
        source, syntax = opened = pipes.enter_context(job.opener.open(job.target, job.rules))
        job, language = replace(job, opened=opened), language_in(source.head, syntax)
    else:
        with suppress(SpellchanError, OSError), job.opener.open(job.target, job.rules) as (source, syntax):
            language = language_in(source.head, syntax)
    return replace(job, rules=in_language(job.rules, language))


def language_passed_over(piece: Piece, rules: Rules) -> Language | None:
    """If most of it was passed over, and is in a language that we have a model for."""
    if not piece.tally.is_foreign and piece.foreign <= piece.tally.words:
        return None
    language = language_of(piece.text)
    is_plain = signs_of(language, piece.text) > _PLAINLY * piece.foreign
    return language if is_plain and language is not model_at(rules.model).lexicon.language else None


def _language_of_document(job: Job) -> Language:
    from spellchan.office.document import Document  # slow to import

    document = Document(job.target.path)
    # Its words count whatever their marks, since a word processor often gives a text the language of its menus.
    return _likeliest(lambda language: document.prose(language=language.code).text, document.text[:CHUNK_SIZE])


def _likeliest(prose_in: Callable[[Language], str], words: str = "") -> Language:
    proses = {language: prose_in(language) for language in LANGUAGES.values()}
    longest = max(map(len, proses.values())) + 1
    return max(proses, key=lambda each: signs_of(each, words or proses[each]) + _MARKS * len(proses[each]) / longest)
