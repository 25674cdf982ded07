import json
import shutil
import zipfile
from pathlib import Path
from random import Random

import pytest

from spellchan import SpellchanError
from spellchan.assistant.stored.backup import Backup
from spellchan.assistant.stored.recordings import name_for
from spellchan.user.home import Home
from spellchan.user.store import Store

FIXTURES = Path(__file__).parents[1] / "fixtures"


def contents(backup):
    return backup.lesson, backup.messages, {name: file.read_bytes() for name, file in backup.files.items()}


def everything_in(folder):
    home = Home(folder, folder)
    return contents(Backup.of(home, Store(home.store, private=True)))


@pytest.fixture
def theirs(tmp_path, run):
    """Another machine's home, which has been backed up to a.zip."""
    shutil.copytree(FIXTURES / "format-1/home", folder := tmp_path / "theirs")
    (folder / "recordings").mkdir()
    (folder / "recordings" / name_for("Tea, please.")).write_bytes(b"RIFF")
    done = run("backup", "a.zip", env={"SPELLCHAN_HOME": str(folder)})
    assert "1 past message, 1 recording, your settings, your phrases" in done.out
    return folder


def test_everything_moves_and_what_was_there_can_be_brought_back(theirs, run, start, home):
    with start(slots=7) as user:
        user.press(*"Mine alone", "enter")
    mine, done = everything_in(home), run("restore", "a.zip")
    assert everything_in(home) == everything_in(theirs) != mine
    assert ("before-restore-1.zip" in done.out, "espeak-ng --stdin" in done.out) == (True, True)
    assert run("restore", home / "before-restore-1.zip").returncode == 0
    assert everything_in(home) == mine
    assert (run("words", "erase", "--yes").returncode, list(home.glob("*.zip"))) == (0, [])


@pytest.mark.parametrize(
    ("member", "text", "cause"),
    [
        ("backup.json", '{"spellchan backup": 2}', "newer spellchan"),
        ("settings.toml", "version = 99", "newer spellchan"),
        ("words.json", '{"spellchan words": 1, "words": [[1]]}', "damaged"),
        ("backup.json", '{"spellchan backup": 1, "files": [], "messages": [["a", NaN]]}', "damaged"),
        ("backup.json", json.dumps({"spellchan backup": 1, "files": ["backup.json"], "messages": []}), "damaged"),
    ],
)
def test_a_damaged_or_newer_one_is_refused_whole(theirs, run, tmp_path, home, member, text, cause):
    with zipfile.ZipFile(tmp_path / "a.zip") as good, zipfile.ZipFile(tmp_path / "b.zip", "w") as bad:
        for name in good.namelist():
            bad.writestr(name, text if name == member else good.read(name))
    done = run("restore", "b.zip")
    assert (done.returncode, cause in done.err, home.exists()) == (2, True, False)


def test_no_flipped_or_missing_byte_passes_unnoticed(theirs, tmp_path):
    data, whole, random = (tmp_path / "a.zip").read_bytes(), contents(Backup.read(tmp_path / "a.zip")), Random(0)
    for place in random.sample(range(len(data)), 300):
        for damaged in (data[:place], data[:place] + bytes([data[place] ^ 0x41]) + data[place + 1 :]):
            (tmp_path / "b.zip").write_bytes(damaged)
            try:
                read = Backup.read(tmp_path / "b.zip")
            except SpellchanError:
                continue
            assert contents(read) == whole


def test_it_overwrites_only_an_earlier_backup(theirs, run, tmp_path):
    (tmp_path / "letter.txt").write_text("Dear all")
    assert [run("backup", name).returncode for name in ("letter.txt", "a.zip", "theirs")] == [2, 0, 2]
    assert "not a backup" in run("restore", "letter.txt").err
    assert (tmp_path / "letter.txt").read_text() == "Dear all"
