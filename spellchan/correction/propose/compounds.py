"""Candidates for a hyphen too few or too many. The language model does not see hyphens, so they have a table."""

import numpy as np

from spellchan.arrays import Bools, Floats, Ints, indices_of
from spellchan.channel.priors import LOG_HYPHEN_DROPPED, LOG_SPACE_ADDED, Tie
from spellchan.correction.propose.candidates import Candidates
from spellchan.correction.propose.reading import Reading
from spellchan.model.lexicon import NAME, UNKNOWN, Lexicon
from spellchan.model.model import Model
from spellchan.model.pairs import Pairs, Written
from spellchan.text.derivation import is_an_affix
from spellchan.text.tokens import MARKERS

_CONTENT = -6.5  # the log frequency under which a word is no article, preposition or pronoun
# How many times commoner one form must be, for the other to be an error and not a choice; and its fewest uses.
_HYPHENATED_RATIO, _CLOSED_RATIO, _FEWEST = 2.5, 10, 8


def compounds_in(reading: Reading, model: Model) -> list[Candidates]:
    if not model.compounds:
        return []
    tokens, words = reading.tokens, reading.words
    is_alone = reading.questionable & ~reading.unknown
    is_pair = (tokens.starts[1:] == tokens.ends[:-1] + 1) & is_alone[:-1] & is_alone[1:] & ~reading.capitalised[1:]
    firsts = indices_of(is_pair & (tokens.before[:-1] != ord("-")) & (tokens.after[1:] != ord("-")))
    counts, gaps = counts_of(model.compounds, words[firsts], words[firsts + 1], model.lexicon), tokens.after[firsts]
    anywhere = counts[:, Written.HYPHENATED] + counts[:, Written.HYPHENATED_BEFORE_A_WORD]
    if not len(rows := indices_of((anywhere >= _FEWEST) | (gaps == ord("-")))):
        return []
    firsts, counts, gaps, anywhere = firsts[rows], counts[rows], gaps[rows], anywhere[rows]
    apart, hyphenated = as_written_here(counts, reading, firsts + 1, model.lexicon)

    lack_one = indices_of((gaps == ord(" ")) & need_a_hyphen(apart, hyphenated, counts[:, Written.CLOSED]))
    slots, log_odds = firsts[lack_one], np.log(hyphenated[lack_one] / (apart[lack_one] + 1))
    pairs = np.column_stack([words[slots], words[slots + 1]])
    with_hyphens = Candidates.of(slots, pairs, log_odds + LOG_HYPHEN_DROPPED, Tie.HYPHENATED, span=2)

    are_closed = (gaps == ord("-")) & (counts[:, Written.CLOSED] >= _CLOSED_RATIO * (anywhere + 1))
    return [with_hyphens, _closed(firsts[are_closed], reading, model.lexicon)]


def need_a_hyphen(apart: Floats, hyphenated: Floats, closed: Floats) -> Bools:
    do: Bools = (hyphenated >= np.maximum(_HYPHENATED_RATIO * apart, _FEWEST)) & (hyphenated >= closed / 2)
    return do


def counts_of(compounds: Pairs | None, firsts: Ints, seconds: Ints, lexicon: Lexicon) -> Floats:
    """[pairs, Written] for pairs of words."""
    if not compounds:
        return np.zeros((len(firsts), len(Written)), np.float32)
    return compounds.at(lexicon.tokens[firsts], lexicon.tokens[seconds])


def as_written_here(counts: Floats, reading: Reading, lasts: Ints, lexicon: Lexicon) -> tuple[Floats, Floats]:
    """How often each pair stands apart, and hyphenated, in such a place as after the tokens `lasts`."""
    rows = np.arange(len(counts))
    shifts = 2 * is_before_a_word(reading.tokens.after[lasts], reading.words[lasts + 1], lexicon)
    return counts[rows, Written.APART + shifts], counts[rows, Written.HYPHENATED + shifts]


def is_before_a_word(after: Ints, following: Ints, lexicon: Lexicon) -> Bools:
    """From the code point after a word, and the next word."""
    is_content = (following >= len(MARKERS)) & (lexicon.log_frequencies[following] < _CONTENT)
    is_before: Bools = (after == ord(" ")) & (is_content | (following == UNKNOWN) | (following == NAME))
    return is_before


def _closed(firsts: Ints, reading: Reading, lexicon: Lexicon) -> Candidates:
    """As in "grand-parents". Any affix may take a hyphen, as in "re-use"."""
    halves = zip(
        firsts.tolist(), reading.spellings[firsts].tolist(), reading.spellings[firsts + 1].tolist(), strict=True
    )
    wholes = {slot: lexicon.ids.get(one + two, 0) for slot, one, two in halves if not is_an_affix(one, two)}
    table = np.array([pair for pair in wholes.items() if pair[1]], np.intp).reshape(-1, 2)
    return Candidates.of(table[:, 0], table[:, 1:], LOG_SPACE_ADDED, span=2)
