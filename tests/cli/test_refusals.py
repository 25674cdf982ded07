"""What cannot be read safely is not written, and nothing is left undone in silence."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from spellchan.evaluation.readers import read_errors

READERS = Path(__file__).parents[1] / "fixtures/readers"
PROSE = "We did not recieve it.\n"
CODE = "import os\n\nlenght = len(os.name)\nif lenght > 1:\n    print(lenght)\n"
posix = pytest.mark.skipif(os.name == "nt", reason="needs a POSIX shell or terminal")


def test_data_and_nameless_code_are_refused(run, tmp_path):
    files = dict.fromkeys(["a.json", "a.csv", "a.po", "a.eml", "poetry.lock", "a.patch", "requirements.txt"], PROSE)
    files |= {"tool": CODE, "script": f"#!/bin/sh\n# {PROSE}", "mail.1234": (READERS / "qp.eml").read_text()}
    files |= {"query": "SELECT adress FROM users;", "table": "name,adress\nbob,teh street\nann,high road\n"}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    done = run("fix", "--write", *files)
    assert done.returncode == 2
    assert [line.split(": ")[1] for line in done.err.splitlines() if "could damage" in line] == list(files)
    assert "--syntax" not in done.err  # whoever is told of a way round takes it
    assert {name: (tmp_path / name).read_text() for name in files} == files
    assert run("fix", "a.csv", "--syntax", "text").out == PROSE.replace("ie", "ei")
    assert run("check", "a.csv").returncode == 1
    assert run("fix", stdin=CODE).returncode == 2


def test_a_text_file_of_records_is_refused_or_passed_over_with_a_word(run, tmp_path):
    files = {"data.txt": "Type: teh\n%%\n" * 100, "talk.txt": f"Sam: {PROSE}" * 100}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    for paths, status in [(["data.txt"], 2), (["."], 0), (["--force-exclude", *files], 0)]:
        done = run("fix", "--write", *paths)
        assert (done.returncode, "data.txt" in done.err, "a list of records" in done.err) == (status, True, True)
    assert [name for name, text in files.items() if (tmp_path / name).read_text() == text] == ["data.txt"]
    assert run("fix", "data.txt", "--syntax", "text").returncode == 0


def test_prose_under_any_other_name_is_corrected(run, tmp_path):
    names = ["letter", "draft.2", "notes.final", "README.pl", "story.txt.bak"]
    for name in names:
        (tmp_path / name).write_text(f"Dear Sam,\n\n{PROSE}Run it so:\n\n```\n{CODE}```\n")
    assert run("fix", stdin="I got teh card;\nthanks again;\nsee you soon;\n").out.startswith("I got the card;")
    assert "Corrected 5 words in 5 files" in run("fix", "--write", *names).err


def test_folders_give_their_source_code_when_asked(run, tmp_path):
    (tmp_path / "a.py").write_text(f"# {PROSE}{CODE}")
    (tmp_path / "a.json").write_text(json.dumps(PROSE))
    done = run("check")
    assert (done.returncode, done.out) == (0, "")
    assert "no file was read" in done.err
    assert run("check", "--comments").out == run("check", "a.py").out == "a.py:1:14: recieve -> receive\n"
    (tmp_path / ".spellchan.toml").write_text("comments = true")
    assert (run("check").returncode, run("check", "--no-comments").returncode) == (1, 0)


def test_a_script_is_read_by_its_first_line_when_asked(run):
    script = f"#!/usr/bin/env python3\n# {PROSE}{CODE}"
    assert run("fix", "--syntax", "source", stdin=script).out == script.replace("recieve", "receive")
    assert "which language" in run("fix", "--syntax", "source", stdin=CODE).err


def test_a_declared_encoding_is_used(run, tmp_path):
    page = (READERS / "cp1251.html").read_bytes()
    script = "# coding: koi8-r\n# We did not recieve it.\nprint('Привет, мир')\n".encode("koi8-r")
    (tmp_path / "a.py").write_bytes(script)
    fixed = page.replace(b"not recieve", b"not receive").replace(b"resturant", b"restaurant")
    assert run("fix", READERS / "cp1251.html").stdout == fixed
    assert run("fix", "a.py").stdout == script.replace(b"recieve", b"receive")


@posix
@pytest.mark.parametrize("streams", ["", "2>&1"])
def test_writing_goes_on_when_nobody_reads_the_list(tmp_path, streams):
    for number in range(40):
        (tmp_path / f"{number}.txt").write_text(f"{PROSE}\n" * 200)
    subprocess.run(f"{sys.executable} -m spellchan fix --write . {streams} | head -1", shell=True, cwd=tmp_path)
    assert {path.read_text() for path in tmp_path.iterdir()} == {f"{PROSE}\n".replace("ie", "ei") * 200}


@pytest.mark.parametrize("in_a_repository", [False, True])
def test_a_patch_of_a_file_above_applies(run, tmp_path, in_a_repository):
    (tmp_path / "sub").mkdir()
    (tmp_path / "a.txt").write_text(PROSE)
    if in_a_repository:
        subprocess.run(["git", "init", "-q", tmp_path], check=True)
    done = run("fix", "--diff", "../a.txt", cwd=tmp_path / "sub")
    assert f"Apply the patch in {tmp_path}." in done.err
    subprocess.run(["git", "apply"], input=done.stdout, cwd=tmp_path, check=True)
    assert (tmp_path / "a.txt").read_text() == PROSE.replace("ie", "ei")


@posix
def test_one_ctrl_d_ends_the_input():
    terminal, other_end = os.openpty()
    with subprocess.Popen(
        [sys.executable, "-m", "spellchan", "fix"], stdin=other_end, stdout=subprocess.PIPE
    ) as process:
        os.write(terminal, PROSE.encode() + b"\x04")
        try:
            assert process.communicate(timeout=60)[0] == PROSE.replace("ie", "ei").encode()
        finally:
            process.kill()


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("header-swapped.csv", 3),
        ("header-as-data.csv", 3),
        ("idx.csv", 2),
        ("sep.csv", 3),
        ("title.csv", 3),
        ("mixed2.csv", 4),
    ],
)
def test_a_spreadsheets_word_list(name, words):
    corpus = read_errors(READERS / name)
    assert (corpus.is_word_list, len(corpus.texts)) == (True, words)
    assert (corpus.texts[1].noisy, corpus.texts[1].clean) == ("recieve", "receive")


@pytest.mark.parametrize(("first", "words"), [("Student spelling,Target word", 1), ("wrod,word", 2), ("rite,right", 2)])
def test_a_header_with_one_known_heading(tmp_path, first, words):
    (tmp_path / "a.csv").write_text(f"{first}\nrecieve,receive\n")
    assert len(read_errors(tmp_path / "a.csv").texts) == words


def test_counts_as_spreadsheets_write_them(tmp_path):
    (tmp_path / "a.csv").write_text("typo,correct,count\nteh,the,2.0\nadn,and,1E+01\n")
    assert len(read_errors(tmp_path / "a.csv").texts) == 12


def test_no_break_spaces_and_arrays():
    assert read_errors(READERS / "nbsp.tsv").texts[1].edits == [(0, 3, "the")]
    assert read_errors(READERS / "arr.json").texts[0].edits == [(0, 3, "the")]


def test_eval_does_not_depend_on_the_order_of_models(run, tmp_path):
    shutil.copytree(READERS.parent / "format-1/model", tmp_path / "small")
    (tmp_path / "a.txt").write_text("The cat sat on the mat, and then it went to the restaurant for dinner.\n" * 5)

    def figures(*models):
        done = run("eval", "a.txt", "--synthetic", "0.2", "--format", "json", *(f"--model={name}" for name in models))
        assert "perplexities cannot be compared" in done.err
        return sorted(done.out.splitlines())

    assert figures("small", "packaged") == figures("packaged", "small")
