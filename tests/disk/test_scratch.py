"""What a killed run leaves is cleared by a later one, and what a running one uses is not."""

import os
import subprocess
import sys

import pytest

from spellchan import SpellchanError
from spellchan.disk.scratch import clear_abandoned, held, scratch_folder
from spellchan_tui.voices import installing
from spellchan_tui.voices.shelf import voices_folder

pytestmark = pytest.mark.skipif(os.name == "nt", reason="there, only age tells")
WRITER = """
from pathlib import Path
from spellchan.disk.atomic import replace_file
replace_file(Path("slow.txt"), (input("begun\\n").encode() for _ in "a"), None)
"""


def writer_in(folder):
    """It is in the middle of its write until it is given a line."""
    writer = subprocess.Popen([sys.executable, "-c", WRITER], cwd=folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    assert writer.stdout.readline() == b"begun\n"
    return writer


def test_a_fix_clears_the_file_of_a_killed_run_and_no_other(run, tmp_path):
    with writer_in(tmp_path) as running, writer_in(tmp_path) as killed:
        killed.kill()
        killed.wait()
        assert len(list(tmp_path.glob(".spellchan-*.tmp"))) == 2
        (tmp_path / ".spellchan-notes.tmp").touch()
        (tmp_path / "a.txt").write_text("teh end")
        run("fix", "--write", "a.txt")
        running.communicate(b"whole\n")
    assert sorted(os.listdir(tmp_path)) == [".spellchan-notes.tmp", "a.txt", "slow.txt"]
    assert (tmp_path / "slow.txt").read_text() == "whole"


def test_what_is_cleared_before_it_is_held_is_made_again(tmp_path):
    names = iter("ab")

    def make():
        (path := tmp_path / next(names)).touch()
        clear_abandoned([tmp_path / "a"])
        return path

    with held(make) as path:
        assert (path.name, path.exists()) == ("b", True)


def test_a_voices_leftovers_are_cleared_unless_it_is_wanted_again(run):
    def left():
        return sorted(path.parent.name for path in voices_folder().rglob("big"))

    for name in (".unfinished-old", ".downloads/en_GB_one", ".downloads/en_GB_other", "banked"):
        (voices_folder() / name).mkdir(parents=True)
        (voices_folder() / name / "big").touch()
    with scratch_folder(voices_folder(), ".unfinished-") as running:
        (running / "big").touch()
        installing.clear_leftovers("en_GB-one")
        assert left() == [running.name, "banked", "en_GB_one"]
        run("voice", "install", "missing.onnx")
        assert left() == [running.name, "banked"]


def test_a_download_that_is_under_way_is_not_cleared(monkeypatch):
    def download(repository, revision, files, folder):
        (folder / "part").touch()
        installing.clear_leftovers()
        raise SpellchanError("cut off")

    monkeypatch.setattr(installing, "download", download)
    monkeypatch.setattr(installing.shelf, "has_extra", lambda *_: True)
    for name in ("first", "second"):
        with pytest.raises(SpellchanError, match="cut off"):
            installing.install(name)
    assert [path.parent.name for path in voices_folder().rglob("part")] == ["second"]
