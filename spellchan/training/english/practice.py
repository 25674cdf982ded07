"""What the judge and the weigher practise on: real marked errors, and imitated ones in text that no model has seen."""

import math
import re
from collections.abc import Callable, Iterator
from functools import cached_property, partial
from random import Random
from typing import NamedTuple, TypeVar

from spellchan.channel.counts import ErrorCounts
from spellchan.markup.syntaxes import prose_of
from spellchan.model.model import Model
from spellchan.text.marked import MarkedText, joined
from spellchan.text.tokens import PARAGRAPH_BREAK
from spellchan.training.english import word_lists
from spellchan.training.english.debian import documents_in
from spellchan.training.english.sources import Recipe
from spellchan.training.english.texts import Text
from spellchan.training.english.writers import PLAIN_WORD, WRITERS, Habits, Imitator, Writer
from spellchan.training.weigher import ORDINARY_WRITERS, File, Project

Item = TypeVar("Item")
_SENTENCE_END = re.compile(r"(?<=[a-z][.!?]) (?=[A-Z])")
# Web text is unlike anything that the language models saw, as users' text is, so it counts for more.
_PASSES_OVER_REAL_ERRORS, _PASSES_OVER_WEB, _PASSES_OVER_HELD_OUT = 4, 8, 4
# Every corrected sentence has an error. With one clean copy for three of them, the rate is an ordinary writer's.
_PASSES_OVER_CORRECTED = 3
_AUTHOR = Writer(0, oversights=0.03)
_AUTHORS = [Writer(0, oversights=rate) for rate in (0.002, 0.006, 0.015)]
_WORDS_OF_A_PROJECT = 90_000  # the most that one may give the judge
_WORDS_OF_PROJECTS, _WORDS_OF_PAGES = 4_000_000, 1_000_000
_WORDS_OF_TEXTS, _WORDS_OF_NOTES, _WORDS_OF_MIXTURES = 1_600_000, 400_000, 1_000_000
_PLAIN_VARIABLES, _WITHOUT_CODE, _IN_SHORT_FILES, _PASTED, _ON_THE_WEB = 0.3, 0.25, 0.2, 0.01, 0.3
_VARIABLES = "xxxyynnkkiijffghabcdemprstuvwz"


class _Page(NamedTuple):
    paragraphs: list[str]
    code: str


class Practice:
    def __init__(self, recipe: Recipe, texts: list[Text], model: Model, counts: ErrorCounts, seed: int) -> None:
        self._recipe, self._random = recipe, Random(seed)
        self._imitator = Imitator(recipe, model, counts, self._random)
        self._typos = {typo for typo in word_lists.read_codespell() if typo not in model.lexicon.ids}
        self._held_out = [text.held_out for text in texts if not text.source.careless]
        self._web = [sentence.clean for sentence in recipe.marked_sentences]

    def sentences(self, stride: int = 1) -> list[MarkedText]:
        """Every `stride`th of them."""
        write, recipe = self._imitator.write, self._recipe
        split = (sentence for lines in self._held_out for line in lines for sentence in _SENTENCE_END.split(line))
        held_out = list(filter(self._is_sound, split)) * _PASSES_OVER_HELD_OUT
        real, corrected = (
            [sentence for sentence in sentences if self._is_sound(sentence.clean)]
            for sentences in (recipe.marked_sentences, recipe.corrected_sentences)
        )
        pages = (page for manual in self._manuals for page in self._some(manual, _WORDS_OF_A_PROJECT))
        paragraphs = [paragraph for page in pages for paragraph in page.paragraphs]
        marked = [*real * _PASSES_OVER_REAL_ERRORS, *corrected * _PASSES_OVER_CORRECTED]
        marked += [MarkedText(sentence.clean, []) for sentence in corrected]
        return [
            *marked[::stride],
            *(write(sentence.clean) for sentence in (real * _PASSES_OVER_WEB)[::stride]),
            *(write(self._with_plain_variables(sentence)) for sentence in held_out[::stride]),
            *(self._imitator.write_as(_AUTHOR, paragraph, Habits()) for paragraph in paragraphs[::stride]),
        ]

    def projects(self) -> list[Project]:
        mixture = self.sentences(stride=7)
        self._random.shuffle(mixture)
        kinds: list[tuple[int, Callable[[], Project]]] = [
            (_WORDS_OF_PROJECTS, partial(self._manual, most_words=100_000)),
            (_WORDS_OF_PAGES, partial(self._manual, most_words=3000)),
            (_WORDS_OF_TEXTS, partial(self._everyday_text, most_lines=1500)),
            (_WORDS_OF_NOTES, partial(self._everyday_text, most_lines=20)),
            (_WORDS_OF_MIXTURES, lambda: Project(ORDINARY_WRITERS, [File(joined(self._stretch(mixture, 5000)))])),
        ]
        projects = []
        for words, make in kinds:
            while words > 0:
                projects.append(make())
                words -= sum(len(file.prose.noisy.split()) for file in projects[-1].files)
        return projects

    def _manual(self, most_words: int) -> Project:
        """From one page to a whole manual, by one author, whose habits last."""
        random, author, habits = self._random, self._random.choice(_AUTHORS), Habits()
        pages = self._some(random.choice(self._manuals), self._size(200, most_words))
        if random.random() < _WITHOUT_CODE:
            pages = [_Page(page.paragraphs, "") for page in pages]
        if random.random() < _IN_SHORT_FILES:
            pages = [piece for page in pages for piece in _cut_up(page, random.randint(4, 20))]
        files = [File(self._written(page.paragraphs, author, habits), page.code) for page in pages]
        return Project(repr(author), files)

    def _everyday_text(self, most_lines: int) -> Project:
        writer = self._random.choice([*_AUTHORS, *(writer for writer in WRITERS if writer.errs)])
        (lines,) = self._random.choices(self._held_out, [len(lines) ** 0.5 for lines in self._held_out])
        lines = self._web if self._random.random() < _ON_THE_WEB else lines
        sound = map(self._with_plain_variables, filter(self._is_sound, self._stretch(lines, most_lines)))
        return Project(repr(writer), [File(self._written(list(sound), writer, Habits()))])

    def _written(self, paragraphs: list[str], writer: Writer, habits: Habits) -> MarkedText:
        """Now and then a paragraph is pasted again, with its errors."""
        random, written = self._random, []
        for paragraph in paragraphs:
            copies = round(self._size(2, 30) if len(paragraph) < 200 else 2) if random.random() < _PASTED else 1
            written += [self._imitator.write_as(writer, paragraph, habits)] * copies
        return joined(written)

    @cached_property
    def _manuals(self) -> list[list[_Page]]:
        manuals = []
        for source in self._recipe.sources("documents"):
            proses = [prose_of(*document) for document in documents_in(source.path, source.members)]
            pages = (_Page(self._paragraphs(prose.text), prose.hidden) for prose in proses)
            manuals.append([page for page in pages if page.paragraphs])
        return manuals

    def _paragraphs(self, prose: str) -> list[str]:
        return [part for part in re.split(PARAGRAPH_BREAK, prose) if PLAIN_WORD.search(part) and self._is_sound(part)]

    def _is_sound(self, sentence: str) -> bool:
        """A misspelling that nobody marked would teach the judge to keep it."""
        return self._typos.isdisjoint(PLAIN_WORD.findall(sentence.lower()))

    def _with_plain_variables(self, sentence: str) -> str:
        """Where the source has code or a formula, plain text often has a letter."""
        if "`x`" not in sentence or self._random.random() > _PLAIN_VARIABLES:
            return sentence
        return re.sub("`x`", lambda _: self._random.choice(_VARIABLES), sentence)

    def _some(self, pages: list[_Page], words: float) -> list[_Page]:
        chosen = []
        for page in self._random.sample(pages, len(pages)):
            chosen.append(page)
            if (words := words - sum(len(paragraph.split()) for paragraph in page.paragraphs)) <= 0:
                break
        return chosen

    def _stretch(self, items: list[Item], longest: int) -> list[Item]:
        length = min(round(self._size(3, longest)), len(items))
        start = self._random.randint(0, len(items) - length)
        return items[start : start + length]

    def _size(self, least: float, most: float) -> float:
        """Small and large alike."""
        return math.exp(self._random.uniform(math.log(least), math.log(most)))


def _cut_up(page: _Page, length: int) -> Iterator[_Page]:
    for start in range(0, len(page.paragraphs), length):
        yield _Page(page.paragraphs[start : start + length], "" if start else page.code)
