"""Where the writer is: the word begun, and what came before it."""

import re
from dataclasses import dataclass

import numpy as np

from spellchan.languages import ENGLISH, Language
from spellchan.model.lexicon import Lexicon
from spellchan.text.casing import apostrophe_of, capitalised, cased_like, fold
from spellchan.text.tokens import WORD, Kind, tokenise

_REMEMBERED = 200  # characters
_LETTER = r"(?:[^\W\d_]|[\u0300-\u036f])"
_BEGUN_BACKWARDS = re.compile(rf"(?:['’]?{_LETTER})+")
_ALTERNATIVES = re.compile(r"(?<![^\s(])(?:[^\W\d_]++/){1,3}\Z")  # as in "tea/coffee", and not in a URL
_OPENS_SPEECH = re.compile(r"[,:] [\"“„»]$")


@dataclass(frozen=True)
class Context:
    prefix: str  # as typed
    history: tuple[str, ...]  # the sentence's words and markers so far, after a boundary
    opens_sentence: bool
    apostrophe: str

    def styled(self, word: str) -> str:
        word = cased_like(self.prefix, word).replace("'", self.apostrophe)
        return capitalised(word) if self.opens_sentence else word


def word_begun(text: str) -> str:
    """The unfinished word at the end of `text`; empty after a space or punctuation."""
    backwards = _BEGUN_BACKWARDS.match(text[: -_REMEMBERED - 1 : -1])
    return backwards[0][::-1] if backwards else ""


def text_before_word(text: str) -> str:
    return text.removesuffix(word_begun(text))


def is_shouted(word: str, lexicon: Lexicon) -> bool:
    """It is an ordinary word in capitals, and so no acronym."""
    known = lexicon.ids.get(fold(word)) if len(word) > 1 and word.isupper() else None
    return known is not None and not lexicon.words[known].isupper()


def is_in_capitals(text: str, lexicon: Lexicon) -> bool:
    """Whether the writer has gone over to capitals, by the last two words of the line and the one begun."""
    begun = word_begun(text)
    words = WORD.findall(text_before_word(text[-_REMEMBERED:]).rpartition("\n")[2])[-2:]
    return all(word == word.upper() for word in [*words, begun]) and any(is_shouted(word, lexicon) for word in words)


def context_of(text: str, language: Language = ENGLISH) -> Context | None:
    """None inside a URL, an identifier or the like."""
    recent, prefix = text[-_REMEMBERED:], word_begun(text)
    before = _ALTERNATIVES.sub(lambda run: run[0].replace("/", ", "), recent.removesuffix(prefix))
    # A stand-in for the coming word shows whether it would be prose, and whether a sentence has ended.
    tokens = tokenise(before + ("x" if prefix else " x"), language)
    forms, start = tokens.plain_forms(), np.flatnonzero(tokens.kinds[:-1] == Kind.BOUNDARY)[-1]
    history = [forms[form] for form in tokens.form_ids[start:-2].tolist()]
    if tokens.kinds[-2] != Kind.WORD:
        return None
    opens = len(history) == 1 or bool(_OPENS_SPEECH.search(before))
    return Context(prefix, tuple(history), opens, apostrophe_of(recent))
