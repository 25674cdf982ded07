"""Each editor is set up by the very lines that the manual gives."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

PROJECT = Path(__file__).parents[2]
NEW_NEOVIM = PROJECT / "build/nvim/bin/nvim"  # where CI puts it
MANUAL = (PROJECT / "docs/editors.md").read_text(encoding="utf-8")
NEOVIM = """
vim.cmd("filetype on | edit a.md")
assert(vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end), "no diagnostic came")
local found = vim.diagnostic.get(0)[1]
assert(vim.fn.getline(1):sub(found.col + 1, found.end_col) == "minuets", "it is in the wrong place")
vim.api.nvim_win_set_cursor(0, { 1, found.col })
vim.ui.select = function(items, _, choose) choose(items[1]) end
vim.lsp.buf.code_action()
assert(vim.wait(60000, function() return vim.bo.modified and #vim.diagnostic.get(0) == 0 end), "it was not fixed")
vim.cmd("wq")
"""
FLYSPELL = """
(require 'flyspell)
(dolist (copies '(1 30))  ; a long region goes through -l
  (with-temp-buffer
    (dotimes (_ copies) (insert "The naïve café isn’t open, becuase it’s the wrold’s day off.\\n"))
    (flyspell-mode 1)
    (flyspell-buffer)
    (let ((marked (mapcar (lambda (mark) (buffer-substring-no-properties (overlay-start mark) (overlay-end mark)))
                          (seq-filter #'flyspell-overlay-p (overlays-in (point-min) (point-max))))))
      (princ (format "%d %s\\n" (length marked) (sort (delete-dups marked) #'string<))))))
"""
IN_BRITISH = '(require (quote ispell)) (ispell-change-dictionary "british" t)'
ISPELL = """
(require 'ispell)
(advice-add 'ispell-command-loop :override (lambda (misses &rest _) (car misses)))
(with-temp-buffer
  (insert "😀 The naïve café isn’t remote: about 15 minuets, and teh walk is easy.\\nI don’t beleive it’s closed.\\n")
  (ispell-buffer)
  (princ (buffer-string)))
"""
IN_PROJECTS = """
(require 'flyspell)
(dolist (visit '(("one/docs/a.txt" . 1) ("two/a.txt" . 1) ("a.txt" . 1) ("one/docs/a.txt" . 1) ("one/docs/a.txt" . 40)))
  (with-current-buffer (find-file-noselect (car visit))
    (erase-buffer)
    (dotimes (_ (cdr visit)) (insert "We met at the resturant becuase it rained.\n"))
    (flyspell-mode 1)
    (flyspell-buffer)
    (princ (delete-dups (mapcar (lambda (mark) (buffer-substring (overlay-start mark) (overlay-end mark)))
                                (sort (seq-filter #'flyspell-overlay-p (overlays-in (point-min) (point-max)))
                                      (lambda (a b) (< (overlay-start a) (overlay-start b)))))))))
"""
EGLOT = """
(package-initialize)
(unless (require 'eglot nil t) (princ "no Eglot") (kill-emacs 0))
(dolist (mode '(latex-mode html-mode org-mode))
  (with-temp-buffer
    (funcall mode)
    (princ (format "%s " (equal (car (last (eglot--lookup-mode mode))) '("spellchan" "lsp"))))))
(find-file "a.txt")
(setq eglot-sync-connect 60)
(call-interactively #'eglot)
(with-timeout (60 (error "No diagnostic came"))
  (while (not (flymake-diagnostics)) (accept-process-output nil 0.05) (flymake-start)))
(goto-char (flymake-diagnostic-beg (car (flymake-diagnostics))))
(princ (buffer-substring (point) (flymake-diagnostic-end (car (flymake-diagnostics)))))
(advice-add 'completing-read :override (lambda (&rest arguments) (nth 6 arguments)))  ; the default
(let ((last-nonmenu-event ?a)) (eglot-code-actions (point) (point) nil t))  ; as from the keyboard
(save-buffer)
(princ (if (> (hash-table-count (eglot--file-watches (eglot-current-server))) 0) " watched" " unwatched"))
(eglot-shutdown (eglot-current-server) nil 60)
"""


def set_up(naming):
    (block,) = (block for block in re.findall(r"```\w+\n(.*?)```", MANUAL, re.DOTALL) if naming in block)
    return block


@pytest.fixture
def editor(tmp_path, home):
    def editor(*command):
        if not shutil.which(command[0]):
            pytest.skip(f"needs {command[0]}")
        path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
        environment = os.environ | {"PATH": path, "HOME": str(home.parent), "LC_ALL": "C.UTF-8"}
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, timeout=200)
        assert done.returncode == 0, done.stderr
        return done

    return editor


@pytest.mark.parametrize(
    ("nvim", "way"), [(NEW_NEOVIM, "vim.lsp.enable"), ("nvim", "start_client")], ids=["new", "old"]
)
def test_neovim_gets_a_diagnostic_after_an_emoji_and_applies_the_fix(editor, tmp_path, nvim, way):
    (tmp_path / "a.md").write_text("😀 It takes about 15 minuets.\n", encoding="utf-8")
    (tmp_path / "init.lua").write_text(set_up(way) + NEOVIM, encoding="utf-8")
    editor(nvim, "--headless", "--clean", "-n", "-c", "luafile init.lua", "-c", "cquit")
    assert (tmp_path / "a.md").read_text(encoding="utf-8") == "😀 It takes about 15 minutes.\n"


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        (FLYSPELL, "2 (becuase wrold’s)\n60 (becuase wrold’s)\n"),
        (IN_BRITISH + FLYSPELL, "2 (becuase wrold’s)\n60 (becuase wrold’s)\n"),
        (
            ISPELL,
            "😀 The naïve café isn’t remote: about 15 minutes, and the walk is easy.\nI don’t believe it’s closed.\n",
        ),
    ],
    ids=["flyspell-buffer", "a chosen dictionary", "ispell-buffer"],
)
def test_emacs(editor, tmp_path, script, expected):
    (tmp_path / "init.el").write_text(set_up("ispell-program-name") + script, encoding="utf-8")
    done = editor("emacs", "--batch", "-Q", "-l", "init.el")
    assert done.stdout == expected
    assert "misalignment" not in done.stderr


def test_flyspell_heeds_the_project_of_each_buffer_short_or_long(editor, tmp_path):
    for folder in ("one/docs", "two"):
        (tmp_path / folder).mkdir(parents=True)
    (tmp_path / "one/.spellchan.toml").write_text('allow = ["resturant"]')
    (tmp_path / "two/pyproject.toml").write_text('[tool.spellchan]\nallow = ["becuase"]')
    (tmp_path / "init.el").write_text(set_up("ispell-program-name") + IN_PROJECTS, encoding="utf-8")
    done = editor("emacs", "--batch", "-Q", "-l", "init.el")
    assert done.stdout == "(becuase)(resturant)(resturant becuase)(becuase)(becuase)"


def test_eglot_keeps_other_servers_and_applies_the_fix(editor, tmp_path):
    (tmp_path / "a.txt").write_text("😀 It takes about 15 minuets.\n", encoding="utf-8")
    (tmp_path / "init.el").write_text(set_up("eglot-server-programs") + EGLOT, encoding="utf-8")
    done = editor("emacs", "--batch", "-l", "init.el")
    if done.stdout == "no Eglot":
        pytest.skip("needs Eglot")
    assert done.stdout == "nil nil t minuets watched"
    assert (tmp_path / "a.txt").read_text(encoding="utf-8") == "😀 It takes about 15 minutes.\n"
