"""Text in another language stays, and the English around it is still corrected."""

import pytest

GERMAN = """# Anleitung

Mit diesem Programm können Sie Ihre Briefe prüfen, bevor Sie sie an einen Freund schicken.

## Konfiguration

- Projekt kopieren
- Adresse eintragen

Wenn etwas nicht funktioniert, dann schreiben Sie uns bitte eine kurze Nachricht mit der genauen Meldung.

## Lizenz
"""
ENGLISH = "We have recieved your letter, and we will answer it as soon as we can find the time to do so.\n"


def test_headings_and_items_follow_the_text_around_them(speller):
    assert speller.correct("Konfiguration") == "Configuration"
    text = f"{GERMAN}\n{ENGLISH * 4}"
    assert speller.correct(text) == text.replace("recieved", "received")


def test_a_foreign_file_is_passed_over_with_a_notice(run, tmp_path):
    (tmp_path / "de.md").write_text(text := f"{GERMAN * 2}\n{ENGLISH}", encoding="utf-8")
    (tmp_path / "en.md").write_text(ENGLISH)
    done = run("fix", "--write", ".")
    assert (done.returncode, "de.md: passed over" in done.err, "en.md: passed" in done.err) == (0, True, False)
    assert (tmp_path / "de.md").read_text(encoding="utf-8") == text == run("fix", stdin=text).out
    assert "received" in (tmp_path / "en.md").read_text()


@pytest.mark.parametrize(
    "table",
    [
        "| English | Spanish |\n|---|---|\n| different | diferente |\n",
        "| Here | There |\n|---|---|\n| music | musik |\n| project | projekt |\n| telephone | telefon |\n",
        "Here\tThere\nmusic\tmusik\nproject\tprojekt\ntelephone\ttelefon\n",
    ],
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_a_foreign_column_stays(checked, table, line_end):
    (piece,) = checked(f"{table}\n{ENGLISH}".replace("\n", line_end), "a.md")
    assert [finding.word for finding in piece.findings] == ["recieved"]


def test_a_column_of_misspellings_is_corrected(checked):
    (piece,) = checked("| Day | Job |\n|---|---|\n| one | recieve |\n| two | seperate |\n| three | acheive |\n", "a.md")
    assert [finding.word for finding in piece.sure] == ["recieve", "seperate", "acheive"]
