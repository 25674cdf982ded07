"""What was released keeps working. Add to these lists and fixtures; never change or remove anything."""

import argparse
import dataclasses
import inspect
import shutil
from pathlib import Path

import pytest

import spellchan
from spellchan.assistant.stored.backup import Backup
from spellchan.assistant.stored.recordings import name_for
from spellchan.assistant.stored.session import Session
from spellchan.assistant.stored.settings import Settings
from spellchan.cli.main import COMMANDS, build_parser
from spellchan.project.settings import Project
from spellchan.user.drafts import Draft
from spellchan.user.exchange import imported
from spellchan.user.home import Home
from spellchan_tui.voices import shelf

FIXTURES = Path(__file__).parents[1] / "fixtures"
FORMAT_1 = FIXTURES / "format-1"


def surface(parser, name="spellchan"):
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for command, subparser in action.choices.items():
                yield f"{name} {command}"
                yield from surface(subparser, f"{name} {command}")
        elif not isinstance(action, argparse._HelpAction):
            for flag in action.option_strings or [action.metavar]:
                yield from (f"{name} {flag} {choice}".strip() for choice in action.choices or [""])


def test_commands_and_flags():
    assert sorted(surface(build_parser(list(COMMANDS)))) == (FIXTURES / "flags.txt").read_text().splitlines()


def test_the_api():
    def signature(function):
        parameters = inspect.signature(function).parameters.values()
        return str(inspect.Signature([parameter.replace(annotation=parameter.empty) for parameter in parameters]))

    assert spellchan.__all__ == ["Finding", "SpellchanError", "Speller", "Suggestion", "load"]
    assert signature(spellchan.load) == "(path=None, *, deep=False, language=None)"
    assert {name: signature(method) for name, method in vars(spellchan.Speller).items() if name[0] != "_"} == {
        "correct": "(self, text, *, preset='auto', capitals=None)",
        "check": "(self, text, *, preset='auto', capitals=None)",
        "suggest": "(self, word, k=5)",
        "predict": "(self, text, k=5, *, phrases=False, skip=())",
    }
    fields = [[field.name for field in dataclasses.fields(kind)] for kind in (spellchan.Finding, spellchan.Suggestion)]
    assert fields == [["start", "end", "word", "suggestions", "confidence", "kind", "reason"], ["text", "probability"]]


@pytest.mark.parametrize("version", [1, 2, 3, 4, 5])
def test_a_model_with_every_kind_of_part(version):
    speller = spellchan.load(FIXTURES / f"format-{version}/model")
    (finding,) = speller.check("The cat sat on the mta.")
    assert (finding.word, finding.suggestions[0].text) == ("mta", "mat")
    assert speller.predict("The cat sat on the ")[0].text == "mat"


def test_a_model_of_format_1_reads_a_long_text_as_it_does_a_sentence():
    speller, sentence = spellchan.load(FORMAT_1 / "model"), "The cat sat on the mta.\n\n"
    assert {finding.suggestions for finding in speller.check(sentence * 50)} == {speller.check(sentence)[0].suggestions}


def test_a_model_of_format_2_weighs_a_long_text():
    speller, sentence = spellchan.load(FIXTURES / "format-2/model"), "The cat sat on the maat.\n\n"
    assert [finding.word for finding in speller.check(sentence)] == ["maat"]
    assert speller.check(sentence * 50, preset="ordinary") == []


def test_a_model_of_format_5_knows_capitals_and_spares_words():
    speller = spellchan.load(FIXTURES / "format-5/model")
    assert speller.correct("The cat sat on the mat. the cat sat.") == "The cat sat on the mat. The cat sat."
    assert speller.correct("The cat sat on the mant. The cat sat on the maat.").count("mat.") == 1


def test_a_finding_can_be_made_and_compared_without_its_reason(speller):
    (finding,) = speller.check("Teh cat sat.")
    assert spellchan.Finding(0, 3, "Teh", finding.suggestions, finding.confidence, "nonword") == finding


def test_a_baseline(run):
    assert run("check", "a.md", "--baseline", "baseline.json", cwd=FIXTURES / "baseline-1").out == (
        "a.md:5:11: recieve -> receive\n"
    )


def test_a_users_home(model, home):
    shutil.copytree(FORMAT_1 / "home", home)
    session = Session(model, Home.find())
    assert session.problems == []
    assert session.settings == Settings(**SETTINGS)
    assert session.phrases.categories == {"Mine": ["Tea, please."], "Urgent": session.phrases.urgent}
    assert session.phrases.abbreviations == {"tp": "tea please"}
    assert session.assistant.store.messages(9) == ["I miss Zorlinda."]
    assert session.assistant.personal.allowed == {"zorlinda", "nkechi"}
    assert session.assistant.personal.forgotten == {"coffee"}
    assert session.assistant.store.followers("i", "miss") == {"zorlinda": 2}
    assert Draft(home / "drafts", "").recover() == "Half a thought, é"
    assert imported((FORMAT_1 / "words.json").read_text(), "") == session.assistant.store.everything()


@pytest.mark.parametrize(
    ("text", "has_run", "layout"),
    [
        ('version = 1\nscanning = "one-switch"', True, "fastest"),
        ('scanning = "one-switch"', True, "fastest"),
        ('scanning = "one-switch"', False, "steady"),
        ('version = 1\nscanning = "one-switch"\nlayout = "abc"', True, "abc"),
        ("version = 1", True, "steady"),
    ],
)
def test_whoever_scans_keeps_their_layout(model, home, text, has_run, layout):
    shutil.copytree(FORMAT_1 / "home", home) if has_run else home.mkdir()
    (home / "settings.toml").write_text(text)
    for rounds in (3, 4):
        session = Session(model, Home.find())
        assert (session.settings.layout, session.problems) == (layout, [])
        session.change_settings(dataclasses.replace(session.settings, rounds=rounds, scanning="two-switch"))
        session.close()


def test_settings_of_version_2_and_a_voice_of_version_1(model, home):
    shutil.copytree(FIXTURES / "settings-2", home)
    shutil.copytree(FIXTURES / "voice-1", home / "voices/mine")
    session = Session(model, Home.find())
    chosen = Settings(scanning="pointer", dwell_time=1.5, large_message=True, offer_history=False, voice="mine")
    assert (session.settings, session.problems) == (chosen, [])
    assert shelf.installed() == [(home / "voices/mine", "My voice", "my own", "")]


def test_a_backup_of_version_1(model, home):
    Backup.read(FIXTURES / "backup-1.zip").restore(Home.find())
    session = Session(model, Home.find())
    assert (session.settings, session.problems) == (Settings(**SETTINGS), [])
    assert session.phrases.categories["Mine"] == ["Tea, please."]
    assert session.assistant.store.messages(9) == ["I miss Zorlinda."]
    assert session.assistant.store.everything() == imported((FORMAT_1 / "words.json").read_text(), "")
    assert (Home.find().recordings / name_for("tea please")).read_bytes().startswith(b"RIFF")


def test_project_settings():
    assert len(Project.read(FORMAT_1 / "spellchan.toml").settings) == 9


def test_an_unknown_preset_is_named(speller):
    with pytest.raises(spellchan.SpellchanError, match="'bold'"):
        speller.correct("a", preset="bold")


SETTINGS = {
    "slots": 3,
    "slot_keys": "digits",
    "replace_passed_over": False,
    "preset": "poor",
    "autocorrect": True,
    "learn": False,
    "filter_offensive": False,
    "theme": "high-contrast",
    "speech_command": "espeak-ng --stdin",
    "scanning": "two-switch",
    "layout": "fastest",  # which version 1 gave to whoever named none
    "select_key": "1",
    "step_key": "2",
    "step_time": 2.5,
    "first_item_delay": 1,
    "rounds": 3,
    "debounce": 0.4,
}
