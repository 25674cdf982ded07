"""Which words are English, and which are only frequent misspellings."""

import fnmatch
import re
from collections.abc import Iterable
from dataclasses import replace

from spellchan.model.lexicon import Flag, Lexicon
from spellchan.text.derivation import stem_among
from spellchan.training.english import word_lists
from spellchan.training.english.dialects import american_twins
from spellchan.training.english.word_lists import COMMON_SIZE, HUGE_SIZE, INSANE_SIZE, LARGE_SIZE, Listing
from spellchan.training.recipe.near import NearSpellings
from spellchan.training.recipe.sources import Recipe
from spellchan.training.vocabulary import Entry, WordCounts, build_lexicon

_LATIN_WORD = re.compile(r"[a-zß-öø-ÿ]+(?:'[a-z]+)*")
_LONGEST_WORD = 30
_LEAST_FREQUENCY = 3e-9
# What is added to the frequency of a word from a trade: it is rare in the corpora, but not where it is used.
_TECHNICAL_FREQUENCY, _SPECIALIST_FREQUENCY = 4e-8, 2e-7
_LONG = 7  # letters; a slip seldom makes a dictionary word of this length
_ESTABLISHED = 10  # occurrences
_CORPUS_SHARE = 0.5  # of a word's frequency; the rest is wordfreq's
_TYPO_RATIO = 60  # an unlisted word this much rarer than a near spelling is taken for a typo of it


def english_lexicon(recipe: Recipe, careful: WordCounts, everything: WordCounts) -> Lexicon:
    """`careful` counts only the edited sources, which alone may vouch for an unlisted word or its case."""
    listings = word_lists.read_scowl(recipe.scowl)
    for form in recipe.words_of("corpora/present-day.txt"):
        known = listings.get(form.lower(), Listing())
        listings[form.lower()] = Listing(COMMON_SIZE, {form}, known.dialects) if known.size > COMMON_SIZE else known
    admission = _Admission(recipe, listings, careful, everything)
    words = {word for word in {*listings, *everything.total} if _is_latin(word) and admission.is_word(word)}

    # What programmers' typos are corrected to is a list of their trade's words.
    corrections = {word for meant in word_lists.read_codespell().values() for word in meant} - admission.typos - words
    specialist = {word for word in corrections if _is_latin(word) and not admission.is_near(word)}
    bonuses = dict.fromkeys([*specialist, *recipe.words_of("corpora/technical.txt")], _TECHNICAL_FREQUENCY)
    bonuses |= dict.fromkeys(recipe.words_of("corpora/specialist.txt"), _SPECIALIST_FREQUENCY)
    specialist = set(bonuses)
    words |= specialist

    def form_of(word: str) -> str:
        return careful.usual_form(word, {word} if word in specialist else listings.get(word, Listing()).forms)

    twins = american_twins(listings, {word for word in words if form_of(word).islower()})
    misspelt = admission.typos - words
    twins = {british: us for british, us in twins.items() if us not in twins and misspelt.isdisjoint((british, us))}
    twins = {british: us for british, us in twins.items() if form_of(british).islower() and form_of(us).islower()}
    words |= {*twins, *twins.values()}
    for word in specialist:
        listings[word] = replace(listings.get(word, Listing()), size=min(listings.get(word, Listing()).size, HUGE_SIZE))
    for pair in twins.items():
        for word, dialect in zip(pair, ("british", "american"), strict=True):
            if listings.get(word, Listing()).size > HUGE_SIZE:
                listings[word] = Listing(HUGE_SIZE, {word}, {dialect})

    offensive = _offensive_pattern(recipe.lines_of("corpora/offensive.txt"))
    entries = {}
    for word in sorted(words):
        form, frequency = form_of(word), admission.frequency(word) + bonuses.get(word, 0)
        flags = _flags(listings.get(word, Listing())) | (Flag.OFFENSIVE if offensive.fullmatch(word) else 0)
        entries[word] = Entry(form, frequency, careful.capital_rate(word, prior=0.05 if form == word else 0.95), flags)
    return build_lexicon(entries, {word: everything.total[word] for word in words}, twins)


class _Admission:
    """The larger the dictionary that it takes to find a word, the more other evidence the word needs."""

    def __init__(
        self, recipe: Recipe, listings: dict[str, Listing], careful: WordCounts, everything: WordCounts
    ) -> None:
        self._listings, self._careful, self._everything = listings, careful, everything
        self._current, self._total = word_lists.current_frequencies(), everything.total.total()
        pairs = (pair for pairs in recipe.misspellings.values() for pair in pairs)
        self.typos = {*word_lists.read_codespell(), *(pair[0] for pair in pairs)}
        self._common = {word: self.frequency(word) for word, listing in listings.items() if listing.size <= COMMON_SIZE}
        self._near_spellings = NearSpellings(self._common)

    def frequency(self, word: str) -> float:
        in_corpus = self._everything.total[word] / self._total
        return _CORPUS_SHARE * in_corpus + (1 - _CORPUS_SHARE) * self._current.get(word, 0) + _LEAST_FREQUENCY

    def is_near(self, word: str) -> bool:
        return self._near_spellings.highest_frequency(word) > _TYPO_RATIO * self.frequency(word)

    def is_word(self, word: str) -> bool:
        size, count = self._listings.get(word, Listing()).size, self._careful.total[word]
        is_current = word in self._current
        if word.endswith("'s"):
            return count >= 12 and (word in self._common or self.is_word(word[:-2]))
        if size <= COMMON_SIZE:
            return True
        is_name = self._careful.capital_rate(word) > 0.85
        if word in self.typos:
            return count >= 40 and (is_name or size <= LARGE_SIZE)
        if is_name:
            return count >= (3 if is_current else 10) and (count >= 10 or size <= HUGE_SIZE or not self.is_near(word))
        is_seen, is_long = is_current or count >= 1, len(word) >= _LONG
        if size <= LARGE_SIZE:
            return count >= 3 or (is_seen and is_long) or ((is_seen or is_long) and not self.is_near(word))
        if size <= HUGE_SIZE:
            is_used = count >= 1 or (is_seen and is_long) or self._current.get(word, 0) > 3e-8
            return count >= (5 if is_long else 15) or (is_used and not self.is_near(word))
        if is_current and count >= _ESTABLISHED and is_long and stem_among(word, self._common.__contains__):
            return True
        if size <= INSANE_SIZE and is_current and is_long:
            return not self.is_near(word)
        return count >= (3 if is_current else _ESTABLISHED + 30 * (not is_long)) and not self.is_near(word)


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


def _is_latin(word: str) -> bool:
    return len(word) <= _LONGEST_WORD and bool(_LATIN_WORD.fullmatch(word))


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
