"""Learning where edited text puts capitals, full stops and possessive apostrophes."""

import numpy as np

from spellchan.arrays import Bools, Floats, Ints, group_sum, indices_of, record
from spellchan.correction.propose.compounds import is_before_a_word
from spellchan.lm.base import BOUNDARY
from spellchan.model.lexicon import UNKNOWN, Flag, Lexicon
from spellchan.model.pairs import Pairs, keys_of, tokens_in
from spellchan.model.usage import Usage
from spellchan.text.tokens import MARKERS
from spellchan.training.corpus import Corpus

_SELDOM = 0.03  # a word that has a capital less often than this is never asked for one
_CARELESS = 0.025  # of the names in a corpus, those without a capital
_TITLE = 0.5  # a sentence with more capitals than this, of its inner words, is a heading or a list of names
_ROUNDS, _PENALTY, _LEAST_WEIGHT = 25, 0.5, 0.4
_HOPELESS = 1.0  # log odds; a weight is kept only if they are higher with it, or without it
_DAMPING = 0.7  # the power of a count, since a corpus repeats its formulas
_RUNS_ON = 0.004, 3  # the share of dots that end no sentence, and for how many uses that belief stands
_PLURAL = 0.3, 2  # likewise, of possessives


@record
class _Text:
    """A row for each token."""

    words: Ints
    tokens: Ints
    is_capital: Bools
    is_small: Bools
    is_as_offered: Bools  # it has the capitals that would be offered for it: "CLI" is no evidence for "Cli"
    opening: Bools
    after: Ints

    @classmethod
    def of(cls, corpus: Corpus, lexicon: Lexicon) -> "_Text":
        words = lexicon.ids.find([form.lower() for form in corpus.forms], UNKNOWN)
        tokens = np.array(list(map(lexicon.token_of, corpus.forms)), np.int32)
        is_word = np.arange(len(words)) >= len(MARKERS)
        is_small = np.array(list(map(str.islower, corpus.forms)))
        ids, is_capital = corpus.form_ids, is_word & ~is_small
        is_ordinary = np.array([lexicon.words[word].islower() for word in words.tolist()])
        has_more = np.array([form[1:] != form[1:].lower() for form in corpus.forms])
        return cls(
            words.astype(np.int32)[ids],
            tokens[ids],
            is_capital[ids],
            (is_word & is_small)[ids],
            (is_capital & ~(is_ordinary & has_more))[ids],
            corpus.opening,
            corpus.after,
        )


def learn_usage(corpora: list[Corpus], lexicon: Lexicon) -> Usage:
    texts = [_Text.of(corpus, lexicon) for corpus in corpora]
    texts = [text for text in texts if _keeps_its_capitals(text, lexicon)] or texts
    capitals, neighbours = _capitals(np.concatenate([_inner_words(text, lexicon) for text in texts]), lexicon)
    shares = _plural_owners(texts, lexicon)
    owners, owned = _owners(texts, shares, lexicon)
    stops, shares = _stops(texts, lexicon.token_count).astype(np.float16), shares.astype(np.float16)
    return Usage(capitals.astype(np.float16), neighbours, stops, shares, owners.astype(np.float16), owned)


def _keeps_its_capitals(text: _Text, lexicon: Lexicon) -> bool:
    """Some corpora of dialogue are spelt well, but write "monday"."""
    is_a_name = np.array(list(map(str.istitle, lexicon.words))) & (lexicon.flags & Flag.COMMON != 0)
    return bool(np.count_nonzero(text.is_small & is_a_name[text.words]) <= _CARELESS * is_a_name[text.words].sum())


def _inner_words(text: _Text, lexicon: Lexicon) -> Ints:
    """Those that may have a capital. Each is a number: three tokens, whether a name is beside it, and its case."""
    sentences, is_inner = (text.tokens == BOUNDARY).cumsum(), (text.is_capital | text.is_small) & ~text.opening
    is_title = group_sum(sentences, is_inner & text.is_capital) > _TITLE * group_sum(sentences, is_inner)
    is_telling = is_inner & ~is_title[sentences] & (lexicon.capital_rates[text.tokens] > _SELDOM)
    slots = indices_of(is_telling & (text.tokens >= len(MARKERS)))
    is_a_name = is_inner & text.is_capital & (text.tokens != lexicon.token_of("i"))
    trigrams = keys_of(keys_of(text.tokens[slots - 1], text.tokens[slots]), text.tokens[slots + 1])
    packed: Ints = 4 * trigrams + 2 * (is_a_name[slots - 1] | is_a_name[slots + 1]) + text.is_as_offered[slots]
    return packed


def _regression(blocks: list[Ints], sizes: list[int], outcomes: Ints, counts: Ints) -> list[Floats]:
    """Logistic, a block of weights at a time. The penalty leaves to the first block what a word's contexts share."""
    weights: list[Floats] = [np.zeros(size) for size in sizes]
    log_odds, uses = np.zeros(len(counts)), counts**_DAMPING
    for _ in range(_ROUNDS):
        for block, weight in zip(blocks, weights, strict=True):
            expected, penalty = 1 / (1 + np.exp(-log_odds)), _PENALTY / 10 if block is blocks[0] else _PENALTY
            slope = group_sum(block, uses * (outcomes - expected), len(weight)) - penalty * weight
            curvature = group_sum(block, uses * expected * (1 - expected), len(weight)) + penalty
            step = np.clip(slope / curvature, -1, 1)
            step[0] = 0  # it stands for no word
            weight += step
            log_odds += step[block]
    return weights


def _capitals(packed: Ints, lexicon: Lexicon) -> tuple[Floats, Pairs]:
    seen, counts = np.unique(packed, return_counts=True)
    (lefts, following), is_beside, is_capital = tokens_in(seen >> 2), seen >> 1 & 1, seen & 1
    tokens, size = tokens_in(lefts)[1], lexicon.token_count
    pairs, rows = np.unique(np.append(keys_of(tokens, following), lefts), return_inverse=True)
    blocks = [tokens, tokens * is_beside, *np.split(rows, 2)]
    weights = _regression(blocks, [size, size, len(pairs), len(pairs)], is_capital, counts)
    alone = np.where(np.bincount(tokens, minlength=size) > 0, weights[0], -10)
    capitals, table = np.column_stack([alone, alone + weights[1]]), np.column_stack(weights[2:])
    at_best = capitals.max(axis=1)[np.column_stack(tokens_in(pairs))]
    table *= np.maximum(at_best, at_best + table) > _HOPELESS
    kept = indices_of((abs(table).max(axis=1) > _LEAST_WEIGHT) & (np.bincount(rows, np.tile(counts, 2)) > 1))
    return capitals, Pairs.of(pairs[kept], table[kept])


def _stops(texts: list[_Text], size: int) -> Floats:
    runs_on, ends = np.zeros((2, size))
    for text in texts:
        slots = indices_of(
            (text.after[:-2] == ord(".")) & (text.tokens[1:-1] == BOUNDARY) & (text.after[1:-1] == ord(" "))
        )
        runs_on += group_sum(text.tokens[slots], text.is_small[slots + 2], size)
        ends += group_sum(text.tokens[slots], text.is_capital[slots + 2], size)
    share, uses = _RUNS_ON
    log_odds: Floats = np.log((ends + uses * (1 - share)) / (runs_on + uses * share))
    return log_odds


def _plural_owners(texts: list[_Text], lexicon: Lexicon) -> Floats:
    singular, plural = np.zeros((2, len(lexicon)))
    for text in texts:
        singular += np.bincount(text.words, minlength=len(lexicon))
        slots = indices_of(text.after[:-1] == ord("'"))
        slots = slots[is_before_a_word(np.full(len(slots), ord(" ")), text.words[slots + 1], lexicon)]
        plural += np.bincount(text.words[slots], minlength=len(lexicon))
    owners = np.arange(lexicon.token_count)
    plurals = lexicon.ids.find([word.replace("'", "") for word in lexicon.spellings(owners)])
    (share, uses), is_owner = _PLURAL, np.array([word.endswith("'s") for word in lexicon.spellings(owners)])
    shares: Floats = (plural[plurals] + share * uses) / (plural[plurals] + singular[owners] + uses)
    return np.where(is_owner & (plurals != 0), shares, 0)


def _owners(texts: list[_Text], shares: Floats, lexicon: Lexicon) -> tuple[Floats, Pairs]:
    """Of the plurals whose singular has a possessive."""
    size, is_plural, packed = lexicon.token_count, np.zeros(lexicon.token_count, bool), []
    plurals = [word.replace("'", "") for word in lexicon.spellings(indices_of(shares > 0))]
    is_plural[[lexicon.token_of(word) for word in plurals if lexicon.is_dictionary_word(word)]] = True
    is_plural[: len(MARKERS)] = False
    for text in texts:
        has_one = text.after == ord("'")
        slots = indices_of(is_plural[text.tokens] & text.is_small & (has_one | (text.after == ord(" "))))
        packed.append(2 * keys_of(text.tokens[slots], text.tokens[slots + 1]) + has_one[slots])
    seen, counts = np.unique(np.concatenate(packed), return_counts=True)
    pairs, rows = np.unique(seen >> 1, return_inverse=True)
    *owners, together = _regression([*tokens_in(seen >> 1), rows], [size, size, len(pairs) + 1], seen & 1, counts)
    kept = indices_of(abs(together[:-1]) > _LEAST_WEIGHT)
    return np.column_stack(owners), Pairs.of(pairs[kept], together[kept])
