"""Downloading, from a mirror that the test sets up."""

import hashlib
import os
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from importlib.util import find_spec

import pytest

DATA = bytes(range(256)) * 40
PAGE = b"\n<!DOCTYPE html><title>Sign in</title>"


@pytest.fixture
def download(tmp_path):
    """It gives what went wrong, and what the mirror was asked."""
    asked, tokens = [], []

    class Mirror(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append((self.path, wanted := self.headers["Range"]))
            tokens.append(self.headers["Authorization"])
            if download.answer:
                status, headers, body = download.answer
                self.send_response(status)
                for header in {"Content-Length": str(len(body)), **headers}.items():
                    self.send_header(*header)
                self.end_headers()
                self.wfile.write(body)
                return
            start = int(wanted.removeprefix("bytes=").partition("-")[0]) if wanted else 0
            self.send_response(206 if wanted else 200)
            self.send_header("Content-Length", str(len(DATA) - start))
            if wanted:
                self.send_header("Content-Range", f"bytes {start}-{len(DATA) - 1}/{len(DATA)}")
            self.end_headers()
            self.wfile.write(DATA[start:])

    def download(**variables):
        pinned = f"Pinned('a.bin', {len(DATA)}, {hashlib.sha256(DATA).hexdigest()!r})"
        code = f"from spellchan.hub.download import *; download('maker/model', 'abc', [{pinned}], Path())"
        settings = {"HF_ENDPOINT": f"http://127.0.0.1:{server.server_port}", "no_proxy": "127.0.0.1"}
        settings |= {"HF_HOME": str(tmp_path / "hub"), "HF_TOKEN": "made-up"} | variables
        done = subprocess.run(
            [sys.executable, "-c", code], cwd=tmp_path, env=os.environ | settings, capture_output=True
        )
        return done.stderr.decode() if done.returncode else None, asked

    download.answer, download.tokens = None, tokens
    with HTTPServer(("127.0.0.1", 0), Mirror) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        download.address = f"127.0.0.1:{server.server_port}"
        yield download
        server.shutdown()


def test_it_goes_on_from_an_earlier_try(download, tmp_path):
    (tmp_path / "a.bin").write_bytes(DATA[:3000])
    assert download() == (None, [("/maker/model/resolve/abc/a.bin", "bytes=3000-")])
    assert (tmp_path / "a.bin").read_bytes() == DATA


def test_a_file_with_the_wrong_checksum_is_deleted(download, tmp_path):
    (tmp_path / "a.bin").write_bytes(b"wrong")
    assert "wrong checksum" in download()[0]
    assert download()[0] is None


def last_line(failure):
    return failure[0].splitlines()[-1]


def test_the_token_is_sent_unless_that_is_forbidden(download, tmp_path):
    for forbidden in "01":
        download(HF_HUB_DISABLE_IMPLICIT_TOKEN=forbidden)
        (tmp_path / "a.bin").unlink()
    assert download.tokens == ["Bearer made-up", None]


@pytest.mark.parametrize(("earlier", "body"), [(b"", PAGE), (DATA[:3000], PAGE), (b"", b"Please sign in.")], ids=len)
def test_a_sign_in_page_is_not_kept_and_costs_nothing(download, tmp_path, earlier, body):
    (tmp_path / "a.bin").write_bytes(earlier)
    download.answer = 200, {}, body
    assert "sign-in page" in last_line(download())
    assert (tmp_path / "a.bin").read_bytes() == earlier


@pytest.mark.parametrize(("earlier", "answer"), [(PAGE, None), (DATA[:3000], (200, {}, DATA))], ids=["page", "range"])
def test_it_starts_afresh_after_a_kept_page_or_if_the_range_is_ignored(download, tmp_path, earlier, answer):
    (tmp_path / "a.bin").write_bytes(earlier)
    download.answer = answer
    assert download()[0] is None
    assert (tmp_path / "a.bin").read_bytes() == DATA


def test_a_missing_revision_is_named(download):
    download.answer = 404, {"X-Error-Code": "RevisionNotFound"}, b""
    assert last_line(download()).endswith("at revision abc. If HF_ENDPOINT names a mirror, try without that")


@pytest.mark.parametrize("scheme", ["socks", "socks5"])
def test_a_socks_proxy_is_named_without_its_password(download, scheme):
    if scheme == "socks5" and find_spec("socksio"):
        pytest.skip("it can be used")
    said = last_line(download(all_proxy=f"{scheme}://me:secret@{download.address}"))
    assert ("ALL_PROXY names a SOCKS proxy" in said, "secret" in said) == (True, False)
