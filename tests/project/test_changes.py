"""Which lines count as changed, in repositories that are less than ordinary."""

import subprocess
from pathlib import Path

import pytest

from spellchan import SpellchanError
from spellchan.project.changes import ALL, Changes

OLD = "".join(f"This is line {number}.\n" for number in range(1, 21))


def edited(text, *numbers):
    for number in numbers:
        text = text.replace(f"line {number}.", f"new line {number}!")
    return text


def changed(name, reference="HEAD"):
    lines = Changes(reference).lines_of(Path(name))
    return "all" if lines == ALL else [line for each in lines for line in each]


def git(*arguments):
    who = ["-c", "user.name=a", "-c", "user.email=a@example.org", "-c", "protocol.file.allow=always"]
    subprocess.run(["git", *who, *map(str, arguments)], check=True, capture_output=True)


def commit(name, text):
    Path(name).write_bytes(text.encode() if isinstance(text, str) else text)
    git("add", ".")
    git("commit", "-m", "Change it")


@pytest.fixture(autouse=True)
def repository(tmp_path, monkeypatch):
    git("init", "--initial-branch=main", tmp_path / "origin")
    monkeypatch.chdir(tmp_path / "origin")
    commit("a.txt", OLD)


def test_a_shallow_clone_says_how_to_fetch_more(tmp_path, monkeypatch):
    git("checkout", "-b", "work")
    commit("a.txt", edited(OLD, 2))
    git("checkout", "main")
    commit("a.txt", edited(OLD, 15))
    git("clone", "--depth=1", "--no-single-branch", "--branch=work", Path.cwd().as_uri(), tmp_path / "clone")
    monkeypatch.chdir(tmp_path / "clone")
    with pytest.raises(SpellchanError, match=r"where HEAD parted from 'origin/main'.*`git fetch --unshallow`"):
        changed("a.txt", "origin/main")
    git("fetch", "--unshallow")
    assert changed("a.txt", "origin/main") == [2]


def test_a_submodule_is_compared_with_what_was_recorded_of_it(tmp_path, monkeypatch):
    git("init", "--initial-branch=main", tmp_path / "outer")
    monkeypatch.chdir(tmp_path / "outer")
    commit("b.txt", OLD)
    git("tag", "v0")
    git("submodule", "add", tmp_path / "origin", "part")
    commit("b.txt", edited(OLD, 1))
    git("tag", "v1")
    monkeypatch.chdir("part")
    git("tag", "own")
    commit("a.txt", edited(OLD, 3))
    Path("a.txt").write_text(edited(OLD, 3, 9))
    assert changed("a.txt", "main") == [9]
    monkeypatch.chdir("..")
    assert [changed("part/a.txt", each) for each in ("v1", "main", "own", "v0")] == [[3, 9], [3, 9], [3, 9], [9]]


def test_what_an_unfinished_merge_brings_is_not_ours():
    git("checkout", "-b", "work")
    commit("a.txt", edited(OLD, 2))
    git("checkout", "main")
    Path("theirs.txt").write_text("Theirs.\n")
    commit("a.txt", edited(OLD, 15))
    git("checkout", "work")
    git("merge", "--no-commit", "main")
    Path("a.txt").write_text(edited(OLD, 2, 8, 15))
    assert (changed("a.txt"), changed("a.txt", "main")) == ([8], [2, 8])
    assert changed("theirs.txt") == changed("theirs.txt", "main") == []


def test_a_users_settings_do_not_widen_a_change(monkeypatch):
    commit("b.txt", other := OLD.replace("This is", "Here comes another"))
    for name, text in {"a.txt": OLD, "b.txt": other}.items():
        git("mv", name, f"moved-{name}")
        Path(f"moved-{name}").write_text(edited(text, 5))
    git("config", "diff.renameLimit", "1")
    monkeypatch.setenv("GIT_DIFF_OPTS", "--unified=3")
    assert changed("moved-a.txt") == changed("moved-b.txt") == [5]


def test_a_repository_that_only_the_environment_names(tmp_path, monkeypatch):
    Path(".git").rename(tmp_path / "store")
    git("init", tmp_path)  # to this one, the file is all new
    Path("a.txt").write_text(edited(OLD, 4))
    assert changed("a.txt") == "all"
    monkeypatch.setenv("GIT_DIR", "../store")
    assert changed("a.txt") == [4]
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("GIT_DIR", "store")
    monkeypatch.setenv("GIT_WORK_TREE", "origin")
    assert changed("origin/a.txt") == [4]


def test_a_hook_that_has_moved_into_a_folder(monkeypatch):
    Path("docs").mkdir()
    commit("docs/b.txt", OLD)
    monkeypatch.setenv("GIT_DIR", str(Path(".git").absolute()))
    monkeypatch.setenv("GIT_WORK_TREE", ".")
    monkeypatch.chdir("docs")
    Path("b.txt").write_text(edited(OLD, 4))
    assert changed("b.txt") == [4]


def test_new_line_ends_make_no_line_new():
    Path("a.txt").write_bytes(edited(OLD, 4).replace("\n", "\r\n").encode("utf-16"))
    assert changed("a.txt") == [4]


def test_a_file_that_git_stores_in_another_encoding():
    Path(".gitattributes").write_text("b.txt working-tree-encoding=UTF-16\n")
    commit("b.txt", OLD.encode("utf-16"))
    Path("b.txt").write_bytes(edited(OLD, 4).encode("utf-16"))
    assert changed("b.txt") == [4]


@pytest.mark.parametrize(("codec", "line_end"), [("utf-8", "\r"), ("utf-16", "\r\n")])
def test_lines_are_the_texts_own(run, codec, line_end):
    def text(*words):  # in UTF-16, the hair space has a byte that git takes for a line's end
        return line_end.join(["It is 5\u200akm.", *(f"We did not {word} it." for word in words), ""]).encode(codec)

    commit("a.txt", text("recieve", "see", "recieve"))
    Path("a.txt").write_bytes(text("recieve", "beleive", "recieve"))
    run("fix", "--write", "--changed", cwd=Path.cwd())
    assert Path("a.txt").read_bytes() == text("recieve", "believe", "recieve")
