import shutil
import subprocess
import wave

import pytest

from spellchan import SpellchanError
from spellchan_tui.speaking.speech import Speaker, as_data, voice_command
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


@pytest.mark.skipif(not shutil.which("espeak-ng"), reason="needs espeak-ng")
def test_real_espeak_says_what_looks_like_options(tmp_path):
    def seconds(text):
        subprocess.run([*voice_command(""), "-w", tmp_path / "said.wav"], input=as_data(text), check=True, cwd=tmp_path)
        with wave.open(str(tmp_path / "said.wav")) as sound:
            return sound.getnframes() / sound.getframerate()

    assert seconds("--version; touch x $(touch y) -w z [[a]]") > 3 * seconds("Hi") > 0.3
    assert [path.name for path in tmp_path.iterdir()] == ["said.wav"]


def test_a_missing_voice_is_named():
    with pytest.raises(SpellchanError, match="no-such-voice"):
        Speaker(print).say("Hello", "no-such-voice")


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
        await user.press("space", "space", "space")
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
