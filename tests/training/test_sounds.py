import numpy as np

from spellchan.channel.counts import ErrorCounts
from spellchan.channel.phones import FROM_READABLE, TO_READABLE
from spellchan.training.pronouncing import aligned, fit_pronouncer
from spellchan.training.sounds import count_sound_errors

# A toy language: "ph" is f, "x" is ks, and a last "e" is silent.
SYLLABLES = {"ba": "ba", "phi": "fI", "to": "to", "nax": "naks", "fa": "fa", "ki": "kI", "si": "sI"}
ENTRIES = [
    (one + two + end, SYLLABLES[one] + SYLLABLES[two]) for one in SYLLABLES for two in SYLLABLES for end in ("", "e")
]


def test_alignment_keeps_every_sound_in_order():
    for (word, sounds), by_letter in zip(ENTRIES, aligned(ENTRIES), strict=True):
        assert (len(by_letter), "".join(by_letter)) == (len(word), sounds)


def test_it_learns_to_say_words_that_it_never_saw():
    pronouncer = fit_pronouncer([word for word, _ in ENTRIES], aligned(ENTRIES), np.ones(len(ENTRIES)), steps=150)
    assert pronouncer.guesses(["phinaxtoe", "tophiba"], 1).sounds == ["fInaksto", "tofIba"]


def test_counts_go_through_readable_tables_unchanged(model, tmp_path):
    counts = count_sound_errors(
        [("fink", "think", 3.0), ("nee", "knee", 1.0)], {"think": ["TINk"], "knee": ["ni"]}, model.sounds.pronouncer
    )
    counts.translated(TO_READABLE).write(tmp_path)
    assert "θ\tf\t3\n" in (tmp_path / "substitutions.tsv").read_text(encoding="utf-8")
    assert ErrorCounts.read(tmp_path).translated(FROM_READABLE) == counts
