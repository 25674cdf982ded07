from contextlib import closing
from dataclasses import replace

import pytest

from spellchan.assistant.commands import Spell
from spellchan.assistant.stored.backup import Backup
from spellchan.assistant.stored.settings import LAYOUTS, stored_settings
from spellchan.languages import GERMAN
from spellchan.user.home import Home
from spellchan.user.store import Store


def change(user, **values):
    user.core.change_settings(replace(user.core.settings, **values))


def test_the_guide_asks_for_the_language_first_and_goes_on_in_it(start):
    with start(first=True) as user:
        user.click("Deutsch")
        assert "Wie schreiben Sie?" in user.screen
        user.click("Überspringen und nicht mehr fragen")
        user.press("f6")
        user.hears("Ja.")
        user.press("shift+f1")
        user.hears("Ich bekomme keine Luft.")
        user.press("f10")
        user.hears("Bitte herkommen.")
    assert stored_settings(Home.find()).language == "de"


def test_each_language_keeps_its_own_history_phrases_and_voice_and_the_text_stays(start, home):
    with start(voice="anna") as user:
        session = user.core.session
        user.press(*"Tea for two", "enter", *"Guten ")
        change(user, language="de")
        assert (user.text, user.core.settings.voice, session.assistant.store.messages(9)) == ("Guten ", "", [])
        user.press(*"Morgen", "enter")
        change(user, voice="de+f3")
        session.change_phrase("Kurz", None, "Servus.")
        change(user, language="en")
        assert (user.core.settings.voice, session.assistant.store.messages(9)) == ("anna", ["Tea for two"])
        assert ("Kurz" in session.phrases.categories, (home / "phrases.toml").exists()) == (False, False)
        change(user, language="de")
        assert (user.core.settings.voice, session.assistant.store.messages(9)) == ("de+f3", ["Guten Morgen"])
        assert (session.phrases.categories["Kurz"][-1], session.problems) == ("Servus.", [])


def test_a_backup_holds_both_languages_and_a_restore_replaces_both(start, tmp_path):
    with start() as user:
        user.press(*"Tea for two", "enter")
        with closing(Store(Home.find().store, private=True)) as store:
            english_only = Backup.of(Home.find(), store)
        change(user, language="de")
        user.press(*"Guten Morgen", "enter")
        user.core.session.change_phrase("Kurz", None, "Servus.")
        Backup.of(user.core.session.home, user.core.session.assistant.store).write(tmp_path / "a.zip")
    other = Home(tmp_path / "other", tmp_path / "other")

    def messages():
        return [Store(path, private=True).messages(9) for path in other.stores]

    Backup.read(tmp_path / "a.zip").restore(other)
    assert messages() == [["Tea for two"], ["Guten Morgen"]]
    assert "Servus." in (other.config / "phrases-de.toml").read_text(encoding="utf-8")
    kept = english_only.restore(other)
    assert (messages()[1], (other.config / "phrases-de.toml").exists()) == ([], False)
    assert list(Backup.read(kept).others["de"].messages) == ["Guten Morgen"]


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("scanning", ["one-switch", "pointer"])
def test_every_board_has_every_letter(start, scanning, layout):
    with start(scanning=scanning, layout=layout) as user:
        change(user, language="de")
        commands = {cell.command for row in user.core.areas["board"] for cell in row}
        assert commands >= set(map(Spell, GERMAN.alphabet + " .,?"))


def test_nouns_have_their_capitals_and_the_voice_gets_no_english(start):
    with start() as user:
        change(user, language="de")
        user.press(*"Ich habe hung")
        assert "Hunger" in user.slots
        user.press("ctrl+u", *"Ich bin z. B. ")
        assert not user.writing.composer.wants_a_capital
        user.press("ctrl+u", *"Um 8:00 kostet es €5.", "enter")
        user.hears("Um 8:00 kostet es €5.")


def test_the_deep_reading_says_that_it_is_for_english(start):
    with start(deep=False) as user:
        change(user, language="de")
        change(user, deep=True)
        assert ("nur für Englisch" in user.screen, user.core.depth.is_on) == (True, False)


def test_whoever_has_no_keyboard_is_told_of_no_key(start):
    with start(scanning="pointer") as user:
        change(user, language="de")
        user.click("Mehr", "Lassen")
        assert user.core.view.notice == "Hier ist kein Wort."
