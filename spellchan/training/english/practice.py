"""What the judge and the weigher practise on: real marked errors, and imitated ones in text that no model has seen."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterator
from functools import cached_property, partial
from random import Random
from typing import NamedTuple, TypeVar

from spellchan.channel.counts import ErrorCounts
from spellchan.markup.syntaxes import TEXT, prose_of
from spellchan.model.model import Model
from spellchan.text.marked import MarkedText, joined
from spellchan.text.tokens import PARAGRAPH_BREAK
from spellchan.training.corpus import SENTENCE_END
from spellchan.training.english import word_lists
from spellchan.training.english.writers import PLAIN_WORD, WRITERS, Habits, Imitator, Writer
from spellchan.training.recipe.sources import Recipe
from spellchan.training.recipe.texts import Text
from spellchan.training.weigher import ORDINARY_WRITERS, File, Project

Item = TypeVar("Item")
# Web text is unlike anything that the language models saw, as users' text is, so it counts for more.
_PASSES_OVER_REAL_ERRORS, _PASSES_OVER_WEB, _PASSES_OVER_HELD_OUT = 4, 8, 3
# Every corrected sentence has an error. With one clean copy for three of them, the rate is an ordinary writer's.
_PASSES_OVER_CORRECTED = 3
_AUTHOR = Writer(0, oversights=0.03, compounds=0.08)
_AUTHORS = [Writer(0, oversights=rate, spacing=rate / 15, compounds=4 * rate) for rate in (0.002, 0.006, 0.015)]
_EVERYDAY_WRITERS = [*_AUTHORS, *(writer for writer in WRITERS if writer.errs)]
_POOR_SPELLERS = [writer for writer in WRITERS if writer.misspellings]  # they repeat the oddest spellings
_WORDS_OF_A_PROJECT = 90_000  # the most that one may give the judge
_PLAIN_VARIABLES, _WITHOUT_CODE, _IN_SHORT_FILES, _PASTED, _ON_THE_WEB = 0.3, 0.25, 0.2, 0.01, 0.3
_CURT, _ARTICLE = 0.08, re.compile(r"(?<= )(?:the|an?) (?=[a-z])")
_RENAMED, _USES_OF_A_TERM, _MOST_USES = 0.16, 25, 200
_COINED_NAMES, _USES_OF_A_NAME = 0.04, 4
_AFTER_BE = re.compile(r"(?:(?<=\bis )|(?<=\bbe )|(?<=\bare )|(?<=\bwas )|(?<=\bbeen ))[a-z]{4,}\b")
_COINED, _PREFIXES_OF_VERBS = 0.02, ("re", "re", "un", "pre")
_IRREGULAR_PARTICIPLES = {"bound", "built", "cast", "done", "drawn", "held", "laid", "lent", "made", "paid", "read"}
_IRREGULAR_PARTICIPLES |= {"sent", "shown", "sold", "spent", "split", "taken", "thrown", "told", "wound", "written"}
_VARIABLES = "xxxyynnkkiijffghabcdemprstuvwz"


class _Page(NamedTuple):
    paragraphs: list[str]
    code: str


class Practice:
    def __init__(self, recipe: Recipe, texts: list[Text], model: Model, counts: ErrorCounts, seed: int) -> None:
        self._recipe, self._random = recipe, Random(seed)
        self._imitator = Imitator(recipe, model, counts, self._random)
        self._typos = {typo for typo in word_lists.read_codespell() if typo not in model.lexicon.ids}
        self._words = model.lexicon.ids
        self._held_out = [text.held_out for text in texts if text.held_out and not text.source.careless]
        self._web = [sentence.clean for sentence in recipe.marked_sentences]

    def sentences(self, stride: int = 1) -> list[MarkedText]:
        """Every `stride`th of them."""
        write, recipe = self._imitator.write, self._recipe
        split = (sentence for lines in self._held_out for line in lines for sentence in SENTENCE_END.split(line))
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
            *(write(self._with_coinages(self._restyled(sentence, self._is_curt()))) for sentence in held_out[::stride]),
            *(self._imitator.write_as(_AUTHOR, paragraph, Habits()) for paragraph in paragraphs[::stride]),
            # Users write of what no language model has read, and whatever their errors, their odd words are right.
            *(write(sentence) for text in paragraphs[:: 2 * stride] for sentence in SENTENCE_END.split(text)),
        ]

    def real_sentences(self) -> list[MarkedText]:
        """Each once, and a clean copy of every third that proofreaders corrected."""
        recipe = self._recipe
        clean = [MarkedText(sentence.clean, []) for sentence in recipe.corrected_sentences[::_PASSES_OVER_CORRECTED]]
        marked = [*recipe.marked_sentences, *recipe.corrected_sentences, *clean]
        return [sentence for sentence in marked if self._is_sound(sentence.clean)]

    def projects(self) -> list[Project]:
        mixture = self.sentences(stride=7)
        self._random.shuffle(mixture)
        kinds: list[tuple[int, Callable[[], Project]]] = [  # with how many words of each
            (1_200_000, partial(self._everyday_text, _EVERYDAY_WRITERS, most_lines=1500)),
            (700_000, partial(self._everyday_text, _AUTHORS, most_lines=60)),
            (400_000, partial(self._everyday_text, _EVERYDAY_WRITERS, most_lines=20)),
            (500_000, partial(self._everyday_text, _POOR_SPELLERS, most_lines=1500)),
            (300_000, partial(self._everyday_text, _POOR_SPELLERS, most_lines=40)),
            (800_000, lambda: Project(ORDINARY_WRITERS, [File(joined(self._stretch(mixture, 5000)))])),
        ]
        if self._manuals:
            kinds += [
                (3_000_000, partial(self._manual, most_words=100_000)),
                (1_000_000, partial(self._manual, most_words=3000)),
                (500_000, self._short_file),
            ]
        projects = []
        for in_full, make in kinds:
            words = self._recipe.scaled(in_full)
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
        pages = self._with_new_terms(pages)
        files = [File(self._written(page.paragraphs, author, habits), page.code) for page in pages]
        return Project(repr(author), files)

    def _short_file(self) -> Project:
        """A few paragraphs, of a genre that no language model has seen."""
        author, page = self._random.choice(_AUTHORS), self._random.choice(self._random.choice(self._manuals))
        (page,) = self._with_new_terms([_Page(self._stretch(page.paragraphs, 25), "")])
        return Project(repr(author), [File(self._written(page.paragraphs, author, Habits()))])

    def _everyday_text(self, writers: list[Writer], most_lines: int) -> Project:
        writer = self._random.choice(writers)
        (lines,) = self._random.choices(self._held_out, [len(lines) ** 0.5 for lines in self._held_out])
        lines = self._web if self._web and self._random.random() < _ON_THE_WEB else lines
        is_curt = self._is_curt()
        sound = (self._restyled(line, is_curt) for line in self._stretch(lines, most_lines) if self._is_sound(line))
        (page,) = self._with_new_terms([_Page(list(sound), "")])
        return Project(repr(writer), [File(self._written(page.paragraphs, writer, Habits()))])

    def _with_new_terms(self, pages: list[_Page]) -> list[_Page]:
        """A rare or coined word takes the place of a common one throughout, or often, and is right there.

        Every field has such words, as logic has "iff", but these few manuals show too few.
        """
        random = self._random
        counts = Counter(word for page in pages for text in page.paragraphs for word in PLAIN_WORD.findall(text))
        terms = {}
        for word, count in counts.items():
            is_coined = random.random() < 0.5
            least = _USES_OF_A_NAME if is_coined else _USES_OF_A_TERM
            if count >= least and word.islower() and random.random() < (_COINED_NAMES if is_coined else _RENAMED):
                term = self._imitator.as_a_name(word) if is_coined else self._imitator.as_a_term(word)
                if term not in counts:
                    terms[word] = term, min(max(random.choice([1, 0.3, 0.1]), least / count), _MOST_USES / count)

        def renamed(word: re.Match[str]) -> str:
            term, share = terms.get(word[0], ("", 0))
            return term if share and random.random() < share else word[0]

        if not terms:
            return pages
        return [_Page([PLAIN_WORD.sub(renamed, text) for text in page.paragraphs], page.code) for page in pages]

    def _written(self, paragraphs: list[str], writer: Writer, habits: Habits) -> MarkedText:
        """Now and then a paragraph is pasted again, with its errors."""
        random, written = self._random, []
        for paragraph in paragraphs:
            copies = round(self._size(2, 30) if len(paragraph) < 200 else 2) if random.random() < _PASTED else 1
            written += [self._imitator.write_as(writer, paragraph, habits)] * copies
        return joined(written)

    @cached_property
    def _manuals(self) -> list[list[_Page]]:
        manuals = ([self._page(*document) for document in documents] for documents in self._recipe.manuals())
        return [[page for page in pages if page.paragraphs] for pages in manuals]

    def _page(self, text: str, syntax: str) -> _Page:
        if syntax == TEXT:
            return _Page(self._paragraphs(text), "")
        prose = prose_of(text, syntax)
        return _Page(self._paragraphs(prose.text), prose.hidden)

    def _paragraphs(self, prose: str) -> list[str]:
        return [part for part in re.split(PARAGRAPH_BREAK, prose) if PLAIN_WORD.search(part) and self._is_sound(part)]

    def _is_sound(self, sentence: str) -> bool:
        """A misspelling that nobody marked would teach the judge to keep it."""
        return self._typos.isdisjoint(PLAIN_WORD.findall(sentence.lower()))

    def _is_curt(self) -> bool:
        return self._random.random() < _CURT

    def _restyled(self, sentence: str, is_curt: bool) -> str:
        """A list of steps does without articles. Where the source has code or a formula, plain text has a letter."""
        if is_curt:
            sentence = _ARTICLE.sub("", sentence).removesuffix(".")
        if "`x`" not in sentence or self._random.random() > _PLAIN_VARIABLES:
            return sentence
        return re.sub("`x`", lambda _: self._random.choice(_VARIABLES), sentence)

    def _with_coinages(self, sentence: str) -> str:
        """A verb may take a prefix at will. That is hardest to see where the result is also another word."""

        def prefixed(verb: re.Match[str]) -> str:
            coined = self._random.choice(_PREFIXES_OF_VERBS) + verb[0]
            is_verb = verb[0].endswith("ed") or verb[0] in _IRREGULAR_PARTICIPLES
            return (
                coined if is_verb and self._random.random() < _COINED * (8 if coined in self._words else 1) else verb[0]
            )

        return _AFTER_BE.sub(prefixed, sentence)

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
