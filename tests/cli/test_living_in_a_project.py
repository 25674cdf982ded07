"""Directives, changed lines, extended settings and renamed files."""

import os
import subprocess

import pytest

from spellchan import SpellchanError
from spellchan.project.rules import Flags, RuleBook

BAD, GOOD = "We did not recieve it.", "We did not receive it."


@pytest.fixture
def git(tmp_path):
    def git(*arguments):
        who = ["-c", "user.name=a", "-c", "user.email=a@example.org"]
        subprocess.run(["git", *who, *arguments], cwd=tmp_path, check=True, capture_output=True)

    git("init", "--initial-branch=main")
    return git


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("text", "lines"),
    [
        (f"<!-- spellchan:ignore-next-line -->\n\n{BAD}\n{BAD}", [4]),
        (f"<!-- cSpell:disable-next-line -->\n{BAD}\n{BAD} <!-- cspell:disable-line -->\n{BAD}", [4]),
        (f"<!-- spell-checker: disable -->\n{BAD}\n<!-- spell-checker: enable -->\n{BAD}", [4]),
        (f"{BAD}\n\nIt is definately so.\n\n<!-- cspell:ignore Recieve, other -->", [3]),
        (f"{BAD} <!-- codespell:ignore -->\n{BAD} <!-- codespell:ignore teh,other -->", [2]),
        (f"<!-- codespell:ignore-next-line teh,recieve -->\n{BAD}\n{BAD}", [3]),
        (f"<!-- codespell:ignore-begin -->\n{BAD}\n<!-- codespell:ignore-end -->\n{BAD}", [4]),
        (f"Write `cspell:disable` there.\n\n{BAD}", [3]),
    ],
)
def test_directives(checked, text, lines, line_end):
    (piece,) = checked(text.replace("\n", line_end), "a.md")
    assert ([piece.position(finding.start)[0] for finding in piece.findings], piece.warnings) == (lines, [])


def test_an_unknown_directive_draws_a_warning(run):
    done = run("check", "-", stdin=f"spellchan:disable\n\n{BAD}\n\nspellchan: a speller. See ghcr.io/spellchan:latest.")
    assert done.err.startswith("spellchan: <stdin>:1:1: unknown directive spellchan:disable; the known")
    assert (done.err.count("\n"), "recieve" in done.out) == (1, True)


def test_a_forwarded_mail_is_someone_elses(checked):
    text = f"{BAD}\n\n-----Original Message-----\nFrom: Sam\n\n{BAD}\n"
    assert checked(text)[0].fixed == text.replace(BAD, GOOD, 1)


def test_only_changed_lines_are_found_and_fixed(run, git, tmp_path):
    (tmp_path / "d é").mkdir()
    old = f"{BAD}\r\n\r\n" + "All is well.\rIt is.\r\n" * 9
    for name in ("same.md", "d é/[a].md"):
        (tmp_path / name).write_bytes(old.encode())
    assert run("check", "--changed").out.count("\n") == 2  # before the first commit
    git("add", ".")
    git("commit", "-m", "One")
    assert (done := run("check", "--changed")).returncode == 0
    assert done.out + done.err == ""
    git("checkout", "-b", "work")
    git("mv", "d é/[a].md", "d é/[b].md")
    (tmp_path / "d é/[b].md").write_bytes(f"{old}\r\n{BAD}\r\n".encode())
    git("commit", "-am", "Two")
    (tmp_path / "new.txt").write_text(BAD)
    assert run("check", "--changed").out == "new.txt:1:12: recieve -> receive\n"
    assert run("check", "--changed", "d é").out == ""
    assert "Corrected 2 words in 2 files" in run("fix", "--write", "--changed", "main").err
    assert (tmp_path / "d é/[b].md").read_bytes() == f"{old}\r\n{GOOD}\r\n".encode()
    assert "no commit 'gone'" in run("check", "--changed", "gone").err


def test_a_changed_line_is_not_excused_by_an_old_copy(run, git, tmp_path):
    (tmp_path / "a.txt").write_text(f"{BAD}\n")
    run("check", "--write-baseline")
    git("add", ".")
    git("commit", "-m", "One")
    (tmp_path / "a.txt").write_text(f"{BAD}\n{BAD}\n")
    assert run("check", "--changed").out == "a.txt:2:12: recieve -> receive\n"


def test_changed_needs_a_repository(run, tmp_path):
    (tmp_path / "a.txt").write_text(BAD)
    done = run("check", "--changed")
    assert (done.returncode, "needs a git repository" in done.err) == (2, True)


def test_a_commit_message_is_read_as_git_reads_it(run, git, tmp_path):
    message = tmp_path / ".git/COMMIT_EDITMSG"
    message.write_text(f"#123 {BAD}\n\n# {BAD}\n")
    assert run("fix", message).out == f"#123 {GOOD}\n\n# {BAD}\n"
    git("config", "core.commentChar", "%")
    message.write_text(f"Stop\n\n# {BAD}\n% {BAD}\n")
    assert run("fix", message).out == f"Stop\n\n# {GOOD}\n% {BAD}\n"


def test_a_baseline_follows_a_renamed_file_and_not_a_copy(run, tmp_path):
    (tmp_path / "a.md").write_text(f"{BAD}\n\nIt is definately so.\n")
    run("check", "--write-baseline")
    (tmp_path / "b.md").write_text((tmp_path / "a.md").read_text() + "\nWe went there togehter.\n")
    assert run("check").out.count("\n") == 3
    (tmp_path / "a.md").unlink()
    assert run("check").out == "b.md:5:15: togehter -> together\n"


def test_a_package_keeps_the_baseline_of_the_root_that_it_extends(run, tmp_path):
    (tmp_path / "pkg").mkdir()
    (tmp_path / "pkg/a.md").write_text(BAD)
    (tmp_path / ".spellchan.toml").write_text("")
    assert "Recorded 0" not in run("check", "--write-baseline").err
    (tmp_path / "pkg/.spellchan.toml").write_text('extends = ".."')
    assert run("check").returncode == run("check", "--write-baseline").returncode == 0
    assert not (tmp_path / "pkg/.spellchan-baseline.json").exists()


def test_extended_settings_add_up(tmp_path):
    (tmp_path / "pkg").mkdir()
    (tmp_path / "words").write_text("gamma")
    root = 'allow = ["alpha"]\nword-lists = ["words"]\nexclude = ["/pkg/made/"]\ndialect = "en-GB"\nmin-doubt = 0.2'
    (tmp_path / "pyproject.toml").write_text(f"[tool.spellchan]\n{root}")
    (tmp_path / "pkg/.spellchan.toml").write_text('extends = ".."\nallow = ["beta"]\nmin-doubt = 0.3')
    book = RuleBook(Flags())
    policy = book.rules_for(tmp_path / "pkg/a.md").policy
    assert (policy.allowed, policy.dialect, policy.min_doubt) == ({"alpha", "beta", "gamma"}, "en-GB", 0.3)
    assert [book.excludes(tmp_path / name) for name in ("pkg/made/a.md", "pkg/a.md")] == [True, False]


@pytest.mark.skipif(os.name == "nt", reason="POSIX links")
def test_two_dots_lead_out_of_a_links_target(tmp_path):
    (tmp_path / "real/pkg").mkdir(parents=True)
    (tmp_path / ".spellchan.toml").write_text('allow = ["beside"]')
    (tmp_path / "real/.spellchan.toml").write_text('allow = ["above"]\nexclude = ["/pkg/made.md"]')
    (tmp_path / "real/pkg/.spellchan.toml").write_text('extends = ".."')
    (tmp_path / "link").symlink_to("real/pkg")
    (tmp_path / "whole").symlink_to("real")
    book = RuleBook(Flags())
    for name in ("link/a.md", "link/../a.md", "whole/pkg/a.md"):
        assert book.rules_for(tmp_path / name).policy.allowed == {"above"}
    assert [book.excludes(tmp_path / n) for n in ("link/made.md", "whole/pkg/made.md", "link/a.md")] == [1, 1, 0]


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        (b'extends = "."', "leads back to it"),
        (b'extends = "gone.toml"', "no settings"),
        ("# Привет, это настройки".encode("cp1251"), "save it as UTF-8$"),
    ],
)
def test_settings_that_cannot_be_used(tmp_path, settings, cause):
    (tmp_path / ".spellchan.toml").write_bytes(settings)
    with pytest.raises(SpellchanError, match=cause):
        RuleBook(Flags()).rules_for(tmp_path / "a.md")
