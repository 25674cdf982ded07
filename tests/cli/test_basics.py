import pytest

import spellchan
from spellchan.cli.main import COMMANDS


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
