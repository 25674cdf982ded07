import errno
import os
import subprocess

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellchan import SpellchanError
from spellchan.disk import source as sources
from spellchan.documents.patch import patch
from spellchan.documents.rewrite import rewrite
from spellchan.text import passages

posix = pytest.mark.skipif(os.name == "nt", reason="POSIX modes and links")
TEXT = "The café is a resturant.\nWe can’t go becuase\nit is shut.\n\nTeh end is near"
FIXED = "The café is a restaurant.\nWe can’t go because\nit is shut.\n\nThe end is near"
PIECES = [
    "We went becuase we can. ",
    "teh end ",
    "All is well.",
    "é’",
    "\n",
    "\r\n",
    "\r",
    "\n\n",
    "\n.\n" * 4,
    "\x1b",
    "`",
]
texts = st.lists(st.sampled_from(PIECES), min_size=1, max_size=25).map(lambda pieces: "Well. " + "".join(pieces))
codecs = st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"])


def located(source, pieces):
    return [(piece.offset + f.start, piece.position(f.start), f.word) for piece in pieces for f in piece.findings]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32", "cp1252"])
def test_every_way_of_saving(checked, tmp_path, codec, line_end):
    data = TEXT.replace("\n", line_end).encode(codec)
    assert [found[1:] for found in checked(data, use=located)] == [
        ((1, 15), "resturant"),
        ((2, 13), "becuase"),
        ((5, 1), "Teh"),
    ]
    checked(data, use=rewrite)
    assert (tmp_path / "a.txt").read_bytes() == FIXED.replace("\n", line_end).encode(codec)


@pytest.mark.parametrize(
    "restyle",
    [
        str.upper,
        lambda text: text.replace(" ", "\xa0"),
        lambda text: text.replace("é", "e\u0301"),
        lambda text: text.replace("rant", "\u00adrant"),
        lambda text: text.replace("rant", "-\nrant"),
        lambda text: text.replace(".", "").replace("\n", " ").lower(),
    ],
)
def test_every_way_of_writing(checked, restyle):
    assert checked(restyle(TEXT))[0].fixed == restyle(FIXED)


def test_a_stray_byte_survives(checked, tmp_path):
    checked(TEXT.encode() + b" \xff\x81", use=rewrite)
    assert (tmp_path / "a.txt").read_bytes() == FIXED.encode() + b" \xff\x81"


@given(texts, codecs)
def test_patch_and_write_agree_and_touch_only_findings(checked, tmp_path, monkeypatch, text, codec):
    monkeypatch.chdir(tmp_path)
    name, data = "a é.txt", text.encode(codec)
    expected = text
    for finding in reversed(checked(data, name)[0].sure):
        expected = expected[: finding.start] + finding.suggestions[0].text + expected[finding.end :]
    checked(data, name, use=rewrite)
    assert (tmp_path / name).read_bytes() == expected.encode(codec)
    if lines := checked(data, name, use=lambda source, pieces: b"".join(patch(source, pieces, tmp_path))):
        subprocess.run(["git", "apply", "--whitespace=nowarn"], input=lines, check=True)
    assert (tmp_path / name).read_bytes() == expected.encode(codec)


@given(texts, codecs, st.integers(4, 40))
def test_chunks_do_not_matter(checked, monkeypatch, text, codec, size):
    data = ("\n\n".join([text] * 3)).encode(codec)
    whole = checked(data, use=located)
    with monkeypatch.context() as patched:
        patched.setattr(sources, "CHUNK_SIZE", size)
        patched.setattr(passages.passages, "__defaults__", (len(text) + 4,))
        assert checked(data, use=located) == whole


@posix
def test_permissions_and_links_are_kept(run, tmp_path):
    (tmp_path / "real.txt").write_text("teh end")
    (tmp_path / "real.txt").chmod(0o640)
    (tmp_path / "link.txt").symlink_to("real.txt")
    run("fix", "-w", "link.txt")
    assert (tmp_path / "link.txt").is_symlink()
    assert ((tmp_path / "real.txt").read_text(), (tmp_path / "real.txt").stat().st_mode & 0o777) == ("the end", 0o640)


def test_an_unchanged_file_is_not_touched(checked):
    def stamps(source, pieces):
        rewrite(source, pieces)
        return source.stamp, sources.stamp_of(source.path)

    before, after = checked("All is well.", use=stamps)
    assert before == after


def test_a_file_that_changed_is_not_overwritten(checked, tmp_path):
    def meddle(source, pieces):
        pieces = list(pieces)
        source.path.write_text("someone else's work")
        rewrite(source, iter(pieces))

    with pytest.raises(SpellchanError, match="changed since"):
        checked("teh end", use=meddle)
    assert (tmp_path / "a.txt").read_text() == "someone else's work"


@pytest.mark.parametrize("failure", [OSError(errno.ENOSPC, "No space left on device"), KeyboardInterrupt()])
def test_a_failed_write_leaves_the_old_file_and_no_other(checked, tmp_path, monkeypatch, failure):
    def fail(_):
        raise failure

    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises((SpellchanError, KeyboardInterrupt)):
        checked("teh end", use=rewrite)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["teh end"]


def test_directives(checked):
    filler = "All is well.\n\n" * 5000
    text = f"teh end\nteh two spellchan:ignore\n\nspellchan:off\n{filler}teh three\nspellchan:on\n\nteh four"
    assert [position for _, position, _ in checked(text, use=located)] == [(1, 1), (10_008, 1)]
