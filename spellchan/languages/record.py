"""What the code must be told of a language. All else is learned, and is in its model."""

from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True, eq=False)
class Language:
    code: str
    name: str  # in English. In lower case, it names the folders of its model and its recipe
    own_name: str
    alphabet: str
    keyboard: str
    dialects: tuple[str, ...]  # the first accepts them all
    sound_key: Callable[[str], str]  # what words that sound alike have in common
    commonest: frozenset[str]  # words that tell it from the other languages

    abbreviations: tuple[str, ...]  # patterns; a dot after one ends no sentence
    has_dotted_ordinals: bool  # as in "am 3. Mai"
    opening_marks: str  # after which any word may have a capital

    nouns_have_capitals: bool
    either_case: frozenset[str]  # words whose capital only the writer can know
    accents_matter: bool | None  # None leaves it to the lexicon

    endings: frozenset[str]  # of inflected forms
    links: tuple[str, ...]  # what may stand between the parts of a compound; none if it has no such words
    never_doubled: frozenset[str]  # a repeat of one is an evident error
    seldom_doubled: frozenset[str]  # one of these may end a clause that the other follows
    caution: tuple[float, float]  # log odds taken from a doubt about a known word, and about an unknown one
    uses_english_signs: bool  # for old past tenses, coinages and the like
