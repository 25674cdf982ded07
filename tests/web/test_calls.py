"""The calls that a page makes, here under CPython."""

import json
import zipfile
from pathlib import Path

import pytest

from spellchan.office.document import Document
from spellchan.web import files
from spellchan.web.calls import answer

CHOICES = {"preset": "auto", "dialect": "en", "words": []}


@pytest.fixture(autouse=True)
def _in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def call(call, **given):
    return json.loads(answer(call, json.dumps(given)))


def doubts_in(text, **choices):
    return call("check", text=text, choices=CHOICES | choices)["value"]


def test_a_check_is_the_librarys(speller):
    text = (Path(__file__).parents[1] / "fixtures/prose/essay.txt").read_text(encoding="utf-8")
    text += "\nWe waited 15 minuets, becuase their was a long line. My freind ate a blorp at the resturant.\n"
    doubts = doubts_in(text)
    found = [(f.start, f.end, f.reason, [each.text for each in f.suggestions]) for f in speller.check(text)]
    assert [(d["start"], d["end"], d["reason"], d["suggestions"]) for d in doubts] == found != []
    fixed = text
    for doubt in reversed([doubt for doubt in doubts if doubt["sure"]]):
        fixed = fixed[: doubt["start"]] + doubt["suggestions"][0] + fixed[doubt["end"] :]
    assert fixed == speller.correct(text)


def test_the_users_choices_count():
    assert doubts_in("I like the colur.", dialect="en-GB")[0]["suggestions"][0] == "colour"
    assert doubts_in("I like the colur.", dialect="en-US")[0]["suggestions"][0] == "color"
    assert doubts_in("I like the colur.", words=["Colur"]) == []


@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_text_file_keeps_every_other_byte_and_an_emoji_counts_twice(codec):
    text = "🙂🙂 I met my {}.\r\nIt was 🙂 fun.\r\n"
    Path("a.txt").write_bytes(text.format("freind").encode(codec))
    (doubt,) = call("checkFile", name="a.txt", choices=CHOICES)["value"]["doubts"]
    assert (doubt["start"], doubt["end"]) == (14, 20)
    call("correctFile", name="a.txt", changes=[doubt | {"text": "friend"}], doubts=[], tracked=False)
    assert Path("a.txt").read_bytes() == text.format("friend").encode(codec)


def test_a_letter_that_the_file_cannot_hold_is_refused():
    Path("a.txt").write_bytes("A café in Lodz.".encode("cp1252"))
    refused = call(
        "correctFile", name="a.txt", changes=[{"start": 10, "end": 14, "text": "Łódź"}], doubts=[], tracked=False
    )
    assert refused == {"refusal": "a.txt is in cp1252, which cannot hold “Łódź”"}


@pytest.mark.parametrize("name", ["a.docx", "a.odt"])
def test_a_document_is_corrected_as_the_command_does(make, run, name):
    twin = make(f"twin-{name}")
    run("fix", "--write", "--no-track", twin)
    before = Document(make(name)).text
    doubts = call("checkFile", name=name, choices=CHOICES)["value"]["doubts"]
    changes = [doubt | {"text": doubt["suggestions"][0]} for doubt in doubts if doubt["sure"]]
    call("correctFile", name=name, changes=changes, doubts=[], tracked=False)
    assert Document(Path(name)).text == Document(twin).text != before


def test_bad_files_are_refused_by_name(monkeypatch):
    monkeypatch.setattr(files, "LONGEST_TEXT", 10)
    Path("cut.docx").write_bytes(b"PK\x03\x04 and no more")
    Path("long.txt").write_text("Eleven long")
    with zipfile.ZipFile("zip.txt", "w") as archive:
        archive.writestr("a", "b")
    for name, cause in {"cut.docx": "damaged", "long.txt": "over 10 characters", "zip.txt": "something else"}.items():
        refusal = call("checkFile", name=name, choices=CHOICES)["refusal"]
        assert (refusal.startswith(name), cause in refusal) == (True, True), refusal
