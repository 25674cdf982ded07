"""The page speak/ is always there, and loses nothing."""

import base64
import json
import shutil
import wave
from contextlib import suppress
from pathlib import Path

import pytest
from playwright.sync_api import Error, expect

pytestmark = pytest.mark.browser

FIXTURES, NAME = Path(__file__).parents[1] / "fixtures", "spellchan /a%20school/spelling/ speak"
EVERYTHING = """async (name) => {
    const done = (request) => new Promise((resolve) => { request.onsuccess = () => resolve(request.result); });
    const database = await done(indexedDB.open(name)), stores = {};
    for (const store of database.objectStoreNames) {
        const read = (how) => done(database.transaction(store).objectStore(store)[how]());
        const [keys, values] = [await read("getAllKeys"), await read("getAll")];
        const plain = (value) => value instanceof ArrayBuffer ? new Uint8Array(value).toBase64() : value;
        stores[store] = Object.fromEntries(keys.map((key, place) => [key, plain(values[place])]));
    }
    database.close();
    return {version: database.version, stores};
}"""
FILL = """([name, {version, stores}]) => new Promise((resolve) => {
    const opening = indexedDB.open(name, version);
    opening.onupgradeneeded = () => {
        for (const [store, records] of Object.entries(stores)) {
            const made = opening.result.createObjectStore(store);
            for (const [key, value] of Object.entries(records)) {
                made.put(store === "files" ? Uint8Array.fromBase64(value).buffer : value, key);
            }
        }
    };
    opening.onsuccess = () => resolve(opening.result.close());
})"""


def button(user, name):
    return user.page.get_by_role("button", name=name).first


def choose_files(user, name, files):
    with user.page.expect_file_chooser() as chooser:
        button(user, name).click()
    chooser.value.set_files(files)


def test_it_starts_with_no_network_and_a_killed_tab_loses_nothing(tablet, host, monkeypatch):
    user = tablet(script="navigator.wakeLock.request = async () => { window.isAwake = true; return {}; };").is_running()
    assert user.page.evaluate("navigator.serviceWorker.ready.then(() => window.isAwake)")
    assert user.device.send("Page.getInstallabilityErrors")["installabilityErrors"] == []
    user.page.keyboard.type("I miss Zorlinda\nI miss Zorlinda\nHi Zor")
    expect(user.key("Zorlinda")).to_be_visible()
    user.page.wait_for_timeout(1000)
    with suppress(Error):
        user.page.goto("chrome://crash")
    monkeypatch.setattr(host, "is_down", True)
    user = tablet()
    expect(user.message).to_have_text("Hi Zor")
    user.is_running().touch("Zorlinda", "Say")
    user.hears("Hi Zorlinda")


def test_private_mode_stores_nothing_and_a_second_tab_takes_over(tablet):
    first = tablet().is_running()
    first.set_up(Word_slots=3)
    kept = first.page.evaluate(EVERYTHING, NAME)
    user = tablet(query="?private").is_running()
    expect(user.page.locator(".slots .key")).to_have_count(3)
    user.page.keyboard.type("A secret\nAnd another")
    user.hears("A secret")
    user.set_up(Word_slots=4)
    assert user.page.evaluate(EVERYTHING, NAME) == kept
    tablet()
    first.page.bring_to_front()
    expect(first.page.get_by_text("open twice")).to_be_visible()


def test_recordings_are_played_and_a_backup_takes_them_to_the_terminal_and_back(tablet, run, tmp_path, home):
    with wave.open(str(tmp_path / "i_love_you.wav"), "wb") as sound:
        sound.setparams((1, 1, 8000, 0, "NONE", ""))
        sound.writeframes(bytes(range(200)) * 20)
    shutil.copy(tmp_path / "i_love_you.wav", tmp_path / "Good boy, Rex.wav")
    (tmp_path / "Broken.mp3").write_text("no sound")
    user = tablet().is_running()
    button(user, "Settings").click()
    choose_files(user, "Import recordings", list(tmp_path.iterdir()))
    expect(user.page.get_by_text("Imported 2 recordings.")).to_contain_text("Broken.mp3")
    user.page.get_by_text("Record or hear").click()
    button(user, "Record: Yes.").click()
    expect(user.page.get_by_text("Recording. Say")).to_be_visible()
    user.page.wait_for_timeout(2000)
    button(user, "Stop").click()
    expect(user.page.get_by_text("3 recordings")).to_be_visible()
    with user.page.expect_download() as download:
        button(user, "Make a backup").click()
    assert "3 recordings" in run("restore", download.value.path()).out
    assert "Good boy, Rex" in (home / "phrases.toml").read_text()
    assert (run("words", "add", "Nkechi").returncode, run("backup", "b.zip").returncode) == (0, 0)

    with user.page.expect_navigation():
        button(user, "Erase everything").click()
    button(user.is_running(), "Settings").click()
    choose_files(user, "Restore one", tmp_path / "Broken.mp3")
    expect(user.page.locator(".outcome").first).to_contain_text("Broken.mp3 is not a backup")
    with user.page.expect_navigation():
        choose_files(user, "Restore one", tmp_path / "b.zip")
    user.is_running().page.keyboard.type("I love you!\nNk")
    expect(user.key("Nkechi")).to_be_visible()
    user.page.wait_for_function("() => played[0] === 0.5")
    user.touch("Yes")
    expect(user.notice).to_have_text("Said: Yes.")
    assert user.page.evaluate("[played.length > 1, heard]") == [True, []]
    button(user, "Settings").click()
    with user.page.expect_navigation():
        button(user, "Undo the last restore").click()
    user.is_running().touch("Yes")
    user.hears("Yes.")


def test_what_version_1_stored_opens(tablet, tab):
    stored = json.loads((FIXTURES / "browser-speak-1.json").read_text())
    assert base64.b64decode(stored["stores"]["files"]["personal.sqlite"]).startswith(b"SQLite")
    tab(page="").evaluate(FILL, [NAME, stored])
    user = tablet()
    expect(user.message).to_have_text("Half a thou")
    expect(user.page.locator("html")).to_have_attribute("data-theme", "dark")
    expect(user.is_running().page.get_by_text("time for a new backup")).to_be_attached()
    user.touch("Clear", "History", "I miss Zorlinda")
    user.hears("I miss Zorlinda")
    user.touch("Phrases", "My voice", "Tea, please")
    user.page.wait_for_function("() => played.length === 1")


def test_an_update_is_not_fetched_until_it_is_asked_for_and_a_failed_one_changes_nothing(tablet, small_host, host):
    user = tablet(at=small_host).is_running()
    user.page.evaluate("navigator.serviceWorker.ready")
    shutil.rmtree(small_host.folder)
    shutil.copytree(host.folder, small_host.folder)
    for _ in range(2):  # closing it does not let the new one in
        user.page.close()
        small_host.asked.clear()
        user = tablet(at=small_host).is_running()
        button(user, "Close this message").click()
        expect(user.page.get_by_text("There is a new version")).to_be_attached()
        assert not [path for path in small_host.asked if path.endswith(".bin")]

    def update():
        expect(user.page.get_by_text("There is a new version")).to_be_attached()
        while not button(user, "Update now").is_visible():
            button(user, "Close this message").click()
        button(user, "Update now").click()

    small_host.pieces_left = 1
    update()
    expect(user.page.get_by_text("The update failed")).to_be_visible()
    small_host.pieces_left = None
    user.page.reload()
    user.is_running().touch(*"wat")
    with user.page.expect_navigation():
        update()
    user.is_running().touch("Water")
    expect(user.message).to_have_text("Water")
