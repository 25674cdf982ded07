import subprocess
import sys

from spellchan.editors.lsp.offers import ADD

GERMAN = "Ich habe das Fahrad gestern mit meinem Bruder repariert."


def test_the_server_heeds_the_setting_and_keeps_words_for_that_language(lsp, tmp_path, home):
    (tmp_path / ".spellchan.toml").write_text('language = "de"')
    client = lsp()
    uri = client.open("a.txt", GERMAN)
    assert "Fahrrad" in client.diagnostics(uri, ["Fahrad"])[0]["message"]
    client.ask("workspace/executeCommand", command=ADD, arguments=[uri, "Fahrad"])
    client.diagnostics(uri, [])
    assert [path.name for path in home.iterdir()] == ["personal-de.sqlite"]


def test_a_document_changes_its_language_as_it_is_written(lsp):
    client = lsp(language="auto")
    uri = client.open("a.txt", "We did not recieve the letter.")
    client.diagnostics(uri, ["recieve"])
    client.change(uri, 2, GERMAN)
    assert "Fahrrad" in client.diagnostics(uri, ["Fahrad"])[0]["message"]


def test_the_ispell_pipe_has_a_german_dictionary(tmp_path):
    command = [sys.executable, "-c", "from spellchan.cli.ispell import start; start()", "-l", "-d", "de_DE"]
    assert subprocess.run(command, input=GERMAN, capture_output=True, text=True, cwd=tmp_path).stdout == "Fahrad\n"
