"""Which of a text's new words are only its misspellings, however often it repeats them."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace

from tqdm import tqdm

from spellchan.channel.sound import sound_key
from spellchan.correction.pipeline import check_text
from spellchan.correction.policy import ORDINARY, PRESETS
from spellchan.model.model import Model
from spellchan.text.casing import fold
from spellchan.text.passages import passages
from spellchan.text.tokens import WORD
from spellchan.training.corpus import SENTENCE_END
from spellchan.training.vocabulary import WordCounts

_USES_JUDGED = 12  # of each word
_LIKELY, _SURE, _BEYOND_DOUBT = 0.5, 0.9, 0.98  # the mean confidence in one correction
_COMMONER, _ESTABLISHED = 10, 5  # times that its correction is used; uses


def typos_among(paragraphs: list[str], counts: WordCounts, base: Model) -> set[str]:
    """Each use is judged in its sentence alone, since the weigher takes a repeated word for a term."""
    uses: Counter[str] = Counter()
    sentences = (f"{sentence}\n\n" for sentence in _with_new_words(paragraphs, counts, base, uses))
    offers, model = defaultdict[str, defaultdict[str, float]](lambda: defaultdict(float)), replace(base, weigher=None)
    for passage in tqdm(list(passages(sentences)), "Finding typos", disable=None, leave=False):
        for finding in check_text(passage, model, PRESETS[ORDINARY]):
            if finding.suggestions and (word := fold(finding.word)) in uses:
                offers[word][fold(finding.suggestions[0].text)] += finding.confidence / uses[word]
    best = {word: max(each, key=each.__getitem__) for word, each in offers.items()}
    return {word for word, meant in best.items() if offers[word][meant] >= _bar(word, meant, counts, base)}


def _with_new_words(paragraphs: list[str], counts: WordCounts, base: Model, uses: Counter[str]) -> Iterator[str]:
    """Enough sentences to judge each word that the model lacks. Their uses of those words are added to `uses`."""
    new = {word for word in counts.total if word not in base.lexicon.ids}
    for sentence in (sentence for paragraph in paragraphs for sentence in SENTENCE_END.split(paragraph)):
        words = list(filter(new.__contains__, WORD.findall(fold(sentence))))
        if any(uses[word] < _USES_JUDGED for word in words):
            uses.update(words)
            yield sentence


def _bar(word: str, meant: str, counts: WordCounts, base: Model) -> float:
    """A term may be one slip from a word too. But then it sounds otherwise, and the text does not prefer that word."""
    uses = counts.total[word]
    if uses > 1 and counts.total[meant] >= _COMMONER * uses:
        return _LIKELY
    if uses == 1 or base.is_a_known_misspelling(word) or sound_key(word) == sound_key(meant):
        return _SURE
    return _BEYOND_DOUBT if uses < _ESTABLISHED else float("inf")
