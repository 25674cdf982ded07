import json
import re
import shutil
import subprocess
import zipfile
from pathlib import Path

import pytest

MEMBERS = Path(__file__).parents[1] / "fixtures/office"
SYSTEM_PYTHON = "/usr/bin/python3"
BODIES = {
    "docx": ("word/document.xml", r"(?s)(?<=<w:body>).*(?=<w:sectPr>)"),
    "odt": ("content.xml", r"(?s)(?<=<office:text>).*(?=</office:text>)"),
}


@pytest.fixture
def make(tmp_path):
    """Zips the sample of a format. It may get another body, more members, or a change to each member's text."""

    def make(name, body=None, members=None, change=lambda text: text):
        kind = name.rpartition(".")[2]
        files = sorted((MEMBERS / kind).rglob("*"), key=lambda path: (path.name != "mimetype", path))
        texts = {p.relative_to(MEMBERS / kind).as_posix(): p.read_bytes().decode() for p in files if p.is_file()}
        if body is not None:
            main, pattern = BODIES[kind]
            texts[main] = re.sub(pattern, lambda _: body, texts[main])
        with zipfile.ZipFile(tmp_path / name, "w", zipfile.ZIP_DEFLATED) as archive:
            for member, text in (texts | (members or {})).items():
                archive.writestr(member, change(text), zipfile.ZIP_STORED if member == "mimetype" else None)
        return tmp_path / name

    return make


@pytest.fixture
def libreoffice():
    """What it shows of each document, by name."""
    if not shutil.which("soffice"):
        pytest.skip("needs LibreOffice, and its Python bridge")

    def libreoffice(paths):
        command = [SYSTEM_PYTHON, Path(__file__).with_name("libreoffice.py"), *paths]
        return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True, timeout=200).stdout)

    return libreoffice
