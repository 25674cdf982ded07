"""Rewriting a text so that a voice says what was meant. Voices read plain numbers well, so those stay as digits."""

import re
from collections.abc import Mapping

from spellchan.model.lexicon import Lexicon
from spellchan.prediction.context import is_shouted
from spellchan.text.casing import fold
from spellchan.text.tokens import WORD

_CURRENCIES = {"$": ("dollar", "cent", "cents"), "£": ("pound", "penny", "pence"), "€": ("euro", "cent", "cents")}
_SCALES = {"k": "thousand", "m": "million", "bn": "billion"}
_MONEY = re.compile(
    r"(?i)([$£€])(\d+(?:,\d{3})*)(?:\.(\d+))?(?: (thousand|million|billion|trillion)|(k|m|bn))?(?!\w|[.,]\d)"
)
_TIME = re.compile(  # the dot of "a.m." stays if it also ends the sentence
    r"""(?ix) (?<![\w:.]) ([01]?\d|2[0-3]) (?: (?::|\.(?=\d\d\ ?[ap]\.?m\b)) ([0-5]\d) )?
    (?: \ ?([ap]) (?:m|\.m(?:\.(?!\ (?-i:[A-Z])))?) )? (?!\w|:\d)"""
)
_DIALLED = re.compile(  # what is said digit by digit
    r"""(?ix)
    \b(?:call|dial|ring|phon|text|ambulance|police)\w*,?\ (?P<emergency>000|10[15]|11\d|[2-9]11|988|999|\d{5,})\b
    | \b(?:pin|code|extension|number(?!\ \d{3}\ [a-z]))(?:\ is|:)?\ (?P<named>\d{3,})\b(?![,.\ -]\d)
    | (?<![\w$£€.,-])(?P<alone>
        9-?1-?1 | 9-9-9
        | (?:\+\d|\(?0\d)[\d\ ()-]{6,}\d | (?:1-)?(?:\(\d{3}\)\ ?|\d{3}[-.])\d{3}[-.]\d{4} | \d{3}-(?!\d\d00)\d{4}
      )(?![\w%-]|[.,]\d)
    """
)
_DATE = re.compile(r"\d\d-\d\d-\d{4}")
_DOTS = re.compile(r" ?(?:\.{2,}|…) ?([?!]*)")
_NUMERAL = re.compile(r"(?=..)X{0,3}(?:IX|IV|V?I{0,3})")
_NUMBERED = frozenset(["act", "chapter", "class", "grade", "level", "part", "phase", "stage", "type", "volume", "war"])
_ALSO_INITIALS = frozenset(["US", "WHO", "IT", "OR", "ADD", "AIDS"])
_COMMON_IF_SHORT = -7.5  # a log frequency; a rarer word of two letters, such as ER, is more likely initials
_UNITS = {"I": 1, "II": 2, "III": 3, "IV": 4, "V": 5, "VI": 6, "VII": 7, "VIII": 8, "IX": 9, "": 0}


def for_the_voice(text: str, lexicon: Lexicon, pronunciations: Mapping[str, str]) -> str:
    """`pronunciations` are the user's own, by words in lower case."""
    if pronunciations:
        names = "|".join(map(re.escape, sorted(pronunciations, key=len, reverse=True)))
        text = re.sub(rf"(?i)(?<!\w)(?:{names})(?!\w)", lambda name: pronunciations.get(name[0].lower(), name[0]), text)
    text = _DOTS.sub(_pause, text).strip()
    if not lexicon.is_english:
        return text
    return _TIME.sub(_time, _MONEY.sub(_money, _DIALLED.sub(_digits, _with_plain_capitals(text, lexicon))))


def _with_plain_capitals(text: str, lexicon: Lexicon) -> str:
    """A voice takes a short word in capitals for letters, and IV for a number."""
    words = list(WORD.finditer(text))
    places = {word.start(): place for place, word in enumerate(words)}

    def said(found: re.Match[str]) -> str:
        word, place = found[0], places[found.start()]
        before = words[place - 1][0] if place else ""
        is_numeral = _NUMERAL.fullmatch(word)
        if is_numeral and fold(before) in _NUMBERED:
            return str(10 * word.removesuffix("IX").count("X") + _UNITS[word.lstrip("X")])
        if word.lower() in ("iv", "ivs") and not _is_a_name(before, lexicon):  # not Henry IV
            return "I-V" + "'s" * (len(word) - 2)
        beside = [other[0] for other in words[max(place - 1, 0) : place + 2] if other is not words[place]]
        is_among_capitals = all(map(str.isupper, beside)) or any(is_shouted(other, lexicon) for other in beside)
        if is_numeral or not is_shouted(word, lexicon):
            return word
        is_rare = len(word) == 2 and lexicon.log_frequencies[lexicon.ids[fold(word)]] < _COMMON_IF_SHORT
        return word.lower() if is_among_capitals or not (is_rare or word in _ALSO_INITIALS) else word

    return WORD.sub(said, text)


def _is_a_name(word: str, lexicon: Lexicon) -> bool:
    return len(word) > 1 and word.istitle() and not lexicon.is_dictionary_word(fold(word))


def _pause(dots: re.Match[str]) -> str:
    return dots[1] or (", " if dots.start() and dots.string[dots.end() :][:1].isalnum() else ". ")


def _digits(found: re.Match[str]) -> str:
    number = found[found.lastgroup or 0]
    if _DATE.fullmatch(number):
        return found[0]
    groups = ", ".join(" ".join(digits) for digits in re.findall(r"\d+", re.sub(r"(?<=\b\d)-(?=\d\b)", "", number)))
    return found[0].removesuffix(number) + "plus " * number.startswith("+") + groups


def _money(found: re.Match[str]) -> str:
    sign, whole, part, scale, short = found.groups("")
    unit, coin, coins = _CURRENCIES[sign]
    if scale or short or len(part) > 2:
        return " ".join(filter(None, [f"{whole}.{part}".rstrip("."), scale or _SCALES.get(short.lower()), f"{unit}s"]))
    cents = int(part.ljust(2, "0"))
    small = f"{cents} {coin if cents == 1 else coins}" if cents else ""
    return small if small and whole == "0" else f"{whole} {unit}{'s' * (whole != '1')} {small}".strip()


def _time(found: re.Match[str]) -> str:
    hour, minutes, half = found.groups("")
    if not (minutes or half):
        return found[0]
    if not (int(hour) or int(minutes or 0) or half):
        return "midnight"
    exactly = "" if half else "o'clock" if 0 < int(hour) < 13 else "hundred"
    after = exactly if minutes in ("", "00") else f"oh {minutes[1]}" if minutes[0] == "0" else minutes
    return " ".join(filter(None, [str(int(hour)), after, half and f"{half.upper()}-M"]))
