"""Files on the page: in, through their doubts, and out again."""

import json
import subprocess
import zipfile
from pathlib import Path

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser

BODY = (
    '<w:p><w:r><w:t xml:space="preserve">🙂 I met my </w:t></w:r><w:r><w:rPr><w:b/></w:rPr><w:t>freind</w:t></w:r>'
    '<w:r><w:t xml:space="preserve"> at the resturant.</w:t></w:r></w:p>'
    "<w:p><w:r><w:t>We left early becuase it was raining.</w:t></w:r></w:p>"
)
DROP = """(editor, [name, text]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], name));
    editor.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
}"""


def choose(page, path):
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Open a file").click()
    chooser.value.set_files(path)


def download(page, path, how=None):
    with page.expect_download() as saved:
        page.get_by_role("button", name="Download").click()
        if how:
            page.get_by_role("button", name=how).click()
    saved.value.save_as(path)
    return saved.value.suggested_filename


def test_a_word_file_opens_in_libreoffice_with_its_corrections(tab, look, make, tmp_path):
    page = tab()
    page.get_by_role("textbox").fill("My draft.")
    choose(page, make("essay.docx", BODY))
    page.get_by_role("button", name="Go through them").click()
    page.get_by_role("button", name="friend", exact=True).click()
    look(page, "file")
    page.get_by_label("Another spelling").fill("café")
    page.keyboard.press("Enter")
    expect(page.locator(".corrected")).to_have_text(["friend", "café"])
    page.get_by_role("textbox", name="essay.docx").press("x")
    page.get_by_role("button", name="Download").click()
    look(page, "download")
    page.keyboard.press("Escape")
    assert download(page, tmp_path / "tracked.docx", "With tracked changes") == "essay (corrected).docx"
    download(page, tmp_path / "plain.docx", "As a finished copy")
    page.get_by_role("button", name="Close the file").click()
    expect(page.get_by_role("textbox")).to_have_text("My draft.")

    oracle = ["/usr/bin/python3", Path(__file__).parents[1] / "office/libreoffice.py"]
    names = ["essay.docx", "tracked.docx", "plain.docx"]
    seen = json.loads(subprocess.run([*oracle, *names], cwd=tmp_path, capture_output=True, check=True).stdout)
    original, tracked, plain = (seen[name] for name in names)
    assert [text for text, _ in plain["accept"][0]] == ["🙂 I met my ", "friend", " at the café."]
    assert (tracked["accept"], tracked["reject"]) == (plain["accept"], original["accept"])
    assert (tracked["changes"], plain["changes"]) == (4, 0)
    with zipfile.ZipFile(tmp_path / "tracked.docx") as archive:
        assert b"because" in archive.read("word/comments.xml")


def test_other_files_are_corrected_or_refused(tab, look, make, tmp_path):
    page = tab()
    page.get_by_role("textbox").evaluate(DROP, ["notes.txt", "My freind came.\r\nWe went to a resturant.\r\n"])
    for name in ("Fix the sure ones", "Undo", "Redo", "Put back freind"):
        page.get_by_role("button", name=name).click()
    download(page, tmp_path / "notes.txt")
    assert (tmp_path / "notes.txt").read_bytes() == b"My freind came.\r\nWe went to a restaurant.\r\n"

    choose(page, make("a.odt", "<text:p>My freind came.</text:p>"))
    page.get_by_role("button", name="Fix the sure ones").click()
    download(page, tmp_path / "b.odt", "As a finished copy")
    with zipfile.ZipFile(tmp_path / "b.odt") as archive:
        assert b"My friend came." in archive.read("content.xml")

    with (tmp_path / "huge.docx").open("wb") as huge:
        huge.truncate(50_000_001)
    choose(page, tmp_path / "huge.docx")
    expect(page.get_by_role("alert")).to_contain_text("huge.docx is over the limit of 50 MB")
    for name, cause in (("a.pdf", "a.pdf is not a .docx, .odt or .txt"), ("cut.docx", "cut.docx: it is damaged")):
        page.get_by_role("textbox").evaluate(DROP, [name, "PK"])
        expect(page.get_by_role("alert")).to_contain_text(cause)
    expect(page.get_by_role("alert")).to_contain_text("says. Try saving it again")
    page.get_by_role("textbox").evaluate(DROP, ["blank.txt", "\n"])
    expect(page.get_by_role("alert")).to_contain_text("blank.txt has no text to check")
    expect(page.get_by_role("textbox", name="a.odt")).to_contain_text("My friend came.")
    look(page, "refused")
