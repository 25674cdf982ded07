"""The main path in Firefox and in WebKitGTK, which is Safari's engine. Each is skipped where it is not installed.

WebKitGTK needs a screen, which `xvfb-run` can give it.
"""

import base64
import os
import shutil
from pathlib import Path

import pytest
from selenium import webdriver
from selenium.common.exceptions import WebDriverException
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

from spellchan.office.document import Document

pytestmark = pytest.mark.browser

DROP = """
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([Uint8Array.from(atob(arguments[0]), (byte) => byte.charCodeAt(0))], "a.docx"));
    document.body.dispatchEvent(Object.defineProperty(new Event("drop"), "dataTransfer", {value: dataTransfer}));
    URL.createObjectURL = (file) => {
        Object.assign(new FileReader(), {onload() { window.saved = this.result; }}).readAsDataURL(file);
    };
    HTMLAnchorElement.prototype.click = () => {};
"""


def firefox():
    if not (driver := shutil.which("geckodriver")):
        pytest.skip("needs Firefox and geckodriver")
    options = webdriver.FirefoxOptions()
    options.binary_location = shutil.which("firefox-esr") or shutil.which("firefox")
    options.add_argument("--headless")
    return webdriver.Firefox(options, webdriver.FirefoxService(driver))


def webkit():
    if not ((driver := shutil.which("WebKitWebDriver")) and os.environ.get("DISPLAY")):
        pytest.skip("needs WebKitWebDriver and a screen")
    return webdriver.WebKitGTK(webdriver.WebKitGTKOptions(), webdriver.WebKitGTKService(driver))


@pytest.mark.parametrize("start", [firefox, webkit])
def test_speaking_online_and_offline(start, host, monkeypatch):
    """These browsers have no voice here, so the message must be shown."""
    with start() as browser:
        wait = WebDriverWait(browser, 240, poll_frequency=0.3, ignored_exceptions=[WebDriverException])

        def shown(selector, text=""):
            wait.until(lambda _: text in browser.find_element(By.CSS_SELECTOR, selector).text, selector)

        def press(*labels):
            for label in labels:
                wait.until(
                    lambda _, label=label: not browser.find_element(By.XPATH, f"//button[. = '{label}']").click()
                )

        browser.set_window_size(1180, 900)
        browser.get(f"{host.site}speak/")
        shown("[data-running=true]")
        press("W", "a", "t")
        shown(".text", "Wat")
        wait.until(lambda _: not browser.find_elements(By.XPATH, "//button[. = 'Was']"))  # the slots have followed
        press("Water", "Say")
        shown(".large", "Water")
        press("Close", "Clear", "History")
        shown(".tiles", "Water")
        press("Back", "T", "e", "a")
        shown(".text", "Tea")

        monkeypatch.setattr(host, "is_down", True)
        browser.get(f"{host.site}speak/")
        shown("[data-running=true] .text", "Tea")
        browser.save_screenshot(Path(__file__).parents[2] / f"build/screenshots/speak-{start.__name__}.png")
        press("Call", "Stop calling", "Yes, stop", "History")
        shown(".tiles", "Water")


@pytest.mark.parametrize("start", [firefox, webkit])
def test_writing_and_a_file_online_and_offline(start, host, make, monkeypatch):
    with start() as browser:
        wait = WebDriverWait(browser, 240, poll_frequency=1, ignored_exceptions=[WebDriverException])

        def shown(text):
            wait.until(lambda _: text in browser.find_element(By.TAG_NAME, "body").text, text)

        def press(name):
            wait.until(lambda _: browser.find_element(By.XPATH, f"//button[contains(., '{name}')]")).click()

        browser.set_window_size(1200, 800)
        browser.get(f"{host.site}write/")
        shown("Works offline")
        browser.find_element(By.CLASS_NAME, "cm-content").send_keys("We waited 15 minuets for my freind. ")
        shown("2 words to look at")

        monkeypatch.setattr(host, "is_down", True)
        browser.get(f"{host.site}write/")  # a driver's reload goes past the service worker
        press("Go through them")
        shown("1 of 2")
        browser.save_screenshot(Path(__file__).parents[2] / f"build/screenshots/{start.__name__}.png")
        press("minutes")
        press("friend")
        shown("We waited 15 minutes for my friend.")

        path = make("a.docx", "<w:p><w:r><w:t>It is a good resturant.</w:t></w:r></w:p>")
        browser.execute_script(DROP, base64.b64encode(path.read_bytes()).decode())
        for name in ("Fix the sure ones", "Download", "As a finished copy"):
            press(name)
        saved = wait.until(lambda _: browser.execute_script("return window.saved"))
        assert "It is a good restaurant." in Document(path, base64.b64decode(saved.partition(",")[2])).text
