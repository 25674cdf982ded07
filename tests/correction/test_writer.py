"""The posterior over kinds of writer, against Bayes's rule worked out by enumeration."""

import math
from dataclasses import replace
from itertools import product
from pathlib import Path

import numpy as np
import pytest

from spellchan.correction.pipeline import check_text, judge_passage
from spellchan.correction.policy import DEFAULT, PRESETS
from spellchan.correction.report.findings import findings_of
from spellchan.correction.weigh.writer import writer_of

ESSAY = (Path(__file__).parents[1] / "fixtures/prose/essay.txt").read_text(encoding="utf-8")
FAINT = pytest.mark.xfail(reason="one of the four stays just under the bar")
SLIP = "We sat by the see all day."


def test_each_doubt_is_averaged_over_the_writers(model):
    passage = judge_passage("Their is a resturant by the see. We wet home.", model, DEFAULT)
    doubts, tally = passage.doubts, passage.tally
    writer = writer_of([doubts], tally, tally, model, DEFAULT)
    ordinary, unknown = np.bincount(doubts.groups, doubts.probabilities), doubts.unknown[doubts.is_typed].astype(int)
    assert 4 <= len(ordinary) == len(set(doubts.typed)) <= 12

    joint = {}
    for kind, are_wrong in product(range(len(DEFAULT.writers)), product([False, True], repeat=len(ordinary))):
        multiples = writer.multiples[kind]
        likelihood = np.where(are_wrong, ordinary * multiples[unknown], 1 - ordinary).prod()
        no_others = math.exp(-tally.words * multiples @ model.weigher.rates)
        joint[kind, are_wrong] = DEFAULT.writers[kind].prior * likelihood * no_others
    expected = sum(np.array(are_wrong) * weight for (_, are_wrong), weight in joint.items()) / sum(joint.values())
    assert np.bincount(doubts.groups, writer.applied(doubts).probabilities) == pytest.approx(expected, abs=1e-4)


def confidence(model, text, policy=DEFAULT):
    return check_text(text, model, replace(policy, min_doubt=0.001))[0].confidence


def test_every_clean_sentence_more_makes_a_doubt_fainter(model):
    model = replace(model, weigher=replace(model.weigher, network=silent(model.weigher.network)))
    found = [confidence(model, SLIP + " We all went home to bed after that." * count) for count in range(2, 12)]
    assert found == sorted(set(found), reverse=True)


def silent(network):
    return replace(network, weights=[0 * each for each in network.weights], biases=[0 * b for b in network.biases])


@pytest.mark.parametrize("words", [300, 200])
def test_a_short_clean_file_is_treated_about_as_its_folder_would_treat_it(model, words):
    passage = judge_passage(" ".join(ESSAY.split()[:words]), model, DEFAULT)
    doubts, file = passage.doubts, passage.tally
    alone, in_a_folder = (
        writer_of([doubts], file, project, model, DEFAULT).applied(doubts).for_the_writer
        for project in (file, replace(file, words=100_000))
    )
    assert alone == pytest.approx(in_a_folder, abs=math.log(2))


def test_the_typing_assistant_starts_from_what_the_user_said(model):
    message = f"{SLIP} We all went home to bed after that, and slept until the morning."
    little, much = (confidence(model, message, PRESETS[told].while_typing()) for told in ("auto", "poor"))
    assert confidence(model, message) < little < much


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("freind", "friend"), pytest.param("dinasor", "dinosaur", marks=FAINT), ("elefant", "elephant")],
)
def test_a_poor_speller_repeats_a_misspelling_and_it_is_still_wrong(speller, typed, meant):
    story = (
        "On Saterday I went to see my {0}. The {0} was very hungery becuase it had no brekfast. "
        "I gave the {0} some sandwitches and we playd in the gardin. Then my {0} went to sleep and I went home."
    )
    assert speller.correct(story.format(typed)).count(meant) == 4


@pytest.mark.parametrize(("multiple", "is_found"), [(1, True), (0.05, False)])
def test_the_deep_bar_is_higher_in_proofread_text(model, multiple, is_found):
    doubts = judge_passage(SLIP, model, DEFAULT).doubts
    (doubt,) = [each.confidence for each in findings_of(SLIP, doubts, model, DEFAULT)]
    doubts = replace(doubts, for_the_writer=np.full(len(doubts), np.log(multiple)))
    assert bool(findings_of(SLIP, doubts, model, replace(DEFAULT, deep=True, min_doubt=doubt / 1.2))) == is_found
