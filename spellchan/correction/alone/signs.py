"""The signs that a word is meant as it stands, each with its effect.

The few that need the whole document are beside this table, in `columns` and `documents`.
"""

from collections.abc import Callable, Container
from dataclasses import replace
from enum import Enum
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from spellchan.arrays import Bools
from spellchan.correction.alone import changes, harm, speech, words
from spellchan.correction.alone.changes import Change
from spellchan.correction.propose.reading import Reading, read
from spellchan.model.model import Model

Recogniser = TypeVar("Recogniser")
SHARE_IF_POINTED_OUT = 0.25  # of a suggestion's probability: most such words are meant. It is under every preset's bar


class Effect(Enum):
    NOT_QUESTIONED = "left alone"
    ONLY_FOR_A_SLIP = "questioned only if one slip would make a common word of it"
    POINTED_OUT = "only pointed out"


class Sign(NamedTuple, Generic[Recogniser]):
    name: str
    effect: Effect
    is_shown_by: Recogniser
    is_english: bool = False

    def holds_in(self, model: Model) -> bool:
        return model.lexicon.language.uses_english_signs or not self.is_english


ChangeSign = Sign[Callable[[Change], object]]

# These need only the text, and spare the search. Each marks all of a passage's words at once.
SIGNS_IN_WORDS: tuple[Sign[Callable[[Reading, Model], Bools]], ...] = (
    Sign("in mixed case", Effect.NOT_QUESTIONED, words.mixed_case),
    Sign("an acronym", Effect.NOT_QUESTIONED, words.acronyms),
    Sign("a known name", Effect.NOT_QUESTIONED, words.known_names),
    Sign("offensive", Effect.NOT_QUESTIONED, words.offensive),
    Sign("no word of this alphabet", Effect.NOT_QUESTIONED, words.unspellable),
    Sign("in another language", Effect.NOT_QUESTIONED, words.in_another_language),
    Sign("in a loan phrase", Effect.NOT_QUESTIONED, words.in_a_loan_phrase, is_english=True),
    Sign("marked with [sic]", Effect.NOT_QUESTIONED, words.before_sic),
    Sign("a cited author", Effect.NOT_QUESTIONED, words.cited_authors),
    Sign("part of a path", Effect.NOT_QUESTIONED, words.in_a_path),
    Sign("a stutter", Effect.NOT_QUESTIONED, words.stutters),
    Sign("where speech breaks off", Effect.NOT_QUESTIONED, words.where_speech_breaks_off),
    Sign("beside a slash", Effect.ONLY_FOR_A_SLIP, words.beside_a_slash),
    Sign("in odd capitals", Effect.ONLY_FOR_A_SLIP, words.in_odd_capitals),
    Sign("a rare name", Effect.ONLY_FOR_A_SLIP, words.rare_names),
)

# These need the correction too. The first that fits counts.
SIGNS_IN_CHANGES: tuple[ChangeSign, ...] = (
    Sign("an old past tense", Effect.NOT_QUESTIONED, speech.is_an_old_past_tense, is_english=True),
    Sign("a word that a dash cuts off", Effect.NOT_QUESTIONED, speech.is_cut_off),
    Sign("the plural of a compound", Effect.NOT_QUESTIONED, changes.is_a_plural_particle, is_english=True),
    Sign("the ending of a quoted word", Effect.NOT_QUESTIONED, changes.ends_a_quoted_word, is_english=True),
    Sign("a rare way to write a compound", Effect.POINTED_OUT, changes.is_seldom_written_so, is_english=True),
    Sign("a compound that is spelt either way", Effect.NOT_QUESTIONED, changes.is_spelt_either_way, is_english=True),
    Sign("meant, and the change would reverse the sense", Effect.POINTED_OUT, harm.changes_a_negation),
    Sign("a word of medicine or care", Effect.POINTED_OUT, harm.is_a_word_of_care, is_english=True),
    Sign("a rare word", Effect.POINTED_OUT, harm.is_a_rare_word),
    Sign("a Swiss spelling", Effect.POINTED_OUT, changes.may_be_swiss),
    Sign("a coinage", Effect.POINTED_OUT, harm.is_a_coinage, is_english=True),
    Sign("another person's name", Effect.POINTED_OUT, harm.is_like_another_name),
    Sign("spelt so in the source that is cited", Effect.POINTED_OUT, harm.is_in_a_cited_quotation),
    Sign("an elision", Effect.POINTED_OUT, speech.is_an_elision),
    Sign("a stretched word", Effect.POINTED_OUT, speech.is_stretched),
    Sign("a word that trails off", Effect.POINTED_OUT, speech.trails_off),
    Sign("speech, spelt as it sounds", Effect.POINTED_OUT, speech.is_spelt_as_spoken, is_english=True),
    Sign("a word that is repeated on purpose", Effect.POINTED_OUT, changes.may_be_repeated),
    Sign("two words that only happen to make one", Effect.POINTED_OUT, changes.is_one_word_by_chance, is_english=True),
    Sign("a unit", Effect.POINTED_OUT, changes.is_a_unit),
    Sign("an abbreviation", Effect.POINTED_OUT, changes.is_an_abbreviation),
    Sign("part of a compound", Effect.POINTED_OUT, changes.is_in_a_compound, is_english=True),
    Sign("part of a foreign phrase", Effect.POINTED_OUT, changes.is_beside_a_foreign_particle),
    Sign("a password or a name", Effect.POINTED_OUT, changes.has_a_look_alike_digit),
    Sign("a constant", Effect.POINTED_OUT, changes.is_a_prefixed_constant),
    Sign("a command", Effect.POINTED_OUT, changes.is_a_command),
    Sign("the name for that address", Effect.POINTED_OUT, changes.is_a_name_with_its_address),
    Sign("half of a word", Effect.POINTED_OUT, changes.is_half_a_word),
    Sign("an example of a misspelling", Effect.POINTED_OUT, changes.is_shown_with_its_correction),
)


def read_with_signs(text: str, model: Model, allowed: Container[str] = ()) -> Reading:
    """`allowed` holds folded words that are never questioned."""
    reading = read(text, model)
    marked = {effect: np.zeros(len(reading.words), bool) for effect in Effect}
    for sign in SIGNS_IN_WORDS:
        if sign.holds_in(model):
            marked[sign.effect] |= sign.is_shown_by(reading, model)
    is_left = marked[Effect.NOT_QUESTIONED] | words.among(allowed, reading)
    return replace(reading, questionable=reading.questionable & ~is_left, tentative=marked[Effect.ONLY_FOR_A_SLIP])


def sign_against(change: Change) -> ChangeSign | None:
    return next((sign for sign in SIGNS_IN_CHANGES if sign.holds_in(change.model) and sign.is_shown_by(change)), None)
