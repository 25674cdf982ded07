"""Spelling a word as it sounds, for the imitation of a poor speller."""

from collections import Counter, defaultdict
from random import Random

from spellchan.channel.phones import VOWELS, without_r
from spellchan.model.lexicon import Lexicon
from spellchan.training.english.pronunciations import dictionary_entries
from spellchan.training.pronouncing import aligned

_SHARPNESS = 1.7  # a poor speller knows the usual ways to write a sound, and few of the others
_PAIRS = {"th", "sh", "ch", "ph", "gh", "wh", "ck", "dg", *(vowel + other for vowel in "aeiou" for other in "aeiouywr")}
_TRIES = 6


class EarSpeller:
    def __init__(self, lexicon: Lexicon) -> None:
        self._words: dict[str, list[tuple[str, str]]] = {}
        ways: defaultdict[tuple[str, bool], Counter[str]] = defaultdict(Counter)
        entries = dictionary_entries(lexicon)
        for (word, _), sounds in zip(entries, aligned(entries), strict=True):
            parts = self._words.setdefault(word, _parts(word, sounds))
            if lexicon.is_dictionary_word(word):
                for place, (letters, sound) in enumerate(parts, start=1):
                    for heard in {sound, without_r(sound)}:
                        ways[heard, place == len(parts)][letters] += 1
        self._ways = {key: (list(seen), [n**_SHARPNESS for n in seen.values()]) for key, seen in ways.items()}

    def spell(self, word: str, random: Random, respelt: float = 0.45) -> str:
        """With that share of its sounds written anew. Or the word itself, if it can hardly be spelt another way."""
        parts = self._words.get(word, [])
        for _ in range(_TRIES if parts else 0):
            ways = (self._ways.get((without_r(sound), n == len(parts))) for n, (_, sound) in enumerate(parts, start=1))
            typed = "".join(
                random.choices(*way)[0] if way and random.random() < respelt else letters
                for (letters, _), way in zip(parts, ways, strict=True)
            )
            if typed != word:
                return typed
        return word


def _parts(word: str, sounds: list[str]) -> list[tuple[str, str]]:
    """(letters, their sound). An r that an accent may drop goes with its vowel."""
    parts: list[tuple[str, str]] = []
    for place, (letter, sound) in enumerate(zip(word, sounds, strict=True)):
        later = "".join(sounds[place + 1 :])
        last_letters, last_sound = parts[-1] if parts else ("", "")
        is_faint_r = sound == "r" and _is_vowel(last_sound[-1:]) and not _is_vowel(later[:1])
        # A silent letter goes with the one before it, unless it starts a pair such as "th" or "ea".
        starts_a_pair = word[place : place + 2] in _PAIRS and "".join(sounds[place + 1 : place + 2])
        if last_letters and (not last_sound or is_faint_r or not (sound or starts_a_pair)):
            parts[-1] = last_letters + letter, last_sound + sound
        else:
            parts.append((letter, sound))
    return parts


def _is_vowel(sound: str) -> bool:
    return bool(sound) and sound in VOWELS
