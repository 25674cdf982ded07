"""`spellchan web`, and the site that it writes."""

import re
import shutil
import signal
import socket
import subprocess
import sys
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import psutil
import pytest

from spellchan.errors import SpellchanError
from spellchan.web.site.steps import Steps, files_in
from spellchan.web.site.tools import PAGE


def test_missing_node_is_named(run, tmp_path):
    done = run("web", "--export", "site", env={"PATH": str(tmp_path)})
    assert (done.returncode, "needs Node.js 20 or newer, with npm" in done.err) == (2, True)
    assert not (tmp_path / "site").exists()


def test_someone_elses_folder_is_left_alone(run, tmp_path):
    (tmp_path / "index.html").write_text("mine")
    assert "is not an exported site" in run("web", "--export", ".").err
    assert (tmp_path / "index.html").read_text() == "mine"


def test_a_missing_model_is_named(run):
    assert "no model in nowhere" in run("web", "--export", "site", "--model", "nowhere").err


def test_a_port_in_use_is_named(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"cannot serve on port {port}" in run("web", "--port", port).err


def test_a_step_is_done_again_only_if_it_failed_or_its_source_changed(tmp_path):
    source, told = tmp_path / "source", []
    steps = Steps(tmp_path / "steps", told.append)

    def fail(folder):
        (folder / "half").touch()
        raise SpellchanError

    source.write_text("one")
    with pytest.raises(SpellchanError):
        steps.made("copy", "failing", [source], fail)
    for text in ("one", "one", "two", "three"):
        source.write_text(text)
        steps.made("copy", text, [source], lambda folder: shutil.copy(source, folder))
    assert told == ["failing", "one", "two", "three"]
    assert len(files_in(steps.folder)) == 2


def test_every_npm_package_has_a_hash_and_no_address():
    lock = (PAGE / "package-lock.json").read_text()
    assert (lock.count('"integrity"'), lock.count('"resolved"')) == (lock.count('"node_modules/'), 0)


@pytest.mark.browser
def test_an_export_suits_any_host_and_carries_the_notices(host, pieces_of):
    sizes = {path: path.stat().st_size for path in files_in(host.folder)}
    german = sum(sizes[host.folder / "engine" / name] for name in pieces_of(host, "de"))
    assert (max(sizes.values()) < 25 << 20, sum(sizes.values()) - german < 80e6) == (True, True)
    notices = (host.folder / "notices.txt").read_text(encoding="utf-8")
    for name in (
        "Mozilla Public License",
        "NumPy Developers",
        "Marijn Haverbeke",
        "Open Font License",
        "Kevin Atkinson",
    ):
        assert name in notices


@pytest.mark.browser
def test_an_export_replaces_only_what_the_last_one_wrote(export, host, small_host):
    (small_host.folder / "CNAME").write_text("mine")
    export(small_host.folder)
    ours, fresh = ({path.relative_to(each.folder) for path in files_in(each.folder)} for each in (small_host, host))
    assert ours == fresh | {Path("CNAME")}


@pytest.mark.browser
def test_it_serves_on_loopback_and_opens_a_browser(built, host):
    command, browser = [sys.executable, "-m", "spellchan", "web", "--port", "0"], {"BROWSER": "echo opened %s"}
    with subprocess.Popen(command, env=built | browser, stdout=subprocess.PIPE, text=True) as server:
        try:
            url = re.search(r"http\S+", server.stdout.readline())[0]
            assert server.stdout.readline() == f"opened {url}\n"
            assert {each.laddr.ip for each in psutil.Process(server.pid).net_connections()} == {"127.0.0.1"}
            assert build_opener(ProxyHandler({})).open(url).read() == (host.folder / "write/index.html").read_bytes()
        finally:
            server.send_signal(signal.SIGTERM)
