import io
import os
import pkgutil
import zipfile
from random import Random

import pytest

from spellchan import SpellchanError
from spellchan.cli.main import main
from spellchan.office import archive
from spellchan.office.document import Comment, Document, Replacement

ROUNDS = int(os.environ.get("SPELLCHAN_FUZZ", "150"))
ZOOM = '<w:zoom w:percent="100"/>'
PROTECTION = '<w:documentProtection w:edit="{}" w:enforcement="{}"/>'
ODF_SETTING = '<a xmlns:c="urn:oasis:names:tc:opendocument:xmlns:config:1.0"><b c:name="LoadReadonly">true</b></a>'


def replacing(old, new):
    return {"change": lambda text: text.replace(old, new)}


def related(kind, target, members):
    relation = f'<Relationship Id="new" Type="relationships/{kind}" Target="{target}"/>'
    return {"members": members} | replacing('<Relationship Id="main"', f'{relation}<Relationship Id="main"')


def signed(folder, relation='<Relationship Type="digital-signature/signature" Target="1.xml"/>'):
    members = {"origin.sigs": "", "_rels/origin.sigs.rels": f"<a>{relation}</a>", "1.xml": "<Signature/>"}
    members = {f"{folder}/{name}": text for name, text in members.items()}
    return related("digital-signature/origin", f"/{folder}/origin.sigs", members)


def final(value, kind="custom-properties"):
    properties = f'<a><property name="_MarkAsFinal"><bool>{value}</bool></property></a>'
    return related(kind, "custom.xml", {"custom.xml": properties})


@pytest.mark.parametrize(
    ("name", "how", "cause"),
    [
        ("a.odt", replacing("</manifest:manifest>", "<manifest:encryption-data/></manifest:manifest>"), "encrypted"),
        ("a.docx", replacing("?>\n<w:document", '?><!DOCTYPE a [<!ENTITY b "c">]><w:document'), "entities"),
        ("a.docx", replacing("</w:body>", ""), "damaged.*word/document.xml"),
        ("a.docx", {"members": {"WORD/document.xml": ""}}, "same name"),
        ("a.odt", {"body": "<text:section>" * 500 + "</text:section>" * 500}, "nested"),
        ("a.odt", replacing("office:text>", "office:spreadsheet>"), "no text document"),
    ],
)
def test_what_cannot_be_read(make, name, how, cause):
    with pytest.raises(SpellchanError, match=f"{name}: .*{cause}"):
        Document(make(name, **how))


def test_an_encrypted_word_document(tmp_path):
    with pytest.raises(SpellchanError, match="encrypted; save a copy"):
        Document(tmp_path, b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"))


@pytest.mark.parametrize("limit", ["MOST_MEMBERS", "LARGEST_INFLATED", "LARGEST_XML", "MOST_TAGS", "MOST_TEXT"])
def test_limits(make, monkeypatch, limit):
    monkeypatch.setattr(archive, limit, 5)
    with pytest.raises(SpellchanError, match="the limit of 5"):
        Document(make("a.docx"))


@pytest.mark.parametrize(
    ("name", "how", "cause"),
    [
        ("a.docx", signed("_xmlsignatures"), "signed"),
        ("a.docx", signed("package/services"), "signed"),
        ("a.odt", {"members": {"META-INF/xadessignatures.xml": "<a><Signature/></a>"}}, "signed"),
        ("a.odt", {"members": {"META-INF/signatures.p7s": "not XML"}}, "signed"),
        ("a.docx", final("true"), "protected"),
        ("a.docx", final("1"), "protected"),
        ("a.docx", final("true", "customProperties"), "protected"),
        ("a.docx", replacing(ZOOM, "<w:writeProtection/>"), "protected"),
        ("a.docx", replacing(ZOOM, '<w:writeProtection w:recommended="1" w:hashValue="AA=="/>'), "protected"),
        ("a.odt", {"members": {"META-INF/documentsignatures.xml": "<a><Signature/></a>"}}, "signed"),
        ("a.docx", replacing(ZOOM, PROTECTION.format("readOnly", "1")), "protected"),
        ("a.docx", replacing(ZOOM, PROTECTION.format("trackedChanges", "true")), "only tracked"),
        ("a.odt", {"members": {"settings.xml": ODF_SETTING}}, "protected"),
    ],
)
def test_what_can_be_read_and_not_changed(make, name, how, cause):
    with pytest.raises(SpellchanError, match=cause):
        Document(make(name, **how)).corrected([], tracked=False)


@pytest.mark.parametrize(
    ("name", "how"),
    [
        ("a.docx", signed("_xmlsignatures", relation="")),
        ("a.docx", final("0")),
        ("a.docx", replacing(ZOOM, '<w:writeProtection w:recommended="1"/>')),
        ("a.odt", {"members": {"META-INF/documentsignatures.xml": "<a/>", "META-INF/macrosignatures.xml": ""}}),
    ],
)
def test_what_only_looks_like_protection(make, name, how):
    document = Document(path := make(name, **how))
    assert Document(path, document.corrected([Replacement(0, 2, "So")], tracked=False)).text == f"So{document.text[2:]}"


@pytest.mark.parametrize(
    ("text", "times", "cause"),
    [("word ", 4_100_000, "more text"), ("\n", 3_100_000, "lines"), ("&lt;", 3_100_000, "entities")],
)
def test_a_huge_text_is_refused_before_it_is_parsed(make, text, times, cause):
    with pytest.raises(SpellchanError, match=f"a.docx: .*{cause}"):
        Document(make("a.docx", f"<not well formed>{text * times}<"))


@pytest.mark.parametrize(
    "step", ["office.document.Document.prose", "documents.sections.Whole.of", "cli.batch.pieces_of"]
)
def test_a_document_that_does_not_fit_in_memory_is_named_and_the_run_goes_on(make, tmp_path, monkeypatch, capsys, step):
    real = pkgutil.resolve_name(f"spellchan.{step}")

    def short_of_memory(first, *others, **options):
        if "café" in getattr(first, "text", str(first)) or "a.docx" in str(first):
            raise MemoryError
        return real(first, *others, **options)

    make("a.docx")
    make("b.odt", "<text:p>We did not recieve it.</text:p>")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(f"spellchan.{step}", short_of_memory)
    assert main(["check", "--jobs=1", "a.docx", "b.odt"]) == 2
    out, err = capsys.readouterr()
    assert ("a.docx: there is not enough memory" in err, "b.odt:1:12: recieve" in out) == (True, True)


@pytest.mark.parametrize("setting", [PROTECTION.format("readOnly", "0"), PROTECTION.format("trackedChanges", "1")])
def test_protection_that_allows_tracked_changes(make, run, setting):
    make("a.docx", **replacing(ZOOM, setting))
    assert "Corrected 15 words" in run("fix", "--write", "a.docx").err


@pytest.mark.parametrize(("name", "lock"), [("homework.docx", "~$mework.docx"), ("a.odt", ".~lock.a.odt#")])
def test_an_open_document_is_checked_and_not_changed(make, run, tmp_path, name, lock):
    before = make(name).read_bytes()
    (tmp_path / lock).touch()
    done = run("fix", "--write", ".")
    assert (done.returncode, "open in its program" in done.err, (tmp_path / name).read_bytes()) == (2, True, before)
    assert run("check").returncode == 1


@pytest.mark.parametrize("name", ["a.docx", "a.odt"])
def test_damage_gives_a_result_or_a_refusal(make, name):
    """To the archive's bytes, to a member's, or to the order of its tags."""
    random, path, written = Random(0), make(name), 0

    def damaged(parts):
        for _ in range(random.randint(1, 3)):
            place, other = random.randrange(len(parts) + 1), random.randrange(len(parts) + 1)
            parts = parts[:place] + parts[other : other + random.randrange(4)] + parts[place + random.randrange(4) :]
        return parts

    def with_a_damaged_member():
        result = io.BytesIO()
        with zipfile.ZipFile(path) as old, zipfile.ZipFile(result, "w") as new:
            chosen = random.choice([*old.namelist(), *["content.xml", "word/document.xml"] * 5])
            for member in old.namelist():
                lines = old.read(member).splitlines(keepends=True)
                harmed = damaged(b"".join(lines)) if random.random() < 0.3 else b"".join(damaged(lines))
                new.writestr(member, harmed if member == chosen else old.read(member))
        return result.getvalue()

    for _ in range(ROUNDS):
        try:
            document = Document(path, with_a_damaged_member() if random.random() < 0.7 else damaged(path.read_bytes()))
            start = random.randrange(len(document.prose(english=True).text) + 1)
            words = [Replacement(start, start + 2, "abc")] if document.text[start : start + 2].isalpha() else []
            document.commented(Comment(each.start, each.end) for each in words)
            written += bool(document.corrected(words, tracked=random.random() < 0.5))
        except SpellchanError:
            pass
    assert 0 < written < ROUNDS
