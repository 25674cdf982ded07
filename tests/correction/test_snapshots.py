"""Every finding in some correct prose, so that a new false alarm shows in review.

After changing the model, run with SPELLCHAN_SNAPSHOTS=write and read the diff.
"""

import os
from pathlib import Path

import pytest

from spellchan.correction.policy import DEFAULT

PAGES = sorted((Path(__file__).parents[1] / "fixtures/prose").glob("*.txt"))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_findings(speller, page):
    text, snapshot = page.read_text(encoding="utf-8"), page.with_suffix(".findings")
    lines = []
    for finding in speller.check(text):
        line, offer = text.count("\n", 0, finding.start) + 1, "".join(each.text for each in finding.suggestions[:1])
        verdict = "CHANGED" if finding.confidence >= DEFAULT.min_confidence else "pointed out"
        lines.append(f"{line}: {finding.word} -> {offer} ({verdict})\n")
    if os.environ.get("SPELLCHAN_SNAPSHOTS") == "write":
        snapshot.write_text("".join(lines), encoding="utf-8")
    assert "".join(lines) == snapshot.read_text(encoding="utf-8")
