import os
import re
import runpy
import shutil
import subprocess
import sys
import threading
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import pytest

from spellchan.web.site.serve import Files, Server
from spellchan.web.site.tools import PAGE

PROJECT = Path(__file__).parents[2]
SUB_PATH = "a school/spelling"
PATIENCE = 45_000  # milliseconds
FAKE_MICROPHONE = ["--use-fake-device-for-media-stream", "--use-fake-ui-for-media-stream"]

make = runpy.run_path(str(PROJECT / "tests/office/conftest.py"))["make"]
TABLET = runpy.run_path(str(Path(__file__).with_name("tablet.py")))


class Host(Server):
    """A file host that can go down, or cut off the engine's pieces once it has sent so many."""

    is_down, pieces_left = False, None

    def __init__(self, folder):
        super().__init__(("127.0.0.1", 0), partial(Unreliable, directory=folder))
        self.asked, self.folder, self.site = [], folder / SUB_PATH, self.url + SUB_PATH.replace(" ", "%20") + "/"


class Unreliable(Files):
    def do_GET(self):  # noqa: N802
        if not self.server.is_down:
            self.server.asked.append(self.path)
            super().do_GET()

    def end_headers(self):
        self.send_header("Cache-Control", "no-store")  # so that nothing works offline by luck
        super().end_headers()

    def copyfile(self, source, target):
        if self.path.endswith(".bin") and self.server.pieces_left is not None:
            if not self.server.pieces_left:
                return target.write(source.read(1000))
            self.server.pieces_left -= 1
        return super().copyfile(source, target)


@contextmanager
def hosting(folder):
    with Host(folder) as host:
        threading.Thread(target=host.serve_forever, daemon=True).start()
        yield host
        host.shutdown()


@pytest.fixture(scope="session")
def built():
    """The environment of a build whose downloads are kept for the next run."""
    return os.environ | {"SPELLCHAN_HOME": str(PROJECT / "build")}


@pytest.fixture(scope="session")
def export(built):
    def export(folder, *options):
        subprocess.run([sys.executable, "-m", "spellchan", "web", "--export", folder, *options], env=built, check=True)
        return folder

    return export


@pytest.fixture(scope="session")
def small_site(export, tmp_path_factory):
    return export(tmp_path_factory.mktemp("small"), "--model", PROJECT / "tests/fixtures/format-5/model")


@pytest.fixture(scope="session")
def host(export, tmp_path_factory):
    """With the packaged models."""
    with hosting(tmp_path_factory.mktemp("host")) as host:
        export(host.folder)
        yield host


@pytest.fixture
def small_host(small_site, tmp_path):
    """With a model of a few words, for tests that need a first visit."""
    shutil.copytree(small_site, tmp_path / "host" / SUB_PATH)
    with hosting(tmp_path / "host") as host:
        yield host


@pytest.fixture(scope="session")
def pieces_of():
    """The names of the files that a site has for a language's model."""

    def pieces_of(host, code):
        script = (host.folder / "engine-worker.js").read_text(encoding="utf-8")
        pieces = re.search(rf"\b{code}:\{{size:.*?pieces:\[(.+?)\]", script)[1]
        return {f"{digest}.bin" for digest in re.findall("[0-9a-f]{64}", pieces)}

    return pieces_of


@pytest.fixture(scope="session")
def voices():
    return TABLET["VOICES"]


@pytest.fixture(scope="session")
def chromium(tmp_path_factory):
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=PATIENCE)
    program = shutil.which("chromium") or shutil.which("google-chrome")
    assert program, "these tests need Chromium"
    with sync_playwright() as playwright:
        context = playwright.chromium.launch_persistent_context(
            tmp_path_factory.mktemp("profile"),
            executable_path=program,
            viewport={"width": 1200, "height": 720},
            args=FAKE_MICROPHONE,
        )
        context.set_default_timeout(PATIENCE)
        context.grant_permissions(["clipboard-read", "clipboard-write"])
        yield context
        context.close()


@pytest.fixture
def tab(chromium, host):
    """Opens a page in a new tab. The engine stays from one test to the next, and the user's things do not."""
    errors, first = [], chromium.pages[0]

    def tab(at=host, *, script="", page="write/"):
        opened = chromium.new_page()
        opened.on("pageerror", lambda error: errors.append(error))
        opened.on("dialog", lambda dialog: dialog.accept())
        opened.add_init_script(script)
        opened.goto(at.site + page)
        return opened

    yield tab
    for page in set(chromium.pages) - {first}:
        page.close()
    stored = {"origin": host.url.rstrip("/"), "storageTypes": "indexeddb"}
    chromium.new_cdp_session(first).send("Storage.clearDataForOrigin", stored)
    assert errors == []


@pytest.fixture
def tablet(tab, host):
    """Opens the page speak/, with pretend voices."""

    def tablet(size="tablet", at=host, query="", script=""):
        return TABLET["Tablet"](tab(at, script=TABLET["VOICES"] + script, page=f"speak/{query}"), size)

    return tablet


@pytest.fixture(scope="session")
def axe():
    script = PAGE / "node_modules/axe-core/axe.min.js"
    if not script.exists():
        subprocess.run([shutil.which("npm"), "ci", "--silent", "--ignore-scripts"], cwd=PAGE, check=True)
    return script.read_text(encoding="utf-8")


@pytest.fixture
def look(axe):
    """Holds a state of the page to WCAG 2.2 AA on a desktop and a phone, and leaves pictures in build/screenshots."""
    rules = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"]}

    def look(page, name, sizes=((360, 700, "dark"), (1200, 720, "light"))):
        page.evaluate(axe)
        for width, height, scheme in sizes:
            page.set_viewport_size({"width": width, "height": height})
            page.emulate_media(color_scheme=scheme)
            page.screenshot(path=PROJECT / f"build/screenshots/{name}-{width}.png")
            violations = page.evaluate("rules => axe.run(rules)", rules)["violations"]
            assert [(each["id"], node["html"]) for each in violations for node in each["nodes"]] == [], (name, width)
            assert page.evaluate("document.documentElement.scrollWidth") <= width, name

    return look
