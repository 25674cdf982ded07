"""Signs that a change would do harm if it were wrong, or that a word is rare and not misspelt."""

import re

from spellchan.correction.alone.changes import Change
from spellchan.correction.alone.lists import listed_in
from spellchan.correction.alone.speech import quotation_around
from spellchan.text.casing import Shape
from spellchan.text.derivation import is_coined, undoubled

_NEGATION = re.compile(r"n't\b|\b(?:no|not|never|cannot|none|nor|neither|nothing|nobody|nowhere|without)\b")
_RARE, _VERY_RARE = -11.0, -12.5  # log frequencies
_YEAR, _PAGE = r"(?:1[5-9]|20)\d\d[a-z]?", r"(?:pp?\.|para\.|ll?\.|lines?|page) ?\d+"
_CITED_AFTER = re.compile(
    rf"[.,;]?\s{{0,3}}(?:\([^()]{{0,60}}?(?:\b{_YEAR}\b|\b{_PAGE}|[A-Z][a-z]+\.?,? \d+|\b[Ii]bid\b|n\.d\.)"
    r"|\[\^?\d+[\],]|\[@|[¹²³⁴-⁹])"
)
_CITED_BEFORE = re.compile(rf"[A-Za-z.] \((?:[^()]{{0,40}} )?{_YEAR}\b[^()]{{0,20}}\)[^.!?\n]{{0,80}}\Z")
_LONGEST_LEAD = 160  # characters


def changes_a_negation(change: Change) -> bool:
    """As "won't" for "want" does. "Cant" is one already, and "I no" says just what "I know" does."""
    typed, meant = change.typed, change.meant
    differ = bool(_NEGATION.search(typed)) != bool(_NEGATION.search(meant))
    if not differ or change.keeps_the_letters or not all(map(change.is_common, typed.split())):
        return False
    if change.shape == Shape.LOWER and change.lexicon.words[change.id_of(typed)].istitle():  # a word only as a name
        return False
    sounds = change.model.sounds
    said = [set(sounds.sounds[sounds.rows[change.id_of(word)]].tolist()) for word in (typed, meant)] if sounds else []
    return not (said and said[0] & said[1] - {b""})


def is_a_word_of_care(change: Change) -> bool:
    """As "stoma" is. One that is as common as "feed" is left to its sentence."""
    word, model = change.typed, change.model
    is_listed = not listed_in("care-words").isdisjoint([word, word.removesuffix("s")])
    if not (is_listed or (model.medical_words and word in model.medical_words)) or change.keeps_the_letters:
        return False
    return bool(model.lexicon.log_frequencies[change.id_of(word)] <= (_RARE if is_listed else _VERY_RARE))


def is_a_rare_word(change: Change) -> bool:
    """A large dictionary has it, as it has "fete". But a letter that is not doubled is far likelier: "helo"."""
    words = change.model.rare_words
    if not (words and change.typed in words) or change.keeps_the_letters:
        return False
    return undoubled(change.typed) != undoubled(change.meant)


def is_a_coinage(change: Change) -> bool:
    """As in "biscuity" and "sitewide"; but "actualy" is one letter short of a word with the same ending."""
    typed, meant, model = change.typed, change.meant, change.model
    if not is_coined(typed, model.lexicon.is_dictionary_word):
        return False
    lacks_a_letter = len(meant) > len(typed) and meant[-1] == typed[-1] and meant.startswith(typed[:-2])
    is_a_plural_in_ee = typed.endswith("ees") and not model.lexicon.is_dictionary_word(typed[:-2])  # "coachees"
    if (undoubled(typed) == undoubled(meant) and not is_a_plural_in_ee) or (lacks_a_letter and " " not in meant):
        return False
    if word := change.id_of(typed):  # the lexicon has a few, such as "gingery", and they lose to their own stems
        is_cut_short = len(meant) < len(typed) and typed.startswith(meant.removesuffix("e"))
        if not is_cut_short or model.lexicon.log_frequencies[word] > _RARE:
            return False
    return not model.is_a_known_misspelling(typed)


def is_like_another_name(change: Change) -> bool:
    return change.has_a_namesake


def is_in_a_cited_quotation(change: Change) -> object:
    """Its spelling is its source's."""
    if not (quotation := quotation_around(change)):
        return False
    text, (start, end) = change.text, quotation
    return _CITED_AFTER.match(text, end + 1) or _CITED_BEFORE.search(text, max(start - _LONGEST_LEAD, 0), start - 1)
