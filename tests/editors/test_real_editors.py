"""Each editor is set up by the very lines that the manual gives."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

MANUAL = (Path(__file__).parents[2] / "docs/editors.md").read_text(encoding="utf-8")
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


def set_up(language):
    return re.search(rf"```{language}\n(.*?)```", MANUAL, re.DOTALL)[1]


@pytest.fixture
def editor(tmp_path):
    def editor(*command):
        if not shutil.which(command[0]):
            pytest.skip(f"needs {command[0]}")
        path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
        environment = os.environ | {"PATH": path, "HOME": str(tmp_path), "LC_ALL": "C.UTF-8"}
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, timeout=200)
        assert done.returncode == 0, done.stderr
        return done

    return editor


def test_neovim_gets_a_diagnostic_after_an_emoji_and_applies_the_fix(editor, tmp_path):
    (tmp_path / "a.md").write_text("😀 It takes about 15 minuets.\n", encoding="utf-8")
    (tmp_path / "init.lua").write_text(set_up("lua") + NEOVIM, encoding="utf-8")
    editor("nvim", "--headless", "--clean", "-n", "-c", "luafile init.lua", "-c", "cquit")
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
    (tmp_path / "init.el").write_text(set_up("elisp") + script, encoding="utf-8")
    done = editor("emacs", "--batch", "-Q", "-l", "init.el")
    assert done.stdout == expected
    assert "misalignment" not in done.stderr
