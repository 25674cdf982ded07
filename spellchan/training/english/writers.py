"""Imitations of several kinds of writer, who put errors into correct text."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import partial
from random import Random

import numpy as np
from rapidfuzz.distance import OSA

from spellchan.channel import keyboard
from spellchan.channel.counts import ErrorCounts
from spellchan.channel.estimation import edit_probabilities, slip_probabilities
from spellchan.channel.sampling import Misspeller
from spellchan.correction.judge.morphology import differ_by_inflection
from spellchan.model.lexicon import Flag
from spellchan.model.model import Model
from spellchan.text.casing import cased_like
from spellchan.text.marked import MarkedText
from spellchan.training.english import errors
from spellchan.training.english.by_ear import EarSpeller
from spellchan.training.english.forms import FormSpeller
from spellchan.training.recipe.sources import Recipe

_ALPHABET = "abcdefghijklmnopqrstuvwxyz"
PLAIN_WORD = re.compile(r"((?<![^\s(\"-])[A-Za-z][a-z]*(?:'[a-z]+)?(?=[,.!?;:)\"]*(?:\s|$)|-))")
_SMALL_WORDS = ("a", "the", "of", "to", "in", "on", "at", "for", "is", "are", "it", "that", "this", "with", "by")
_REAL_WORDS = 0.15  # of an author's oversights, as in the corrected sentences
_HABITUAL, _HABITUAL_SLIPS, _HABITUAL_IF_POOR = 0.12, 0.01, 0.35  # of errors
_MOST_HABITUAL_LOG_FREQUENCY = -6.5  # few always misspell the commonest words
_STRAY_KEYS, _MOVED_SPACES, _BY_EAR = 0.025, 0.15, 0.6  # of slips; of slipped spaces; of wild misspellings on no list
_KEYS_FOR_SPACES = 0.15  # of slipped spaces
_COMPOUNDS_OF_POOR_SPELLERS = 3  # times as often written in two as other words
_FOR_AN_APOSTROPHE = [""] * 20 + [" ", " ", "`", '"', ".", ";'", "';", "''"]
_MOST_FREQUENT_TERM = -9.5
_MOST_REPEATS, _MOST_LAPSES = 150, 8

Habits = dict[str, list[str]]  # how a writer will spell each of a word's next uses


@dataclass(frozen=True)
class Writer:
    """Rates for each word."""

    share: float
    slips: float = 0
    misspellings: float = 0
    wild_misspellings: float = 0
    by_ear: float = 0  # the writer has no picture of the word at all
    lost_endings: float = 0  # of the words that have one; a poor speller does not hear it
    confusions: float = 0
    unnoticed: float = 0  # slips that make a real word, as are left after a plain spelling check
    spacing: float = 0
    compounds: float = 0  # of those, and of the words with an apostrophe: the letters are right, but not their form
    oversights: float = 0  # what proofreaders find in manuals and textbooks
    bad_grammar: float = 0  # not spelling, so the judge must learn to leave it

    @property
    def errs(self) -> bool:
        return any((self.slips, self.misspellings, self.confusions, self.unnoticed, self.oversights))


_POOR = Writer(
    0.07, misspellings=0.02, wild_misspellings=0.10, lost_endings=0.08, confusions=0.04, spacing=0.02, compounds=0.3
)
WRITERS = (
    Writer(0.16),
    Writer(0.04, bad_grammar=0.06),
    Writer(0.04, misspellings=0.01, compounds=0.3),
    Writer(0.17, slips=0.10, spacing=0.004, compounds=0.05),
    Writer(0.14, misspellings=0.07, confusions=0.01, spacing=0.003, compounds=0.2, bad_grammar=0.05),
    _POOR,
    replace(_POOR, share=0.04, wild_misspellings=0.22, lost_endings=0.15, confusions=0.06, spacing=0.03),
    Writer(0.03, by_ear=0.1, misspellings=0.01, confusions=0.02, compounds=0.2),
    Writer(0.13, confusions=0.14, spacing=0.012, compounds=0.15),
    Writer(0.18, unnoticed=0.08, compounds=0.05),
)


class Imitator:
    def __init__(self, recipe: Recipe, model: Model, counts: ErrorCounts, random: Random) -> None:
        self._random, self._lexicon, self._language = random, model.lexicon, model.language
        neighbours, lists = keyboard.neighbours("qwerty"), recipe.misspellings
        self._fingers = Misspeller(slip_probabilities(_ALPHABET, neighbours))
        self._channel = Misspeller(edit_probabilities(counts, _ALPHABET, neighbours))
        self._ear, self._forms = EarSpeller(model.lexicon), FormSpeller(model, self._is_everyday, random)
        wild = lists.get("birkbeck", [])
        # Its far-fetched ones come from tests of hard words. In free writing most are near.
        self._wild = _by_intended((a, b, weight * 0.5 ** OSA.distance(a, b)) for a, b, weight in wild)
        self._mild = _by_intended(pair for name, pairs in lists.items() if name != "birkbeck" for pair in pairs)
        confused = [(edit.typed, edit.intended, 5.0) for edit in sorted(errors.confusables(recipe))]
        confused += [(edit.typed, edit.intended, 1.0) for edit in sorted(errors.homophones(recipe, model.lexicon))]
        self._confused = _by_intended(pair for pair in confused if self._is_everyday(pair[0]))
        ids, sentences = model.lexicon.ids, recipe.corrected_sentences
        found = [(s.noisy[start:end].lower(), meant.lower(), 1.0) for s in sentences for start, end, meant in s.edits]
        self._typos = _by_intended(pair for pair in [*found, *errors.typos(model.lexicon)] if pair[0] not in ids)
        real = [(typed, meant) for typed, meant, _ in found if typed in ids and meant in ids]
        self._wrong_words = _by_intended((typed, meant, 1 / len(real)) for typed, meant in real)

    def write(self, sentence: str) -> MarkedText:
        """As any one of the writers."""
        (writer,) = self._random.choices(WRITERS, [writer.share for writer in WRITERS])
        written = self.write_as(writer, sentence, Habits())
        return MarkedText(self._restyle(written.noisy), written.edits)

    def write_as(self, writer: Writer, sentence: str, habits: Habits) -> MarkedText:
        """`habits` grows as the writer forms them."""
        random = self._random
        pieces = PLAIN_WORD.split(sentence)  # gaps and words alternate
        noisy, edits = pieces[0], []
        place = 1
        while place < len(pieces):
            word, gap = pieces[place : place + 2]
            if place + 2 < len(pieces) and (typed := self._with_the_next(pieces[place - 1 : place + 4], writer)):
                place += 2
                word, gap = word + gap + pieces[place], pieces[place + 1]
            elif random.random() < writer.bad_grammar and word.islower():
                word = typed = self._bad_grammar(word)
                gap = gap if word else gap.removeprefix(" ")
            elif habit := habits.get(word.lower()):
                typed = word if (spelling := habit.pop()) == word.lower() else cased_like(word, spelling)
            else:
                typed = self._spell(word, writer, is_name=place > 1 and word.istitle() and len(word) > 1)
                if typed != word and self._may_be_habitual(word.lower(), typed.lower(), writer):
                    habits[word.lower()] = self._habit(word.lower(), typed.lower())
            if typed.lower() != word.lower():
                edits.append((len(noisy), len(noisy) + len(typed), word))
            noisy += typed + gap
            place += 2
        return MarkedText(noisy, edits)

    def as_a_term(self, word: str) -> str:
        """A rarer word that looks like a slip for this one, and is no common confusion. Or else the same."""
        if word not in self._lexicon.ids:
            return word
        ways = [self._pick(lists[word]) for lists in (self._wild, self._wrong_words) if word in lists]
        term = self._random.choice([*ways, self._real_word_slip(word)])
        frequencies, known = self._lexicon.log_frequencies, self._lexicon.ids.get(term, 0)
        is_rarer = known and frequencies[known] < min(frequencies[self._lexicon.ids[word]], _MOST_FREQUENT_TERM)
        return term if is_rarer and term not in self._confused.get(word, ()) else word

    def as_a_name(self, word: str) -> str:
        """As programmers and firms coin them: "ptype", "xtrigger", "flickr". Or else the same."""
        letter, random = self._random.choice(_ALPHABET), self._random
        name = random.choice([letter + word, letter + word, word + letter, re.sub("(?<=...)[aeiou](?=.$)", "", word)])
        is_listed = any(name in ways.get(word, ()) for ways in (self._mild, self._wild, self._typos))
        return word if is_listed or name in self._lexicon.ids or letter == word[0] or len(word) < 4 else name

    def _spell(self, written: str, writer: Writer, *, is_name: bool) -> str:
        word, random = written.lower(), self._random
        care = 0.16 if is_name else 1
        typos = (1 - _REAL_WORDS) * writer.oversights * min(len(word) / 5.7, 2) ** 2
        if word not in self._lexicon.ids:
            is_mistyped = word.isalpha() and len(word) > 3 and random.random() < care * typos / 2
            return cased_like(written, self._typo(word)) if is_mistyped else written
        rarity = min(-float(self._lexicon.log_frequencies[self._lexicon.ids[word]]), 10) / 7
        splitting = _COMPOUNDS_OF_POOR_SPELLERS if writer.wild_misspellings else 1
        ways: list[tuple[float, Callable[[str], str]]] = [
            (writer.slips * (len(word) + 1) / 5.5, self._slip),
            (writer.misspellings * min(len(word) / 5.2, 1.9) ** 2.5, self._misspelling),
            (writer.wild_misspellings * min(len(word) / 4, 2) ** 1.3, self._wild_misspelling),
            (writer.by_ear * min(len(word) / 5, 2) ** 2, partial(self._ear.spell, random=random, respelt=0.95)),
            (writer.lost_endings * (not is_name), self._without_ending),
            (writer.confusions * rarity**1.5 * (not is_name), self._confusion),
            (writer.unnoticed * rarity**4, self._real_word_slip),
            (4 * writer.spacing * splitting, partial(self._in_two, writer=writer)),
            (
                writer.compounds and writer.compounds * self._forms.proneness(word),
                partial(self._misformed, writer=writer),
            ),
            (typos, self._typo),
            (writer.oversights and _REAL_WORDS * writer.oversights * self._proneness(word), self._wrong_word),
        ]
        for rate, way in ways:
            if rate and random.random() < care * rate and (typed := way(word)) != word:
                is_variant = self._lexicon.token_of(typed) == self._lexicon.ids[word]
                return written if is_variant or not typed.isascii() else cased_like(written, typed)
        return written

    def _may_be_habitual(self, word: str, typed: str, writer: Writer) -> bool:
        """What people believe in, they repeat. A slip of the finger, hardly. A poor speller believes in much."""
        is_listed = any(typed in ways.get(word, ()) for ways in (self._mild, self._wild, self._typos, self._confused))
        is_common = self._lexicon.log_frequencies[self._lexicon.ids.get(word, 0)] > _MOST_HABITUAL_LOG_FREQUENCY
        chance = _HABITUAL if is_listed else _HABITUAL_SLIPS
        if writer.misspellings and typed not in self._lexicon.ids:
            chance = _HABITUAL_IF_POOR
        return self._random.random() < chance * (0.05 if is_common else 1)

    def _habit(self, word: str, typed: str) -> list[str]:
        """A misspelling may last through a book. A wrong word needs the same lapse each time."""
        repeats = round((_MOST_LAPSES if typed in self._lexicon.ids else _MOST_REPEATS) ** self._random.random())
        spellings = [typed] * repeats + [word] * repeats * self._random.choice([0, 0, 2, 6])
        return self._random.sample(spellings, len(spellings))

    def _typo(self, word: str) -> str:
        if word in self._typos and self._random.random() < 0.75:
            return self._pick(self._typos[word])
        typed = self._edited(word, self._fingers if self._random.random() < 0.25 else self._channel, again=0.1)
        return word if typed in self._lexicon.ids or not typed.isascii() else typed

    def _proneness(self, word: str) -> float:
        """How much likelier than any word it is to be replaced by another."""
        share = sum(self._wrong_words.get(word, {}).values())
        return min(share / math.exp(self._lexicon.log_frequencies[self._lexicon.ids[word]]), 20) + 0.3

    def _wrong_word(self, word: str) -> str:
        if word in self._wrong_words and self._random.random() < 0.8:
            return self._pick(self._wrong_words[word])
        return self._real_word_slip(word) if len(word) > 3 else word

    def _slip(self, word: str) -> str:
        if len(word) > 3 and self._random.random() < 0.015:
            cut = self._random.randrange(1, len(word))
            return f"{word[:cut]} {word[cut:]}"
        if "'" in word and self._random.random() < 0.6:
            return word.replace("'", self._random.choice(_FOR_AN_APOSTROPHE))
        if len(word) > 2 and self._random.random() < _STRAY_KEYS:
            return self._with_a_stray_key(word)
        return self._edited(word, self._fingers if self._random.random() < 0.8 else self._channel, again=0.12)

    def _with_a_stray_key(self, word: str) -> str:
        random, place = self._random, self._random.randrange(1, len(word) - 1)
        beside = [key for key, letters in keyboard.LETTERS_BESIDE.items() if word[place] in letters]
        if not beside:
            return f"{word[:-1]}.{word[-1]}"
        key = random.choice(beside)
        return word[:place] + random.choice([key, key + word[place], word[place] + key]) + word[place + 1 :]

    def _misspelling(self, word: str) -> str:
        if word in self._mild and self._random.random() < 0.8:
            return self._pick(self._mild[word])
        return self._edited(word, self._channel, again=0.15)

    def _real_word_slip(self, word: str) -> str:
        ways = self._random.choices([self._fingers, self._channel], [0.8, 0.2], k=12)
        tries = (way.misspell(word, self._random) for way in ways)
        return next(
            (typed for typed in tries if self._is_everyday(typed, -16) and not differ_by_inflection(word, typed)), word
        )

    def _in_two(self, word: str, writer: Writer) -> str:
        cuts = [
            cut for cut in range(1, len(word) - 1) if self._is_everyday(word[:cut]) and self._is_everyday(word[cut:])
        ]
        compounds = [cut for cut in cuts if min(cut, len(word) - cut) > 2]
        if writer.wild_misspellings and not compounds and self._random.random() > 1 / _COMPOUNDS_OF_POOR_SPELLERS:
            return word
        if not cuts or len(word) < 5:
            return word
        cut = self._random.choice(compounds or cuts)
        return " ".join(self._perhaps_misspelt([word[:cut], word[cut:]], writer))

    def _misformed(self, word: str, writer: Writer) -> str:
        typed = self._forms.misformed(word)
        return " ".join(self._perhaps_misspelt(typed.split(), writer)) if " " in typed else typed

    def _with_the_next(self, pieces: list[str], writer: Writer) -> str:
        """The two words, if the writer errs between them."""
        before, word, gap, following, after = pieces
        if gap == " " and self._runs_on(word, following, writer):
            return self._run_on(word, following, writer)
        if not writer.compounds or before.endswith("-") or after.startswith("-"):
            return ""
        return self._forms.misjoined(word, gap, following, writer.compounds)

    def _run_on(self, word: str, following: str, writer: Writer) -> str:
        """A typist's space may only come a letter early or late, or be the key above."""
        if writer.slips and self._random.random() < _KEYS_FOR_SPACES:
            return word + self._random.choice(keyboard.ABOVE_THE_SPACE_BAR) + following
        if writer.slips and min(len(word), len(following)) > 1 and self._random.random() < _MOVED_SPACES:
            cut, letters = len(word) + self._random.choice([-1, 1]), word + following
            return f"{letters[:cut]} {letters[cut:]}"
        return "".join(self._perhaps_misspelt([word, following], writer))

    def _perhaps_misspelt(self, parts: list[str], writer: Writer) -> list[str]:
        place = self._random.randrange(2)
        if parts[place].islower() and self._random.random() < 0.05 + writer.misspellings + 2 * writer.wild_misspellings:
            misspell = self._wild_misspelling if writer.wild_misspellings else self._misspelling
            parts[place] = misspell(parts[place])
        return parts

    def _runs_on(self, word: str, following: str, writer: Writer) -> bool:
        """Short words that keep close company, like "a lot", are the ones that people take for one."""
        draw = self._random.random()
        if draw >= 4 * writer.spacing or len(word + following) > 10:
            return draw < writer.spacing / 4
        tokens = np.array([[self._lexicon.token_of(word), self._lexicon.token_of(following)]])
        return (
            draw < 0.4 * writer.spacing or self._language.score(tokens)[0] > self._language.score(tokens[:, 1:])[0] + 3
        )

    def _wild_misspelling(self, word: str) -> str:
        if self._random.random() < min(len(self._wild.get(word, ())) / 4, 0.7):
            return self._pick(self._wild[word])
        if self._random.random() < _BY_EAR and (typed := self._ear.spell(word, self._random)) != word:
            return typed
        return self._edited(word, self._channel, again=0.25)

    def _without_ending(self, word: str) -> str:
        stem = re.sub(r"(?:(?<=(.))\1)?(?:ed|ing)$|'?s$", "", word)
        stem = next(filter(self._is_everyday, [stem, stem + "e"]), "") if stem != word else ""
        if len(stem) < 3 or (not word.endswith("ed") and self._random.random() < 0.6):
            return word
        return self._wild_misspelling(stem) if self._random.random() < 0.15 else stem

    def _confusion(self, word: str) -> str:
        ways = self._confused.get(word, {})
        return self._pick(ways) if self._random.random() < sum(ways.values()) / 5 else word

    def _bad_grammar(self, word: str) -> str:
        if word in _SMALL_WORDS:
            return self._random.choice(["", self._random.choice(_SMALL_WORDS[1:])])
        stem = re.sub("(s|ed|ing|ly)$", "", word)
        forms = [stem + ending for ending in ("", "e", "s", "s", "ed", "d", "ing")]
        return self._random.choice([form for form in forms if len(stem) > 2 and self._is_everyday(form)] or [word])

    def _restyle(self, sentence: str) -> str:
        style = self._random.random()
        if style < 0.06:
            sentence = sentence.replace(",", " ")
        restyled = sentence.lower() if 0.03 < style < 0.07 else sentence.upper() if style > 0.99 else sentence
        return restyled if len(restyled) == len(sentence) else sentence

    def _edited(self, word: str, misspeller: Misspeller, again: float) -> str:
        typed = misspeller.misspell(word, self._random)
        return self._edited(typed, misspeller, again) if len(word) > 3 and self._random.random() < again else typed

    def _pick(self, weights: dict[str, float]) -> str:
        return self._random.choices(list(weights), list(weights.values()))[0]

    def _is_everyday(self, word: str, least_log_frequency: float = -13.5) -> bool:
        lexicon, known = self._lexicon, self._lexicon.ids.get(word, 0)
        is_common = lexicon.flags[known] & Flag.COMMON.value and lexicon.log_frequencies[known] > least_log_frequency
        return bool(is_common and lexicon.words[known] == word and (len(word) > 1 or word == "a"))


def _by_intended(pairs: Iterable[tuple[str, str, float]]) -> dict[str, dict[str, float]]:
    ways: defaultdict[str, dict[str, float]] = defaultdict(dict)
    for typed, intended, weight in pairs:
        if re.fullmatch("[a-z']+", typed):
            ways[intended][typed] = ways[intended].get(typed, 0) + weight
    return dict(ways)
