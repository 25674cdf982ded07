"""Everything that is learned, in one place."""

from collections.abc import Sequence
from dataclasses import field, fields, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from spellchan.arrays import Ints, record
from spellchan.channel.edits import EditModel
from spellchan.languages import LANGUAGES, language_coded
from spellchan.lm.base import LanguageModel
from spellchan.lm.classes import ClassModel
from spellchan.lm.mixture import Mixture
from spellchan.lm.network import Embeddings, Network
from spellchan.lm.neural import NeuralModel
from spellchan.lm.ngrams import Level, NgramModel
from spellchan.lm.quantisation import Quantised
from spellchan.model.cases import Cases
from spellchan.model.folder import damaged, read_parts, verify
from spellchan.model.foreign import ForeignWords
from spellchan.model.judge import Judge, Weigher
from spellchan.model.letters import LetterModel
from spellchan.model.lexicon import Flag, Lexicon
from spellchan.model.misspellings import Misspellings
from spellchan.model.neighbours import Neighbours
from spellchan.model.pairs import Pairs
from spellchan.model.pronouncer import Pronouncer
from spellchan.model.sequences import Sequences
from spellchan.model.sounds import SoundChannel
from spellchan.model.spellings import SpellingIndex
from spellchan.model.topics import Topics
from spellchan.model.usage import Usage
from spellchan.model.word_sets import WordSet


def packaged(code: str) -> Path:
    """The folder of that language's model."""
    return Path(__file__).parent / language_coded(code).name.lower()


ENGLISH = packaged("en")

PART_TYPES = (
    Cases,
    ClassModel,
    EditModel,
    Embeddings,
    ForeignWords,
    Judge,
    LetterModel,
    Level,
    Lexicon,
    Misspellings,
    Mixture,
    Neighbours,
    Network,
    NeuralModel,
    NgramModel,
    Pairs,
    Quantised,
    Pronouncer,
    Sequences,
    SoundChannel,
    SpellingIndex,
    Topics,
    Usage,
    Weigher,
    WordSet,
)


@record
class Model:
    lexicon: Lexicon
    language: LanguageModel
    letters: LetterModel
    channel: EditModel
    index: SpellingIndex
    neighbours: Neighbours
    sounds: SoundChannel | None = None  # a second channel, for people who spell by ear
    judge: Judge | None = None  # without one, the noisy channel's own odds decide
    sieve: Judge | None = None  # spares the judge the words that are plainly right
    weigher: Weigher | None = None  # without one, each sentence stands alone, and its writer is an ordinary one
    roberta_arbiter: Judge | None = None  # adds that deep model's reading to the judge's odds
    smollm2_arbiter: Judge | None = None
    ranker: Judge | None = None  # orders the suggestions for a word without context
    conversation: LanguageModel | None = None
    care: Sequences | None = None  # what is said in daily care, for prediction
    tactless: Sequence[str] | None = None  # what prediction never volunteers
    foreign: ForeignWords | None = None
    misspellings: Misspellings | None = None
    network: Network | None = None  # sees both sides of a word, for the judge
    topics: Topics | None = None
    compounds: Pairs | None = None  # how often two words are written apart, with a hyphen, or as one
    usage: Usage | None = None  # without it, no capital or space after a stop is ever asked for
    cases: Cases | None = None  # where nouns have capitals, it stands in for the capitals of `usage`
    rare_words: WordSet | None = None  # a large dictionary's, that the lexicon lacks
    medical_words: WordSet | None = None
    offensive: Ints | None = None  # further words for the lexicon's flag, which `read` gives them
    # The n-grams by which hopeless candidates are dropped before decoding. 2 is quick, but needs good bigrams.
    screen_order: int | None = None  # by default, the language model's own order
    screen_floor: float = -7.5  # the log odds against the typed word below which one is hopeless
    allowance_for_errors: float = 0  # how far that falls, with the logarithm of the misspellings in its sentence
    # What else may be proposed. A judge that was fitted without such candidates could not tell the good ones.
    joins_loosely: bool = False  # two words with a misspelling in them, or with the space out of place
    rare_name: float | None = None  # the log frequency under which a known name is questioned
    about: dict[str, Any] = field(default_factory=dict)  # how it was made

    @classmethod
    def read(cls, folder: Path | None = None) -> "Model":
        """The model in `folder`, or the packaged one."""
        if folder and folder not in map(
            packaged, LANGUAGES
        ):  # an installer has checked those, and start-up should be quick
            verify(folder)
        folder = folder or ENGLISH
        try:
            model = cls(**_upgraded(read_parts(folder, PART_TYPES)))
        except TypeError as error:
            raise damaged(folder, "a part is missing or unknown") from error
        if model.offensive is None:
            return model
        flags = model.lexicon.flags.copy()
        flags[model.offensive] |= Flag.OFFENSIVE.value
        return replace(model, lexicon=replace(model.lexicon, flags=flags), offensive=None)

    @cached_property
    def searches(self) -> dict[tuple[str, bool], bytes]:
        """Room for the corrector to remember its searches in."""
        return {}

    def is_a_known_misspelling(self, spelling: str) -> bool:
        return bool(self.misspellings and len(self.misspellings.meant_by([spelling])[0]))

    def parts(self) -> dict[str, Any]:
        return {part.name: value for part in fields(self) if (value := getattr(self, part.name)) is not None}


def _upgraded(parts: dict[str, Any]) -> dict[str, Any]:
    """In format 1, a model with a judge screened by bigrams, and did not say so.

    The `arbiter` of format 3 was always the packaged model's of its day, and today's stands in for it.
    """
    parts.pop("arbiter", None)
    return {"screen_order": 2} | parts if "judge" in parts else parts
