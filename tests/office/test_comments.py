"""Doubts as comments in the margin."""

import io
import re
import zipfile
from xml.etree import ElementTree

import pytest

from spellchan.documents.rewrite import corrected_document
from spellchan.office.document import Document
from spellchan.results import Finding, Suggestion

NAMES = ["a.docx", "a.odt"]
W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
SUGGESTIONS = (Suggestion("because", 0.5), Suggestion("R&D", 0.2), Suggestion("became", 0.1), Suggestion("no", 0.001))
REMARK = "“becuase” may be misspelt. Did you mean “because”, “R&D” or “became”?"
RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
TYPE = '<Override PartName="/word/notes.xml" ContentType="application/xml"/></Types>'
RELATION = f'<Relationship Id="c" Type="{RELATIONS}/comments" Target="notes.xml"/><Relationship Id="styles"'
THEIRS = {
    "members": {
        "word/notes.xml": f'<w:comments xmlns:w="{W[1:-1]}"><w:comment w:id="70" w:author="Editor">'
        "<w:p><w:r><w:t>Well put.</w:t></w:r></w:p></w:comment></w:comments>"
    },
    "body": '<w:p><w:commentRangeStart w:id="70"/><w:r><w:t>We left becuase of it.</w:t></w:r>'
    '<w:commentRangeEnd w:id="70"/><w:r><w:commentReference w:id="70"/></w:r></w:p>',
    "change": lambda text: text.replace('<Relationship Id="styles"', RELATION).replace("</Types>", TYPE),
}


def findings(path, word="becuase", suggestions=SUGGESTIONS):
    return [Finding(*each.span(), word, suggestions, 0.5, "nonword") for each in re.finditer(word, Document(path).text)]


def mark(path, *, tracked=True):
    """Every "becuase" is doubted, and the word after it is changed."""
    ends = {finding.end for finding in findings(path)}
    changes = [(finding, "that") for finding in findings(path, "it") if finding.start - 1 in ends]
    path.write_bytes(corrected_document(path, path.read_bytes(), changes, tracked=tracked, doubts=findings(path)))
    return path


def members(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_libreoffice_shows_them_on_their_words(make, libreoffice):
    paths = [mark(make(f"{how}-{name}"), tracked=how == "tracked") for name in NAMES for how in ("tracked", "plain")]
    seen = libreoffice([*paths, *map(make, NAMES), mark(make("theirs.docx", **THEIRS))])
    on_a_word, on_a_note = ["spellchan", "becuase", REMARK], ["spellchan", "1", f"In this note, {REMARK}"]
    for name, expected in zip(NAMES, ([on_a_note, *[on_a_word] * 12], [on_a_word] * 14), strict=True):
        original, tracked, plain = seen[name], seen[f"tracked-{name}"], seen[f"plain-{name}"]
        for comments in (tracked["comments on accept"], tracked["comments on reject"], plain["comments on accept"]):
            assert [each for each in comments if each not in original["comments on accept"]] == expected
            assert len(comments) == len(expected) + len(original["comments on accept"])
        assert (tracked["reject"], tracked["accept"]) == (original["reject"], plain["accept"])
    assert seen["theirs.docx"]["comments on accept"] == [["Editor", "We left becuase of it.", "Well put."], on_a_word]


@pytest.mark.parametrize("tracked", [True, False])
@pytest.mark.parametrize("name", NAMES)
def test_a_second_time_adds_none(make, name, tracked):
    before = make(name).read_bytes()
    data = (path := mark(make(name), tracked=tracked)).read_bytes()
    assert corrected_document(path, data, [], tracked=tracked, doubts=findings(path)) == data != before


@pytest.mark.parametrize("word", ["below", "rained"])
def test_a_comment_on_a_note_does_not_stand_for_the_words_near_it(make, word):
    path = mark(make("a.docx", change=lambda text: text.replace("rained.", "rained")))
    data = corrected_document(path, path.read_bytes(), [], tracked=True, doubts=findings(path, word, ()))
    assert members(data)["word/comments.xml"].decode().count(f"“{word}” may be misspelt.<") == 1


@pytest.mark.parametrize(
    "change",
    [
        lambda text: text,
        lambda text: text.replace("UTF-8", "UTF-16").encode("utf-16"),
        lambda text: re.sub(r"<(/?)(?=Relationship|Types|Default|Override)", r"<\1p:", text).replace(
            "xmlns=", "xmlns:p="
        ),
        lambda text: text.replace(
            "</Types>", '<Override PartName="/word/comments.xml" ContentType="comments"/></Types>'
        ),
        lambda text: text.replace('<Relationship Id="styles"', RELATION.replace("notes", "comments")),
    ],
    ids=["as it is", "UTF-16", "prefixes", "a type for no member", "a relation to no member"],
)
def test_words_rules_for_comments(make, change):
    data = mark(make("a.docx", change=change)).read_bytes()
    roots = {name: ElementTree.fromstring(xml) for name, xml in members(data).items()}
    ids = [comment.get(f"{W}id") for comment in roots["word/comments.xml"]]
    assert len(ids) == len(set(ids)) == 13
    for kind, parent in [("RangeStart", "p hyperlink"), ("RangeEnd", "p hyperlink"), ("Reference", "r")]:
        found = (roots["word/document.xml"].findall(f".//{W}{each}/{W}comment{kind}") for each in parent.split())
        assert sorted(mark.get(f"{W}id") for marks in found for mark in marks) == sorted(ids)
    for name, key in [("[Content_Types].xml", "PartName"), ("word/_rels/document.xml.rels", "Target")]:
        (entry,) = (each for each in roots[name] if each.get(key, "").endswith("comments.xml"))
        assert entry.tag == roots[name][-2].tag


def test_a_strict_document_gets_strict_comments(make):
    strict = "http://purl.oclc.org/ooxml/wordprocessingml/main"
    after = members(mark(make("a.docx", change=lambda text: text.replace(W[1:-1], strict))).read_bytes())
    assert ElementTree.fromstring(after["word/comments.xml"])[0].tag == f"{{{strict}}}comment"
    assert b"purl.oclc.org/ooxml/officeDocument/relationships/comments" in after["word/_rels/document.xml.rels"]


@pytest.mark.parametrize(
    ("name", "body"),
    [
        ("a.docx", "<w:sdt><w:sdtContent><w:p><w:r><w:t>Hmm</w:t></w:r></w:p></w:sdtContent></w:sdt>"),
        (
            "a.docx",
            "<w:p><w:r><w:pict><w:txbxContent><w:p><w:r><w:t>Hmm</w:t></w:r></w:p></w:txbxContent></w:pict></w:r></w:p>",
        ),
        ("a.odt", '<text:section text:protected="true"><text:p>Hmm</text:p></text:section>'),
        ("a.odt", "<text:p><draw:rect><text:p>Hmm</text:p></draw:rect></text:p>"),
    ],
)
def test_where_none_can_go(make, name, body):
    data, (doubt,) = (path := make(name, body)).read_bytes(), findings(path, "Hmm")
    assert corrected_document(path, data, [], tracked=True, doubts=[doubt]) == data


@pytest.mark.parametrize(("name", "added", "left_out"), [("a.docx", 13, "on 2 words"), ("a.odt", 14, "")])
def test_the_command(make, run, name, added, left_out):
    path, never_sure = make(name), ("--min-confidence", "1")
    assert "With --mark-doubts" in run("fix", "--write", *never_sure, path).err
    assert "needs --write" in run("fix", "--mark-doubts", path).err
    told = run("fix", "--write", "--mark-doubts", *never_sure, path).err
    assert f"Added {added} comments." in told
    assert "".join(re.findall(r"No comment can be put (on \w+ words)", told)) == left_out
    stamp = path.stat().st_mtime_ns
    assert "Added 0 comments." in run("fix", "--write", "--mark-doubts", *never_sure, path).err
    assert path.stat().st_mtime_ns == stamp


def test_a_word_that_is_changed_gets_none(make, run):
    run("fix", "--write", "--mark-doubts", path := make("a.docx"))
    assert "word/comments.xml" not in members(path.read_bytes())
