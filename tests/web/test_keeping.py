"""Nothing is lost: not to a reload, another tab, the network, an update or a failure."""

import json
import shutil
from collections import Counter
from contextlib import suppress
from pathlib import Path

import pytest
from playwright.sync_api import Error, expect

pytestmark = pytest.mark.browser

NAME = "spellchan /a%20school/spelling/"
CAT = "The cat sat on the mta."
FILL = """([name, {version, stores}]) => new Promise((resolve) => {
    const opening = indexedDB.open(name, version);
    opening.onupgradeneeded = () => {
        for (const [store, records] of Object.entries(stores)) {
            const made = opening.result.createObjectStore(store);
            for (const [key, value] of Object.entries(records)) made.put(value, key);
        }
    };
    opening.onsuccess = () => resolve(opening.result.close());
})"""


def button(page, name):
    return page.get_by_role("button", name=name)


def write(page, text, doubts):
    page.get_by_role("textbox").fill(text)
    expect(page.locator(".doubt")).to_have_text(doubts)


def test_what_version_1_stored_opens(tab):
    stored = json.loads((Path(__file__).parents[1] / "fixtures/browser-1.json").read_bytes())
    tab(page="").evaluate(FILL, [NAME, stored])
    page = tab()
    expect(page.get_by_role("textbox")).to_have_text(stored["stores"]["drafts"]["3-4"]["text"])
    expect(page.locator(".doubt")).to_have_text(["resturant"])
    button(page, "Settings").click()
    for name in ("More help", "Predict words", "Larger text", "Wider spacing", "British", "Dark"):
        expect(page.get_by_label(name)).to_be_checked()
    expect(button(page, "Remove wonderfull")).to_be_visible()


def test_what_a_later_version_stored_is_left_alone(tab):
    tab(page="").evaluate(FILL, [NAME, {"version": 99, "stores": {}}])
    expect(tab().get_by_role("alert")).to_contain_text("saved by a newer spellchan")


def test_two_tabs_a_killed_one_and_erasing(tab, look):
    first = tab()
    write(first, "My freind came.", ["freind"])
    second = tab()
    expect(second.locator(".cm-placeholder")).to_be_visible()
    write(second, "A resturant for my freind.", ["resturant", "freind"])
    for page, word in ((first, "freind"), (second, "resturant")):
        page.locator(".doubt", has_text=word).click()
        button(page, "Add to my words").click()
    expect(second.locator(".doubt")).to_have_count(0)
    button(second, "Drafts").click()
    button(second, "My freind came.").click()
    expect(second.get_by_role("dialog")).to_contain_text("open in another tab")
    look(second, "drafts")
    second.reload()
    expect(second.get_by_role("textbox")).to_have_text("A resturant for my freind.")

    with suppress(Error):
        first.goto("chrome://crash")
    first.close()
    third = tab()
    expect(third.get_by_role("textbox")).to_have_text("My freind came.")
    button(third, "Settings").click()
    expect(third.locator(".words button")).to_have_text(["freind", "resturant"])
    third.get_by_label("Dark").check()
    expect(second.locator("html")).to_have_attribute("data-theme", "dark")
    button(third, "Erase everything").click()
    for page in (second, third):
        expect(page.locator(".cm-placeholder")).to_be_visible()
    button(third, "Settings").click()
    expect(third.get_by_label("Automatic")).to_be_checked()
    expect(third.locator(".words button")).to_have_count(0)


def test_a_download_survives_interruptions_and_then_no_network_is_needed(tab, look, small_host, chromium):
    small_host.pieces_left = 2
    page = tab(small_host)
    expect(page.get_by_text("Waiting for the network")).to_be_visible()
    page.get_by_role("textbox").fill(CAT)
    look(page, "downloading")
    page.reload()
    expect(page.get_by_text("Waiting for the network")).to_be_visible()
    small_host.pieces_left = None
    expect(page.get_by_text("Works offline")).to_be_visible()
    times = Counter(path for path in small_host.asked if path.endswith(".bin"))
    assert [place for place, count in enumerate(times.values()) if count > 1] == [2]
    assert chromium.new_cdp_session(page).send("Page.getInstallabilityErrors")["installabilityErrors"] == []

    page.close()
    small_host.is_down = True
    page = tab(small_host, page="")
    page.get_by_role("link", name="Check my writing").click()
    expect(page.locator(".doubt")).to_have_text(["mta"])


def test_an_update_waits_until_it_is_whole_and_asked_for(tab, look, small_host, host):
    update = """async () => {
        const { installing } = await (await navigator.serviceWorker.ready).update();
        await new Promise((resolve) => { installing.onstatechange = resolve; });
        return installing.state;
    }"""
    page = tab(small_host)
    write(page, CAT, ["mta"])
    expect(page.get_by_text("Works offline")).to_be_visible()
    page.reload()
    shutil.rmtree(small_host.folder)
    shutil.copytree(host.folder, small_host.folder)
    small_host.pieces_left = 1
    assert page.evaluate(update) == "redundant"
    small_host.pieces_left = None
    assert page.evaluate(update) == "installed"

    small_host.is_down = True
    other = tab(small_host)
    write(other, CAT, ["mta"])
    button(page, "Update now").click()
    expect(page.get_by_text("other tabs first")).to_be_visible()
    look(page, "update")
    other.close()
    with page.expect_navigation():
        button(page, "Update now").click()
    expect(page.get_by_role("textbox")).to_have_text(CAT)
    write(page, "A good resturant.", ["resturant"])
    button(page, "Fix the sure ones").click()
    expect(page.get_by_role("textbox")).to_have_text("A good restaurant.")


def test_a_dead_engine_starts_again(tab):
    page = tab()
    write(page, "My freind came.", ["freind"])
    page.workers[0].evaluate("setTimeout(close)")
    expect(page.get_by_text("being started again")).to_be_visible()
    page.keyboard.type(" We found a resturant. ")
    expect(page.locator(".doubt")).to_have_text(["freind", "resturant"])


def test_a_damaged_download_is_not_kept(tab, look, small_host, small_site):
    for piece in (small_host.folder / "engine").iterdir():
        piece.write_bytes(piece.read_bytes()[::-1])
    page = tab(small_host)
    expect(page.get_by_role("alert")).to_contain_text("damaged on its way")
    look(page, "failed")
    shutil.copytree(small_site, small_host.folder, dirs_exist_ok=True)
    button(page, "Try again").click()
    write(page, CAT, ["mta"])


def test_a_full_storage_is_named_and_checking_goes_on(tab, look, small_host, chromium):
    quota = {"origin": small_host.url.rstrip("/"), "quotaSize": 1}
    chromium.new_cdp_session(chromium.pages[0]).send("Storage.overrideQuotaForOrigin", quota)
    page = tab(small_host)
    write(page, CAT, ["mta"])
    expect(page.get_by_text("storage is full")).to_be_visible()
    expect(page.get_by_text("no room to keep the spelling checker")).to_be_visible()
    look(page, "full")


def test_a_refused_storage_is_named(tab):
    page = tab(script="indexedDB.open = () => { throw new DOMException('No', 'SecurityError'); }")
    expect(page.get_by_role("alert")).to_contain_text("refuses to store anything")
    write(page, "My freind came.", ["freind"])


def test_an_old_browser_is_named_and_keeps_the_text(tab):
    page = tab(script="delete window.DecompressionStream; delete Navigator.prototype.locks")
    expect(page.get_by_role("alert")).to_contain_text("too old")
    page.get_by_role("textbox").fill(CAT)
    button(page, "Drafts").click()
    expect(page.get_by_role("dialog")).to_contain_text(CAT)
    page.reload()
    expect(page.get_by_role("textbox")).to_have_text(CAT)


def test_a_browser_that_cannot_compile_python_is_named(tab, small_host):
    script = small_host.folder / "engine-worker.js"
    refusal = b"WebAssembly.instantiateStreaming = () => Promise.reject(new WebAssembly.CompileError());"
    script.write_bytes(refusal + script.read_bytes())
    expect(tab(small_host).get_by_role("alert")).to_contain_text("too old")
