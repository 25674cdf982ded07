import os
import re
import shutil
import subprocess
import sys
from functools import partial
from itertools import filterfalse
from pathlib import Path

import pytest

PROJECT = Path(__file__).parents[1]


pytestmark = pytest.mark.skipif(os.name == "nt", reason="the examples are for a POSIX shell")
INTERACTIVE = re.compile(r"spellchan( type| review| words erase| +#)")  # tests/tui presses their keys
WARNING = r".* perplexities cannot be compared\n"
SUMMARY = r"(.* words? in .*\n)?"


def examples(page, language):
    blocks = re.findall(rf"(?s)```{language}\n(.*?)```", (PROJECT / page).read_text(encoding="utf-8"))
    assert blocks
    return "".join(blocks)


@pytest.fixture
def shell(tmp_path):
    """In a folder with the files that the examples name."""
    shutil.copytree(PROJECT / "corpora", tmp_path / "corpora")
    for name in ("README.md", "letters.txt", "docs/a.md", "in/a.txt"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text("I recieved your letter.\n")
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    return partial(subprocess.run, shell=True, cwd=tmp_path, env=environment, capture_output=True, text=True)


@pytest.mark.parametrize("page", ["typing-assistant", "correcting-files", "training-and-evaluation"])
def test_the_commands_run(shell, page):
    for command in filterfalse(INTERACTIVE.match, examples(f"docs/{page}.md", "sh").splitlines()):
        done = shell(command)
        assert done.returncode == command.startswith("spellchan check"), (command, done.stderr)
        expected = SUMMARY if command.startswith(("spellchan check", "spellchan fix")) else ""
        assert re.fullmatch(WARNING if command.count("--model") > 1 else expected, done.stderr)


def test_the_readme_shows_the_real_output(shell):
    command, output = examples("README.md", "console").removeprefix("$ ").split("\n", 1)
    assert shell(command.replace("scripts/run", "spellchan")).stdout == output


def test_the_settings_are_accepted(shell, tmp_path):
    (tmp_path / ".spellchan.toml").write_text(examples("docs/correcting-files.md", "toml"))
    assert shell("echo 'I like spellchan and its colur.' | spellchan fix").stdout.endswith(
        "spellchan and its colour.\n"
    )


def test_the_dask_job_runs(shell, tmp_path):
    (tmp_path / "job.py").write_text(examples("docs/library.md", "python"))
    assert shell("python job.py").stderr == ""
    assert (tmp_path / "out/0.txt").read_text().strip() == "I received your letter."
