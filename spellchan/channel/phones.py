"""The sounds of English. Each is one ASCII letter, so that a pronunciation can be edited as a spelling is."""

import re

_VOWELS = {
    "AA": "aɑ",
    "AE": "Aæ",
    "AH": "Vʌ",
    "AX": "xə",
    "AO": "cɔ",
    "EH": "Eɛ",
    "ER": "Rɜ",
    "AXR": "Xɚ",
    "IH": "Iɪ",
    "IY": "ii",
    "UH": "Uʊ",
    "UW": "uu",
    "EY": "eā",
    "AY": "Yī",
    "OW": "oō",
    "AW": "Wȣ",
    "OY": "Oɵ",
}
_CONSONANTS = {
    **{letter.upper(): letter * 2 for letter in "bdfgklmnprstvwz"},
    "CH": "Cʧ",
    "JH": "Jʤ",
    "SH": "Sʃ",
    "ZH": "Zʒ",
    "TH": "Tθ",
    "DH": "Dð",
    "NG": "Nŋ",
    "HH": "hh",
    "Y": "jj",
}
_BY_ARPABET = _VOWELS | _CONSONANTS  # our letter, and the one that a person reads
_UNSTRESSED = {"AH0": "AX", "ER0": "AXR"}
_DIPHTHONGS = str.maketrans({"ā": "eɪ", "ī": "aɪ", "ō": "oʊ", "ȣ": "aʊ", "ɵ": "ɔɪ", "ʧ": "tʃ", "ʤ": "dʒ"})

PHONES = "".join(sorted(pair[0] for pair in _BY_ARPABET.values()))
VOWELS = "".join(pair[0] for pair in _VOWELS.values())
TO_READABLE = {ord(pair[0]): pair[1] for pair in _BY_ARPABET.values()}
FROM_READABLE = {ord(pair[1]): pair[0] for pair in _BY_ARPABET.values()}

_DROPPED_R, _LINKING_R = re.compile(f"(?<=[{VOWELS}])r(?![{VOWELS}])"), re.compile(f"[RX](?=[{VOWELS}])")
_ALIKE = ("pb", "td", "kg", "fvTD", "sz", "CJSZ", "nN")
_TO_CLASS = {ord(phone): alike[0] for alike in _ALIKE for phone in alike}
_FAINT = dict.fromkeys(map(ord, VOWELS + "hwj"))
_REPEATED = re.compile(r"(.)\1+")


def from_arpabet(phones: list[str]) -> str:
    """As CMUdict has them, with stress."""
    return "".join(_BY_ARPABET[_UNSTRESSED.get(phone) or phone.rstrip("012")][0] for phone in phones)


def in_ipa(sounds: str) -> str:
    return sounds.translate(TO_READABLE).translate(_DIPHTHONGS)


def without_stress(sounds: str) -> str:
    return sounds.replace("V", "x").replace("R", "X")


def without_r(sounds: str) -> str:
    """As in London or Sydney, where "sore" is "saw"."""
    return _DROPPED_R.sub("", _LINKING_R.sub("xr", sounds)).replace("X", "x")


def skeleton_of(sounds: str) -> str:
    """What whoever spells by ear gets right: the consonants, voiced or not, less an r that many accents drop."""
    return _REPEATED.sub(r"\1", without_r(sounds).translate(_TO_CLASS)).translate(_FAINT)
