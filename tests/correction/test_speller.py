import json
import re
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import spellchan
from spellchan import SpellchanError
from spellchan.correction.propose.reading import read
from spellchan.model.lexicon import Flag

CASES = [json.loads(line) for line in (Path(__file__).parents[1] / "fixtures/cases.jsonl").read_bytes().splitlines()]
PIECES = [
    *" \n.,'’-\"(1é😀\0\udc80İ",
    "\r\n",
    " teh ",
    " their is ",
    " alot ",
    "dis appointed",
    " dont ",
    "We ",
    "THE ",
]
texts = st.lists(st.sampled_from(PIECES), max_size=20).map("".join)


@pytest.mark.parametrize(
    "case", [case for case in CASES if "markdown" not in case["kind"]], ids=lambda case: case["kind"]
)
def test_cases(speller, case):
    assert speller.correct(case["input"]) == case["expected"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "Teh office is about 15 minuets from my house, and their is a resturant.",
            "The office is about 15 minutes from my house, and there is a restaurant.",
        ),
        ("I can’t say, and I dont know.", "I can’t say, and I don’t know."),
        ("We went to a restu-\nrant for dinner.", "We went to a restau-\nrant for dinner."),
        ("We met in teh park, by teh gate.", "We met in the park, by the gate."),
        ("He said ``hello'' and left becuase it was ``late''.", "He said ``hello'' and left because it was ``late''."),
        ("I don;t think it,s far.", "I don't think it's far."),
        ("I don;t think it,s true.", "I don't think it's true."),
        ("their is only one written exam in this class", "there is only one written exam in this class"),
        ("Three is a boy on the roof", "There is a boy on the roof"),
        ("My favourit colour is red.", "My favourite colour is red."),
    ],
)
def test_corrections(speller, text, expected):
    assert speller.correct(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "The color of the center was gray, so we traveled to the theater.",
        "I paid by cheque for a new tyre, and learnt to practise on the programme.",
        "It is a well-\nknown fact that the cafe\u0301 and the cafe are the same.",
        "The orchestra played two minuets by Mozart.",
        "The NASA and UNHCR reports mention getUserNmae, --verbos and .gitignor too.",
        "Je ne sais pas pourquoi elle est partie sans nous.",
        "No tengo tiempo para hablar contigo esta noche.",
        "Привет, как дела? 今日は天気がいい。",
        "What the fuck is this fukcing thing?",
        "a" * 100_000,
    ],
    ids=lambda text: text[:20],
)
def test_left_alone(speller, text):
    assert speller.correct(text) == text


@given(texts)
def test_findings_are_ordered_spans_and_nothing_else_changes(speller, text):
    done, kept = 0, []
    for finding in speller.check(text):
        assert done <= finding.start < finding.end
        assert text[finding.start : finding.end] == finding.word
        assert 0 <= finding.confidence <= sum(s.probability for s in finding.suggestions) <= 1.001
        kept.append(text[done : finding.start])
        done = finding.end
    assert re.fullmatch("(?s:.+?)".join(map(re.escape, [*kept, text[done:]])), speller.correct(text))


@given(texts, texts)
def test_until_it_is_weighed_a_paragraph_depends_on_no_other(model, one, other):
    correct = spellchan.Speller(replace(model, weigher=None)).correct
    assume(not read(f"{one}\n\n{other}", model).is_foreign.any())  # a short sentence follows a foreign one
    assert correct(f"{one}\n\n{other}") == f"{correct(one)}\n\n{correct(other)}"


def test_offsets_hold_across_passages(speller):
    text = "This is teh end.\n\n" * 6000
    assert [finding.start for finding in speller.check(text)] == list(range(8, len(text), 18))


def test_a_word_with_no_likely_correction_is_still_pointed_out(speller):
    (finding,) = speller.check("I would like to qzwvxkjhg the report.")
    assert (finding.word, finding.kind) == ("qzwvxkjhg", "nonword")
    assert finding.confidence < 0.5


@pytest.mark.parametrize(
    ("word", "first"),
    [
        ("nessasary", "necessary"),
        ("Teh", "The"),
        ("alot", "a lot"),
        ("wensday", "Wednesday"),
        ("house", "house"),
    ],
)
def test_suggest(speller, word, first):
    suggestions = speller.suggest(word, k=3)
    assert suggestions[0].text == first
    assert [s.probability for s in suggestions] == sorted((s.probability for s in suggestions), reverse=True)
    assert len({s.text for s in suggestions}) == 3


@pytest.mark.parametrize("word", ["", "12", "two words", "слово", "x" * 100_000], ids=lambda word: word[:9])
def test_nothing_to_suggest(speller, word):
    assert speller.suggest(word) == []


def test_a_negative_count_is_refused(speller):
    with pytest.raises(SpellchanError, match="negative"):
        speller.suggest("teh", -1)


def test_no_offensive_word_is_ever_offered(speller, model):
    offensive = {
        word for word, flags in zip(model.lexicon.folded, model.lexicon.flags, strict=True) if flags & Flag.OFFENSIVE
    }
    typos = [typo for word in sorted(offensive) if (typo := word[:2] + word[1:]) not in offensive]
    offered = [s for typo in typos for s in speller.suggest(typo)]
    offered += [
        s for finding in speller.check(" ".join(f"You are a {typo}." for typo in typos)) for s in finding.suggestions
    ]
    assert len(offered) > len(typos) > 200
    assert offensive.isdisjoint(word for s in offered for word in s.text.lower().split())


def test_presets_trade_precision_for_recall(speller):
    text = "One day we wet to the see and I sor a big bot with a red sale on it and a man was fising of the end."
    cautious, ordinary, poor = (
        sum(a != b for a, b in zip(text.split(), speller.correct(text, preset=preset).split(), strict=True))
        for preset in ("cautious", "ordinary", "poor")
    )
    assert cautious <= ordinary <= poor > cautious
