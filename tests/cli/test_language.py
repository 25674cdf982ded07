"""The language of a run, of a project, and of each file."""

import pickle
import re
import subprocess
import sys

import pytest

import spellchan
from spellchan.documents.choosing import language_in
from spellchan.markup.syntaxes import Syntax, prose_of
from spellchan.model.model import Model

GERMAN = "Ich habe das Fahrad gestern mit meinem Bruder repariert, und es ist wierklich sehr schön geworden.\n"
MENDED = GERMAN.replace("Fahrad", "Fahrrad").replace("wierklich", "wirklich")
ENGLISH = "We did not recieve the letter that you sent to us, so we have asked them for another one.\n"


@pytest.fixture
def both(tmp_path):
    for name, text in {"de.txt": GERMAN, "de.md": f"# Mein Tag\n\n{GERMAN}", "en.txt": ENGLISH}.items():
        (tmp_path / name).write_text(text, encoding="utf-8")


def found(done):
    return re.findall(r": (\w+) ->", done.out)


@pytest.mark.parametrize("flags", [("--language", "de"), ("--language", "auto"), ("--dialect", "de-CH")])
def test_a_pipe_is_corrected_in_german(run, flags):
    assert run("fix", *flags, stdin=GERMAN).out == MENDED


def test_plain_ascii_gets_its_umlauts(run):
    assert run("fix", "--language", "de", stdin="Ich bin heute sehr muede.\n").out == "Ich bin heute sehr müde.\n"


def test_the_notice_about_a_german_file_names_the_flag(run, both):
    done = run("check", "de.txt")
    assert (done.out, "de.txt: it seems to be German; give --language de" in done.err) == ("", True)
    french = "Nous avons passé la journée dans le jardin avec nos amis, et nous sommes rentrés très tard le soir.\n"
    told = run("check", "-", stdin=french).err
    assert ("passed over" in told, "--language" in told) == (True, False)


@pytest.mark.parametrize("jobs", [1, 2])
def test_each_file_gets_its_own_language(run, both, jobs):
    assert found(run("check", "--language", "auto", "-j", jobs)) == ["Fahrad", "wierklich"] * 2 + ["recieve"]


def test_the_flag_wins_over_the_setting(run, both, tmp_path):
    (tmp_path / ".spellchan.toml").write_text('language = "de"\ndialect = "de-CH"')
    assert found(run("check", "de.txt")) == found(run("check", "de.txt", "--model", "packaged")) != []
    assert found(run("check", "--language", "en")) == ["recieve"]


@pytest.mark.parametrize(
    ("syntax", "text", "code"),
    [
        ("html", '<html lang="de"><p>Fahrad</p></html>', "de"),
        ("html", f'<html lang="en"><p>{GERMAN}</p></html>', "en"),
        ("typst", '#set text(lang: "de")\nFahrad', "de"),
        ("markdown", f"{GERMAN}\n```\n{ENGLISH * 9}```\n", "de"),
        ("text", "Dear Mr Müller, thank you.", "en"),
        ("text", "", "en"),
    ],
)
def test_the_language_is_told_from_the_prose_and_its_marks(syntax, text, code):
    assert language_in(text, Syntax(syntax)).code == code


@pytest.mark.parametrize("syntax", ["html", "markdown", "mdx"])
def test_in_german_it_is_the_english_that_is_foreign(syntax):
    text = 'Das ist <span lang="de">mein</span> Buch.'
    assert "mein" in prose_of(text, syntax, language="de").text
    if syntax != "mdx":  # its tags are components
        assert "mein" not in prose_of(text.replace('"de"', '"en"'), syntax, language="de").text


@pytest.mark.parametrize(
    ("arguments", "told"),
    [
        (["check", "--language", "de", "--dialect", "en-GB"], "en-GB is no dialect of the language de"),
        (["check", "--language", "fr"], "invalid choice"),
        (["check", "--language", "de", "--deep"], "English only"),
        (["check", "--language", "auto", "--deep", "de.txt", "gone.txt"], "English only"),
        (["explain", "--language", "de", "--deep", "Fahrad"], "English only"),
        (["predict", "--language", "de", "--deep", "Fahr"], "English only"),
        (["eval", "--language", "de", "--deep", "de.txt"], "English only"),
        (["train", "--language", "de", "de.txt", "-o", "mine"], "goes with --adapt"),
    ],
)
def test_what_does_not_go_together_is_refused(run, both, arguments, told):
    done = run(*arguments)
    assert (done.returncode, told in done.err) == (2, True)


@pytest.mark.parametrize("language", ["de", "auto"])
def test_the_commands_for_a_few_words(run, language):
    assert run("suggest", "--language", language, "natürlch").out.startswith("natürlich")
    assert "Fahrrad" in run("explain", "--language", language, GERMAN).out
    assert "Fahrrad" in run("predict", "--language", language, "Ich fahre mit dem Fahrr").out


def test_personal_words_stay_apart(run, both, home):
    run("words", "add", "recieve", "wierklich")
    run("words", "add", "--language", "de", "Fahrad")
    assert sorted(path.name for path in home.iterdir()) == ["personal-de.sqlite", "personal.sqlite"]
    assert "Fahrad" not in run("words", "list").out
    assert "Fahrad" in run("words", "list", "--language", "de").out
    assert found(run("check", "--personal", "--language", "auto")) == ["wierklich"] * 2
    run("words", "erase", "--yes")
    assert "Fahrad" not in run("words", "list", "--language", "de").out


def test_an_adapted_model_keeps_its_language(run, both, tmp_path):
    notes = "Wir prüfen z. B. am 3. Mai den Quorbling im Labor.\nDer Quorbling ist nicht im Schrank.\n" * 20
    (tmp_path / "notes").write_text(notes, encoding="utf-8")
    assert run("train", "notes", "--adapt", "--language", "de", "-o", "mine").returncode == 0
    lexicon = Model.read(tmp_path / "mine").lexicon
    assert (lexicon.language_code, "quorbling" in lexicon.ids) == ("de", True)
    assert run("fix", "--model", "mine", "de.txt").out == MENDED
    assert found(run("check", "--model", "mine", "--language", "auto", "en.txt")) == ["recieve"]
    assert "mine is a model of German" in run("check", "--model", "mine", "--language", "en", "de.txt").err
    with pytest.raises(spellchan.SpellchanError, match="is a model of German"):
        spellchan.load(tmp_path / "mine", language="en")


@pytest.mark.parametrize("language", ["de", "auto"])
def test_eval(run, both, tmp_path, language):
    (tmp_path / "mended").write_text(MENDED, encoding="utf-8")
    done = run("eval", "de.txt", "--reference", "mended", "--language", language, "--format", "json")
    assert '"top1": 100' in done.out


def test_the_library():
    assert pickle.loads(pickle.dumps(spellchan.load(language="de"))).correct(GERMAN) == MENDED
    with pytest.raises(spellchan.SpellchanError, match="English only"):
        spellchan.load(language="de", deep=True)
    with pytest.raises(spellchan.SpellchanError, match="unknown language 'fr'"):
        spellchan.load(language="fr")


@pytest.mark.parametrize("flags", [[], ["--language", "auto"]])
def test_english_opens_nothing_of_the_german_model(both, tmp_path, flags):
    script = (
        "import sys; from spellchan.cli.main import main\n"
        "sys.addaudithook(lambda event, details: event == 'open' and print(details[0]))\n"
        f"main(['check', 'en.txt', *{flags}])"
    )
    opened = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True).stdout
    assert set(re.findall(r"model.(english|german)", opened)) == {"english"}
