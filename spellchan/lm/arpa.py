"""The ARPA text format for back-off models. Its logarithms are to base 10."""

import re
from array import array
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import chain, takewhile

import numpy as np

from spellchan.arrays import Floats, Ints
from spellchan.errors import SpellchanError
from spellchan.lm.base import BOUNDARY, IMPOSSIBLE
from spellchan.lm.building import empty_trie
from spellchan.lm.ngrams import NgramModel

START, END = "<s>", "</s>"
_FIELD = re.compile(r"[^ \t\n\r\f\v]+")  # a word may hold a no-break space
_SECTION = re.compile(r"\\(\d)-grams:")
_WRITTEN_AT_ONCE = 100_000
_LN_10 = float(np.log(10))


@dataclass
class _Section:
    tokens: "array[int]" = field(default_factory=lambda: array("i"))
    log_probs: "array[float]" = field(default_factory=lambda: array("f"))
    backoffs: "array[float]" = field(default_factory=lambda: array("f"))


def read_arpa(lines: Iterable[str], name: str, token_of: Callable[[str], int | None], size: int) -> NgramModel:
    """The file's model over `size` tokens. An n-gram is dropped if `token_of` has no token for a word of it."""
    sections = _read_sections(lines, name, token_of)
    ngrams: list[Ints] = [
        np.array(section.tokens, np.int64).reshape(-1, n) for n, section in enumerate(sections, start=1)
    ]
    levels = empty_trie(size, ngrams[1:]).levels
    for n, (rows, section) in enumerate(zip(ngrams, sections, strict=True)):
        model = NgramModel(levels)
        if n == 0:
            log_probs: Floats = np.full(size, IMPOSSIBLE, np.float32)
        else:
            # A pruned file may lack the prefix of a longer n-gram: that gets its backed-off value.
            backed_off = NgramModel(levels[:n]).score(model.ngrams(n + 1)[:, 1:])
            log_probs = levels[n - 1].backoffs[levels[n].parents()] + backed_off
        places = model.locate(rows)
        given, backoffs = np.array(section.log_probs) * _LN_10, np.array(levels[n].backoffs[:])
        has_prob = ~np.isnan(given)
        log_probs[places[has_prob]] = given[has_prob]
        if len(backoffs):
            np.add.at(backoffs, places, np.array(section.backoffs) * _LN_10)
        levels[n] = replace(levels[n], log_probs=log_probs, backoffs=backoffs)
    return NgramModel(levels)


def read_unigrams(lines: Iterable[str], name: str) -> dict[str, float]:
    """Each word's log probability."""
    words: list[str] = []

    def note(word: str) -> int:
        words.append(word)
        return 0

    head = takewhile(lambda line: line.strip() != "\\2-grams:", lines)
    log_probs = _read_sections(chain(head, ["\\end\\"]), name, note)[0].log_probs
    return {word: log_prob * _LN_10 for word, log_prob in zip(words, log_probs, strict=True) if word != START}


def arpa_lines(model: NgramModel, words: list[str]) -> Iterator[str]:
    """`words` names each token."""
    yield "\\data\\\n"
    yield from (f"ngram {n}={len(level) + (n == 1)}\n" for n, level in enumerate(model.levels, start=1))
    names = np.array([START, *words[1:]], object)
    for n, level in enumerate(model.levels, start=1):
        yield f"\n\\{n}-grams:\n"
        if n == 1:
            yield f"-99\t{START}" + "".join(f"\t{weight / _LN_10:.7f}" for weight in level.backoffs[:1].tolist()) + "\n"
        ngrams = model.ngrams(n)
        for start in range(0, len(level), _WRITTEN_AT_ONCE):
            rows = slice(start, start + _WRITTEN_AT_ONCE)
            spelt, ends = names[ngrams[rows]], ngrams[rows, -1] == BOUNDARY
            spelt[ends, -1] = END
            backoffs = level.backoffs[rows] * ~ends / _LN_10 if n < model.order else np.zeros(len(ends))
            for log_prob, ngram, backoff in zip(
                (level.log_probs[rows] / _LN_10).tolist(), spelt.tolist(), backoffs.tolist(), strict=True
            ):
                yield f"{min(log_prob, 0):.7f}\t{' '.join(ngram)}" + (f"\t{backoff:.7f}\n" if backoff else "\n")
    yield "\n\\end\\\n"


def _read_sections(lines: Iterable[str], name: str, token_of: Callable[[str], int | None]) -> list[_Section]:
    sections: list[_Section] = []
    for number, line in enumerate(lines, start=1):
        fields = _FIELD.findall(line)
        if fields == ["\\end\\"] and sections:
            return sections
        if len(fields) == 1 and (header := _SECTION.fullmatch(fields[0])) and int(header[1]) == len(sections) + 1:
            sections.append(_Section())
        elif fields and sections:
            try:
                _add(sections[-1], len(sections), fields, token_of)
            except ValueError:
                raise SpellchanError(f"{name}:{number}: not an ARPA {len(sections)}-gram line") from None
    raise SpellchanError(f"{name}: not an ARPA file, or cut off before \\end\\")


def _add(section: _Section, n: int, fields: list[str], token_of: Callable[[str], int | None]) -> None:
    if len(fields) not in (n + 1, n + 2):
        raise ValueError
    words = fields[1 : n + 1]
    log_prob, backoff = float(fields[0]), float(fields[-1]) if len(fields) > n + 1 else 0.0
    if not (log_prob < 1 and backoff < 1000):  # which refuses NaN too
        raise ValueError
    log_prob, backoff = max(log_prob, -99), max(backoff, -99)
    tokens = [token for token in map(token_of, words) if token is not None]
    if len(tokens) == n and START not in words[1:] and END not in words[:-1]:
        # The two markers share a token: its probability is the end's, and its back-off weight the start's.
        section.tokens.extend(tokens)
        section.log_probs.append(np.nan if words == [START] else log_prob)
        section.backoffs.append(0.0 if words[-1] == END else backoff)
