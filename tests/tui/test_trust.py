import sqlite3
from contextlib import closing

import pytest

from spellchan import SpellchanError
from spellchan_tui.stored.document import Document


async def test_the_draft_comes_back_until_it_is_discarded(start):
    async with start() as user:
        await user.burst(*"Half a thou")
    async with start() as user:
        assert user.text == "Half a thou"
        await user.press("ctrl+q")
        assert "unsaved text" in user.screen
        await user.press("2")
    async with start() as user:
        assert user.text == ""


async def test_private_stores_nothing(start, home):
    async with start(private=True) as user:
        await user.burst(*"I miss Zorlinda", "enter", "ctrl+u", *"xqzzy", "ctrl+d")
        await user.press("ctrl+o", "7", "escape", "ctrl+p", "ctrl+n", "x", "enter")
        assert user.app.session.settings.slots == 7
    assert not home.exists()


async def test_damage_is_reported_and_kept(start, home):
    home.mkdir()
    (home / "personal.sqlite").write_bytes(b"not a database" * 99)
    (home / "settings.toml").write_text("slots = 3\ntheme = 'pink'\ncolour = 1")
    (home / "phrases.toml").write_text("[phrases")
    async with start() as user:
        for word in ("damaged", "pink", "colour", "phrases.toml"):
            assert word in user.screen.replace("\n", "").replace(" ", "")
        await user.press("escape", "H", "i")
        assert (user.text, len(user.slots)) == ("Hi", 3)
        await user.press("ctrl+p", "ctrl+n", "x", "enter")
    assert (home / "personal.sqlite.damaged-1").read_bytes().startswith(b"not a")
    assert (home / "phrases.toml.damaged-1").read_text() == "[phrases"
    assert "pink" in (home / "settings.toml").read_text()


async def test_editing_a_file(start, tmp_path):
    path = tmp_path / "letter.txt"
    path.write_bytes("Caf\xe9\r\nline".encode("cp1252"))
    async with start(path) as user:
        await user.burst("enter", *"end", "ctrl+s")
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


async def test_a_draft_never_overwrites_a_later_change(start, tmp_path):
    path = tmp_path / "a.txt"
    path.write_text("old")
    async with start(path) as user:
        await user.burst(*" mine")
    path.write_text("theirs")
    async with start(path) as user:
        await user.press("escape", "ctrl+s", "enter")
    assert (path.read_text(), (tmp_path / "a-1.txt").read_text()) == ("theirs", "old mine")


async def test_a_slip_in_the_settings_leaves_switch_access(start, home):
    home.mkdir()
    (home / "settings.toml").write_text('theme = dark\nscanning = "two-switch"\ndebounce = 0')
    async with start() as user:
        await user.press("enter", "space", "space", "space", "space")
        assert user.text == "I "


async def test_a_file_in_a_named_encoding_is_saved_in_it(start, tmp_path):
    (path := tmp_path / "letter.txt").write_bytes("Привет, друг.".encode("koi8-r"))
    async with start(path, codec="koi8-r") as user:
        assert user.text == "Привет, друг."
        await user.press("!", "ctrl+s")
    assert path.read_bytes() == "Привет, друг.!".encode("koi8-r")


@pytest.mark.parametrize("codec", ["utf-16", "utf-32", "utf-8-sig", "utf-8", "utf-16-be"])
async def test_a_new_file_gets_the_mark_that_its_encoding_calls_for(start, tmp_path, codec):
    async with start(tmp_path / "new.txt", codec=codec) as user:
        await user.press("я", "ctrl+s")
    assert (tmp_path / "new.txt").read_bytes() == "я".encode(codec)


async def test_a_locked_store_holds_up_no_key_and_loses_nothing(start, home):
    async with start() as user:
        with closing(sqlite3.connect(home / "personal.sqlite")) as other:
            other.execute("BEGIN EXCLUSIVE")
            await user.burst(*"I miss Zorlinda", "enter", *"I miss Zorlinda", "enter", *"Hi z")
            assert "Zorlinda" in user.slots
            assert "cannot use" not in user.screen
            other.rollback()
            await user.until(lambda: other.execute("SELECT text FROM messages").fetchall() == [("I miss Zorlinda",)])


async def test_drafts_go_on_after_an_erase(start, home, run):
    async with start() as user:
        await user.burst(*"Half")
        await user.until(lambda: list(home.glob("drafts/*.draft")))
        assert run("words", "erase", "--yes").returncode == 0
        await user.burst(*" a thought")
    async with start() as user:
        assert user.text == "Half a thought"
