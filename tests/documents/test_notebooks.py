"""A notebook's large outputs pass through unread."""

import json
import tracemalloc

import pytest

from spellchan import SpellchanError
from spellchan.cli.main import build_parser
from spellchan.markup import notebook_outputs
from spellchan.markup.notebook_outputs import abridged, text_of


def notebook(word, plot, plots=2):
    cells = [
        {"cell_type": "markdown", "source": [f'We did not {word} the "outputs": [ 🙂\n']},
        {"cell_type": "code", "outputs": [{"text": ["é█ recieve ]\n"] * 3, "png": plot}], "source": ["lenght = 1"]},
    ]
    return json.dumps({"cells": [*cells * plots, cells[0]]}, indent=1, ensure_ascii=False).replace("\n", "\r\n")


def test_nothing_is_lost_between_the_cuts(monkeypatch):
    monkeypatch.setattr(notebook_outputs, "_KEPT", 200)
    monkeypatch.setattr(notebook_outputs, "_STEP", 1)
    text, cuts = abridged([whole := notebook("recieve", "A")])
    assert [len(cell["outputs"]) for cell in json.loads(text)["cells"][1::2]] == [1, 0]
    for place, cut in reversed(cuts):
        assert not cut.endswith(b"\r")
        text = text[:place] + text_of(cut) + text[place:]
    assert text == whole


def test_a_mistake_in_an_output_is_refused_with_its_line():
    with pytest.raises(SpellchanError, match=r"JSON is broken.* line 2"):
        abridged(['{"cells": [{"outputs":\n[1,, 2]}]}'])


@pytest.mark.parametrize("codec", ["utf-8", "utf-16"])
def test_places_and_bytes_are_those_of_the_whole_file(run, tmp_path, codec):
    (tmp_path / "a.ipynb").write_bytes((text := notebook("recieve", "A" * 300_000)).encode(codec))
    found = [json.loads(line) for line in run("check", "--format", "json", "a.ipynb").out.splitlines()]
    assert [text[each["start"] : each["end"]] for each in found] == ["recieve"] * 3
    assert all(text.splitlines()[each["line"] - 1][each["column"] - 1 :].startswith("recieve the") for each in found)
    run("fix", "--write", "a.ipynb")
    assert (tmp_path / "a.ipynb").read_bytes() == notebook("receive", "A" * 300_000).encode(codec)


def test_a_notebook_of_plots_takes_little_more_than_twice_its_size(tmp_path):
    (path := tmp_path / "a.ipynb").write_bytes(notebook("recieve", "A" * 1_000_000, plots=25).encode())
    options = build_parser(["fix"]).parse_args(["fix", "--write", "--jobs=1", str(path)])
    tracemalloc.start()
    try:
        assert options.run(options) == 0
        assert tracemalloc.get_traced_memory()[1] < 3 * path.stat().st_size
    finally:
        tracemalloc.stop()
    assert path.read_bytes() == notebook("receive", "A" * 1_000_000, plots=25).encode()


def test_a_baseline_follows_a_renamed_notebook_of_plots(run, tmp_path):
    text = notebook("recieve", "A" * 300_000).replace("recieve the", "beleive the", 1)
    (tmp_path / "a.ipynb").write_bytes(text.replace("recieve the", "acheive the", 1).encode())
    assert "Recorded 3" in run("check", "--write-baseline").err
    (tmp_path / "a.ipynb").rename(tmp_path / "b.ipynb")
    assert run("check").returncode == 0
