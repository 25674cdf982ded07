"""In the samples, "becuase" stands wherever there is prose, and "recieve" wherever there is not."""

import json
import re
import shutil
import subprocess
import zipfile
from itertools import pairwise
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellchan import SpellchanError
from spellchan.disk.atomic import stamp_of
from spellchan.documents.checker import judge_source, pieces_of
from spellchan.documents.opening import Opener, Writing
from spellchan.documents.review import Review, ReviewedFile
from spellchan.documents.rewrite import rewrite
from spellchan.office.document import Document, Replacement
from spellchan.project.rules import Flags, RuleBook
from spellchan.project.walk import Target

NAMES = ["a.docx", "a.odt"]
SENTENCE = "We did not recieve it."
RUN = f"<w:r><w:t>{SENTENCE}</w:t></w:r>"
W, TEXT = (
    "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}",
    "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}",
)


def members(path):
    with zipfile.ZipFile(path) as archive:
        return {each.filename: archive.read(each) for each in archive.infolist()}


def read(path, writing=Writing.NONE):
    rules = RuleBook(Flags(isolated=True)).rules_for(path)
    with Opener(writing=writing).open(Target(path, named=True), rules) as (source, syntax):
        (piece,) = pieces_of(source, judge_source(source, syntax, rules), rules)
    return source, piece, rules


def fix(path, *, tracked=True):
    source, piece, _ = read(path, Writing.TRACKED if tracked else Writing.PLAIN)
    rewrite(source, iter([piece]), tracked=tracked)
    return [finding.word for finding in piece.sure]


@pytest.mark.parametrize(
    "change",
    [
        lambda text: text,
        lambda text: text.replace("\n", "\r\n"),
        lambda text: re.sub(r"\b(w|text)(?=:[a-zA-Z]|=\"(?:http|urn))", "ns0", text),
        lambda text: text.replace("UTF-8", "UTF-16").encode("utf-16") if "<" in text else text,
        lambda text: text.replace("UTF-8", "ISO-8859-1").encode("latin-1"),
        lambda text: text.replace("becuase", "bec&#x75;ase"),
        lambda text: text.replace(W[1:-1], "http://purl.oclc.org/ooxml/wordprocessingml/main"),
    ],
    ids=["as it is", "CRLF", "other prefixes", "UTF-16", "Latin-1", "entities", "Strict"],
)
@pytest.mark.parametrize("name", NAMES)
def test_all_the_prose_and_nothing_else_is_corrected(make, name, change):
    text = Document(path := make(name, change=change)).text
    assert fix(path, tracked=False) == ["becuase"] * text.count("becuase")
    assert text.count("becuase") == {"a.docx": 15, "a.odt": 14}[name]
    assert Document(path).text == text.replace("becuase", "because")
    assert fix(make(name, change=change))
    stamp = stamp_of(path)
    assert (fix(path), stamp_of(path)) == ([], stamp)


@pytest.mark.parametrize("name", NAMES)
def test_no_other_byte_changes(make, name):
    before = members(path := make(name, members={"media/é.bin": bytes(range(256))}))
    fix(path, tracked=False)
    after = members(path)
    assert list(after) == list(before)
    for member, old in before.items():
        assert {chr(a) + chr(b) for a, b in zip(old, after[member], strict=True) if a != b} <= {"ua", "au"}
    assert not re.search(b"becuase", b"".join(after.values()))  # nor in the second copy of a text box
    assert name != "a.odt" or path.read_bytes()[30:49] == b"mimetypeapplication"


def test_words_rules_for_tracked_changes(make):
    fix(path := make("a.docx"))
    elements = [each for data in members(path).values() for each in ElementTree.fromstring(data).iter()]
    ids = [each.get(f"{W}id") for each in elements if each.get(f"{W}author") or each.tag == f"{W}bookmarkStart"]
    assert len(ids) == len(set(ids)) > 30
    assert not [each for each in elements if each.tag == f"{W}del" and each.find(f".//{W}t") is not None]
    assert not [each for each in elements if each.tag == f"{W}r" and each.find(f"{W}del") is not None]
    for text in (each for each in elements if each.tag in (f"{W}t", f"{W}delText")):
        assert text.text == text.text.strip() or "preserve" in text.attrib.values()


def test_libreoffice_gives_the_original_on_rejecting_and_the_corrected_on_accepting(make, libreoffice):
    paths = [make(f"{state}-{name}") for name in NAMES for state in ("original", "plain", "tracked")]
    for path in paths:
        assert path.name.startswith("original") or fix(path, tracked=path.name.startswith("tracked"))
    seen = libreoffice(paths)

    def text_of(paragraphs):
        return "\n".join("".join(text for text, _ in paragraph) for paragraph in paragraphs)

    for name in NAMES:
        original, plain, tracked = (seen[f"{state}-{name}"] for state in ("original", "plain", "tracked"))
        assert tracked["reject"] == original["reject"]
        assert tracked["accept"] == plain["accept"]
        assert text_of(tracked["accept"]) == text_of(original["accept"]).replace("becuase", "because")
        assert all(f"{place} because" in text_of(tracked["accept"]) for place in ("on top", "below", "boxed", "cell"))


@pytest.mark.skipif(not shutil.which("pandoc"), reason="needs pandoc")
def test_and_so_does_pandoc(make):
    def markdown(path, decision):
        command = ["pandoc", f"--track-changes={decision}", "--to=markdown", "--wrap=none", path]
        return subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout

    def sentences(path):
        return [markdown(path, decision).replace(b"[]{#a .anchor}", b"") for decision in ("accept", "reject")]

    fix(tracked := make("tracked.docx"))
    fix(plain := make("plain.docx"), tracked=False)
    assert sentences(tracked) == [sentences(plain)[0], sentences(make("a.docx"))[1]]


@pytest.mark.parametrize("name", NAMES)
@given(data=st.data())
def test_wherever_runs_are_cut_a_change_is_whole_and_can_be_taken_back(make, name, data):
    text = "Teh café & some thing, alot <more> of the the end"
    changes = [("Teh", "The"), ("some thing", "something"), ("alot", "a lot"), ("the the", "the"), ("end", "R&D")]
    changes = [change for change in changes if data.draw(st.booleans())]
    cuts = sorted({0, len(text), *data.draw(st.lists(st.integers(0, len(text)), max_size=20))})
    parts = [text[start:end].replace("&", "&amp;").replace("<", "&lt;") for start, end in pairwise(cuts)]
    run = '<w:r><w:t xml:space="preserve">{}</w:t></w:r>'
    shapes = {
        "a.docx": [run, run.replace("<w:t", "<w:rPr><w:b/></w:rPr><w:t"), f"<w:hyperlink>{run}</w:hyperlink>"],
        "a.odt": ["{}", "<text:span>{}</text:span>", "<text:a>{}</text:a>", "{}<text:bookmark/>"],
    }
    inner = "".join(data.draw(st.sampled_from(shapes[name])).format(part) for part in parts)
    path = make(name, f"<w:p>{inner}</w:p>" if name == "a.docx" else f"<text:p>{inner}</text:p>")
    document, expected = Document(path), text
    for old, new in changes:
        expected = expected.replace(old, new)
    replacements = [Replacement(text.index(old), text.index(old) + len(old), new) for old, new in changes]
    for tracked in (False, True):
        path.write_bytes(document.corrected(replacements, tracked=tracked))
        root = ElementTree.fromstring(members(path)["word/document.xml" if name == "a.docx" else "content.xml"])
        accepted = (t.text or "" for t in root.iter(f"{W}t")) if name == "a.docx" else root[1][0][-1].itertext()
        assert "".join(accepted) == expected
        assert Document(path).text.splitlines()[0] == (text if tracked else expected)
        made = Document(path).text.splitlines()[0]
        for start, end, new in Document(path).prose(english=True).waiting[::-1]:
            made = made[:start] + new + made[end:]
        assert made == expected


@pytest.mark.parametrize(
    ("name", "body", "may_be_reviewed"),
    [
        ("a.docx", f'<w:p><w:ins w:id="1" w:author="Editor">{RUN}</w:ins></w:p>', True),
        ("a.docx", f'<w:p><w:r><w:rPr><w:rFonts w:ascii="Consolas"/></w:rPr>{RUN[5:]}</w:p>', True),
        ("a.docx", f"<w:sdt><w:sdtPr><w:dataBinding/></w:sdtPr><w:p>{RUN}</w:p></w:sdt>", False),
        ("a.docx", f"<w:p><w:r><w:t><![CDATA[{SENTENCE}]]></w:t></w:r></w:p>", False),
        ("a.odt", f"<text:p><draw:rect><text:p>{SENTENCE}</text:p></draw:rect></text:p>", True),
        ("a.odt", f'<text:section text:protected="true"><text:p>{SENTENCE}</text:p></text:section>', False),
    ],
)
def test_what_is_not_surely_safe_is_only_reported(make, name, body, may_be_reviewed):
    source, piece, rules = read(path := make(name, body))
    assert [finding.word for finding in piece.findings if finding not in piece.sure] == ["recieve"]
    review = Review([ReviewedFile(path, source.encoding, source.stamp, piece, rules.project)])
    if may_be_reviewed:
        review.replace("receive")
    else:
        with pytest.raises(SpellchanError, match="only in the document's own program"):
            review.replace("receive")
    assert ("receive" in Document(path).text) == may_be_reviewed


@pytest.mark.parametrize(
    "mark", ['<w:framePr w:dropCap="drop"/>', '<w:rPr><w:del w:id="1" w:author="Editor"/></w:rPr>']
)
def test_a_word_may_begin_in_the_paragraph_before(make, mark):
    body = f"<w:p><w:pPr>{mark}</w:pPr><w:r><w:t>B</w:t></w:r></w:p><w:p><w:r><w:t>ecuase it is so.</w:t></w:r></w:p>"
    assert fix(make("a.docx", body), tracked="dropCap" not in mark)[0] == "Becuase"


@pytest.mark.parametrize("mark", ["<w:softHyphen/>", '<w:bookmarkStart w:id="1" w:name="a"/>'])
@pytest.mark.parametrize("gone", ["del", "ins"])
def test_a_tracked_change_leaves_a_mark_in_a_word_where_it_is(make, mark, gone):
    mark = f"<w:r>{mark}</w:r>" if "Hyphen" in mark else mark
    fix(path := make("a.docx", f"<w:p><w:r><w:t>We did not re</w:t></w:r>{mark}<w:r><w:t>cieve it.</w:t></w:r></w:p>"))
    xml = re.sub(f"<w:{gone} .*?</w:{gone}>", "", members(path)["word/document.xml"].decode()).replace(mark, "|")
    assert re.sub("<[^>]*>", "", xml).strip() == f"We did not re|{'ceive' if gone == 'del' else 'cieve'} it."


@pytest.mark.parametrize("name", NAMES)
def test_waiting_corrections_are_known_as_whole_words(make, name):
    text = Document(path := make(name)).text
    assert read(path)[1].syntax.prose.waiting == []
    fix(path)
    assert read(path)[1].syntax.prose.waiting == [(*each.span(), "because") for each in re.finditer("becuase", text)]


def test_apostrophes_are_curled_as_the_documents_are(make):
    fix(path := make("a.odt", "<text:p>It’s late.</text:p><text:p>We dont know it.</text:p>"), tracked=False)
    assert "don’t" in Document(path).text


@pytest.mark.parametrize("name", NAMES)
def test_review_writes_plainly_and_undoes_wholly(make, name):
    original = (path := make(name)).read_bytes()
    source, piece, rules = read(path)
    review = Review([ReviewedFile(path, source.encoding, source.stamp, piece, rules.project)])
    review.replace("since  <then>")
    review.replace("as")
    assert Document(path).text == piece.text.replace("becuase", "since <then>", 1).replace("becuase", "as", 1)
    assert b"spellchan" not in b"".join(members(path).values())
    review.undo()
    review.undo()
    assert path.read_bytes() == original


def test_the_commands(make, run, tmp_path):
    make("a.docx", f"<w:p><w:r><w:t>Hello.</w:t></w:r></w:p><w:p/><w:p>{RUN}</w:p>")
    for name in ("b.pdf", "c.PDF", "d.doc", "e.rtf", "f.epub", "~$other.docx"):
        (tmp_path / name).write_bytes(b"PK\3\4")
    (tmp_path / "g.txt").write_text(SENTENCE)
    line, done = f"a.docx:2:12: recieve -> receive  in: {SENTENCE}\n", run("check")
    assert (done.returncode, done.out.startswith(line)) == (1, True)
    assert re.findall("passed over (.*), which it cannot read: (.*)", done.err) == [
        ("2 PDF files", "b.pdf, c.PDF"),
        ("1 .doc file", "d.doc"),
        ("1 RTF file", "e.rtf"),
        ("1 EPUB file", "f.epub"),
    ]
    assert "EPUB files are not supported" in run("check", "f.epub").err
    assert len({tuple(json.loads(each)) for each in run("check", "--format=json", "-j2").out.splitlines()}) == 1
    done = run("fix", "--diff", ".")
    assert (line in done.err, "docx" in done.out, "g.txt" in done.out) == (True, False, True)
    assert "Accept or reject" in run("fix", "--write", ".").err
    done = run("check", "a.docx")
    assert (done.returncode, "tracked corrections are waiting" in done.err) == (0, True)
