import os
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

from spellchan import SpellchanError
from spellchan.user.drafts import Draft
from spellchan.user.home import Home
from spellchan.user.store import Store


def test_words_commands(run, tmp_path, monkeypatch):
    (tmp_path / "mine.txt").write_text("I love Zorlinda. We met Zorlinda in teh park, by teh gate.", encoding="utf-16")
    (tmp_path / "list.txt").write_text("baclofenx\r\nQwertine\r\n")
    assert run("words", "import", "mine.txt", "list.txt").returncode == 0
    run("words", "add", "Nkechi")
    run("words", "forget", "qwertine")
    listing = run("words", "list").out
    assert [line.split()[:2] for line in listing.splitlines()[1:]] == [
        ["baclofenx", "added"],
        ["Nkechi", "added"],
        ["qwertine", "forgotten"],
        ["Zorlinda", "used"],
    ]
    assert "Zorlinda" in run("predict", "--personal", "I love ").out
    assert "Zorlinda" not in run("predict", "I love zo").out

    run("words", "export", "backup.json")
    assert run("words", "export", "mine.txt").returncode == 2
    assert run("words", "erase").returncode == 2
    run("words", "erase", "--yes")
    assert b"orlinda" not in Home.find().store.read_bytes()
    run("words", "import", "backup.json")
    assert run("words", "list").out == listing
    assert run("words", "export").stdout == (tmp_path / "backup.json").read_bytes()


@pytest.mark.skipif(os.name == "nt", reason="POSIX modes")
def test_only_the_owner_can_read(home):
    Store(Home.find().store).close()
    draft = Draft(Home.find().drafts, "")
    draft.save("secret")
    assert {path.stat().st_mode & 0o077 for path in [home, *home.rglob("*")]} == {0}


def test_a_newer_store_is_refused_and_kept(tmp_path):
    with closing(sqlite3.connect(tmp_path / "s")) as db:
        db.execute("PRAGMA user_version = 99")
    before = (tmp_path / "s").read_bytes()
    with pytest.raises(SpellchanError, match="newer"):
        Store(tmp_path / "s")
    assert (tmp_path / "s").read_bytes() == before


def test_two_stores_see_each_other(tmp_path):
    one, other = Store(tmp_path / "s"), Store(tmp_path / "s")
    revision = one.revision()
    other.add(["Nkechi"])
    assert one.revision() != revision
    assert list(one.words()) == ["nkechi"]


def test_a_draft_is_offered_only_once_its_writer_is_dead(tmp_path):
    code = "import sys, pathlib; from spellchan.user.drafts import Draft; d = Draft(pathlib.Path(sys.argv[1]), '')"
    code += "; d.save('one'); d.save('one two'); print(flush=True); input()"
    with subprocess.Popen([sys.executable, "-c", code, tmp_path], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as app:
        app.stdout.readline()
        assert Draft(tmp_path, "").recover() is None
        app.kill()
    assert Draft(tmp_path, "/some/file").recover() is None
    assert Draft(tmp_path, "").recover() == "one two"


def test_importing_in_a_named_encoding(run, tmp_path):
    (tmp_path / "list.txt").write_bytes("Владимир\n".encode("koi8-r"))
    assert "--encoding" in run("words", "import", "list.txt").err
    assert "not valid utf-8" in run("words", "import", "list.txt", "--encoding", "utf-8").err
    run("words", "import", "list.txt", "--encoding", "koi8-r")
    assert "Владимир" in run("words", "list").out
