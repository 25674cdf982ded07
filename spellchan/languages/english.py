"""English. It is also what is assumed of a language that has no record."""

from jellyfish import metaphone

from spellchan.languages.record import Language


def sound_key(word: str) -> str:
    """The Metaphone key; for another alphabet, the spelling itself."""
    return metaphone(word.replace("'", "")).lower() or word


_NEVER_DOUBLED = frozenset(
    {"a", "an", "the", "my", "your", "our", "its", "their", "these", "those", "i", "we", "they", "she"}
    | {"and", "or", "but", "if", "than", "because", "when", "which", "of", "to", "am", "be", "been", "would", "should"}
)

ENGLISH = Language(
    code="en",
    name="English",
    own_name="English",
    alphabet="abcdefghijklmnopqrstuvwxyz",
    keyboard="qwerty",
    dialects=("en", "en-US", "en-GB"),
    sound_key=sound_key,
    commonest=frozenset(
        {"the", "of", "and", "to", "is", "that", "it", "for", "you", "with", "on", "are", "this", "be", "have", "not"}
        | {"i", "we", "he", "she", "they", "my", "your", "at", "from", "or", "but", "by", "has", "can", "if", "what"}
    ),
    abbreviations=("Mr", "Mrs", "Ms", "Dr", "Prof", "St", "Mt", "vs", "[A-HJ-Z]"),
    has_dotted_ordinals=False,
    opening_marks="\"“'‘([",
    nouns_have_capitals=False,
    either_case=frozenset(),
    accents_matter=None,
    endings=frozenset(
        {"", "s", "es", "ies", "d", "ed", "ied", "ing", "e", "n", "en", "r", "er", "y", "ly", "'s", "'d", "'ll", "'ve"}
    ),
    links=(),
    never_doubled=_NEVER_DOUBLED,
    seldom_doubled=_NEVER_DOUBLED
    | {"for", "from", "with", "at", "by", "into", "as", "in", "on", "not", "this", "it"}
    | {"is", "are", "was", "were", "has", "have", "will", "can", "could", "must"},
    caution=(0, 0),
    uses_english_signs=True,
)
