import pytest

import spellchan
from spellchan.cli.main import COMMANDS, main


def test_fix_keeps_every_other_byte(run):
    assert run("fix", stdin=b"It is teh end\r\nof it.\n\n").stdout == b"It is the end\r\nof it.\n\n"


def test_suggest(run):
    lines = run("suggest", "resturant", "-k", "2").out.splitlines()
    assert len(lines) == 2
    assert lines[0].startswith("restaurant\t0.9")


def test_explain(run):
    lines = run("explain", "We found a resturant.").out.splitlines()
    assert lines[1].split() == ["candidate", "edits", "channel", "language", "probability"]
    assert lines[2].split()[:4] == ["restaurant", "a", "left", "out"]
    assert run("explain", "All is well.").out == "No doubtful words.\n"


def test_version(run):
    assert run("--version").out == f"spellchan {spellchan.__version__}\n"


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_an_example(run, command):
    assert f"spellchan {command}" in run(command, "--help").out.partition("example")[2]


def test_errors_are_one_printable_line(run):
    done = run("fix", "--model", "no\x1b[2Jwhere")
    assert done.returncode == 2
    assert done.err.count("\n") == done.err.count("no\\x1b[2Jwhere") == 1


@pytest.mark.parametrize(
    ("names", "advice"),
    [
        (["essay.docx"], "`spellchan fix --write essay.docx`"),
        (["a.txt", "b.odt"], "`spellchan review a.txt b.odt`. To list them, run `spellchan check a.txt b.odt`"),
        (["."], "`spellchan check .`"),
        (["a.pdf"], "Save it as .docx"),
    ],
)
def test_a_file_in_the_place_of_a_command(monkeypatch, capsys, tmp_path, names, advice):
    monkeypatch.chdir(tmp_path)
    for name in names:
        (tmp_path / name).touch()
    assert main(names) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert advice in line


def test_a_command_wins_over_a_file_of_its_name(run, tmp_path):
    (tmp_path / "fix").touch()
    assert run("fix", stdin="teh end").out == "the end"
