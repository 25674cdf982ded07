import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

PROJECT = Path(__file__).parents[1]


@pytest.mark.skipif(os.name == "nt", reason="the examples are for a POSIX shell")
@pytest.mark.parametrize("page", ["training-and-evaluation.md"])
def test_the_examples_run(tmp_path, page):
    shutil.copytree(PROJECT / "corpora", tmp_path / "corpora")
    blocks = re.findall(r"(?s)```sh\n(.*?)```", (PROJECT / "docs" / page).read_text(encoding="utf-8"))
    assert blocks
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    for command in "".join(blocks).splitlines():
        done = subprocess.run(command, shell=True, cwd=tmp_path, env=environment, capture_output=True, text=True)
        assert (done.returncode, done.stderr) == (0, ""), command
