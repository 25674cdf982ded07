"""In the samples, "yes" stands wherever there is running text, and "no" in any other prose."""

import json
import re

import pytest

from spellchan.documents.edits import prose_after
from spellchan.markup.mask import Mark
from spellchan.markup.syntaxes import Syntax, prose_of

MARKDOWN = """\
---
title: no
---

# no

yes *yes* [yes](a.md)
yes

no
==

- no

  no
  - no

1. no

| no |
|----|
| no |

![no](a.png)

Table: no

no
: no

no

:   no

> no

[^1]: no

!!! note "no"
    no

<p align="center">no</p>

`code` yes
"""
HTML = """\
<html><head><title>no</title></head><body><h1>no</h1><p>yes <b>yes</b></p>no<div><p>yes</div>
<ul><li>no<li><p>no</p></ul><table><caption>no</caption><tr><td><p>no</td></table><dl><dt>no<dd><p>no</dl>
<figure><figcaption><p>no</p></figcaption></figure><p>yes<h2>no</h2><button>no</button></body></html>
"""
MDX = (
    "import A from 'a'\n\nyes <b>yes</b> <A/>\n\n<h2>no</h2>\n\n<A><A>no</A>\n\nno\n</A>\n\n- no\n\n  no\n  no\n\nyes\n"
)
NOTEBOOK = json.dumps(
    {"cells": [{"cell_type": "markdown", "source": ["# no\n", "\n", "yes"]}, {"cell_type": "code", "source": "# no"}]}
)


@pytest.mark.parametrize(
    ("syntax", "text"),
    [
        (Syntax("markdown"), MARKDOWN),
        (Syntax("markdown"), MARKDOWN.replace("\n", "\r\n")),
        (Syntax("html"), HTML),
        (Syntax("mdx"), MDX),
        (Syntax("notebook", with_comments=True), NOTEBOOK),
        (Syntax("source", "python"), '"""no"""\n\n# no\n'),
    ],
    ids=lambda each: getattr(each, "name", ""),
)
def test_only_running_text_is_marked(syntax, text):
    marks, words = prose_of(text, syntax).marks, list(re.finditer(r"\b(?:yes|no)\b", text))
    marked = [word.start() for word in words if marks[word.start()] & Mark.PARAGRAPH]
    assert marked == [word.start() for word in words if word[0] == "yes"]


def test_marks_move_with_what_is_typed():
    old, new = "# A title\n\nSome words.\n\n- An item", "# A title\n\nSome more words.\n\n- An item"
    assert prose_after(prose_of(old, "markdown"), old, new).marks.tolist() == prose_of(new, "markdown").marks.tolist()
