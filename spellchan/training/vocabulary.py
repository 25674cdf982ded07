"""From word counts to a lexicon."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

import numpy as np

from spellchan.model.lexicon import NAME, UNKNOWN, Flag, Lexicon
from spellchan.text.tokens import MARKERS
from spellchan.training.corpus import Corpus

MAX_TOKENS = 1 << 16  # so that a token fits in two bytes
_UNLISTED_SHARE = 0.3  # of `<unk>` and `<name>`, what is left for words outside the lexicon


@dataclass
class WordCounts:
    """By lower-case word."""

    total: Counter[str] = field(default_factory=Counter)
    cases: defaultdict[str, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))

    def add(self, corpus: Corpus) -> None:
        rows = zip(corpus.forms, corpus.counts.tolist(), corpus.inner_counts.tolist(), strict=True)
        for form, count, inner_count in rows:
            if form not in MARKERS:
                self.total[form.lower()] += count
                if inner_count:
                    self.cases[form.lower()][form] += inner_count

    def capital_rate(self, word: str, prior: float = 0.5) -> float:
        cases = self.cases.get(word, Counter())
        return (cases.total() - cases[word] + prior) / (cases.total() + 1)

    def usual_form(self, word: str, listed: Iterable[str] = ()) -> str:
        """Its commonest case. A word that a dictionary has in lower case needs overwhelming evidence for a capital."""
        votes = Counter(dict.fromkeys(listed, 2)) + self.cases.get(word, Counter())
        if word in listed:
            votes[word] = 25 * votes[word]
        return max(sorted(votes, reverse=True), key=votes.__getitem__, default=word)


@dataclass(frozen=True)
class Entry:
    form: str
    frequency: float
    capital_rate: float
    flags: Flag


def build_lexicon(
    entries: Mapping[str, Entry],
    counts: Mapping[str, int],
    american_twins: Mapping[str, str],
    max_tokens: int = MAX_TOKENS,
) -> Lexicon:
    """The words seen most often get tokens of their own. The keys are lower-case words."""
    by_frequency = sorted(entries, key=lambda word: (-entries[word].frequency, word))
    seen = Counter({word: counts.get(word, 0) for word in by_frequency if word not in american_twins})
    for british, american in american_twins.items():
        seen[american] += counts.get(british, 0)
    with_tokens = {word for word, count in seen.most_common(max_tokens - len(MARKERS)) if count}
    words = sorted(by_frequency, key=lambda word: word not in with_tokens)
    ids = {word: number for number, word in enumerate(words, start=len(MARKERS))}

    def token_of(word: str) -> int:
        counted_as = american_twins.get(word, word)
        return ids[counted_as] if counted_as in with_tokens else UNKNOWN if entries[word].form == word else NAME

    markers = range(len(MARKERS))
    tokens = np.array([*markers, *map(token_of, words)], np.min_scalar_type(len(with_tokens) + len(MARKERS) - 1))
    frequencies = np.array([*(1e-12 for _ in markers), *(entries[word].frequency for word in words)])
    shares = frequencies / np.bincount(tokens, frequencies)[tokens]
    shares[np.isin(tokens, (UNKNOWN, NAME))] *= 1 - _UNLISTED_SHARE
    shares[: len(MARKERS)] = 1
    return Lexicon(
        words=[*MARKERS, *(entries[word].form for word in words)],
        tokens=tokens,
        log_shares=np.log(shares).astype(np.float16),
        log_frequencies=np.log(frequencies / frequencies.sum()).astype(np.float16),
        capital_rates=np.array([*(0.5 for _ in markers), *(entries[word].capital_rate for word in words)], np.float16),
        flags=np.array([*(0 for _ in markers), *(entries[word].flags for word in words)], np.uint8),
        american_twins=np.array(
            [*(0 for _ in markers), *(ids.get(american_twins.get(word, ""), 0) for word in words)], np.uint32
        ),
    )
