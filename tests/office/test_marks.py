"""What a document says of its own text: which is running text, and in which language."""

import re

import pytest

from spellchan.markup.mask import Mark
from spellchan.office.document import Document

TYPOS = "Blue is my favorit, and she has a good sense of humur."


def paragraph(text, properties="", language=""):
    look = f'<w:rPr><w:lang w:val="{language}"/></w:rPr>' * bool(language)
    return f"<w:p><w:pPr>{properties}</w:pPr><w:r>{look}<w:t>{text}</w:t></w:r></w:p>"


WORD = [
    paragraph("yes"),
    paragraph("yes", '<w:pStyle w:val="B"/>'),
    paragraph("no", '<w:pStyle w:val="H"/>'),
    paragraph("no", '<w:pStyle w:val="Caption"/>'),
    paragraph("no", '<w:numPr><w:numId w:val="1"/></w:numPr>'),
    paragraph("no", '<w:outlineLvl w:val="0"/>'),
    f"<w:tbl><w:tr><w:tc>{paragraph('no')}</w:tc></w:tr></w:tbl>",
    f"<w:p><w:r><w:t>yes</w:t><w:pict><w:txbxContent>{paragraph('no')}</w:txbxContent></w:pict></w:r></w:p>",
]
WORD_STYLES = "".join(
    f'<w:style w:type="paragraph" w:styleId="{key}"><w:name w:val="{name}"/><w:basedOn w:val="Normal"/></w:style>'
    for key, name in [("B", "Body Text"), ("H", "heading 1")]
)
OPEN = [
    "<text:p>yes <text:note><text:note-body><text:p>no</text:p></text:note-body></text:note></text:p>",
    '<text:section><text:p text:style-name="A1">yes</text:p></text:section>',
    '<text:p text:style-name="A2">no</text:p><text:p text:style-name="Caption">no</text:p><text:h>no</text:h>',
    "<text:list><text:list-item><text:p>no</text:p></text:list-item></text:list>",
    "<table:table><table:table-row><table:table-cell><text:p>no</text:p></table:table-cell></table:table-row>",
    "</table:table>",
]
OPEN_STYLES = "".join(
    f'<style:style style:name="{name}" style:family="paragraph" style:parent-style-name="{parent}"/>'
    for name, parent in [("A1", "Text_20_body"), ("A2", "Title")]
)


def with_styles(text):
    text = text.replace("</w:styles>", f"{WORD_STYLES}</w:styles>")
    return text.replace("</office:automatic-styles>", f"{OPEN_STYLES}</office:automatic-styles>")


@pytest.mark.parametrize(("name", "body"), [("a.docx", WORD), ("a.odt", OPEN)])
def test_only_running_text_is_marked(make, name, body):
    document = Document(make(name, "".join(body), change=with_styles))
    marks, words = document.prose(english=True).marks, re.finditer(r"\w+", document.text)  # headers and notes too
    assert [word[0] for word in words if marks[word.start()] & Mark.PARAGRAPH] == re.findall("yes", "".join(body))


@pytest.mark.parametrize(("region", "meant"), [("GB", ["favourite", "humour"]), ("US", ["favorite", "humor"])])
@pytest.mark.parametrize(("name", "body"), [("a.docx", paragraph(TYPOS)), ("a.odt", f"<text:p>{TYPOS}</text:p>")])
def test_the_default_language_chooses_the_spelling(make, run, name, body, region, meant):
    path = make(name, body, change=lambda text: text.replace('GB"', f'{region}"'))
    assert re.findall(r"-> (\w+)", run("check", path).out)[:2] == meant


@pytest.mark.parametrize(("times", "dialect"), [(1, "en-GB"), (200, "en-US")])
def test_it_is_the_dialect_of_most_of_the_text(make, times, dialect):
    body = (
        paragraph(TYPOS) + paragraph("Some words. " * times, language="en-US") + paragraph("Ja. " * 999, language="de")
    )
    assert Document(make("a.docx", body)).prose(english=True).dialect == dialect


def test_words_that_are_marked_as_another_language_are_counted(make, run):
    path = make("a.docx", paragraph("All is well. " * 9) + paragraph("Alles ist gut.", language="de-DE"))
    assert "3 words were passed over as another language." in run("check", path).err


@pytest.mark.parametrize(
    ("language", "dialect", "is_read"),
    [
        ("0409", "en-US", True),
        ("0809", "en-GB", True),
        ("7c09", "en", True),
        ("x-none", "en", True),
        ("0000", "en", True),
        ("040C", "en-GB", False),
        ("0400", "en-GB", False),
    ],
)
def test_a_language_may_be_a_number_or_none(make, language, dialect, is_read):
    prose = Document(make("a.docx", paragraph(TYPOS * 9, language=language))).prose(english=True)
    assert (prose.dialect, TYPOS in prose.text) == (dialect, is_read)


ENGLISH = "We did not recieve the letter that you sent to us, so we have asked them for another one."
GERMAN = "Wir haben den Brief nicht bekommen, und deshalb schreiben wir heute noch einmal an die Adresse."


def test_english_that_is_marked_as_another_language_is_checked_and_told_of(make, run):
    make("a.odt", change=lambda text: text.replace('fo:language="en"', 'fo:language="de"'))
    done = run("check", "a.odt")
    assert re.findall(r": (\w+) ->", done.out) == ["becuase"] * 14
    assert "marked as another language, which was checked all the same" in done.err


@pytest.mark.parametrize(
    ("texts", "found", "told"),
    [
        ([GERMAN] * 3, [], "was passed over"),
        ([GERMAN, "Adresse", GERMAN, ENGLISH], ["recieve"], "all the same"),
        (["Introducton", ENGLISH, ENGLISH], ["Introducton", "recieve", "recieve"], "all the same"),
        (["the adresse"], [], "2 words were passed over"),
    ],
)
def test_what_has_a_foreign_mark_is_judged_by_its_words(make, run, texts, found, told):
    done = run("check", make("a.docx", "".join(paragraph(text, language="de-DE") for text in texts)))
    assert [word for word in re.findall(r": (\w+) ->", done.out) if word != "becuase"] == found
    assert told in done.err


def test_a_wrong_mark_lifts_no_lock(make, run):
    control = '<w:sdt><w:sdtPr><w:lock w:val="contentLocked"/></w:sdtPr><w:sdtContent>{}</w:sdtContent></w:sdt>'
    done = run("fix", make("a.docx", control.format(paragraph(ENGLISH, language="de-DE"))))
    assert (ENGLISH in done.out, "1 doubtful word left" in done.err) == (True, True)


@pytest.mark.parametrize("tag", ["de-DE", "0407", "en-US"])
@pytest.mark.parametrize("language", ["de", "auto"])
def test_german_is_checked_whatever_its_mark(make, run, tag, language):
    path = make("a.docx", paragraph(GERMAN.replace("Brief", "Brief wierklich"), language=tag) * 9)
    assert "wierklich -> wirklich" in run("check", "--language", language, path).out


def test_a_german_document_names_the_flag(make, run):
    assert "--language de" in run("check", make("a.docx", paragraph(GERMAN, language="de-DE") * 9)).err


@pytest.mark.parametrize(("tag", "meant"), [("de-DE", "Straße"), ("de-CH", "Strasse"), ("0807", "Strasse")])
def test_a_swiss_mark_chooses_the_spelling(make, run, tag, meant):
    path = make("a.docx", paragraph(f"{GERMAN * 5} Wir wohnen in dieser Sttraße.", language=tag))
    assert f"Sttraße -> {meant}" in run("check", "--language", "auto", path).out
