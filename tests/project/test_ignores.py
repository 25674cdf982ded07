"""What a walk passes over, against git itself."""

import os
import subprocess
from pathlib import Path
from random import Random

import pytest

from spellchan.project.rules import Flags, RuleBook
from spellchan.project.walk import walk

FOLDERS = ["", "docs/", "docs/sub/", "docs/docs/", "Build2/", "a b/", "x.md/", "docs/sub/deep/"]
NAMES = ["a.md", "keep.md", "B.txt", "#c.md", "!d.md", "[e].md", "é.md"]
PARTS = [
    "*",
    "**",
    "*.md",
    "docs",
    "sub",
    "build2",
    "keep.md",
    "a*",
    "?.md",
    "[a-k]*",
    "[!a].*",
    "[[:upper:]]*",
    "x.md",
]
PARTS += [
    "a b",
    r"\#c.md",
    r"\!d.md",
    "#c.md",
    r"\[e].md",
    "[e",
    "d**s",
    "***",
    "deep",
    "a.md ",
    r"a.md\ ",
    "b.TXT",
    "é.md",
]
PARTS += ["{a,keep}.md", "@(a).md", ".", "[^a]*", "[]a].md", "a.md\\"]
KNOWN = [
    {".gitignore": "*\n!*/\n!*.md"},
    {".gitignore": "docs/**\n!docs/keep.md"},
    {".gitignore": "docs/**/"},
    {".gitignore": "*.md", "docs/.gitignore": "!sub/"},
    {".gitignore": "!docs/", ".git/info/exclude": "*.md"},
    {".gitignore": "build2/\r\n", ".git/config": "[core]\nignorecase = true"},
    {".gitignore": "!keep.md", "../config/git/ignore": "*.md"},
]


@pytest.fixture
def repository(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "config"))
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
    subprocess.run(["git", "init", "-q", tmp_path / "project"], check=True)
    monkeypatch.chdir(tmp_path / "project")
    write({folder + name: "" for folder in FOLDERS for name in NAMES})


def write(files):
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_bytes(text.encode())


def ours(top="."):
    return {target.path.as_posix() for target in walk([Path(top)], RuleBook(Flags(isolated=True)), pytest.fail)}


def gits():
    listed = subprocess.check_output(["git", "ls-files", "-oz", "--exclude-standard"]).decode().split("\0")
    return {name for name in listed if name and not name.endswith(".gitignore")}


@pytest.mark.parametrize("files", KNOWN, ids=str)
def test_known_traps(repository, files):
    write(files)
    assert ours() == gits()
    assert ours("docs") == {name for name in gits() if name.startswith("docs/")}
    assert len(gits()) < len(FOLDERS) * len(NAMES)


def test_generated_rules(repository):
    random, outcomes = Random(0), set()

    def rule():
        path = "/".join(random.choices(PARTS, k=random.choice([1, 1, 1, 2, 2, 3])))
        return random.choice(["", "", "!"]) + random.choice(["", "", "/"]) + path + random.choice(["", "", "/"])

    for _ in range(int(os.environ.get("SPELLCHAN_FUZZ", "150"))):
        lists = (".gitignore", "docs/.gitignore", "docs/sub/.gitignore", ".git/info/exclude")
        files = {name: "\n".join(rule() for _ in range(random.randrange(4))) for name in lists}
        write(files | {".git/config": f"[core]\nignorecase = {random.choice(['true', 'false'])}"})
        assert ours() == gits(), files
        outcomes.add(frozenset(ours()))
    assert len(outcomes) > 30


def test_a_repository_inside_another_has_its_own_rules(repository):
    write({".gitignore": "*.md", "docs/.git/HEAD": ""})
    assert "docs/a.md" in ours()
    assert "a.md" not in ours()
