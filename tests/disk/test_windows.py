"""Windows as its documentation, CPython's and SQLite's describe it, imitated."""

import ctypes
import errno
import io
import mmap
import ntpath
import os
import sqlite3
import sys
from contextlib import closing
from pathlib import Path, PurePosixPath, PureWindowsPath
from types import SimpleNamespace

import pytest

import spellchan
from spellchan.cli.console import is_closed_pipe
from spellchan.disk.access import copy_security
from spellchan.disk.source import STDIN, open_source
from spellchan.documents import patch
from spellchan.project.rules import Flags, RuleBook
from spellchan.project.walk import walk
from spellchan.user.home import database_uri, make_folder


def test_a_pipe_that_claims_to_seek_is_read_whole(monkeypatch):
    class Pipe(io.BytesIO):
        def fileno(self):
            return reader

        def seek(self, place):
            return place

    text, (reader, writer) = "All is well.\n" * 20_000, os.pipe()
    monkeypatch.setattr(sys, "stdin", SimpleNamespace(buffer=Pipe(text.encode()), seekable=lambda: True))
    with open_source(STDIN) as source:
        assert "".join(source.chunks) == text
    os.close(reader)
    os.close(writer)


@pytest.mark.parametrize(
    ("named", "base"),
    [("a.txt", "//server/share/me"), ("D:/texts/a.txt", "D:/texts"), ("Z:/other/a.txt", "//server/share/")],
)
def test_a_patch_from_a_mapped_drive(monkeypatch, named, base):
    class WindowsPath(PureWindowsPath):
        def is_dir(self):
            return not self.suffix

    def realpath(path):
        return ntpath.normpath(ntpath.join("Z:\\me", path)).replace("Z:", "\\\\server\\share")

    path = SimpleNamespace(realpath=realpath, commonpath=ntpath.commonpath)
    monkeypatch.setattr(patch, "os", SimpleNamespace(path=path))
    monkeypatch.setattr(patch, "Path", WindowsPath)
    monkeypatch.setattr(patch, "repository_of", lambda folder: None)
    assert patch.base_for([WindowsPath(named)]) == WindowsPath(base)
    with pytest.raises(spellchan.SpellchanError, match="several drives"):
        patch.base_for([WindowsPath(named), WindowsPath("E:/b.txt")])


def test_a_home_on_a_missing_drive():
    class Missing(PureWindowsPath):
        def is_dir(self):
            return False

        def mkdir(self, **_):
            raise FileNotFoundError(errno.ENOENT, "The system cannot find the path specified", str(self))

    with pytest.raises(FileNotFoundError):
        make_folder(Missing("Q:/users/me/spellchan"))


@pytest.mark.skipif(os.name == "nt", reason="a local path stands in for a server's")
def test_sqlite_opens_a_database_on_a_server(tmp_path):
    sqlite3.connect(tmp_path / "a b#.db").execute("CREATE TABLE t (a)").connection.close()
    on_a_server = PureWindowsPath(f"/{PurePosixPath(tmp_path)}/a b#.db")
    with pytest.raises(sqlite3.OperationalError, match="invalid uri authority"):
        sqlite3.connect(on_a_server.as_uri(), uri=True)
    with closing(sqlite3.connect(database_uri(on_a_server, "rw"), uri=True)) as database:
        assert database.execute("SELECT * FROM t").fetchall() == []
    assert database_uri(PureWindowsPath("C:/a.db"), "ro") == "file:///C:/a.db?mode=ro"


def test_a_junction_is_not_entered(tmp_path, monkeypatch):
    def lstat(path, real=os.lstat):
        tag = 0xA0000003 if Path(path).name == "junction" else 0x9000001A  # the other is OneDrive's
        return SimpleNamespace(st_mode=real(path).st_mode, st_reparse_tag=tag)

    for folder in ("junction", "synced"):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "a.txt").touch()
    with monkeypatch.context() as patched:
        patched.setattr(os, "lstat", lstat)
        found = [target.path for target in walk([tmp_path], RuleBook(Flags(isolated=True)), pytest.fail)]
    assert found == [tmp_path / "synced/a.txt"]


def test_the_owner_and_access_list_are_copied():
    """GetFileSecurityW first fails, and says how much room it needs."""
    descriptor, given = b"owner, group and list", {}

    def get(name, parts, buffer, size, needed):
        needed.contents.value = len(descriptor)
        return size >= len(descriptor) and (name, parts) == ("old", 7) and ctypes.memmove(buffer, descriptor, size)

    def put(name, part, buffer):
        given[name, part] = buffer.raw

    copy_security(SimpleNamespace(GetFileSecurityW=get, SetFileSecurityW=put), "old", "new")
    assert given == {("new", part): descriptor for part in (1, 2, 4)}


def test_wildcards_are_expanded(run, tmp_path):
    for name in ("a.md", "b.md", "c.txt"):
        (tmp_path / "[old]").mkdir(exist_ok=True)
        (tmp_path / "[old]" / name).write_text("It is teh end.")
    assert [Path(line.split(":")[0]).name for line in run("check", "[old]/*.md").out.splitlines()] == ["a.md", "b.md"]
    assert "*.rst" in run("check", "*.rst").err


def test_piped_output_is_utf_8_whatever_the_code_page(run, tmp_path):
    (tmp_path / "café 字.md").write_text("It is teh end.")
    assert "file=café 字.md" in run("check", "--format", "github", env={"PYTHONIOENCODING": "cp1252"}).stdout.decode()


def test_a_closed_pipe_is_an_invalid_argument():
    assert is_closed_pipe(OSError(errno.EINVAL, "Invalid argument"))
    assert not is_closed_pipe(OSError(errno.EINVAL, "Invalid argument", "a?.txt"))


def test_no_memory_is_not_a_damaged_model(monkeypatch):
    def fail(*_, **__):
        raise OSError(errno.ENOMEM, "Cannot allocate memory")

    monkeypatch.setattr(mmap, "mmap", fail)
    with pytest.raises(spellchan.SpellchanError, match=r"^cannot open .*: out of memory$"):
        spellchan.load()
