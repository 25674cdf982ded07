"""Which words are English, and which are only frequent misspellings."""

import fnmatch
import re
from collections.abc import Iterable

from spellchan.model.lexicon import Flag, Lexicon
from spellchan.training.english import word_lists
from spellchan.training.english.sources import Recipe
from spellchan.training.english.word_lists import COMMON_SIZE, HUGE_SIZE, LARGE_SIZE, Listing
from spellchan.training.vocabulary import Entry, WordCounts, build_lexicon

_LATIN_WORD = re.compile(r"[a-zß-öø-ÿ]+(?:'[a-z]+)*")
_LONGEST_WORD = 30
_LEAST_FREQUENCY = 3e-9
_TECHNICAL_FREQUENCY = 4e-8
_CORPUS_SHARE = 0.5  # of a word's frequency; the rest is wordfreq's
_TYPO_RATIO = 60  # an unlisted word this much rarer than a near spelling is taken for a typo of it


def english_lexicon(recipe: Recipe, careful: WordCounts, everything: WordCounts) -> Lexicon:
    """`careful` counts only the edited sources, which alone may vouch for an unlisted word or its case."""
    listings = word_lists.read_scowl(recipe.scowl)
    for form in " ".join(recipe.lines_of("corpora/present-day.txt")).split():
        known = listings.get(form.lower(), Listing())
        listings[form.lower()] = Listing(COMMON_SIZE, {form}, known.dialects) if known.size > COMMON_SIZE else known
    current, total = word_lists.current_frequencies(), everything.total.total()

    def frequency(word: str) -> float:
        mixed = _CORPUS_SHARE * everything.total[word] / total + (1 - _CORPUS_SHARE) * current.get(word, 0)
        return mixed + _LEAST_FREQUENCY

    typos = {*word_lists.read_codespell(), *(pair[0] for pairs in recipe.misspellings.values() for pair in pairs)}
    common = {word: frequency(word) for word, listing in listings.items() if listing.size <= COMMON_SIZE}
    near_spellings = _NearSpellings(common)

    def is_word(word: str) -> bool:
        size, count = listings.get(word, Listing()).size, careful.total[word]
        if word.endswith("'s"):
            return count >= 12 and (word in common or is_word(word[:-2]))
        if size <= COMMON_SIZE:
            return True
        is_name = careful.capital_rate(word) > 0.85
        if word in typos:
            return (is_name and count >= 40) or (size <= LARGE_SIZE and count >= 40)
        if is_name:
            return count >= (3 if word in current else 10) and (count >= 10 or size <= HUGE_SIZE or not is_near(word))
        if size <= LARGE_SIZE:
            return count >= 3 or ((count >= 1 or word in current) and not is_near(word))
        if size <= HUGE_SIZE:
            return count >= 15 or ((count >= 1 or current.get(word, 0) > 3e-8) and not is_near(word))
        return word in current and count >= 3 and not is_near(word)

    def is_near(word: str) -> bool:
        return near_spellings.highest_frequency(word) > _TYPO_RATIO * frequency(word)

    offensive = _offensive_pattern(recipe.lines_of("corpora/offensive.txt"))
    words = {word for word in {*listings, *careful.total} if _is_latin(word) and is_word(word)}
    # What programmers' typos are corrected to is a list of their trade's words.
    corrections = {word for meant in word_lists.read_codespell().values() for word in meant} - typos - words
    technical = {word for word in corrections if _is_latin(word) and not is_near(word)}
    technical |= set(" ".join(recipe.lines_of("corpora/technical.txt")).split()) - words
    entries = {}
    for word in sorted(words | technical):
        listing = listings.get(word, Listing(HUGE_SIZE if word in technical else Listing.size))
        form = careful.usual_form(word, listing.forms)
        flags = _flags(listing) | (Flag.OFFENSIVE if offensive.fullmatch(word) else 0)
        capital_rate = careful.capital_rate(word, prior=0.05 if form == word else 0.95)
        entries[word] = Entry(form, frequency(word) + _TECHNICAL_FREQUENCY * (word in technical), capital_rate, flags)
    twins = {british: us for british, us in word_lists.american_twins(listings).items() if british in entries}
    twins = {british: us for british, us in twins.items() if us in entries and us not in twins}
    twins = {british: us for british, us in twins.items() if entries[british].form.islower()}
    twins = {british: us for british, us in twins.items() if not {british, us} & technical}
    return build_lexicon(entries, {word: everything.total[word] for word in words}, twins)


def repairs(lexicon: Lexicon, *, careless: bool) -> dict[str, str]:
    """Misspellings with one sure correction, which is counted in their place.

    In a careless source that includes real words, such as `cant`, that are far rarer than a contraction.
    """
    ids, frequencies = lexicon.ids, lexicon.log_frequencies
    found = {typo: meant[0] for typo, meant in word_lists.read_codespell().items() if len(meant) == 1}
    found = {typo: meant for typo, meant in found.items() if typo not in ids and meant in ids}
    for word in reversed(lexicon.folded):
        bare = word.replace("'", "")
        if bare != word and (bare not in ids or (careless and frequencies[ids[word]] > frequencies[ids[bare]] + 2.5)):
            found[bare] = word
    return found


class _NearSpellings:
    """Finds the common words that a word could be a slip for: by a shared deletion, or run together."""

    def __init__(self, frequencies: dict[str, float]) -> None:
        self._frequencies = frequencies
        self._by_deletion: dict[str, float] = {}
        for word, frequency in frequencies.items():
            for key in _deletions(word):
                self._by_deletion[key] = max(self._by_deletion.get(key, 0), frequency)

    def highest_frequency(self, word: str) -> float:
        get = self._frequencies.get
        run_together = (100 * get(word[:cut], 0) * get(word[cut:], 0) for cut in range(1, len(word)))
        return max([*(self._by_deletion.get(key, 0) for key in _deletions(word)), *run_together])


def _is_latin(word: str) -> bool:
    return len(word) <= _LONGEST_WORD and bool(_LATIN_WORD.fullmatch(word))


def _deletions(word: str) -> list[str]:
    return [word[:place] + word[place + 1 :] for place in range(len(word) + 1)]


def _flags(listing: Listing) -> Flag:
    tests = {
        Flag.COMMON: listing.size <= COMMON_SIZE,
        Flag.LISTED: listing.size <= HUGE_SIZE,
        Flag.AMERICAN: listing.is_american,
        Flag.BRITISH: listing.is_british,
    }
    return Flag(sum(flag for flag, holds in tests.items() if holds))


def _offensive_pattern(lines: Iterable[str]) -> re.Pattern[str]:
    endings = ("", "s", "'s")
    forms = [line + ending for line in lines for ending in (*endings, "es" if line.endswith(("s", "o")) else "")]
    return re.compile("|".join(map(fnmatch.translate, forms)))
