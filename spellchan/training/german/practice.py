"""What the German judge and weigher practise on: real errors, and imitated ones in text that no model has seen."""

import re
from collections import defaultdict
from itertools import chain
from random import Random
from typing import NamedTuple

from spellchan.channel import keyboard
from spellchan.channel.counts import ErrorCounts
from spellchan.channel.estimation import edit_probabilities, slip_probabilities
from spellchan.channel.sampling import Misspeller
from spellchan.languages.german import GERMAN, SPELT_OUT
from spellchan.model.compounding import modifiers_of, part_of
from spellchan.model.lexicon import Lexicon
from spellchan.text.casing import capitalised, cased_like, without_accents
from spellchan.text.marked import MarkedText, joined
from spellchan.training.german import errors
from spellchan.training.recipe.sources import Recipe
from spellchan.training.recipe.texts import Text
from spellchan.training.weigher import ORDINARY_WRITERS, File, Project

_WORD = re.compile(r"((?<![^\s(„\"])[A-Za-zÄÖÜäöü][a-zäöüß]+(?=[,.!?;:)“\"]*(?:\s|$)))")
_PASSES_OVER_REAL, _IMITATED_WORDS, _WORDS_IN_PROJECTS = 4, 1_000_000, 900_000
_POOR = 0.1  # errors a word, from which a real writer is


class Writer(NamedTuple):
    """Rates for each word."""

    share: float
    slips: float = 0
    misspellings: float = 0
    confusions: float = 0  # of the words that have one
    spacing: float = 0
    spelt_out: float = 0  # of the words with an umlaut or ß
    small_nouns: float = 0  # no error to the judge, which must look past it


_WRITERS = (
    Writer(0.36),
    Writer(0.12, slips=0.003, misspellings=0.003, confusions=0.01, spacing=0.001),
    Writer(0.14, slips=0.07, spacing=0.004, small_nouns=0.03),
    Writer(0.18, misspellings=0.05, confusions=0.08, spacing=0.006, small_nouns=0.08),
    Writer(0.10, misspellings=0.17, confusions=0.25, spacing=0.02, small_nouns=0.3),
    Writer(0.06, confusions=0.3, spacing=0.02),
    Writer(0.04, slips=0.005, spelt_out=1),
)


class Practice:
    def __init__(self, recipe: Recipe, texts: list[Text], lexicon: Lexicon, counts: ErrorCounts, seed: int) -> None:
        self._recipe, self._lexicon, self._random = recipe, lexicon, Random(seed)
        self._held_out = [text.held_out for text in texts if text.held_out]
        self._blocks = [list(map(_less_capitals, block)) for block in errors.Shares.of(recipe).practised]
        self._held_out += [[each.clean for each in chain(*self._blocks)]] if self._blocks else []
        beside = keyboard.neighbours(GERMAN.keyboard)
        self._fingers = Misspeller(slip_probabilities(GERMAN.alphabet, beside))
        self._channel = Misspeller(edit_probabilities(counts, GERMAN.alphabet, beside))
        self._confused = defaultdict[str, list[str]](list)
        for edit in sorted(errors.confusables(recipe)):
            self._confused[edit.intended] += [edit.typed] * errors.is_common(edit.typed, lexicon)
        self._by_ear = {edit.intended: edit.typed for edit in sorted(errors.homophones(lexicon))}

    def sentences(self, stride: int = 1) -> list[MarkedText]:
        imitated = self._imitated(_IMITATED_WORDS // stride, most_lines=4)
        real = list(chain(*self._blocks))[::stride] * _PASSES_OVER_REAL
        return [*real, *(line for _, lines in imitated for line in lines)]

    def projects(self) -> list[Project]:
        mixture = self.sentences(stride=8)
        self._random.shuffle(mixture)
        texts = [(ORDINARY_WRITERS, mixture[start : start + 200]) for start in range(0, len(mixture), 200)]
        for size in (10, 25):
            essays = [block[start : start + size] for block in self._blocks for start in range(0, len(block), size)]
            texts += [("poor" if _error_rate(essay) > _POOR else "learning", essay) for essay in essays]
        texts += [(repr(writer), lines) for writer, lines in self._imitated(_WORDS_IN_PROJECTS, most_lines=300)]
        return [Project(writer, [File(joined(lines))]) for writer, lines in texts]

    def _imitated(self, in_full: int, most_lines: int) -> list[tuple[Writer, list[MarkedText]]]:
        """Stretches of text, short and long alike, each by one writer."""
        random, words, texts = self._random, self._recipe.scaled(in_full), []
        sizes = [sum(map(len, lines)) ** 0.8 for lines in self._held_out]
        while words > 0:
            (lines,) = random.choices(self._held_out, sizes)
            (writer,) = random.choices(_WRITERS, [each.share for each in _WRITERS])
            start, habits = random.randrange(len(lines)), dict[str, str]()
            stretch = lines[start : start + 2 + round(most_lines ** random.random())]
            texts.append((writer, [self._written(line, writer, habits) for line in stretch]))
            words -= sum(line.count(" ") + 1 for line in stretch)
        return texts

    def _written(self, sentence: str, writer: Writer, habits: dict[str, str]) -> MarkedText:
        """`habits` grows as the writer forms them."""
        chance, (noisy, *pieces), edits = self._random.random, _WORD.split(sentence), []
        while pieces:
            word, gap, *pieces = pieces
            if pieces and gap == " " and min(len(word), len(pieces[0])) < 5 and chance() < writer.spacing:
                typed, word, (_, gap, *pieces) = word + pieces[0].lower(), f"{word} {pieces[0]}", pieces
            else:
                typed = habits.get(word) or self._spelt(word, writer)
                if typed != word and len(word) > 4 and writer.misspellings and chance() < 0.4:
                    habits[word] = typed
            if typed != word:
                edits.append((len(noisy), len(noisy) + len(typed), word))
            noisy += (typed.lower() if noisy and chance() < writer.small_nouns else typed) + gap
        return MarkedText(noisy, edits)

    def _spelt(self, written: str, writer: Writer) -> str:
        random, chance, word = self._random, self._random.random, written.lower()
        size = min(len(word) / 6, 2) * (1 if errors.is_common(word, self._lexicon) or len(word) > 9 else 0.3)
        if chance() < 5 * writer.spacing and (apart := self._in_two(written)):
            return apart
        if chance() < writer.confusions and self._confused.get(word):
            word = random.choice(self._confused[word])
        elif chance() < writer.misspellings / 4 and word in self._by_ear:
            word = self._by_ear[word]
        elif chance() < writer.slips * size:
            word = self._fingers.misspell(word, random)
        elif chance() < writer.misspellings * size:
            word = without_accents(word) if chance() < 0.25 and not word.isascii() else self._misspelt(word)
        word = word.translate(SPELT_OUT) if chance() < writer.spelt_out else word
        return written if word == written.lower() else cased_like(written, word)

    def _misspelt(self, word: str) -> str:
        typed = self._channel.misspell(word, self._random)
        return self._misspelt(typed) if len(word) > 4 and self._random.random() < 0.22 else typed

    def _in_two(self, written: str) -> str:
        """A compound, written apart; or nothing, if it is none."""
        word, lexicon = written.lower(), self._lexicon
        for cut in range(3, len(word) - 3):
            if part_of(word[cut:], lexicon) and any(modifiers_of(word[:cut], lexicon)):
                return f"{written[:cut]} {word[cut:] if written.islower() else capitalised(word[cut:])}"
        return ""


def _less_capitals(text: MarkedText) -> MarkedText:
    """Letter case is not the judge's business."""
    edits = [(start, end, meant) for start, end, meant in text.edits if text.noisy[start:end].lower() != meant.lower()]
    return MarkedText(text.noisy, edits)


def _error_rate(sentences: list[MarkedText]) -> float:
    return sum(len(each.edits) for each in sentences) / sum(len(each.noisy.split()) for each in sentences)
