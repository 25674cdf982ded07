"""Both pages in German, which is downloaded only once it is chosen."""

import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser

TEXT = "Mein Fahrad ist wierklich schnell."
SIZES = ((360, 660, "dark"), (820, 1180, "light"), (1180, 820, "light"))
A_GERMAN_VOICE = """
    const all = [...speechSynthesis.getVoices(), {name: "Jana", localService: true, lang: "de-DE", default: false}];
    speechSynthesis.getVoices = () => all;
"""


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def asked_of(host):
    return {Path(path).name for path in host.asked if path.endswith(".bin")}


def test_writing(tab, look, small_host, pieces_of, voices):
    page = tab(small_host, script=voices + A_GERMAN_VOICE)
    page.get_by_role("textbox").fill("The cat sat on the mta.")
    page.locator(".doubt").click()
    button(page, "Add to my words").click()
    expect(page.get_by_text("Works offline")).to_be_visible()
    page.get_by_role("textbox").fill(TEXT)
    assert not asked_of(small_host) & pieces_of(small_host, "de")

    small_host.is_down = True
    button(page, "Settings").click()
    page.get_by_label("Deutsch").click()
    expect(page.get_by_role("dialog")).to_contain_text("could not be downloaded, so the language is still English")
    expect(page.get_by_label("English")).to_be_checked()
    expect(button(page, "Remove mta")).to_be_visible()

    small_host.is_down = False
    page.get_by_label("Deutsch").click()
    expect(page.get_by_label("Schweiz (ss)")).to_be_visible()
    expect(page.locator(".words button")).to_have_count(0)
    expect(page.locator(".doubt")).to_have_text(["Fahrad", "wierklich"])
    look(page, "german-settings", SIZES)

    small_host.is_down = True
    page.reload()
    expect(page.get_by_role("heading", name="2 Wörter zum Ansehen")).to_be_visible()
    look(page, "german-marks", SIZES)
    page.locator(".doubt").first.click()
    look(page, "german-card", SIZES)
    page.locator(".suggestion").first.click()
    text = page.get_by_role("textbox", name="Ihr Text")
    expect(text).to_have_text("Mein Fahrrad ist wierklich schnell.")
    assert (page.locator("html").get_attribute("lang"), text.get_attribute("lang")) == ("de", "de")
    button(page, "Vorlesen").click()
    page.wait_for_function("() => heard[0]?.[0] === 'Jana'")


def test_an_update_fetches_only_the_language_in_use(tab, small_host, host, pieces_of):
    page = tab(small_host, page="")
    page.get_by_role("link", name="Meinen Text prüfen").click()
    expect(page.get_by_text("Funktioniert offline")).to_be_attached()
    page.reload()
    shutil.copytree(host.folder, small_host.folder, dirs_exist_ok=True)
    page.evaluate("navigator.serviceWorker.ready.then((registration) => void registration.update())")
    with page.expect_navigation():
        button(page, "Jetzt aktualisieren").click()
    small_host.is_down = True
    page.get_by_role("textbox").fill(TEXT)
    expect(page.locator(".doubt")).to_have_text(["Fahrad", "wierklich"])
    assert not asked_of(small_host) & pieces_of(host, "en")


def test_german_is_named_as_passed_over_in_english(tab):
    page = tab()
    page.get_by_role("textbox").fill(
        "Gestern sind wir mit den Kindern in die Stadt gefahren, weil das Wetter so schön war. " * 4
    )
    expect(page.get_by_text("Choose the language in Settings: English, Deutsch.")).to_be_visible()


def test_speaking(tablet, look, small_host, pieces_of):
    user = tablet(at=small_host, script=A_GERMAN_VOICE).is_running()
    page, choice = user.page, user.page.locator("select:has(option[value=de])")
    user.touch("h", "a")
    assert not asked_of(small_host) & pieces_of(small_host, "de")

    small_host.is_down = True
    button(page, "Settings").click()
    choice.select_option("de")
    expect(page.get_by_text("Deutsch could not be downloaded")).to_be_visible()
    expect(choice).to_have_value("en")

    small_host.is_down = False
    choice.select_option("de")
    expect(page.get_by_role("heading", name="Einstellungen")).to_be_visible()
    user.is_running()
    look(page, "speak-german-settings", SIZES)
    user.key("Schließen").click()
    user.touch("l", "l", "o")
    expect(user.message).to_have_text("Hallo")
    expect(user.key("ü")).to_be_visible()
    look(page, "speak-german", SIZES)
    user.touch("Sagen")
    page.wait_for_function("() => heard.some(([voice, words]) => voice === 'Jana' && words.startsWith('Hallo'))")
    page.close()

    # With no engine and no German voice, it still speaks.
    user = tablet(at=small_host, script="delete window.DecompressionStream").is_running(False)
    expect(user.page.locator("html")).to_have_attribute("lang", "de")
    user.touch("Nein")
    user.hears("Nein.")


def test_a_link_opens_it_in_german_and_the_guide_goes_on_in_another_language(tablet, small_host, pieces_of):
    user = tablet(at=small_host, query="?language=de", script=A_GERMAN_VOICE).is_running()
    assert not asked_of(small_host) & pieces_of(small_host, "en")
    button(user.page, "Einstellungen").click()
    button(user.page, "Einrichtung starten").click()
    user.touch("English")
    expect(user.page.get_by_role("heading", name="How do you type?")).to_be_visible()
