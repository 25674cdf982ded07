"""Where a word stands decides what may be done with it."""

import pytest

from spellchan.markup.mask import Mark
from spellchan.office.document import Document, Replacement

WORD = "recieve"
RUN = f"<w:r><w:t>We did not {WORD} it.</w:t></w:r>"
P, OTHER, TEXT = f"<w:p>{RUN}</w:p>", "<w:p><w:r><w:t>All is well.</w:t></w:r></w:p>", f"<text:p>We {WORD} it.</text:p>"
GROUP, LOCK = "<w:group/>", '<w:lock w:val="contentLocked"/>'
HEADER = '<w:headerReference w:type="default" r:id="header"/>'
STYLES = {
    "French": 'fo:language="fr"',
    "English": 'fo:language="en"',
    "Tagged": 'style:rfc-language-tag="fr-FR-1694acad"',
    "Family": "fo:font-family=\"'Courier New'\"",
    "Face": 'style:font-name="F1"',
    "Serif": 'fo:font-family="Times"',
    "Conditional": 'text:display="condition"',
}
OPEN_STYLES = "".join(
    f'<style:style style:name="{name}" style:family="text"><style:text-properties {look}/></style:style>'
    for name, look in STYLES.items()
) + "".join(
    f'<style:style style:name="{kept}" style:family="{family}" style:parent-style-name="Frame">'
    f'<style:{family}-properties style:protect="{kept}"/></style:style>'
    for family, kept in [("graphic", "size content"), ("graphic", "size"), ("section", "true")]
)
FACES = '<office:font-face-decls><style:font-face style:name="F1" svg:font-family="Menlo"/></office:font-face-decls>'


def control(properties, inner=P):
    return f"<w:sdt><w:sdtPr>{properties}</w:sdtPr><w:sdtContent>{inner}</w:sdtContent></w:sdt>"


def with_properties(properties, paragraph=OTHER):
    return paragraph.replace("<w:p>", f"<w:p><w:pPr>{properties}</w:pPr>")


def spans(*attributes):
    opened = "".join(f"<text:span {each}>" for each in attributes)
    return f"<text:p>We {opened}{WORD}{'</text:span>' * len(attributes)} it.</text:p>"


def frame(style):
    return f'<text:p><draw:frame draw:style-name="{style}"><draw:text-box>{TEXT}</draw:text-box></draw:frame></text:p>'


def hiding(is_hidden):
    return TEXT.replace("</text:p>", f'<text:hidden-paragraph text:is-hidden="{is_hidden}"/></text:p>')


def with_styles(text):
    return text.replace("<office:automatic-styles>", f"{FACES}<office:automatic-styles>{OPEN_STYLES}")


def fate(document, word=WORD):
    start = document.text.index(word)
    tracked, plain = (document.prose(english=True, tracked=each) for each in (True, False))
    if word not in plain.text:
        return "unread"
    if plain.marks[start] & Mark.FRAGILE:
        return "reported"
    return "untracked" if tracked.marks[start] & Mark.FRAGILE else "corrected"


UNTRACKED = [
    control(""),
    control("<w:text/>"),
    f"<w:p>{control('<w:text/>', RUN)}</w:p>",
    with_properties('<w:framePr w:w="3000"/>', P),
    with_properties('<w:framePr w:w="3000"/>') + P,
    with_properties('<w:framePr w:dropCap="drop" w:lines="3"/>') + OTHER * 3 + P,
    f"<w:tbl><w:tblPr><w:tblpPr/></w:tblPr><w:tr><w:tc>{P}</w:tc></w:tr></w:tbl>",
    f"<w:p><w:r><w:pict><v:group><w:txbxContent>{P}</w:txbxContent></v:group></w:pict></w:r></w:p>",
]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        *((body, "untracked") for body in UNTRACKED),
        (with_properties('<w:framePr w:w="3000"/>') + OTHER + P, "corrected"),
        (P + with_properties('<w:framePr w:dropCap="drop"/>') + OTHER, "corrected"),
        (control('<w:docPartObj><w:docPartGallery w:val="Cover Pages"/></w:docPartObj>'), "corrected"),
        (control(GROUP), "reported"),
        (control("", control(GROUP)), "reported"),
        (control(LOCK + GROUP, control("<w:text/>")), "untracked"),
        (control(GROUP, control(LOCK)), "reported"),
        (control(LOCK, control("")), "reported"),
    ],
)
def test_in_word(make, body, expected):
    assert fate(Document(make("a.docx", body))) == expected


@pytest.mark.parametrize(("last", "expected"), [(HEADER, "corrected"), ("", "untracked")])
def test_a_header_that_a_section_inherits(make, last, expected):
    body, ending = with_properties(f"<w:sectPr>{HEADER}</w:sectPr>") + OTHER, "{}</w:sectPr></w:body>"
    path = make("a.docx", body, change=lambda text: text.replace(ending.format(HEADER), ending.format(last)))
    assert fate(Document(path), "on top") == expected


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (f'<text:section text:display="none">{TEXT}</text:section>', "unread"),
        (f'<text:section text:display="condition">{TEXT}</text:section>', "unread"),
        (f'<text:section text:display="true">{TEXT}</text:section>', "corrected"),
        (f'<text:section text:style-name="true">{TEXT}</text:section>', "reported"),
        (f'<table:table-row table:visibility="collapse">{TEXT}</table:table-row>', "unread"),
        (f'<table:table-cell office:value-type="string" office:string-value="a">{TEXT}</table:table-cell>', "reported"),
        (f'<table:table-cell office:value-type="string">{TEXT}</table:table-cell>', "corrected"),
        (hiding("true"), "unread"),
        (hiding("false"), "corrected"),
        (hiding("true").replace(WORD, "see") + TEXT, "corrected"),
        (frame("size content"), "reported"),
        (frame("size"), "corrected"),
        (f"<text:p><draw:rect>{TEXT}</draw:rect></text:p>", "untracked"),
        (spans('text:style-name="Conditional"'), "unread"),
        (spans('text:style-name="Tagged"'), "unread"),
        (spans('text:style-name="Tagged"', 'text:style-name="English"'), "corrected"),
        (spans('text:class-names="Serif French"'), "unread"),
        (spans('text:class-names="English" text:style-name="French"'), "corrected"),
        (TEXT.replace("<text:p>", '<text:p text:class-names="P2 P1">'), "unread"),
        (spans('text:style-name="Family"'), "reported"),
        (spans('text:style-name="Face"'), "reported"),
        (spans('text:style-name="Face"', 'text:style-name="Serif"'), "corrected"),
    ],
)
def test_in_opendocument(make, body, expected):
    assert fate(Document(make("a.odt", body, change=with_styles))) == expected


def test_where_tracking_is_not_safe_the_summary_says_what_to_do(make, run):
    path = make("a.docx", control("<w:text/>"))
    assert "For 1 of them a tracked change is not safe; try --no-track." in run("fix", "--write", path).err
    assert Document(path).prose(english=True).waiting[0][2] == "because"
    assert "--no-track" not in run("fix", "--write", "--no-track", path).err
    assert "receive" in Document(path).text


def test_libreoffice_shows_a_plain_change_in_a_control(make, libreoffice):
    document = Document(path := make("a.docx", OTHER + control("<w:text/>") + OTHER))
    start = document.text.index(WORD)
    path.write_bytes(document.corrected([Replacement(start, start + len(WORD), "receive")], tracked=False))
    assert "We did not receive it." in str(libreoffice([path])["a.docx"]["accept"])
