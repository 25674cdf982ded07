import json

import pytest

from spellchan.correction.policy import DEFAULT
from spellchan.documents.live import LiveDocument
from spellchan.markup.syntaxes import Syntax, prose_of

TYPOS = "Blue is my favorit, and she has a good sense of humur."
BRITISH, AMERICAN = ["favourite", "humour"], ["favorite", "humor"]
GERMAN = "Das Fahrrad wird er heute reparieren, wenn er Zeit hat."  # ten words
ENGLISH = "We walked to the station in the rain, and then we took the train home."


def page(language, text=TYPOS):
    return f'<html lang="{language}"><body><p>{text}</p></body></html>'


def firsts(findings):
    return [finding.suggestions[0].text for finding in findings]


@pytest.mark.parametrize(
    ("name", "text", "dialect"),
    [
        *(("html", page(f"en-{region}"), "en-GB") for region in ("GB", "AU", "NZ", "IE", "IN", "ZA", "gb-oxendict")),
        *(("html", page(tag), "en") for tag in ("en", "en-CA", "hi-IN", "{{ lang }}")),
        ("html", page("en_US", '<q lang="en-GB">Quite.</q>'), "en-US"),
        ("typst", '#set text(lang: "en", region: "GB")\nWords.', "en-GB"),
        ("typst", '#set text(font: ("A", "B"), region: "us")\nWords.', "en-US"),
        ("typst", '#set text(lang: "hi", region: "IN")\nWords.', "en"),
        ("typst", 'Words #[#set text(region: "GB")\nand] #text(region: "GB")[more].', "en"),
    ],
)
def test_what_a_document_declares(name, text, dialect):
    assert prose_of(text, name).dialect == dialect


@pytest.mark.parametrize(
    ("text", "settings", "meant"),
    [
        (page("en-GB"), {}, BRITISH),
        (page("en-US"), {}, AMERICAN),
        (page("en-GB"), {"dialect": "en-US"}, AMERICAN),
        (page("en-US", f"My neighbour likes the colour. {TYPOS}"), {}, BRITISH),
        (page("en-GB", f"My neighbor likes the color. {TYPOS}"), {}, AMERICAN),
        (page("en-GB", f"My neighbour likes the color. {TYPOS}"), {}, BRITISH),
        (page("en-US", f"My neighbour likes the color. {TYPOS}"), {}, AMERICAN),
    ],
)
def test_a_setting_chooses_the_spelling_then_the_words_then_the_declaration(checked, text, settings, meant):
    (piece,) = checked(text, "a.html", **settings)
    assert firsts(piece.findings) == meant


def test_fix_writes_the_declared_dialect(run):
    fixed = run("fix", "--syntax", "html", stdin=page("en-GB")).out
    assert fixed == page("en-GB", "Blue is my favourite, and she has a good sense of humour.")


def test_an_editor_gets_the_declared_dialect_at_once_and_after_a_pause(model):
    live = LiveDocument(model, DEFAULT, DEFAULT, Syntax("html"))
    assert firsts(live.exactly(page("en-GB"), None, deeply=False).findings) == BRITISH
    assert firsts(live.quickly(page("en-GB").replace("Blue", "Green"))) == BRITISH


@pytest.mark.parametrize(
    ("name", "text", "count"),
    [
        ("a.txt", ENGLISH, 0),
        ("a.txt", f"{ENGLISH}\n\n{GERMAN}", 10),
        ("a.txt", f"{GERMAN} " * 4 + ENGLISH, 55),
        ("a.md", "| English | German |\n|---|---|\n| the house | das Haus |\n| a fish | ein `code` Fisch |", 4),
        ("a.md", f"| English | German |\n|---|---|\n| {ENGLISH} | {GERMAN} |", 10),
        ("a.md", 'She said <span lang="de">guten Tag</span> to <span translate="no">Acme</span> in <kbd>it</kbd>.', 2),
        ("a.html", page("en", 'She said <i lang="de">guten Tag</i> to <b translate="no">Acme</b>.'), 2),
        ("a.typ", 'She said #text(lang: "de")[guten Tag] to us.', 2),
    ],
)
def test_what_is_passed_over_is_counted_once(checked, name, text, count):
    assert sum(piece.foreign for piece in checked(text, name)) == count


def test_the_count_is_told_apart_from_the_output(run, tmp_path):
    told = "10 words were passed over as another language.\n"
    for command, output in (("check", ""), ("fix", GERMAN)):
        done = run(command, "-", stdin=GERMAN)
        assert (done.returncode, done.out, done.err) == (0, output, told)
    (tmp_path / "a.txt").write_text(f"{GERMAN}\n\n{ENGLISH} We met at the libary.")
    done = run("check", "--format", "json")
    assert (done.returncode, json.loads(done.out)["word"], done.err) == (1, "libary", told)
    assert run("fix", "--write", "a.txt").err == f"Corrected 1 word in 1 file. {told}"
