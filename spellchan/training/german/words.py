"""Which words are German. No dictionary is asked: only the corpora, and wordfreq's counts."""

import fnmatch
import re
from collections import Counter, defaultdict
from dataclasses import replace

import wordfreq

from spellchan.languages.german import GERMAN, SPELT_OUT
from spellchan.model.lexicon import Flag, Lexicon
from spellchan.text.casing import capitalised, without_accents
from spellchan.training.german.errors import learned_pairs
from spellchan.training.recipe.near import NearSpellings
from spellchan.training.recipe.sources import Recipe
from spellchan.training.vocabulary import Entry, WordCounts, build_lexicon

_LATIN_WORD = re.compile(r"[a-zß-öø-ÿ]{1,32}(?:'s)?")
_ON_THE_WEB_ONLY, _LEAST_FREQUENCY = 3e-8, 3e-9
_LONG, _ESTABLISHED, _EVERYDAY = 7, 10, 20  # letters; occurrences
_TYPO_RATIO, _VARIANT_RATIO = 40, 6  # a word this much rarer than a near spelling, or than "ß" for its "ss", is wrong
_SHORTEST_HEAD, _PROBABLY_A_NAME = 4, 0.7


def german_lexicon(recipe: Recipe, counts: WordCounts) -> Lexicon:
    seen, web = _less_wrong_variants(counts.total), wordfreq.get_frequency_dict("de")
    current, total = _with_sharp_s(web, seen), seen.total()
    frequencies = {
        word: (seen[word] / total + current.get(word, 0)) / 2 + _LEAST_FREQUENCY
        for word in {*seen, *current}
        if _LATIN_WORD.fullmatch(word)
    }
    common = {word: frequency for word, frequency in frequencies.items() if seen[word] >= _ESTABLISHED}
    near, typos = NearSpellings(common, ending=2), {typed for typed, _, _ in learned_pairs(recipe)}
    unaccented = {without_accents(word) for word in common if not word.isascii()}

    def is_word(word: str) -> bool:
        count, is_long, is_current = seen[word], len(word) >= _LONG, word in current
        is_near = near.one_edit_away(word) > _TYPO_RATIO * frequencies[word] or word in unaccented
        if word in typos:
            return count >= (_EVERYDAY if is_near else 3)
        if is_near:
            return count >= (3 if is_long and is_current else _ESTABLISHED if is_current else _EVERYDAY)
        if is_long:
            return count >= (1 if is_current else 2) or current.get(word, 0) >= _ON_THE_WEB_ONLY
        return count >= (2 if is_current else 5)

    endings = "|".join(["e", "en", "er", "es", "em", "n", "s", "in", "innen", ""])
    stems = (fnmatch.translate(line).removesuffix(r"\Z") for line in recipe.lines_of("corpora/german/offensive.txt"))
    offensive, entries = re.compile(f"(?:{'|'.join(stems)})(?:{endings})"), {}
    for word in sorted(filter(is_word, frequencies)):
        rate = counts.capital_rate(word, prior=_rate_of_its_end(word, counts))
        form = counts.usual_form(word) if word in counts.cases else capitalised(word) if rate > 0.5 else word
        tests = {
            Flag.COMMON: seen[word] >= _ESTABLISHED and frequencies[word] > 4e-7,
            Flag.LISTED: seen[word] >= 3 and word in current,
            Flag.OFFENSIVE: offensive.fullmatch(word),
        }
        flags = Flag(sum(flag for flag, holds in tests.items() if holds))
        entries[word] = Entry(word if word in GERMAN.either_case else form, frequencies[word], rate, flags)
    return replace(build_lexicon(entries, {word: seen[word] for word in entries}, {}), language_code=GERMAN.code)


def repairs(lexicon: Lexicon, *, careless: bool) -> dict[str, str]:
    """Old and Swiss spellings, such as "daß" and "Strasse", are counted as today's."""
    ways = ((other, word) for word in lexicon.folded for other in (word.translate(SPELT_OUT), word.replace("ss", "ß")))
    return {other: word for other, word in ways if other not in lexicon.ids}


def _less_wrong_variants(counts: Counter[str]) -> Counter[str]:
    best: defaultdict[str, int] = defaultdict(int)
    for word, count in counts.items():
        best[word.translate(SPELT_OUT)] = max(best[word.translate(SPELT_OUT)], count)
    return Counter({w: count for w, count in counts.items() if _VARIANT_RATIO * count > best[w.translate(SPELT_OUT)]})


def _with_sharp_s(web: dict[str, float], seen: Counter[str]) -> dict[str, float]:
    """wordfreq writes every ß as ss. For a word that the corpora lack, the three letters before it decide."""
    forms, votes = defaultdict(list), Counter[str]()
    for word in seen:
        forms[word.translate(SPELT_OUT)].append(word)
        votes.update(re.findall("...(?:ß|ss)", word))

    def restored(match: re.Match[str]) -> str:
        return max(match[0], f"{match[1]}ß", key=votes.__getitem__)

    current: dict[str, float] = {}
    for word, frequency in web.items():  # the commonest come first, and "für" before "fuer"
        known = forms.get(word.translate(SPELT_OUT))
        spellings = (
            [form for form in known if form.casefold() == word] if known else [re.sub("(...)ss", restored, word)]
        )
        current |= dict.fromkeys(spellings, frequency / max(len(spellings), 1))
    spelt_out = {word.translate(SPELT_OUT) for word in current if not word.isascii()}
    return {word: frequency for word, frequency in current.items() if word in seen or word not in spelt_out}


def _rate_of_its_end(word: str, counts: WordCounts) -> float:
    """A compound has a capital if its last part has."""
    heads = (word[cut:] for cut in range(2, len(word) - _SHORTEST_HEAD + 1))
    head = next((head for head in heads if counts.total[head] >= _ESTABLISHED), None)
    return min(max(counts.capital_rate(head), 0.03), 0.97) if head else _PROBABLY_A_NAME
