"""Every front end finds the same in the same text."""

import io
import json
from contextlib import closing
from dataclasses import replace
from itertools import accumulate
from pathlib import Path

import pytest

from spellchan.assistant.clock import Clock
from spellchan.assistant.core import Core
from spellchan.assistant.host import Host, Voices
from spellchan.assistant.stored.keeper import Keeper
from spellchan.assistant.stored.session import Session
from spellchan.cli import main
from spellchan.correction.pipeline import judge_passage
from spellchan.correction.policy import DEFAULT, ORDINARY, PRESETS
from spellchan.documents.live import LiveDocument
from spellchan.documents.sections import check_whole
from spellchan.editors.ispell import Ispell, WordList
from spellchan.markup.syntaxes import PLAIN
from spellchan.user.home import Home

ESSAY = (Path(__file__).parents[1] / "fixtures/prose/essay.txt").read_text(encoding="utf-8")
WORDS = {"house": "Haus", "garden": "Garten", "fish": "Fisch", "friend": "Freund", "music": "Musik", "wine": "Wein"}
TABLE = "| English | German |\n|---|---|\n" + "".join(f"| the {ours} | {theirs} |\n" for ours, theirs in WORDS.items())
LESSON = f"Learn these words becuase of the test.\n\n{TABLE}| the adress | Adresse |\n\nWe meet at the libary.\n"
MAIL = "> Did you recieve my letter?\n\nIt came yesterday, becuase of the snow.\n\nSay teh word. spellchan:ignore\n"


@pytest.fixture
def path(tmp_path, home):
    """The app's own default expects more errors, so all are given one preset."""
    home.mkdir(exist_ok=True)
    for settings in (tmp_path / ".spellchan.toml", home / "settings.toml"):
        settings.write_text(f'preset = "{ORDINARY}"')
    return tmp_path / "a.txt"


def advice(findings):
    return [(finding.start, finding.word, [each.text for each in finding.suggestions[:1]]) for finding in findings]


def by_the_command(run, path):
    found = map(json.loads, run("check", "--format", "json", path).out.splitlines())
    return [(each["start"], each["word"], each["suggestions"][:1]) for each in found]


def by_review(monkeypatch, path):
    shown = []
    monkeypatch.setattr("spellchan.cli.review.require_terminal", lambda _: None)
    monkeypatch.setattr("spellchan_tui.review.ReviewApp.__init__", lambda _, review: shown.extend(review.items))
    monkeypatch.setattr("spellchan_tui.review.ReviewApp.run", lambda _: None)
    options = main.build_parser(["review"]).parse_args(["review", str(path)])
    options.run(options)
    return advice(finding for _, finding in shown)


def by_the_app(model, path):
    home = Home.find()
    with closing(Core(Session(model, home), Host(Clock(), Voices()), Keeper(home, path))) as core:
        text = core.view.text
        return advice(core.writing.proofreader.doubts.search(text, 0, len(text)))


@pytest.mark.parametrize("text", [LESSON, MAIL, ESSAY], ids=["table", "mail", "essay"])
def test_every_front_end_finds_the_same(speller, model, run, lsp, monkeypatch, path, text):
    path.write_bytes(text.encode())
    expected, client = advice(speller.check(text, preset=ORDINARY)), lsp()
    assert len(expected) > 0
    assert by_the_command(run, path) == expected
    assert by_review(monkeypatch, path) == expected
    assert by_the_app(model, path) == expected
    assert run("fix", path).out == speller.correct(text, preset=ORDINARY)

    starts = [0, *accumulate(len(line) + 1 for line in text.split("\n"))]
    marks = client.diagnostics(client.open(path.name, text))
    places = [starts[mark["range"]["start"]["line"]] + mark["range"]["start"]["character"] for mark in marks]
    assert places == [start for start, _, _ in expected]
    assert all(" ".join(first) in mark["message"] for mark, (_, _, first) in zip(marks, expected, strict=True))


@pytest.mark.parametrize(("text", "wrong"), [(LESSON, ["becuase", "adress", "libary"]), (MAIL, ["becuase"])])
def test_what_is_silenced_is_so_in_the_pipe_and_in_explanations_too(speller, model, run, text, wrong):
    pipe, listed = Ispell(model, PRESETS[ORDINARY], WordList(None), PLAIN), io.BytesIO()
    pipe.serve(io.BytesIO(text.encode()), listed, only_lists=True)
    assert listed.getvalue().decode().split() == wrong
    assert [finding.word for finding in speller.check(text)] == wrong
    assert [block.split()[0] for block in run("explain", text).out.split("\n\n")] == wrong


def test_the_library_leaves_a_column_of_german_alone(speller):
    assert TABLE in speller.correct(LESSON)


def test_quick_findings_heed_a_column_and_keep_to_their_stretch(model):
    policy = PRESETS[ORDINARY]
    live, text = LiveDocument(model, policy, policy, PLAIN), f"{ESSAY}\n\n" * 12 + LESSON
    live.exactly(text, None, deeply=False)
    assert advice(live.quickly(text)) == advice(check_whole(text, PLAIN, model, policy).findings)
    edited = text.replace("| Wein |", "| Wein |\n| the lesson | Lektion |")
    found = live.quickly(edited, len(text) - len(LESSON), edited.index("We meet at the libary"))
    assert [finding.word for finding in found] == ["becuase", "adress"]


def test_a_part_that_was_read_deeply_keeps_those_findings_until_it_changes(model, monkeypatch):
    def judge(text, model, policy):
        """A stand-in for the deep reading clears one word."""
        return judge_passage(text, model, replace(policy, deep=False, allowed=frozenset(["libary"] * policy.deep)))

    def words_in(text):
        return [finding.word for finding in live.quickly(text)]

    monkeypatch.setattr("spellchan.documents.live.judge_passage", judge)
    live, text = LiveDocument(model, DEFAULT.deepened(), DEFAULT, PLAIN), "I went to the libary becuase it rained."
    assert words_in(text) == ["libary", "becuase"]
    assert [live.read_deeply(text, 0, len(text)) for _ in range(2)] == [True, False]
    live.exactly(text, None, deeply=False)
    assert words_in(text) == ["becuase"]
    assert words_in(text.replace("rained", "snowed")) == ["libary", "becuase"]
