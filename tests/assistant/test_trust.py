import sqlite3
from contextlib import closing

import pytest

from spellchan import SpellchanError
from spellchan.assistant.stored.document import Document


def test_the_draft_comes_back_until_it_is_discarded(start):
    with start() as user:
        user.press(*"Half a thou")
    with start() as user:
        assert user.text == "Half a thou"
        user.press("ctrl+q")
        assert "unsaved text" in user.screen
        user.press("2")
    with start() as user:
        assert user.text == ""


def test_editing_a_file(start, tmp_path):
    path = tmp_path / "letter.txt"
    path.write_bytes("Caf\xe9\r\nline".encode("cp1252"))
    with start(path) as user:
        user.press("enter", *"end", "ctrl+s")
    assert path.read_bytes() == b"Caf\xe9\r\nline\r\nend"


@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_saving_keeps_every_other_byte(tmp_path, codec):
    path, text = tmp_path / "a.txt", "one é\r\ntwo\nthree\x0cfour\r\n"
    path.write_bytes(text.encode(codec))
    document = Document(path)
    document.save(document.text.replace("two", "2"))
    assert path.read_bytes() == text.replace("two", "2").encode(codec)


def test_saving_refuses_to_lose_anything(tmp_path):
    path = tmp_path / "a.txt"
    path.write_bytes(b"caf\xe9")
    document = Document(path)
    with pytest.raises(SpellchanError, match="cp1252"):
        document.save("😀")
    path.write_bytes(b"changed elsewhere")
    with pytest.raises(SpellchanError, match="changed since"):
        document.save("mine")
    assert path.read_bytes() == b"changed elsewhere"


def test_a_draft_never_overwrites_a_later_change(start, tmp_path):
    path = tmp_path / "a.txt"
    path.write_text("old")
    with start(path) as user:
        user.press(*" mine")
    path.write_text("theirs")
    with start(path) as user:
        user.press("escape", "ctrl+s", "enter")
    assert (path.read_text(), (tmp_path / "a-1.txt").read_text()) == ("theirs", "old mine")


def test_a_slip_in_the_settings_leaves_switch_access(start, home):
    home.mkdir()
    (home / "settings.toml").write_text('theme = dark\nscanning = "two-switch"\ndebounce = 0')
    with start() as user:
        user.press("enter", "space", "space", "space", "space")
        assert user.text == "I "


def test_a_file_in_a_named_encoding_is_saved_in_it(start, tmp_path):
    (path := tmp_path / "letter.txt").write_bytes("Привет, друг.".encode("koi8-r"))
    with start(path, codec="koi8-r") as user:
        assert user.text == "Привет, друг."
        user.press("!", "ctrl+s")
    assert path.read_bytes() == "Привет, друг.!".encode("koi8-r")


@pytest.mark.parametrize("codec", ["utf-16", "utf-32", "utf-8-sig", "utf-8", "utf-16-be"])
def test_a_new_file_gets_the_mark_that_its_encoding_calls_for(start, tmp_path, codec):
    with start(tmp_path / "new.txt", codec=codec) as user:
        user.press("я", "ctrl+s")
    assert (tmp_path / "new.txt").read_bytes() == "я".encode(codec)


def test_a_locked_store_holds_up_no_key_and_loses_nothing(start, home):
    with start() as user, closing(sqlite3.connect(home / "personal.sqlite")) as other:
        other.execute("BEGIN EXCLUSIVE")
        user.press(*"I miss Zorlinda", "enter", *"I miss Zorlinda", "enter", *"Hi z")
        assert "Zorlinda" in user.slots
        assert "cannot use" not in user.screen
        other.rollback()
        user.until(lambda: other.execute("SELECT text FROM messages").fetchall() == [("I miss Zorlinda",)])


def test_drafts_go_on_after_an_erase(start, home, run):
    with start() as user:
        user.press(*"Half")
        user.until(lambda: list(home.glob("drafts/*.draft")))
        assert run("words", "erase", "--yes").returncode == 0
        user.press(*" a thought")
    with start() as user:
        assert user.text == "Half a thought"
