"""The evidence about each candidate that the decoder left standing, as named columns for the judge.

A model's judge asks for columns by name. So a column's meaning is part of the model format:
add new ones freely, and never change or remove one.
"""

from collections.abc import Callable
from functools import partial
from operator import eq

import numpy as np
from rapidfuzz.distance import Postfix, Prefix
from rapidfuzz.process import cpdist

from spellchan.arrays import (
    Bools,
    Columns,
    Floats,
    Ints,
    Numbers,
    are_among,
    code_points,
    group_sum,
    indices_of,
    lengths_of,
)
from spellchan.channel.keyboard import neighbours
from spellchan.channel.priors import Tie
from spellchan.correction.decode.shortlist import FAR, Shortlist
from spellchan.correction.judge.fit import about_a_last_colon, about_the_fit, about_the_stem
from spellchan.correction.judge.morphology import NO_STEM, SHORTEST_STEM, differ_by_inflection, stem_log_frequency
from spellchan.correction.judge.parts import about_the_parts
from spellchan.correction.judge.second_look import second_look
from spellchan.correction.judge.topicality import topicality
from spellchan.correction.propose.candidates import UNHEARD, Candidates
from spellchan.correction.propose.compounds import as_written_here, counts_of
from spellchan.correction.propose.reading import Reading
from spellchan.languages import ENGLISH, Language
from spellchan.model.lexicon import NAME, NUMBER, Flag
from spellchan.model.model import Model
from spellchan.model.pairs import Written
from spellchan.model.spellings import distances_between
from spellchan.text.casing import letters_of
from spellchan.text.derivation import stem_among
from spellchan.text.tokens import Kind

_LONG_AFFIX = 5  # letters
_HYPHENS, _APOSTROPHES, _OPENERS, _CLOSERS = map(code_points, ("-‐‑", "'’", "\"“'‘([", "\"”'’)]"))
_SHORT, _FEW_WORDS = 5, 3
_RARE = -11.0  # a log frequency
_WILD, _ALIKE = -6.5, -2.0  # log probabilities: by both channels, and by sound
_MISSPELT = -3.0  # the shortfall of keeping an unknown word, under which it counts as an error


def gather_evidence(rows: Shortlist, model: Model) -> Columns:
    return {
        "none of these": rows.is_typed,
        "decoder odds": rows.log_odds,
        "decoder shortfall": rows.shortfalls,
        **_about_the_pair(rows),
        **about_spellings(rows.typed, rows.texts, model.lexicon.language),
        **_about_the_words(rows, model),
        **_about_the_compound(rows, model),
        **(about_the_parts(rows, model.lexicon) if model.lexicon.language.links else {}),
        **_about_the_writer(rows),
        **_about_the_style(rows, model),
        **about_the_fit(rows, model),
        **about_the_stem(rows, model),
        **about_a_last_colon(rows, model),
        **(second_look(rows, model.network, model.lexicon) if model.network else {}),
        **(topicality(rows, model.topics, model.lexicon) if model.topics else {}),
        **_about_the_place(rows.reading, rows.slots, rows.typed_shortfalls),
    }


def about_spellings(typed: list[str], meant: list[str], language: Language = ENGLISH) -> Columns:
    distinct: dict[tuple[str, str], int] = {}
    which = np.array([distinct.setdefault(pair, len(distinct)) for pair in zip(typed, meant, strict=True)])
    columns = _about_distinct_spellings([one for one, _ in distinct], [other for _, other in distinct], language)
    return {name: values[which] for name, values in columns.items()}


def _about_distinct_spellings(typed: list[str], meant: list[str], language: Language) -> Columns:
    pairs, distances, lengths = list(zip(typed, meant, strict=True)), distances_between(typed, meant), lengths_of(typed)
    growth = lengths_of(meant) - lengths
    keys = {word: language.sound_key(word) for word in {*typed, *meant}}
    starts, ends = (cpdist(typed, meant, scorer=side.similarity, dtype=np.intp) for side in (Prefix, Postfix))
    apostrophes = np.array([[word.count("'") for word in words] for words in (typed, meant)]).T

    def where(may_hold: Bools, holds: Callable[[str, str], bool]) -> Bools:
        """It spares most pairs a test in Python."""
        rows, found = indices_of(may_hold).tolist(), np.zeros(len(pairs), bool)
        found[rows] = [holds(*pairs[row]) for row in rows]
        return found

    return {
        "edits": distances,
        "one edit": distances == 1,
        "edits a letter": distances / lengths,
        "log length": np.log(lengths),
        "one letter": lengths == 1,
        "longer": growth > 0,
        "shorter": growth < 0,
        "shared start": np.minimum(starts, _LONG_AFFIX),
        "shared end": np.minimum(ends, _LONG_AFFIX),
        "sound edits": distances_between([keys[word] for word in typed], [keys[word] for word in meant]),
        "same first letter": starts > 0,
        "same letters": np.array([not (one.strip(other) or other.strip(one)) for one, other in pairs]),
        "apostrophe only": where(apostrophes.any(axis=1) | (distances == 0), _differ_by_apostrophes),
        "neighbouring key": where(
            (distances == 1) & (growth <= 0), partial(_is_the_next_key, neighbours(language.keyboard))
        ),
        "meant goes on": starts == lengths,
        "typed goes on": starts == lengths + growth,
        "same last letter": ends > 0,
        "adds an apostrophe": apostrophes[:, 1] - apostrophes[:, 0],
        "inflection": where(starts >= SHORTEST_STEM, partial(differ_by_inflection, language=language)),
    }


def _differ_by_apostrophes(typed: str, meant: str) -> bool:
    return typed.replace("'", "") == meant.replace("'", "")


def _is_the_next_key(beside: dict[str, str], typed: str, meant: str) -> bool:
    """Whether, where they first differ, the typed key is beside the meant one or the one before it."""
    place = Prefix.similarity(typed, meant)
    near = meant[place : place + 1] if len(typed) == len(meant) else meant[max(place - 1, 0) : place + 1]
    return any(key in near for key in beside.get(typed[place : place + 1], ""))


def _about_the_channels(candidates: Candidates) -> Columns:
    is_heard = candidates.by_sound != UNHEARD
    return {
        "channel": candidates.log_probs,
        "heard": is_heard,
        "sound channel": np.maximum(candidates.by_sound, -FAR) * is_heard,
        "sounds the same": sound_the_same(candidates),
    }


def sound_the_same(candidates: Candidates) -> Bools:
    alike: Bools = (candidates.by_sound > _ALIKE) & (candidates.by_sound != UNHEARD)
    return alike


def _about_the_pair(rows: Shortlist) -> Columns:
    ties = rows.candidates.ties
    is_attested = ties & Tie.ATTESTED.value != 0
    return {
        **_about_the_channels(rows.candidates),
        "homophone": ties & Tie.HOMOPHONE.value != 0,
        "confusable": ties & Tie.CONFUSABLE.value != 0,
        "attested": is_attested,
        "typed is attested": np.logical_or.reduceat(is_attested, indices_of(rows.is_typed))[rows.groups],
        "splits": (rows.candidates.words[:, 1:] != 0).sum(axis=1),
        "joins": rows.candidates.spans == 2,
        "hyphenates": rows.candidates.are_hyphenated,
        "stray key": rows.reading.has_stray_key[rows.slots],
    }


def _about_the_compound(rows: Shortlist, model: Model) -> Columns:
    """How edited text writes the two words of a join, or of a split."""
    reading, slots, words = rows.reading, rows.slots, rows.candidates.words
    is_join = rows.candidates.spans == 2
    is_exact = np.array(list(map(eq, map(letters_of, rows.typed), map(letters_of, rows.texts)))) & ~rows.is_typed
    firsts, seconds = np.where(is_join, [reading.words[slots], reading.words[slots + 1]], words[:, :2].T)
    counts = counts_of(model.compounds, firsts, seconds, model.lexicon) * is_exact[:, None]
    apart, hyphenated = np.log1p(as_written_here(counts, reading, slots + is_join, model.lexicon))
    closed = np.log1p(counts[:, Written.CLOSED])
    typed = np.where(is_join, np.where(reading.tokens.after[slots] == ord("-"), hyphenated, apart), closed)
    meant = np.where(is_join, np.where(rows.candidates.are_hyphenated, hyphenated, closed), apart)
    return {
        "form only": is_exact,
        "uses of the typed form": typed,
        "gain in uses of the form": meant - typed,
        "uses with a hyphen": hyphenated,
        "shorter half": np.minimum([min(map(len, each.split(" "))) for each in rows.typed], _SHORT) * is_join,
    }


def _about_the_writer(rows: Shortlist) -> Columns:
    """What the best path changes elsewhere in the sentence: a typist's slips are near, a poor speller's sound right."""
    reading, candidates = rows.reading, rows.candidates
    is_change = (rows.shortfalls == 0) & ~rows.is_typed & ~reading.capitalised[rows.slots]
    is_change &= np.array(["'" not in text for text in rows.texts])  # everyone drops apostrophes
    is_nonword = is_change & reading.unknown[rows.slots]

    def elsewhere(holds: Bools) -> Floats:
        by_token = group_sum(rows.slots, holds, len(reading.words))
        counts: Floats = np.log1p(reading.sum_over_sentence(by_token) - by_token)[rows.slots]
        return counts

    return {
        "other wrong words": elsewhere(is_change & ~is_nonword),
        "other wild errors": elsewhere(is_nonword & (candidates.log_probs < _WILD)),
        "other errors by ear": elsewhere(is_nonword & sound_the_same(candidates)),
        "other errors in short words": elsewhere(is_nonword & (lengths_of(rows.texts) <= _SHORT)),
    }


def _about_the_style(rows: Shortlist, model: Model) -> Columns:
    """The language model is less to be trusted in a sentence whose other words surprise it too."""
    reading, slots, lifts = rows.reading, rows.slots, rows.spelt.lifts
    is_rare, others = rare_words(reading, model), reading.sum_over_sentence(lifts != 0)[slots] + _FEW_WORDS
    return {
        "familiarity": (reading.sum_over_sentence(lifts)[slots] - lifts[slots] - lifts[slots + 1]) / others,
        "familiarity before": lifts[slots - 1],
        "share of rare words": (reading.sum_over_sentence(is_rare) - is_rare)[slots] / others,
    }


def rare_words(reading: Reading, model: Model) -> Bools:
    """Known ones, other than names."""
    is_known = (reading.kinds == Kind.WORD) & ~reading.unknown & ~reading.capitalised
    is_rare: Bools = is_known & (model.lexicon.log_frequencies[reading.words] < _RARE)
    return is_rare


def _about_the_words(rows: Shortlist, model: Model) -> Columns:
    lexicon, reading, slots = model.lexicon, rows.reading, rows.slots
    typed, meant, unknown = reading.words[slots], rows.candidates.words[:, 0], reading.unknown[slots]
    stems, regular_stems, possessors = np.full((3, len(reading.words)), NO_STEM)
    for slot in indices_of(reading.unknown & reading.questionable).tolist():
        spelling = reading.spellings[slot]
        stems[slot] = stem_log_frequency(spelling, lexicon)
        if stem := stem_among(spelling.removesuffix("'s"), lexicon.is_dictionary_word):
            regular_stems[slot] = lexicon.log_frequencies[lexicon.ids[stem]]
        if possessor := lexicon.ids.get(spelling.removesuffix("'s")):
            possessors[slot] = lexicon.log_frequencies[possessor]
    second = np.where(rows.candidates.spans == 2, reading.words[slots + 1], typed)
    return {
        "unknown": unknown,
        "typed frequency": np.maximum(lexicon.log_frequencies[typed], NO_STEM),
        "second typed frequency": np.maximum(lexicon.log_frequencies[second], NO_STEM),
        "typed is common": lexicon.flags[typed] & Flag.COMMON.value != 0,
        "typed is listed": lexicon.flags[typed] & Flag.LISTED.value != 0,
        "typed capital rate": lexicon.capital_rates[typed],
        "meant frequency": np.maximum(rows.candidates.log_frequencies(lexicon), -FAR),
        "meant is common": lexicon.flags[meant] & Flag.COMMON.value != 0,
        "meant capital rate": lexicon.capital_rates[meant],
        "spelling": np.maximum(rows.spelt.spelling_log_probs[slots], -3 * FAR),
        "spelling a letter": rows.spelt.spelling_log_probs[slots] / (lengths_of(rows.typed) + 1),
        "derived": stems[slots] > NO_STEM,
        "stem frequency": stems[slots],
        "regular": regular_stems[slots] > NO_STEM,
        "regular stem frequency": regular_stems[slots],
        "owner frequency": possessors[slots],
        "accented": ~np.array(list(map(str.isascii, rows.typed)), bool),
    }


def _about_the_place(reading: Reading, slots: Ints, typed_shortfalls: Floats) -> Columns:
    tokens, is_word, sentences = reading.tokens, reading.kinds == Kind.WORD, reading.sentences[slots]
    name_like = reading.capitalised & ~reading.case_is_free & (tokens.ends - tokens.starts > 1) & is_word
    misspelt = reading.unknown & ~reading.capitalised & (typed_shortfalls < _MISSPELT)
    capitalised, case_is_free = reading.capitalised[slots], reading.case_is_free[slots]
    earlier, later = slots - 1, slots + 1
    before, after = tokens.before[slots], tokens.after[slots]

    def in_sentence(values: Numbers) -> Floats:
        return group_sum(reading.sentences, values)[sentences]

    def of_others(values: Numbers) -> Floats:
        return in_sentence(values) - values[slots]

    def beside(values: Numbers) -> Floats:
        both: Floats = np.add(values[earlier], values[later], dtype=np.float64)
        return both

    words, other_errors = np.maximum(in_sentence(is_word), 1), of_others(misspelt)
    return {
        "capital inside": capitalised & ~case_is_free,
        "capital opening": capitalised & case_is_free,
        "free lower case": ~capitalised & case_is_free,
        "writes capitals": of_others(reading.capitalised) > 0,
        "names beside": beside(name_like),
        "share of names": of_others(name_like) / words,
        "unknown beside": beside(reading.unknown),
        "objects beside": beside(reading.words == NAME),
        "numbers beside": beside(reading.words == NUMBER),
        "foreign": reading.foreignness[slots],
        "foreign beside": beside(reading.foreignness),
        "share foreign": of_others(reading.foreignness) / words,
        "other errors": np.log1p(other_errors),
        "share of errors": other_errors / (words + 3),
        "log words": np.log(np.minimum(words, 60)),
        "hyphen before": are_among(before, _HYPHENS),
        "hyphen after": are_among(after, _HYPHENS),
        "apostrophe beside": are_among(before, _APOSTROPHES) | are_among(after, _APOSTROPHES),
        "enclosed": are_among(before, _OPENERS) & are_among(after, _CLOSERS),
        "stop after": after == ord("."),
        "colon after": after == ord(":"),
        "comma after": after == ord(","),
        "share of objects": in_sentence(reading.kinds == Kind.OBJECT) / (words + 3),
    }
