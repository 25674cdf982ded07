"""The evidence about each candidate that the decoder left standing, as named columns for the judge.

A model's judge asks for columns by name. So a column's meaning is part of the model format:
add new ones freely, and never change or remove one.
"""

import numpy as np

from spellchan.arrays import Bools, Floats, Ints, code_points, indices_of, lengths_of, spread
from spellchan.channel.priors import Tie
from spellchan.channel.sound import sound_key
from spellchan.correction.choices import Choices
from spellchan.correction.contenders import FAR, Contenders
from spellchan.correction.lattice import NO_TOKEN
from spellchan.correction.morphology import NO_STEM, differ_by_inflection, stem_log_frequency
from spellchan.correction.reading import Reading
from spellchan.correction.second_look import second_look
from spellchan.correction.topicality import topicality
from spellchan.lm.base import BOUNDARY, LanguageModel
from spellchan.model.lexicon import NAME, NUMBER, Flag
from spellchan.model.model import Model
from spellchan.model.second_look import REACH
from spellchan.model.spellings import distances_between
from spellchan.text.tokens import Kind

Columns = dict[str, Floats]


def gather_evidence(reading: Reading, choices: Choices, shortfalls: Floats, rows: Contenders, model: Model) -> Columns:
    slots = rows.candidates.owners
    return {
        "none of these": rows.is_typed,
        "decoder odds": rows.log_odds,
        "decoder shortfall": rows.shortfalls,
        **_about_the_pair(rows),
        **_about_the_words(reading, choices, rows, model),
        **_about_the_fit(choices, rows, model),
        **(second_look(rows, model.network, model.lexicon) if model.network else {}),
        **(topicality(reading, rows, model.topics, model.lexicon) if model.topics else {}),
        **{name: values[slots] for name, values in _about_the_place(reading, choices, shortfalls).items()},
    }


def _about_the_pair(rows: Contenders) -> Columns:
    pairs, ties = list(zip(rows.typed, rows.texts, strict=True)), rows.candidates.ties
    distances, lengths = distances_between(rows.typed, rows.texts), lengths_of(rows.typed)
    growth = lengths_of(rows.texts) - lengths
    keys = {word: sound_key(word) for word in {*rows.typed, *rows.texts}}
    return {
        "channel": rows.candidates.log_probs,
        "edits": distances,
        "one edit": distances == 1,
        "edits a letter": distances / lengths,
        "log length": np.log(lengths),
        "longer": growth > 0,
        "shorter": growth < 0,
        "sound edits": distances_between([keys[word] for word in rows.typed], [keys[word] for word in rows.texts]),
        "same first letter": np.array([typed[0] == meant[0] for typed, meant in pairs]),
        "same letters": np.array([set(typed) == set(meant) for typed, meant in pairs]),
        "apostrophe only": np.array([typed.replace("'", "") == meant.replace("'", "") for typed, meant in pairs]),
        "inflection": np.array([differ_by_inflection(typed, meant) for typed, meant in pairs]),
        "homophone": ties & Tie.HOMOPHONE != 0,
        "confusable": ties & Tie.CONFUSABLE != 0,
        "attested": ties & Tie.ATTESTED != 0,
        "typed is attested": np.maximum.reduceat(ties & Tie.ATTESTED, indices_of(rows.is_typed))[rows.groups] != 0,
        "splits": (rows.candidates.words[:, 1:] != 0).sum(axis=1),
        "joins": rows.candidates.spans == 2,
    }


def _about_the_words(reading: Reading, choices: Choices, rows: Contenders, model: Model) -> Columns:
    lexicon, slots = model.lexicon, rows.candidates.owners
    typed, meant, unknown = reading.words[slots], rows.candidates.words[:, 0], reading.unknown[slots]
    stems, owners = np.full((2, len(reading.words)), NO_STEM)
    for slot in indices_of(reading.unknown & reading.questionable).tolist():
        spelling = reading.spellings[slot]
        stems[slot] = stem_log_frequency(spelling, lexicon)
        if owner := lexicon.ids.get(spelling.removesuffix("'s")):
            owners[slot] = lexicon.log_frequencies[owner]
    second = np.where(rows.candidates.spans == 2, reading.words[slots + 1], typed)
    return {
        "unknown": unknown,
        "typed frequency": np.maximum(lexicon.log_frequencies[typed], NO_STEM),
        "second typed frequency": np.maximum(lexicon.log_frequencies[second], NO_STEM),
        "typed is common": lexicon.flags[typed] & Flag.COMMON != 0,
        "typed is listed": lexicon.flags[typed] & Flag.LISTED != 0,
        "typed capital rate": lexicon.capital_rates[typed],
        "meant frequency": np.maximum(rows.candidates.log_frequencies(lexicon), -FAR),
        "meant is common": lexicon.flags[meant] & Flag.COMMON != 0,
        "meant capital rate": lexicon.capital_rates[meant],
        "spelling": np.maximum(choices.spelling_log_probs[slots], -3 * FAR),
        "spelling a letter": choices.spelling_log_probs[slots] / (lengths_of(rows.typed) + 1),
        "derived": stems[slots] > NO_STEM,
        "stem frequency": stems[slots],
        "owner frequency": owners[slots],
        "accented": ~np.array(list(map(str.isascii, rows.typed)), bool),
    }


def _about_the_fit(choices: Choices, rows: Contenders, model: Model) -> Columns:
    """How well the candidate, and the typed word, follow and lead the best path's neighbouring words."""
    lattice, slots = choices.lattice, rows.candidates.owners
    tokens, joins = lattice.tokens[rows.edges], indices_of(rows.candidates.spans == 2)
    # Each row is compared with its group's first; a join, with both typed words, which get a row of their own.
    apart = lattice.tokens[lattice.offsets[slots[joins]]]
    apart[:, 1] = lattice.tokens[lattice.offsets[slots[joins] + 1], 0]
    baselines = indices_of(rows.is_typed)[rows.groups]
    baselines[joins] = len(tokens) + np.arange(len(joins))
    tokens, contexts = np.concatenate([tokens, apart]), np.concatenate([np.arange(len(tokens)), joins])
    before, after = rows.before[contexts], rows.after[contexts, :2]
    scored = np.arange(2) < rows.ends_unmarked[contexts, None]
    scored[:, 1] &= after[:, 0] != BOUNDARY

    # Each row's tokens and the two after it are scored: for each, its row, its place from the end, and its part.
    sizes = (tokens != NO_TOKEN).sum(axis=1) + 2
    owners, from_end = spread(np.zeros(len(sizes), np.int64), sizes)
    parts = np.maximum(2 - from_end, 0)

    def fit(language: LanguageModel, order: int) -> Floats:
        """[3, rows]: the log probability of the words themselves, and of each of the next two."""
        sequences = np.concatenate([before[:, max(REACH - order + 1, 0) :], tokens, after], axis=1)
        width = sequences.shape[1] - tokens.shape[1] - 1
        sequences = sequences[sequences != NO_TOKEN]
        ends = np.cumsum(sizes + width - 1)[owners] - from_end
        scores = language.score(sequences[ends[:, None] - np.arange(width, 0, -1)])
        totals: Floats = np.bincount(parts * len(tokens) + owners, scores, 3 * len(tokens)).reshape(3, -1)
        totals[1:] *= scored.T
        return totals

    columns, alone = {}, fit(model.language, 1)
    fits = {"": fit(model.language, model.language.order), "bigram ": fit(model.language, 2)}
    if model.conversation:
        fits["conversation "] = fit(model.conversation, model.conversation.order)
    for name, scores in fits.items():
        columns[f"{name}gain"] = scores.sum(axis=0)[: len(slots)] - scores.sum(axis=0)[baselines]
    for side, lift in zip(("left", "right", "far right"), fits[""] - alone, strict=True):
        columns[f"meant fits {side}"], columns[f"typed fits {side}"] = lift[: len(slots)], lift[baselines]
    columns["next frequency"] = alone[1, : len(slots)]
    return columns


def _about_the_place(reading: Reading, choices: Choices, shortfalls: Floats) -> Columns:
    """A row for each token."""
    tokens, is_word = reading.tokens, reading.kinds == Kind.WORD
    name_like = reading.capitalised & ~reading.case_is_free & (tokens.ends - tokens.starts > 1) & is_word
    misspelt = reading.unknown & ~reading.capitalised & (shortfalls[choices.lattice.offsets[:-1]] < -3)
    words = np.maximum(reading.sum_over_sentence(is_word), 1)

    def beside(values: Floats) -> Floats:
        return np.convolve(values, (1.0, 0.0, 1.0))[1:-1]

    def among(marks: str, points: Ints) -> Bools:
        found: Bools = (points == code_points(marks)[:, None]).any(axis=0)
        return found

    def of_others(values: Floats) -> Floats:
        return reading.sum_over_sentence(values) - values

    return {
        "capital inside": reading.capitalised & ~reading.case_is_free,
        "capital opening": reading.capitalised & reading.case_is_free,
        "free lower case": ~reading.capitalised & reading.case_is_free,
        "writes capitals": of_others(reading.capitalised) > 0,
        "names beside": beside(name_like),
        "share of names": of_others(name_like) / words,
        "unknown beside": beside(reading.unknown),
        "objects beside": beside(reading.words == NAME),
        "numbers beside": beside(reading.words == NUMBER),
        "foreign": reading.foreignness,
        "foreign beside": beside(reading.foreignness),
        "share foreign": of_others(reading.foreignness) / words,
        "other errors": np.log1p(of_others(misspelt)),
        "share of errors": of_others(misspelt) / (words + 3),
        "log words": np.log(np.minimum(words, 60)),
        "hyphen before": among("-‐‑", tokens.before),
        "hyphen after": among("-‐‑", tokens.after),
        "apostrophe beside": among("'’", tokens.before) | among("'’", tokens.after),
        "enclosed": among("\"“'‘([", tokens.before) & among("\"”'’)]", tokens.after),
        "stop after": among(".", tokens.after),
    }
