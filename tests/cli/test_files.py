import json
import os
import subprocess
import sys

import pytest


@pytest.fixture
def tree(tmp_path):
    def write(files):
        for name, content in files.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)

    return write


def names(done):
    return [line.partition(":")[0].replace(os.sep, "/") for line in done.out.splitlines()]


def test_formats_and_exit_codes(run, tree):
    tree({"a,b.md": "Fine.\n\nIt is teh end.", "good.md": "All is well."})
    done = run("check", "a,b.md")
    assert (done.returncode, done.out.strip(), done.err) == (1, "a,b.md:3:7: teh -> the", "")
    found = json.loads(run("check", "--format", "json").out)
    assert found.pop("suggestions")[0] == "the"
    assert found.pop("confidence") > 0.9
    assert found.pop("reason") == "misspelt"
    assert found == {"path": "a,b.md", "line": 3, "column": 7, "start": 13, "end": 16, "word": "teh", "kind": "nonword"}
    assert run("check", "--format", "github").out.startswith("::warning file=a%2Cb.md,line=3,col=7,")
    assert run("check", "good.md").returncode == 0
    assert names(run("check", "-", stdin="teh end".encode("utf-16"))) == ["<stdin>"]


def test_walking(run, tree):
    files = [
        "docs/a.md",
        "docs/build/b.md",
        "docs/keep.txt",
        "docs/drop.txt",
        "docs/old/c.md",
        "docs/x.py",
        "docs/.d/e.md",
    ]
    tree(dict.fromkeys(files, "teh end") | {"docs/x.py": "# teh end", "docs/bin.txt": b"\0\0\0\1teh", ".git/HEAD": ""})
    tree(
        {
            ".gitignore": "build/\n*.txt\n",
            "docs/.gitignore": "!keep.txt\n!bin.txt",
            ".spellchan.toml": "exclude = ['old']",
        }
    )
    assert names(run("check", "docs")) == ["docs/a.md", "docs/keep.txt"]
    assert names(run("check", "docs/x.py", "docs/old/c.md", "docs/x.py")) == ["docs/x.py", "docs/old/c.md"]
    assert names(run("check", "--force-exclude", "docs/old/c.md")) == []


def test_settings_and_flags(run, tree):
    settings = "[tool.spellchan]\nallow = ['Teh']\nword-lists = ['ok.dic']\ndialect = 'en-GB'"
    tree({"pyproject.toml": settings, "ok.dic": "becuase # ours\r\n".encode("utf-16")})
    tree({"sub/a.txt": "I like teh color becuase it is my favoritte."})
    assert run("fix", "sub/a.txt").out == "I like teh color becuase it is my favourite."
    assert run("fix", "sub/a.txt", "--dialect", "en-US").out.endswith("favorite.")
    assert run("fix", "sub/a.txt", "--isolated").out.startswith("I like the color because")
    assert run("fix", "sub/a.txt", "--min-confidence", "1").out.endswith("favoritte.")


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ("dialekt = 'en'", "unknown key 'dialekt'"),
        ("min-confidence = 7", "from 0 to 1"),
        ("[", "not valid TOML"),
        (r'word-lists = ["a\u0000"]', "without NUL"),
    ],
)
def test_bad_settings(run, tree, settings, message):
    tree({".spellchan.toml": settings, "a.txt": "teh end"})
    done = run("fix", "-w", "a.txt")
    assert (done.returncode, done.out) == (2, "")
    assert message in done.err


def test_the_packaged_model_can_be_named(run, tmp_path):
    (tmp_path / ".spellchan.toml").write_text('model = "nowhere"')
    assert run("fix", "--model", "packaged", stdin="It is teh end.").out == "It is the end."


def test_personal_words_need_the_flag(run):
    run("words", "add", "teh")
    assert (run("fix", stdin="teh end").out, run("fix", "--personal", stdin="teh end").out) == ("the end", "teh end")


def test_bad_files_are_named_and_the_rest_run(run, tree, tmp_path):
    tree(
        {
            "a.docx": b"PK\3\4",
            "b.txt": b"%PDF-1.4",
            "cut.txt": "teh".encode("utf-16")[:-1],
            "ro.txt": "teh end",
            "z.txt": "teh end",
        }
    )
    (tmp_path / "ro.txt").chmod(0o444)
    done = run("fix", "-w", "a.docx", "b.txt", "cut.txt", "gone.txt", "ro.txt", "z.txt")
    assert done.returncode == 2
    causes = [
        "a.docx: it is damaged",
        "not supported",
        "not valid utf-16",
        "gone.txt",
        "read-only",
        "Corrected 1 word in 1 file",
    ]
    assert all(cause in line for cause, line in zip(causes, done.err.splitlines(), strict=True))
    assert names(done) == ["z.txt"]
    assert (tmp_path / "ro.txt").read_text() == "teh end"


def test_a_named_encoding(run):
    assert run("fix", "--encoding", "koi8-r", stdin="Да. teh end".encode("koi8-r")).stdout == "Да. the end".encode(
        "koi8-r"
    )
    assert "--encoding" in run("fix", stdin="Привет. teh end".encode("koi8-r")).err
    assert "unknown encoding" in run("fix", "--encoding", "rot13").err


@pytest.mark.parametrize("command", [["check"], ["fix"], ["fix", "--diff"]])
def test_escape_codes_never_reach_a_terminal(tree, on_a_terminal, command):
    tree({"a\x1b[2J.txt": "It is \x1b[2J really teh end"})
    shown = on_a_terminal(*command, "a\x1b[2J.txt")
    assert b"\\x1b[2J really t" in shown
    assert b"\x1b" not in shown


def test_a_closed_pipe_is_quiet(tree, tmp_path):
    tree({"a.txt": "It is teh end.\n\n" * 20_000})
    arguments = [sys.executable, "-m", "spellchan", "check", "a.txt"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE, cwd=tmp_path) as process:
        process.stdout.readline()
        process.stdout.close()
        assert process.stderr.read() == b""
