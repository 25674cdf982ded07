"""German."""

import re
from functools import lru_cache
from itertools import groupby

from spellchan.languages.record import Language

# In this order. Voiced and voiceless consonants are one, since they are at the end of a syllable.
_SOUNDS = [
    (re.compile(spelling), sound)
    for spelling, sound in [
        ("sch|^s(?=[pt])", "S"),
        ("chs|x", "ks"),
        ("ph|pf|v|w", "f"),
        ("ch|(?<=i)g$", "X"),
        ("qu", "kf"),
        ("tz|t(?=io)|ts|z", "Z"),
        ("^[aeiouyäöü]+", "A"),
        ("(?<=.)[aeiouyäöüh']|(?<=[aeiouyäöü])r(?![aeiouyäöü])", ""),
    ]
]
_VOICELESS = str.maketrans("ßcgdbSXZA", "skktpchza")
SPELT_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ß": "ss"})
_REFORMED = re.compile(
    r"(?:\b(?:[Dd]a|[Mm][uü]|[Ll][aä]|[Mm]i|[Pp]a|[Ww]u|Ru)|[Ss]chl[uo]|fa|la|flu|ze|gre)(ß|ss)(?![eiu])"
)
_SWISS = re.compile(
    r"(?i)gr[oöuü]ss|strass|heiss|weiss|ausse[rn]|liess|fuss|füss|spass|eissig|mass(?:nahm|geb|stab)|mässig|süss|stoss"
)


def is_written_in_switzerland(text: str) -> bool:
    """It has no ß at all, and ss for one in two different words."""
    return "ß" not in text and len(set(map(str.lower, _SWISS.findall(text)))) > 1


def is_in_the_old_spelling(text: str) -> bool:
    """Before 1996, a word or a syllable ended in ß and never in ss. It does so twice, and never otherwise."""
    endings = _REFORMED.findall(text)
    return len(endings) > 1 and set(endings) == {"ß"}


@lru_cache(maxsize=20_000)
def sound_key(word: str) -> str:
    """Its consonants as they are heard: "Vater" and "Fata" have one key."""
    key = word
    for spelling, sound in _SOUNDS:
        key = spelling.sub(sound, key)
    return "".join(sound for sound, _ in groupby(key.translate(_VOICELESS))) or word


_NEVER_DOUBLED = frozenset({"und", "oder", "dass", "weil", "zum", "zur", "vom"})

GERMAN = Language(
    code="de",
    name="German",
    own_name="Deutsch",
    alphabet="abcdefghijklmnopqrstuvwxyzäöüß",
    keyboard="qwertz",
    dialects=("de", "de-CH"),
    sound_key=sound_key,
    commonest=frozenset(
        {"der", "die", "das", "und", "ist", "nicht", "ich", "sie", "wir", "ein", "eine", "einen", "zu", "mit", "auf"}
        | {"den", "dem", "von", "für", "sich", "auch", "dass", "sind", "wird", "habe", "haben", "mein", "meine", "im"}
        | {"aber", "oder", "wie", "wenn", "nach", "bei", "aus", "noch", "sehr", "mir", "mich", "zum", "bitte"}
    ),
    abbreviations=(
        *("[A-Za-zÄÖÜ]", "[IVX]{2}", "[IVX]{3}", "[IVX]{4}"),
        *("Abs", "Abb", "Bd", "Chr", "Dr", "Fr", "Hr", "Jh", "Mio", "Mrd", "Nr", "Prof", "St", "Str", "Tel"),
        *("bspw", "bzgl", "bzw", "ca", "evtl", "geb", "ggf", "inkl", "sog", "vgl", "vs", "zzgl", "etc", "usw"),
    ),
    has_dotted_ordinals=True,
    opening_marks="\"„‚“»«›‹'‘([",
    nouns_have_capitals=True,
    either_case=frozenset(
        {"sie", "ihnen", "ihr", "ihre", "ihrem", "ihren", "ihrer", "ihres", "du", "dir", "dich", "euch", "euer", "eure"}
        | {"eurem", "euren", "eurer", "dein", "deine", "deinem", "deinen", "deiner", "deines"}
    ),
    accents_matter=True,
    endings=frozenset(
        {"", "e", "en", "em", "er", "es", "n", "s", "ern", "t", "st", "et", "est", "te", "ten", "test", "tet", "m", "r"}
    ),
    links=("", "s", "n", "en", "es"),
    never_doubled=_NEVER_DOUBLED,
    seldom_doubled=_NEVER_DOUBLED | {"ich", "wir", "im", "einem", "einer"},
    caution=(1.3, 0.7),  # its model has read little, and it has more forms to tell apart
    uses_english_signs=False,
)
