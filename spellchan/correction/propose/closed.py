"""Candidates for compounds that the lexicon lacks: one that was written apart, or one with a misspelt part."""

from collections.abc import Callable
from itertools import islice

import numpy as np

from spellchan.arrays import best_of_groups, indices_of
from spellchan.channel.priors import LOG_SPACE_ADDED, Tie
from spellchan.correction.propose.candidates import Candidates
from spellchan.correction.propose.reading import Reading
from spellchan.model.compounding import making_of, modifiers_of, part_of
from spellchan.model.lexicon import Flag, Lexicon
from spellchan.model.model import Model

_A_NOUN = 0.8  # the share of its uses that have a capital
_SHORTEST_SOUND_PART, _SHORTEST_MISSPELT, _MENDINGS = 4, 4, 2  # letters; candidates for each way of cutting it
_NEAR, _PLAUSIBLE = -11.0, -23.0  # the log probability of a slip; the log frequency of a compound as it stands
_PLAIN_SLIP = -6.5  # a word that one explains as a whole is not taken apart
Search = Callable[[list[tuple[str, bool]], Model], Candidates]


def closed_up(reading: Reading, lexicon: Lexicon) -> Candidates:
    """Two nouns side by side, as in "Garten Zaun". The first may have its link, as in "Arbeits Zimmer"."""
    tokens = reading.tokens
    is_a_noun = reading.questionable & ~reading.unknown & (lexicon.capital_rates[reading.words] > _A_NOUN)
    is_adjacent = (tokens.after[:-1] == ord(" ")) & (tokens.starts[1:] == tokens.ends[:-1] + 1)
    rows = []
    for slot in indices_of(
        is_adjacent & is_a_noun[1:] & (is_a_noun | (reading.unknown & reading.questionable))[:-1]
    ).tolist():
        first, second = reading.spellings[slot : slot + 2]
        if first + second not in lexicon.ids and (head := _head(second, lexicon)):
            rows += [(slot, *start, head, 0)[:4] for start in _starts(first, lexicon)[:1]]
    table = np.array(rows, np.intp).reshape(-1, 4)
    return Candidates.of(table[:, 0], table[:, 1:], LOG_SPACE_ADDED, Tie.CLOSED, span=2)


def mended_in_a_part(reading: Reading, as_a_whole: Candidates, model: Model, search: Search) -> Candidates:
    """One end of an unknown word is a known one, and `search` is asked about the rest."""
    lexicon = model.lexicon
    is_open = reading.unknown & reading.questionable & ~reading.has_stray_key
    is_open[as_a_whole.owners[(as_a_whole.log_probs > _PLAIN_SLIP) & (as_a_whole.words[:, 1] == 0)]] = False
    slots = indices_of(is_open).tolist()
    cuts = [(slot, *cut) for slot in slots for cut in _cuts(reading.spellings[slot], lexicon)]
    if not cuts:
        return Candidates.none()
    rests = {rest: number for number, rest in enumerate(dict.fromkeys(rest for _, _, rest, _ in cuts))}
    found = search([(rest, False) for rest in rests], model)
    found = found.take(indices_of((found.words[:, 1] == 0) & (found.log_probs > _NEAR)))
    found = found.take(best_of_groups(found.owners, found.scores_alone(lexicon), _MENDINGS))
    rows, log_probs = [], []
    for slot, before, rest, after in cuts:
        for row in indices_of(found.owners == rests[rest]).tolist():
            word = found.words.item(row, 0)
            parts = [*before, word, *after]
            if "".join(lexicon.spellings(np.array(parts))) not in lexicon.ids:  # else the search by letters has it
                rows.append((slot, *parts, 0)[:4])
                log_probs.append(found.log_probs.item(row))
    table = np.array(rows, np.intp).reshape(-1, 4)
    return Candidates.of(table[:, 0], table[:, 1:], np.array(log_probs), Tie.CLOSED).distinct()


def _starts(spelling: str, lexicon: Lexicon) -> list[list[int]]:
    """The words that spell a compound's first part, and its link."""
    ways = ([word, *([lexicon.ids.get(link, 0)] if link else [])] for word, link in modifiers_of(spelling, lexicon))
    return [words for words in ways if all(words) and lexicon.flags.item(words[0]) & Flag.OPENS_COMPOUNDS.value]


def _head(spelling: str, lexicon: Lexicon) -> int:
    word = part_of(spelling, lexicon)
    return word if lexicon.flags.item(word) & Flag.ENDS_COMPOUNDS.value else 0


def _cuts(spelling: str, lexicon: Lexicon) -> list[tuple[list[int], str, list[int]]]:
    """The rest between the longest known start and nothing, and between nothing and the longest known end."""
    if (making := making_of(spelling, lexicon)) and making.is_a_compound and making.log_frequency > _PLAUSIBLE:
        return []
    sizes = range(len(spelling) - _SHORTEST_MISSPELT, _SHORTEST_SOUND_PART - 1, -1)
    ways = ((start, spelling[size:], list[int]()) for size in sizes for start in _starts(spelling[:size], lexicon)[:1])
    cuts = list(islice(ways, 2))
    for size in sizes:
        if head := _head(spelling[-size:], lexicon):
            rest, link = spelling[:-size], lexicon.ids.get("s", 0)
            linked = [(list[int](), rest[:-1], [link, head])] if link and rest.endswith("s") else []
            return [*cuts, ([], rest, [head]), *linked]
    return cuts
