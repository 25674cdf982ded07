"""A few words that tell apart corrections which sound the same."""

from collections import Counter
from functools import cache
from importlib.resources import files

import numpy as np

from spellchan.channel.phones import without_r, without_stress
from spellchan.model.model import Model
from spellchan.prediction.tact import Tact
from spellchan.text.casing import fold
from spellchan.text.tokens import MARKERS

_FOLLOWERS = 5


def notes_for(corrections: list[str], typed: str, model: Model) -> dict[str, str]:
    """For those that sound like another, or like the typed word."""
    if not (sounds := model.sounds):
        return {}
    words = {word: model.lexicon.ids.get(fold(word), 0) for word in (typed, *corrections)}
    ways = {
        word: {without_r(without_stress(way)) for way in sounds.sounds[sounds.rows[known]].astype(str).tolist() if way}
        for word, known in words.items()
    }
    uses = Counter(way for each in ways.values() for way in each)
    alike = [word for word in corrections if any(uses[way] > 1 for way in ways[word])]
    return {word: _written_notes().get(fold(word)) or _usual_company(words[word], model) for word in alike}


@cache
def _written_notes() -> dict[str, str]:
    lines = (files(__package__) / "homophones.txt").read_text(encoding="utf-8").splitlines()[1:]
    return {word: note for line in lines for word, _, note in (entry.partition(": ") for entry in line.split("; "))}


def _usual_company(word: int, model: Model) -> str:
    """The word, and the one that most marks it out by following it, of those that may be volunteered."""
    lexicon = model.lexicon
    if (token := lexicon.tokens.item(word)) < len(MARKERS):
        return "a rare word"
    following = model.language.distribution(np.array([token]))[len(MARKERS) :]
    lifts = np.log(following + 1e-12) - lexicon.log_frequencies[len(MARKERS) : len(MARKERS) + len(following)]
    best = (-following * lifts).argsort()[:_FOLLOWERS] + len(MARKERS)
    spelling, tact = lexicon.words[word], Tact(model.tactless or ())
    followers = (lexicon.words[each] for each in best.tolist())
    decent = (each for each in followers if not lexicon.is_offensive(fold(each)))
    return next((f"{spelling} {each}" for each in decent if not tact.holds_back((spelling,), fold(each), "")), "")
