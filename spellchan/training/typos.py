"""Which of a text's new words are only its misspellings, however often it repeats them."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

from tqdm import tqdm

from spellchan.arrays import indices_of
from spellchan.correction.pipeline import check_text
from spellchan.correction.policy import ORDINARY, preset_named
from spellchan.documents.checker import model_at
from spellchan.model.model import Model
from spellchan.results import Finding
from spellchan.text.casing import fold
from spellchan.text.passages import passages
from spellchan.text.tokens import WORD
from spellchan.training.corpus import SENTENCE_END
from spellchan.training.vocabulary import WordCounts
from spellchan.workers import Mapper

_USES_JUDGED = 6  # of each word
_USUAL = -15.0  # a log frequency; a slip from a rarer word is hardly ever sure
_LIKELY, _SURE, _BEYOND_DOUBT = 0.5, 0.9, 0.98  # the mean confidence in one correction
_COMMONER, _ESTABLISHED = 10, 5  # times that its correction is used; uses


def typos_among(
    paragraphs: list[str], counts: WordCounts, mapper: Mapper = map, folder: Path | None = None
) -> set[str]:
    """Each use is judged in its sentence alone, since the weigher takes a repeated word for a term."""
    model, uses = _without_weigher(folder), Counter[str]()
    sentences = sorted(_with_uses_of(_suspects(counts, model), paragraphs, uses))  # so that a word is searched for once
    texts = list(passages(f"{sentence}\n\n" for _, sentence in sentences))
    offers = defaultdict[str, defaultdict[str, float]](lambda: defaultdict(float))
    for findings in tqdm(
        mapper(partial(_checked, folder), texts), "Finding typos", len(texts), disable=None, leave=False
    ):
        for finding in findings:
            if finding.suggestions and (word := fold(finding.word)) in uses:
                offers[word][fold(finding.suggestions[0].text)] += finding.confidence / uses[word]
    best = {word: max(each, key=each.__getitem__) for word, each in offers.items()}
    return {word for word, meant in best.items() if offers[word][meant] >= _bar(word, meant, counts, model)}


def _checked(folder: Path | None, text: str) -> list[Finding]:
    return check_text(text, _without_weigher(folder), preset_named(ORDINARY, capitals=False))


@cache
def _without_weigher(folder: Path | None) -> Model:
    return replace(model_at(folder), weigher=None)


def _suspects(counts: WordCounts, base: Model) -> set[str]:
    """The words that the model lacks, less the names that are like none of its words."""
    new = {word for word in counts.total if word not in base.lexicon.ids}
    names = (word for word in new if word in counts.cases and not counts.cases[word][word])
    usual = base.lexicon.spellings(indices_of(base.lexicon.log_frequencies > _USUAL))
    shortened = {short for word in usual for short in _less_a_letter(word)}
    unlike = [name for name in names if shortened.isdisjoint(_less_a_letter(name))]
    return new.difference(name for name in unlike if not base.is_a_known_misspelling(name))


def _less_a_letter(word: str) -> list[str]:
    """And the word itself. Two words that are one edit apart have one of these in common."""
    return [word[:place] + word[place + 1 :] for place in range(len(word) + 1)]


def _with_uses_of(suspects: set[str], paragraphs: list[str], uses: Counter[str]) -> Iterator[tuple[str, str]]:
    """Enough sentences to judge each, after the word that they are wanted for. Their uses are added to `uses`."""
    for sentence in (sentence for paragraph in paragraphs for sentence in SENTENCE_END.split(paragraph)):
        words = list(filter(suspects.__contains__, WORD.findall(fold(sentence))))
        if wanted := [word for word in words if uses[word] < _USES_JUDGED]:
            uses.update(words)
            yield wanted[0], sentence


def _bar(word: str, meant: str, counts: WordCounts, base: Model) -> float:
    """A term may be one slip from a word too. But then it sounds otherwise, and the text does not prefer that word."""
    uses, sound_key = counts.total[word], base.lexicon.language.sound_key
    if uses > 1 and counts.total[meant] >= _COMMONER * uses:
        return _LIKELY
    if uses == 1 or base.is_a_known_misspelling(word) or sound_key(word) == sound_key(meant):
        return _SURE
    return _BEYOND_DOUBT if uses < _ESTABLISHED else float("inf")
