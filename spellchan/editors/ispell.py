"""The pipe that Emacs and others speak to `ispell -a`."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

from spellchan.correction.policy import Policy, is_allowed
from spellchan.correction.report.findings import moved
from spellchan.correction.suggestions import suggestions_for
from spellchan.disk.atomic import replace_file, stamp_of
from spellchan.disk.encoding import Encoding, read_text
from spellchan.documents.sections import check_whole
from spellchan.editors.settings import add_personal_words
from spellchan.errors import SpellchanError
from spellchan.languages import ENGLISH, Language
from spellchan.markup.mask import MarkupError
from spellchan.markup.syntaxes import PLAIN, Syntax
from spellchan.model.model import Model
from spellchan.results import Finding, Suggestion
from spellchan.text.casing import fold, plain, without_accents
from spellchan.text.derivation import stem_among
from spellchan.text.tokens import WORD

TEX = Syntax("latex")
_MOST_SUGGESTIONS = 8
_UNSPACED, _SENTENCE_END = re.compile(r"\S+"), re.compile(r"[.!?]\W*\Z")
_ROW = re.compile(r"[|&]|\S *\t")
_LINES_OF_CONTEXT, _ROWS_OF_CONTEXT = 3, 8
_WORTH_A_STOP = 0.35  # for a real word: each is a question to the user, and no document has been weighed


class WordList:
    """The user's own: a file with a word on each line, or else spellchan's personal store."""

    def __init__(self, path: Path | None, language: Language = ENGLISH) -> None:
        self._path, self._language, self._unsaved = path, language, list[str]()
        self.words = {fold(line.strip().partition("/")[0]) for line in self._read()[0].splitlines()}

    def add(self, word: str) -> None:
        if fold(word) not in self.words:
            self.words.add(fold(word))
            self._unsaved.append(plain(word))

    def save(self) -> None:
        if self._path and self._unsaved:
            stamp, (text, encoding) = stamp_of(self._path), self._read()
            end = "\r\n" if "\r\n" in text else "\n"
            text += end * (text[-1:] not in ("", "\n")) + "".join(word + end for word in self._unsaved)
            if not encoding.can_encode(text):
                raise SpellchanError(f"{self._path} is in {encoding.codec}, which lacks a letter of those words")
            replace_file(self._path, [encoding.mark, encoding.encode(text)], stamp)
        elif self._unsaved:
            add_personal_words(self._unsaved, self._language)
        self._unsaved = []

    def _read(self) -> tuple[str, Encoding]:
        return read_text(self._path) if self._path and self._path.exists() else ("", Encoding())


class Ispell:
    def __init__(self, model: Model, policy: Policy, own: WordList, syntax: Syntax) -> None:
        self._model, self._own, self._syntax = model, own, syntax
        self._policy, self._is_terse = replace(policy, allowed=policy.allowed | own.words), False
        self._unfinished: list[str] = []  # the last lines, if their sentence goes on
        self._rows: list[str] = []  # the first and the last, if a table goes on

    def serve(self, lines: BinaryIO, replies: BinaryIO, *, only_lists: bool) -> None:
        answer = self._wrong_words_in if only_lists else self._replies
        for data in lines:
            line, codec = _decoded(data)
            replies.write("".join(f"{reply}\n" for reply in answer(line.rstrip("\r\n"))).encode(codec, "replace"))
            replies.flush()

    def _wrong_words_in(self, line: str) -> list[str]:
        return [finding.word for finding in self._wrong_in_line(line)]

    def _wrong_in(self, text: str) -> list[Finding]:
        """In order. None has a space in it, which the protocol does not allow."""
        try:
            findings = check_whole(text, self._syntax, self._model, self._policy).findings
        except MarkupError:
            findings = check_whole(text, PLAIN, self._model, self._policy).findings
        if len(text.split()) == 1:  # without its context, no real word is wrong
            findings = [finding for finding in findings if finding.kind != "realword"] or self._unless_known(text)
        return [part for finding in findings for part in self._without_spaces(finding)]

    def _unless_known(self, text: str) -> list[Finding]:
        """A lone word has no context to excuse it as foreign, or as a term."""
        lexicon, word, start = self._model.lexicon, text.strip(), len(text) - len(text.lstrip())
        is_plain = word.islower() and WORD.fullmatch(word) and self._model.letters.spells(fold(word))
        stem = fold(word).removesuffix("'s")
        if not is_plain or stem in lexicon.ids or is_allowed(fold(word), self._policy.allowed):
            return []
        is_derived = stem_among(stem, lexicon.is_dictionary_word)
        return [] if is_derived else [Finding(start, start + len(word), word, (), 0, "nonword")]

    def _wrong_in_line(self, line: str) -> list[Finding]:
        """Wrapped text comes a line at a time, so a line may start in the middle of a sentence."""
        context = "".join(f"{each}\n" for each in self._context_for(line))
        findings = (each for each in moved(self._wrong_in(context + line), -len(context)) if each.start >= 0)
        return [each for each in findings if each.kind != "realword" or each.confidence >= _WORTH_A_STOP]

    def _context_for(self, line: str) -> list[str]:
        """The start of its sentence, or the head of its table, which may name a column's language."""
        rows, is_a_row = self._rows, _ROW.search(line)
        self._rows = [*rows[:1], *rows[1:][-_ROWS_OF_CONTEXT:], line] if is_a_row else []
        words, earlier = line.split(), self._unfinished
        is_sent_again = earlier and earlier[-1].split()[-2:] == words[-2:]  # the rest of it is, after a correction
        goes_on = len(words) > 1 and not words[0][0].isupper() and not is_sent_again
        earlier = earlier[-_LINES_OF_CONTEXT:] if goes_on else []
        self._unfinished = [*earlier, line] if len(words) > 1 and not _SENTENCE_END.search(line) else []
        return rows if is_a_row and rows else earlier

    def _replies(self, line: str) -> list[str]:
        command, word = line[:1], line[1:].strip()
        if command in ("*", "&", "@"):
            if word:
                self._policy = replace(self._policy, allowed=self._policy.allowed | {fold(word)})
                if command != "@":
                    self._own.add(word.lower() if command == "&" else word)
        elif command == "#":
            return self._saved()
        elif command in ("!", "%"):
            self._is_terse = command == "!"
        elif command in ("+", "-"):
            self._syntax = TEX if command == "+" and word in ("", "tex") else PLAIN
        elif command != "~" and not line.startswith("$$"):
            return [*self._results(line.removeprefix("^"), int(command == "^")), ""]
        return []

    def _saved(self) -> list[str]:
        try:
            self._own.save()
        except (SpellchanError, OSError) as error:
            return [f"Your words were not saved: {' '.join(str(error).split())}"]  # Emacs shows it, for its letter
        return []

    def _results(self, text: str, offset: int) -> Iterator[str]:
        wrong, done = self._wrong_in_line(text), 0
        for finding in wrong:
            yield from self._correct_words(text[done : finding.start])
            offers, place = [each.text for each in self._offers(finding, text)], finding.start + offset
            if text.isascii() and not self._model.lexicon.accents_matter:  # the line does not show its encoding
                offers = list(dict.fromkeys(map(without_accents, offers)))
            yield (
                f"& {finding.word} {len(offers)} {place}: {', '.join(offers)}"
                if offers
                else f"# {finding.word} {place}"
            )
            done = finding.end
        yield from self._correct_words(text[done:])

    def _correct_words(self, text: str) -> list[str]:
        return [] if self._is_terse else ["*"] * len(WORD.findall(text))

    def _offers(self, finding: Finding, text: str) -> list[Suggestion]:
        """A word that comes alone is from the middle of some sentence, and not a sentence itself."""
        if finding.suggestions and finding.word != text.strip():
            return list(finding.suggestions)
        alone = suggestions_for(finding.word, self._model, _MOST_SUGGESTIONS, self._policy.dialect)
        if self._policy.dialect == "de-CH":
            alone = [replace(each, text=each.text.replace("ß", "ss")) for each in alone]
        return [each for each in alone if each.text != finding.word]

    def _without_spaces(self, finding: Finding) -> Iterator[Finding]:
        """Of two words that should be one, those that are wrong by themselves."""
        if _UNSPACED.fullmatch(finding.word):
            yield finding
            return
        for part in _UNSPACED.finditer(finding.word):
            if WORD.fullmatch(part[0]) and fold(part[0]) not in self._model.lexicon.ids:
                yield Finding(finding.start + part.start(), finding.start + part.end(), part[0], (), 0, "nonword")


def _decoded(data: bytes) -> tuple[str, str]:
    """And its encoding: Emacs speaks Latin-1 to an ispell unless it is told otherwise."""
    try:
        return data.decode(), "utf-8"
    except UnicodeDecodeError:
        return data.decode("latin-1"), "latin-1"
