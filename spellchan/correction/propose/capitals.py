"""Candidates with a capital. Their odds are those of a capital there, times the chance that a writer drops one."""

import re

import numpy as np

from spellchan.arrays import Bools, Floats, Ints, are_among, clipped, code_points, indices_of
from spellchan.channel.priors import LOG_CAPITAL_DROPPED
from spellchan.correction.propose.nouns import nouns_in
from spellchan.correction.propose.reading import Reading
from spellchan.correction.rewrites import Rewrites
from spellchan.lm.base import BOUNDARY
from spellchan.model.lexicon import NAME, NUMBER, Flag
from spellchan.model.model import Model
from spellchan.model.usage import Usage
from spellchan.results import Reason
from spellchan.text.casing import Shape, capitalised
from spellchan.text.nonprose import OBJECT
from spellchan.text.tokens import MARKERS, PARAGRAPH_BREAK, Kind

# Log odds of a capital. With these, a word is: left; pointed out; changed for most writers; changed for all.
_FAINT, _IN_DOUBT, _LIKELY, _PLAIN = 0.0, 3.0, 4.4, 7.0
_ABBREVIATED = 2.0  # the log odds that a dot ends a sentence, under which a word is often an abbreviation
_NO_SUCH_NAME = -17.5  # the log frequency of any small word that the lexicon lacks
_SHORTEST_NAME, _SELDOM, _AS_A_TITLE = 4, 0.03, 0.25  # letters; shares of capitals
_TIED, _SUPPORT, _FOR_AN_ORDINARY_WORD = 2.0, 1.0, 1.0  # log odds
_ONLY_A_NAME = 0.975  # a share of capitals
_VARIABLES, _AGAINST_A_VARIABLE = ("x", "n", "j", "k"), 5.0  # log odds, since few names and variables are "i"
_NEARBY, _LONGEST_SENTENCE, _LONGEST_CLIPPED = 30, 1000, 5  # characters
_AFTER_A_STOP = re.compile(r"""(?:(?<=[^\s.!?…])(?:[.!?]|[!?]{2,4})|(?<=\w)(?:\.\)| [.!?]))[ \xa0\r\n]++["“‘]?\Z""")
_GREETING = re.compile(r"Dear(?<![^\n\u2029\f]Dear) [\w /]{1,30}+,? *+(?=[\r\n\u2029])")
_AFTER_A_LABEL = re.compile(r"(?:\A|\n)\W*+(?:\d{1,3}|[A-Za-z]|[ivx]{2,4}|\d[\d.]*\d)\.\s*+\Z")  # of a list's item
_AFTER_INITIALS = re.compile(
    r"(?:\b(?:[A-Za-z]{1,2}\.){2,}|(?<!\S)[a-z]\.|\d\.\d++\.)\s*+\W?\Z"
)  # or a section's number
_OPENS_A_PARAGRAPH = re.compile(rf"(?:\A|{PARAGRAPH_BREAK}|\bDear [\w .]+, *\r?\n)\s*+[\"“‘]?\Z")
_IS_A_SENTENCE = re.compile(rf"(?:(?!{PARAGRAPH_BREAK})[^.!?])++[.!?][\"”’)]?(?!\S)")
_NO_WORD = re.compile(rf"[-/(\[_=*{OBJECT}]|[.)](?!\s|\Z)|\s*+[=<>≤≥+∈]")  # what follows a name in code, or a label


def capitals_in(reading: Reading, path: Ints, model: Model) -> Rewrites:
    """`path` has a language model's token for each of the text's, with its likely corrections made."""
    if model.cases:
        return nouns_in(reading, path, model.cases, model.lexicon)
    if not (usage := model.usage):
        return Rewrites.none()
    is_small = reading.questionable & (reading.shapes == Shape.LOWER) & (reading.kinds == Kind.WORD)
    opens = np.append(False, reading.kinds[:-1] == Kind.BOUNDARY)
    words = np.where(path == model.lexicon.tokens[reading.words], reading.words, path)
    inner = indices_of(is_small & (model.lexicon.capital_rates[words] > _SELDOM) & (words >= len(MARKERS)))
    firsts = indices_of(is_small & opens & (words >= len(MARKERS)))
    return Rewrites.joined(
        [
            _names(inner, words[inner], reading, path, usage, model),
            _firsts(firsts, words[firsts], reading, path, usage, model),
        ]
    )


def _names(slots: Ints, words: Ints, reading: Reading, path: Ints, usage: Usage, model: Model) -> Rewrites:
    if not len(slots):
        return Rewrites.none()
    lexicon = model.lexicon
    tokens = lexicon.tokens[words]
    both_ways = np.where(
        (tokens == NAME)[:, None], _PLAIN, usage.capital_odds(path[slots - 1], tokens, path[slots + 1])
    )
    is_in_a_greeting = _in_a_greeting(slots, reading)
    if not len(rows := indices_of((both_ways.max(axis=1) > _FAINT) | is_in_a_greeting)):
        return Rewrites.none()
    slots, words, (alone, beside) = slots[rows], words[rows], both_ways[rows].T
    forms = [lexicon.words[word] for word in words.tolist()]
    is_a_name = reading.capitalised & ~reading.case_is_free & (reading.tokens.ends - reading.tokens.starts > 1)
    log_odds = np.where(
        is_a_name[slots - 1] | is_a_name[slots + 1], np.maximum(np.minimum(beside - 1.5, _IN_DOUBT), alone), alone
    )
    # What is also an ordinary word is one more often outside our corpora, unless its neighbours show the name.
    is_unsupported = alone - usage.of_token(usage.capitals, tokens[rows])[:, 0] < _SUPPORT
    log_odds -= _FOR_AN_ORDINARY_WORD * (is_unsupported & (lexicon.capital_rates[words] < _ONLY_A_NAME))
    log_odds = np.maximum(log_odds, _together(slots, beside, np.array(list(map(str.islower, forms))), path, usage))
    # A rare or short name, written small, is as likely to be some other word. An acronym is often a command.
    log_odds = np.minimum(log_odds, lexicon.log_frequencies[words] - _NO_SUCH_NAME)
    is_unsure = np.array(
        [not form.islower() and (len(form) < _SHORTEST_NAME or form[1:] != form[1:].lower()) for form in forms]
    )
    is_unsure |= np.array([len(form) == 1 for form in forms])
    is_unsure |= lexicon.flags[words] & Flag.COMMON.value == 0
    is_i = np.array([form.partition("'")[0] == "I" for form in forms])
    most = np.where(lexicon.flags[words] & Flag.COMMON.value, _LIKELY, _IN_DOUBT)
    most[[len(form) < _SHORTEST_NAME and not form[1:].isupper() for form in forms]] = _FAINT
    log_odds = np.where(is_unsure & ~is_i, np.minimum(log_odds - 1, most), log_odds)
    is_greeted = is_in_a_greeting[rows] & (lexicon.capital_rates[words] > _AS_A_TITLE)
    log_odds[is_greeted] = np.maximum(log_odds[is_greeted], _LIKELY)
    log_odds[is_i] = np.minimum(log_odds[is_i], _as_a_pronoun(slots[is_i], reading, path, model))
    named = _rewrites(slots, forms, Reason.NAME, log_odds, reading)
    named.reasons[is_i] = Reason.PRONOUN
    return named


def _in_a_greeting(slots: Ints, reading: Reading) -> Bools:
    """There a title stands for a name: "Dear sir or madam,"."""
    is_inside, starts = np.zeros(len(slots), bool), reading.tokens.starts[slots]
    for greeting in _GREETING.finditer(reading.text):
        is_inside[slice(*starts.searchsorted(greeting.span()))] = True
    return is_inside


def _together(slots: Ints, beside: Floats, is_ordinary: Bools, path: Ints, usage: Usage) -> Floats:
    """Two words may be one name, as in "new york". If both are ordinary ones, they may as well be a white house."""
    is_a_pair = (np.diff(slots) == 1) & (usage.neighbours.at(path[slots[:-1]], path[slots[1:]]).max(axis=1) > _TIED)
    log_odds = np.where(is_a_pair, np.minimum(beside[:-1], beside[1:]), -np.inf)
    log_odds = np.where(is_ordinary[:-1] & is_ordinary[1:], np.minimum(log_odds - _IN_DOUBT, _IN_DOUBT), log_odds)
    never = np.full(1, -np.inf, np.float64)
    best: Floats = np.maximum(np.concatenate([log_odds, never]), np.concatenate([never, log_odds]))
    return best


def _as_a_pronoun(slots: Ints, reading: Reading, path: Ints, model: Model) -> Floats:
    """The language model says whether "i" fits better than a variable would."""
    if not len(slots):
        return np.zeros(0)
    rivals = [NAME, *map(model.lexicon.token_of, _VARIABLES)]
    fits = np.array([_fit(slots, np.full(len(slots), token), path, model) for token in rivals])
    gains = _fit(slots, path[slots], path, model) - np.logaddexp.reduce(fits)
    tokens = reading.tokens
    is_bare = tokens.ends[slots] - tokens.starts[slots] == 1
    is_marked = (tokens.after[slots] != ord(" ")) & (tokens.before[slots] != ord(" ")) | (
        tokens.after[slots] == ord(")")
    )
    return np.where(
        is_bare, np.where(is_marked, -_PLAIN, clipped(gains + _AGAINST_A_VARIABLE, -_PLAIN, _PLAIN)), _PLAIN
    )


def _fit(slots: Ints, tokens: Ints, path: Ints, model: Model) -> Floats:
    """The log probability of each token in its slot, and of the two that follow."""
    around = path.take(slots[:, None] + np.arange(-2, 3), mode="clip").astype(np.intp)
    around[:, 2] = tokens
    trigrams = np.concatenate([around[:, start : start + 3] for start in range(3)])
    scores = model.language.score(trigrams[:, -model.language.order :]).reshape(3, -1)
    totals: Floats = scores[0] + scores[1] + scores[2] * (around[:, 3] != BOUNDARY)
    return totals


def _firsts(slots: Ints, words: Ints, reading: Reading, path: Ints, usage: Usage, model: Model) -> Rewrites:
    """A sentence's first word. The word before may be an abbreviation, and the stop may be a stray one."""
    if not len(slots):
        return Rewrites.none()
    text, lexicon, lasts = reading.text, model.lexicon, np.maximum(slots - 2, 0)
    as_a_start = model.language.score(np.column_stack([np.full(len(slots), BOUNDARY), path[slots]]))
    as_an_end = model.language.score(np.column_stack([path[lasts], np.full(len(slots), BOUNDARY)]))
    gains = as_an_end + as_a_start - model.language.score(np.column_stack([path[lasts], path[slots]]))
    is_telling = (path[lasts] >= len(MARKERS)) & (reading.tokens.after[lasts] == ord("."))
    stops = usage.of_token(usage.stops, path[lasts])
    after_a_stop = np.where(is_telling & (stops < _ABBREVIATED), stops, _PLAIN - 1) + clipped(gains / 4, -1, 0)
    # A short thing that no dictionary has may be an abbreviation. Then only the language model can tell.
    lengths = reading.tokens.ends[lasts] - reading.tokens.starts[lasts]
    is_a_word = (lexicon.flags[path[lasts]] & Flag.COMMON.value != 0) | (path[lasts] == NUMBER)
    is_a_word &= (lexicon.capital_rates[path[lasts]] <= 0.5) | (lengths >= _SHORTEST_NAME)  # it knows "max" as a name
    may_be_clipped = (lengths <= _LONGEST_CLIPPED) & ~is_a_word & (reading.tokens.after[lasts] == ord("."))
    after_a_stop = np.where(may_be_clipped, np.minimum(after_a_stop, _IN_DOUBT + clipped(gains, -4, 2)), after_a_stop)
    log_odds = np.full(len(slots), -np.inf)
    for row, start in enumerate(reading.tokens.starts[slots].tolist()):
        before = text[max(start - _NEARBY, 0) : start]
        if _OPENS_A_PARAGRAPH.search(before):
            log_odds[row] = _PLAIN - 1 if _is_a_sentence(text, start) else -np.inf
        elif _AFTER_A_STOP.search(before) and not (_AFTER_A_LABEL.search(before) or _AFTER_INITIALS.search(before)):
            log_odds[row] = after_a_stop[row]
    forms = [lexicon.words[word] for word in words.tolist()]
    is_ordinary = (lexicon.flags[words] & Flag.COMMON.value != 0) & np.array([len(w) > 1 or w == "a" for w in forms])
    return _rewrites(slots, forms, Reason.SENTENCE, np.where(is_ordinary, log_odds, -np.inf), reading)


def _is_a_sentence(text: str, start: int) -> bool:
    """And no heading or label, which has no stop, or only one word on its line."""
    sentence = _IS_A_SENTENCE.match(text, start, start + _LONGEST_SENTENCE)
    return bool(sentence and len(sentence[0].splitlines()[0].split()) > 1)


def _rewrites(slots: Ints, forms: list[str], reason: str, log_odds: Floats, reading: Reading) -> Rewrites:
    starts, ends = reading.tokens.starts[slots], reading.tokens.ends[slots]
    is_code = np.array([bool(_NO_WORD.match(reading.text, end)) for end in ends.tolist()])
    is_code |= reading.tokens.before[slots] == ord("-")
    is_code |= (reading.tokens.before[slots] == ord("(")) & (reading.tokens.after[slots] == ord(")"))
    if reason == Reason.SENTENCE:  # a label, as in "a." and "note:"
        is_code |= are_among(reading.tokens.after[slots], code_points(":.)"))
    log_odds = log_odds - (_PLAIN - _IN_DOUBT) * is_code
    texts = list(map(capitalised, forms))
    return Rewrites.of(starts, ends, texts, reason, log_odds + LOG_CAPITAL_DROPPED)
