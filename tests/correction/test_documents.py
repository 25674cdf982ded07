"""The whole text as evidence."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from spellchan.correction.pipeline import check_text
from spellchan.correction.policy import PRESETS
from spellchan.correction.weigh import survey
from spellchan.documents.sections import check_whole
from spellchan.markup.syntaxes import Syntax

PROSE = "\n\n".join(path.read_text() for path in sorted((Path(__file__).parents[1] / "fixtures/prose").glob("*.txt")))
USES = [
    "Each {} is called until it succeeds.",
    "The scheduler starts the {} before the task.",
    "You can give an {} a label of its own.",
    "When the {} returns, its result is stored.",
    "A slow {} does not hold up the others.",
    "Two tasks may share one {}.",
    "The log shows which {} is waiting.",
    "Remove the {} if it is no longer needed.",
]


def about(term):
    return " ".join(use.format(term) for use in USES)


def offers(findings):
    return {finding.word: "".join(each.text for each in finding.suggestions[:1]) for finding in findings}


@pytest.mark.parametrize(
    "term", ["xtrigger", "hookr", pytest.param("unitfile", marks=pytest.mark.xfail(reason="it is accepted even alone"))]
)
def test_a_term_is_doubted_alone_and_kept_where_it_recurs(speller, term):
    text = f"{PROSE}\n\n{about(term)}"
    assert term in offers(speller.check(USES[1].format(term)))
    assert term not in offers(speller.check(text))
    assert speller.correct(text, preset="ordinary").endswith(about(term))


def test_a_word_that_the_code_uses_is_meant(model):
    text, code = f"{PROSE}\n\n{USES[1].format('xtrigger')}", "\n\n```\n" + "xtrigger = load_xtrigger()\n" * 5 + "```\n"
    assert "xtrigger" in offers(check_whole(text, Syntax("markdown"), model, PRESETS["ordinary"])[0])
    assert "xtrigger" not in offers(check_whole(text + code, Syntax("markdown"), model, PRESETS["ordinary"])[0])


@pytest.mark.parametrize(("term", "slip"), [("xtrigger", "xtriger"), ("Zorblatt", "Zorbaltt"), ("quiblex", "quibelx")])
def test_a_slip_from_a_term_gets_the_term(speller, term, slip):
    text = f"{PROSE}\n\n{about(term)} {about(term)} It is safe to run the {slip} again."
    assert offers(speller.check(text))[slip] == term


def test_the_plural_of_a_term_is_no_slip(speller):
    assert "xtriggers" not in offers(speller.check(f"{PROSE}\n\n{about('xtrigger')} All the xtriggers are listed."))


@pytest.mark.parametrize("times", [3, 10, 200])
@pytest.mark.parametrize(("typed", "meant"), [("enviroment", "environment"), ("compnent", "component")])
def test_a_plain_misspelling_stays_wrong_however_often(speller, typed, meant, times):
    sentences = " ".join(USES[number % len(USES)].replace(" an ", " the ") for number in range(times))
    text = f"{PROSE}\n\n{sentences}"
    assert speller.correct(text.replace("{}", typed)).count(meant) == text.replace("{}", meant).count(meant)


def test_so_does_one_of_the_commonest_word(speller):
    assert " teh " not in speller.correct(PROSE.replace(" the ", " teh "))


@pytest.mark.parametrize(
    "text", ["Their is a resturant.", "It is to far. We wet home by the see, and sor a bot with a red sale on it."]
)
def test_for_a_sentence_or_two_auto_is_ordinary(speller, text):
    assert speller.check(text) == speller.check(text, preset="ordinary") != []


def gap_for_a_careless_writer(speller, preset):
    careless = PROSE.replace(" there ", " their ").replace(" to ", " too ", 12).replace(" and ", " an ", 12)
    texts = (f"We sat by the see all day.\n\n{surroundings}" for surroundings in (careless, PROSE))
    among_errors, in_clean_prose = (speller.check(text, preset=preset)[0].confidence for text in texts)
    return among_errors - in_clean_prose


def test_auto_follows_the_writer(speller):
    assert gap_for_a_careless_writer(speller, "auto") > 0.1


@pytest.mark.xfail(reason="the weigher moves it by 0.011")
def test_the_named_presets_do_not(speller):
    assert 10 * abs(gap_for_a_careless_writer(speller, "ordinary")) < 0.1


def test_a_model_without_a_weigher_judges_each_paragraph_alone(model):
    older, sentence = replace(model, weigher=None), USES[1].format("xtrigger")
    assert check_text(f"{sentence}\n\n{PROSE}\n\n{about('xtrigger')}", older)[0] == check_text(sentence, older)[0]


def test_a_later_section_knows_the_first(model, monkeypatch):
    monkeypatch.setattr(survey, "SECTION_SIZE", 40_000)
    text = "\n\n".join([about("xtrigger"), *[PROSE] * 14, USES[1].format("xtrigger")])
    assert "xtrigger" not in offers(check_text(text, model, PRESETS["ordinary"]))


def test_the_other_files_of_a_run_count_in_any_order_and_with_any_jobs(run, tmp_path):
    files = {"a.md": USES[1].format("xtrigger") + " Stop the xtriger.", "b.rst": about("xtrigger"), "c.txt": PROSE}
    for name, text in files.items():
        (tmp_path / name).write_text(text)

    def found(*arguments):
        return sorted(run("check", "--format", "json", *arguments).out.splitlines())

    def offered(lines):
        return {row["word"]: row["suggestions"][0] for row in map(json.loads, lines) if row["path"] == "a.md"}

    assert "xtrigger" in offered(found("a.md"))
    assert offered(found(*files)) == {"xtriger": "xtrigger"}
    assert found(*files) == found(*reversed(files)) == found("--jobs", "2")


def test_a_pipe_a_file_and_the_library_agree_on_a_long_text(run, speller, tmp_path):
    text = "\n\n".join([about("xtrigger"), *[PROSE.replace(" the ", " teh ", 2)] * 140, "Stop the xtriger now."])
    assert len(text) > survey.SECTION_SIZE
    (tmp_path / "a.txt").write_text(text)
    assert run("fix", stdin=text).out == run("fix", "a.txt", "-j", "2").out == speller.correct(text) != text


SHORT = [json.loads(line) for line in (Path(__file__).parents[1] / "fixtures/short.jsonl").read_bytes().splitlines()]
STILL_WRONG = {
    "He frowned at the tie": "four words on each side do not reach the sale of the tie",
    "// Package calendr": "`date helpers` is rarer than `data helpers`",
    "/* A peer that was": "`readded` is on the list of regularised verbs",
    "The value at the first": "`timestep` is in no list, and `timestamp` fits",
    "Good news leads": "`optimizism` looks like a regular derivation",
    "Mark the mid point": "the corpora write `mid point` too",
}


@pytest.mark.parametrize("case", SHORT, ids=lambda case: case["kind"])
def test_a_short_file_alone(checked, request, case):
    for start, reason in STILL_WRONG.items():
        if case["input"].startswith(start):
            request.applymarker(pytest.mark.xfail(reason=reason))
    assert checked(case["input"], case["file"])[0].fixed == case["expected"]


def test_a_repeated_misspelling_does_not_displace_an_attested_word(speller):
    text = f"{PROSE}\n\nI had to whate for him. We whate all day. They whate there. Then we had to wate for the bus."
    assert offers(speller.check(text, preset="ordinary"))["wate"] == "wait"
