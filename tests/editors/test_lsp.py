import itertools
import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellchan.correction.policy import DEFAULT
from spellchan.documents.edits import prose_after
from spellchan.documents.live import LiveDocument, parts_of
from spellchan.documents.sections import check_whole
from spellchan.editors.lsp import evidence
from spellchan.editors.lsp.positions import Positions
from spellchan.markup.syntaxes import Syntax, prose_of

PROJECT = Path(__file__).parents[2]


def rewrite(path, text, client=None):
    """In one step: a server that is watching would act on the empty file in between. `client` tells of it at once."""
    (new := path.with_suffix(".new")).write_text(text)
    new.replace(path)
    if client:
        client.tell("workspace/didChangeWatchedFiles", changes=[{"uri": path.as_uri(), "type": 2}])


@given(st.text("a é😀\r\n\f\u2028\ud800"), st.sampled_from([("utf-8", 1), ("utf-16", 2), ("utf-32", 4)]))
def test_positions_are_the_protocols(text, encoding):
    positions, (name, width) = Positions(text, encoding[0]), encoding
    for offset in (offset for offset in range(len(text) + 1) if text[max(offset - 1, 0) : offset + 1] != "\r\n"):
        lines, place = re.split(r"\r\n|\r|\n", text[:offset]), positions.range_of(offset, offset).start
        units = len(lines[-1].encode(name if width == 1 else f"{name}-le", "surrogatepass")) // width
        assert (place.line, place.character, positions.offset_of(place)) == (len(lines) - 1, units, offset)


@pytest.mark.parametrize("name", ["text", "markdown"])
def test_an_edited_document_ends_with_the_findings_of_a_whole_check(model, name):
    text = "\n\n".join(path.read_text(encoding="utf-8") for path in sorted(PROJECT.glob("tests/fixtures/prose/*.txt")))
    live, edited = LiveDocument(model, DEFAULT, DEFAULT, Syntax(name)), text.replace(" the ", " teh ", 9)
    assert len(parts := list(parts_of(text))) > 2
    assert "".join(parts) == text
    live.exactly(text, None, deeply=False)
    assert [finding.word for finding in live.quickly(edited)].count("teh") == 9
    expected, found = check_whole(edited, Syntax(name), model, DEFAULT)[0], live.exactly(edited, None, deeply=False)[0]
    assert [(each.start, each.word) for each in found] == [(each.start, each.word) for each in expected]
    assert [each.confidence for each in found] == pytest.approx([each.confidence for each in expected], abs=0.002)


MARKDOWN = "# A title\n\nSome *words* and `code here`, then a [link](a/b.md).\n\n```\nhidden words\n```\n\nThe end."


@given(st.sampled_from([word.end() for word in re.finditer("[a-z](?=[a-z])", MARKDOWN)]), st.text("aé"), st.booleans())
def test_prose_that_is_patched_is_as_if_it_were_parsed(place, typed, overwrites):
    edited, syntax = MARKDOWN[:place] + typed + MARKDOWN[place + overwrites :], Syntax("markdown")
    patched, parsed = prose_after(prose_of(MARKDOWN, syntax), MARKDOWN, edited), prose_of(edited, syntax)
    if edited != MARKDOWN:
        assert (patched.text, patched.places.tolist()) == (parsed.text, parsed.places.tolist())


def test_quick_findings_move_with_the_text_and_markup_is_read_again(model):
    def after(text):
        findings = live.quickly(text)
        assert all(text[finding.start : finding.end] == finding.word for finding in findings)
        return [finding.word for finding in findings]

    live, rest = LiveDocument(model, DEFAULT, DEFAULT, Syntax("markdown")), "\n\nIt is `teh` end, becuase I said so."
    live.exactly("We went home." + rest, None, deeply=False)
    assert after("We went to teh shop." + rest) == ["teh", "becuase"]
    assert after("We went to `teh` shop." + rest) == ["becuase"]
    assert after("```\nWe went to `teh` shop." + rest) == []
    assert after("") == []
    assert after(rest) == ["becuase"]


def test_diagnostics_follow_edits_and_actions_name_their_version(lsp):
    client = lsp(capabilities={"workspace": {"workspaceEdit": {"documentChanges": True}}})
    uri = client.open("a.txt", "One\fline\r\n😀 It takes 15 minuets, says Xqzzyw.\r")
    sure, *_ = client.diagnostics(uri)
    assert (sure["range"], sure["severity"], sure["message"]) == (client.span(1, 15, 22), 2, "minuets → minutes")
    for version, letter in enumerate("qzwvx ", start=2):
        client.change(uri, version, letter, 1, version + 1, version + 1)
    doubtful, sure, *_ = client.diagnostics(uri, version=7)
    assert (doubtful["severity"], sure["range"]) == (3, client.span(1, 21, 28))
    versions = [message["params"]["version"] for message in client.seen if "diagnostics" in message.get("params", {})]
    assert versions == sorted(versions)

    client.change(uri, 8, "", 1, 3, 9)
    actions = client.actions(uri, 1, 16, 16)
    assert actions["Change to “minutes”"]["edit"]["documentChanges"] == [
        {"textDocument": {"uri": uri, "version": 8}, "edits": [{"range": client.span(1, 15, 22), "newText": "minutes"}]}
    ]
    assert list(client.actions(uri, 0, 0, 0, only=["source.fixAll"])) == ["Fix all that is confident (1)"]
    client.tell("textDocument/didClose", textDocument={"uri": uri})
    client.diagnostics(uri, [])


def test_each_kind_of_buffer(lsp):
    client = lsp()
    for name, language, text, words in [
        ("a.py", "python", "teh = 1  # It is becuase of this.\n", ["becuase"]),
        ("untitled:Untitled-1", "markdown", "It is [here](teh), becuase.\n\n    recieve\n", ["becuase"]),
        ("untitled:Untitled-2", "rust", "let teh = 1; // It is becuase of this.\n", ["becuase"]),
        ("untitled:Untitled-3", "klingon", "It is becuase of this.", []),
        ("file://", "klingon", "It is becuase of this.", []),
        ("untitled:Untitled-4", "plaintext", "It is becuase of this.", ["becuase"]),
        ("remote:/a.md", "klingon", "It is `teh` end, becuase of this.", ["becuase"]),
        ("a.rtf", "plaintext", "It is becuase of this.", []),
        ("a.unheard-of", "klingon", "It is becuase of this. \ud800\x00", ["becuase"]),
        ("a.ipynb", "json", '{"cells": [', []),
        ("b.txt", "plaintext", "", []),
        ("huge.txt", "plaintext", "teh " * 600_000, []),
    ]:
        client.diagnostics(client.open(name, text, language), words)
    assert any("too large" in json.dumps(message) for message in client.seen)
    data = client.open("a.json", '{"a": "It is becuase of this."}', "json")
    assert client.actions(data, 0, 0, 0) == {}


def test_a_buffer_is_read_as_its_project_says(lsp, tmp_path):
    subprocess.run("git init -q && git config core.commentChar %", shell=True, cwd=tmp_path, check=True)
    (tmp_path / ".spellchan.toml").write_text("comments = true")
    cell = {"cell_type": "code", "source": "x = 1  # It is becuase of this."}
    notebook = {"cells": [cell], "metadata": {"language_info": {"name": "python"}}, "nbformat": 4}
    client = lsp()
    client.diagnostics(client.open("a.ipynb", json.dumps(notebook), "json"), ["becuase"])
    message = "Mend it, becuase it broke\n\n% We met at the resturant.\n"
    client.diagnostics(client.open(".git/COMMIT_EDITMSG", message, "gitcommit"), ["becuase"])


def test_the_word_being_typed_is_marked_when_the_typist_moves_on_or_saves(lsp):
    def marked(version):
        return [each["message"].split()[0].rstrip(":") for each in client.diagnostics(uri, version=version)]

    client = lsp()
    uri = client.open("a.txt", "Teh man is at the ")
    client.change(uri, 2, "resturant", 0, 18, 18)
    assert marked(2) == ["Teh"]
    assert client.actions(uri, 0, 27, 27)["Change to “restaurant”"]["edit"] == {
        "changes": {uri: [{"range": client.span(0, 18, 27), "newText": "restaurant"}]}  # it has not declared more
    }
    client.change(uri, 3, " ", 0, 27, 27)
    assert marked(3) == ["Teh", "resturant"]
    client.change(uri, 4, "Teh man is at the resturant becuase")
    assert marked(4) == ["Teh", "resturant"]
    client.tell("textDocument/didSave", textDocument={"uri": uri})
    client.diagnostics(uri, ["Teh", "resturant", "becuase"], version=4)


def test_the_baseline_is_neither_marked_nor_fixed(lsp, tmp_path, run):
    (tmp_path / "a.txt").write_text(old := "We met at the resturant today.\n")
    run("check", "--write-baseline")
    client, baseline = lsp(), tmp_path / ".spellchan-baseline.json"
    uri = client.open("a.txt", old)
    assert client.diagnostics(uri) == []
    client.change(uri, 2, old * 2)  # an entry excuses one finding, at every check
    assert [each["range"] for each in client.diagnostics(uri, version=2)] == [client.span(1, 14, 23)]
    assert list(client.actions(uri, 0, 0, 0, only=["source.fixAll"])) == ["Fix all that is confident (1)"]
    rewrite(baseline, "{", client)
    assert "not a baseline" in client.message()
    client.diagnostics(uri, ["resturant", "resturant"])


def test_it_asks_an_able_editor_to_watch_files_and_for_its_settings(lsp, tmp_path):
    def watched():
        (registration,) = client.asked("client/registerCapability")["registrations"]
        return [watcher["globPattern"] for watcher in registration["registerOptions"]["watchers"]]

    def completes():
        place = {"textDocument": {"uri": uri}, "position": {"line": 0, "character": 9}}
        return bool(client.ask("textDocument/completion", **place))

    (tmp_path / ".spellchan.toml").write_text('word-lists = ["terms[1].dic"]')
    (tmp_path / "terms[1].dic").touch()
    able = {"dynamicRegistration": True}
    workspace = {"configuration": True, "didChangeWatchedFiles": able, "didChangeConfiguration": able}
    client = lsp(capabilities={"workspace": workspace})
    assert client.asked("client/registerCapability")["registrations"][0]["method"] == "workspace/didChangeConfiguration"
    assert watched() == ["**/.spellchan-baseline.json", "**/.spellchan.toml", "**/pyproject.toml"]
    assert client.asked("workspace/configuration", result=[{"completion": True}])["items"] == [{"section": "spellchan"}]
    uri = client.open("a.txt", "I am so t")
    assert watched() == ["**/terms?1?.dic"]
    assert completes()
    for answer, expected in [({"error": {"code": -32603, "message": "no"}}, True), ({"result": [None]}, False)]:
        client.tell("workspace/didChangeConfiguration", settings=None)
        client.asked("workspace/configuration", **answer)
        assert completes() == expected


def test_nothing_is_served_before_initialize_or_after_shutdown(lsp):
    client = lsp(begins=False)
    client.open("early.txt", "Teh end.")
    assert client.ask("shutdown")["code"] == -32002
    client.begin()
    assert client.ask("initialize", capabilities={})["code"] == -32600
    client.diagnostics(uri := client.open("a.txt", "Teh end."))
    assert client.actions((client.folder / "early.txt").as_uri(), 0, 0, 0) == {}
    assert client.ask("shutdown") is None
    client.tell("textDocument/didClose", textDocument={"uri": uri})
    assert client.ask("shutdown")["code"] == -32600
    assert {message["method"] for message in client.seen if "method" in message} == {"textDocument/publishDiagnostics"}
    assert all(message["params"]["diagnostics"] for message in client.seen if "method" in message)


def test_documents_that_are_not_text_leave_room_for_the_evidence(tmp_path, monkeypatch):
    monkeypatch.setattr(evidence, "_MOST_BYTES", 40_000)
    for kind in ("docx", "odt"):
        Path(shutil.make_archive(tmp_path / "a", "zip", PROJECT / "tests/fixtures/office" / kind)).rename(
            tmp_path / f"a.{kind}"
        )
    workspace = evidence.Evidence()
    workspace.read([tmp_path])
    assert (in_office := workspace.beside(tmp_path / "new.txt", None).words) > 0
    for number, kind in itertools.product(range(41), ("pdf", "docx", "odt")):
        (tmp_path / f"b{number}.{kind}").write_bytes(b"\0damaged" * 200)
    (tmp_path / "c.txt").write_text("Here are four words.")
    workspace.read([tmp_path])
    assert workspace.beside(tmp_path / "new.txt", None).words == in_office + 4


def test_allowing_adding_and_mistaken_settings(lsp, tmp_path, run):
    client = lsp()
    uri = client.open("a.txt", "The resturant is near teh station, becuase it is.")
    client.diagnostics(uri, ["resturant", "teh", "becuase"])
    client.ask(
        "workspace/executeCommand", **client.actions(uri, 0, 5, 5)["Allow “resturant” in this project"]["command"]
    )
    client.diagnostics(uri, ["teh", "becuase"])
    assert 'allow = ["resturant"]' in (tmp_path / ".spellchan.toml").read_text()
    client.ask("workspace/executeCommand", **client.actions(uri, 0, 23, 23)["Add “teh” to my words"]["command"])
    client.diagnostics(uri, ["becuase"])
    assert "teh" in run("words", "list").out

    rewrite(tmp_path / ".spellchan.toml", "alow = 1")
    assert "did you mean 'allow'" in client.message()
    client.diagnostics(uri, ["resturant", "becuase"])
    rewrite(tmp_path / ".spellchan.toml", 'deep = true\nallow = ["becuase"]', client)
    assert "spellchan deep install" in client.message()
    client.diagnostics(uri, ["resturant"])


def test_a_mark_follows_the_projects_bar(lsp, tmp_path):
    (settings := tmp_path / ".spellchan.toml").write_text("min-confidence = 1")
    client = lsp()
    uri = client.open("a.txt", "It takes 15 minuets.")
    assert client.diagnostics(uri)[0]["severity"] == 3
    rewrite(settings, "min-confidence = 0.5", client)
    client.wait(lambda message: message["params"]["diagnostics"][0]["severity"] == 2)


def test_the_workspace_is_evidence_as_in_a_run_over_the_folder(lsp, tmp_path, run):
    (tmp_path / "b.md").write_text("Each xtrigger waits for the clock, and then the xtrigger starts a task.\n\n" * 8)
    (tmp_path / "a.md").write_text(text := "You can add one xtriger to any task, and remove the xtrigger later.\n")
    assert run("check", ".").out == "a.md:1:17: xtriger -> xtrigger\n"
    client = lsp()
    uri = client.open("a.md", text)
    client.wait(lambda message: "xtriger \\u2192 xtrigger" in json.dumps(message) and message["params"]["uri"] == uri)


def test_new_settings_change_the_evidence_and_a_mistake_is_told_each_time(lsp, tmp_path):
    (tmp_path / "b.md").write_text("Each xtrigger waits for the clock, and then the xtrigger starts a task.\n\n" * 8)
    (settings := tmp_path / ".spellchan.toml").write_text('exclude = ["b.md"]')
    client = lsp()
    uri = client.open("a.md", "You can add one xtriger to any task, and remove the xtrigger later.\n\nTeh end.\n")
    client.diagnostics(uri)
    rewrite(settings, "alow = 1", client)
    assert "did you mean 'allow'" in client.message()
    rewrite(settings, 'allow = ["teh"]', client)  # which shows when the server has read the mended settings
    client.wait(lambda message: "xtriger \\u2192 xtrigger" in json.dumps(message) and "Teh" not in json.dumps(message))
    rewrite(settings, "alow = 1", client)
    assert "did you mean 'allow'" in client.message()


def test_a_byte_order_mark_hides_no_markup(lsp):
    client = lsp()
    client.diagnostics(client.open("a.md", "\ufeff```\nteh resturant\n```\n\nI came becuase of you."), ["becuase"])
    uri = client.open("b.txt", "\ufeffTeh end is near.")
    assert client.diagnostics(uri)[0]["range"] == client.span(0, 1, 4)
    client.change(uri, 2, "", 0, 0, 1)
    assert client.diagnostics(uri, version=2)[0]["range"] == client.span(0, 0, 3)


def test_an_unsaved_buffer_is_fixed_only_if_a_file_of_its_kind_would_be(lsp):
    client = lsp()
    for language in ("csv", "xml", "mail", "markdown"):
        uri = client.open(f"notebook-cell:/a.ipynb#{language}", "We met at the resturant.", language)
        client.diagnostics(uri, ["resturant"])
        assert bool(client.actions(uri, 0, 0, 0, only=["source.fixAll"])) == (language == "markdown")


def test_completion_is_a_setting_and_keeps_to_prose(lsp):
    def labels(line, character):
        place = {"textDocument": {"uri": uri}, "position": {"line": line, "character": character}}
        return [item["label"] for item in (client.ask("textDocument/completion", **place) or {"items": []})["items"]]

    client = lsp()
    uri = client.open("a.py", "# I am so tierd\ntierd\n", "python")
    assert labels(0, 15) == []
    client.tell("workspace/didChangeConfiguration", settings={"spellchan": {"completion": True}})
    assert (labels(0, 15)[0], labels(1, 5)) == ("tired", [])


def test_malformed_messages_are_answered_and_it_opens_no_socket(lsp):
    guard = "sys.addaudithook(lambda event, _: event == 'socket.__new__' and os._exit(9))"
    client = lsp(prefix=["-c", f"import os, sys; {guard}; from spellchan.cli.main import start; start()"])
    for body in (
        b"{",
        b"[]",
        b"\xff\xfe\x00",
        b"",
        b'{"jsonrpc": "2.0"}',
        b'{"jsonrpc": "2.0", "method": 5}',
        b"[" * 99_999,
    ):
        client.send(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
    client.send(b"Content-Length: x\r\n\r\nrubbish")
    client.tell("textDocument/didOpen", textDocument=5)
    client.change("file:///never-opened", 2, "x", 5, 0, 1)
    assert client.ask("textDocument/codeAction", range="no")["code"] == -32602
    assert client.ask("no/such")["code"] == -32601
    for command in ("spellchan.add", "spellchan.allow"):
        assert client.ask("workspace/executeCommand", command=command)["code"] == -32602
    client.post(method="$/cancelRequest", params={"id": 1})
    uri = client.open("a.txt", "Teh end.")
    client.change(uri, 2, " Becuase.", 99, 99, 0)
    client.diagnostics(uri, ["Teh", "Becuase"])


@pytest.mark.weights
@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("Three is enough for me.", "Three"),
        pytest.param(
            "The farmer would sow the first seeds.",
            "sow",
            marks=pytest.mark.xfail(reason="the quick check no longer doubts it", run=False),
        ),
    ],
)
def test_deep_verdicts_follow_the_quick_ones_unasked(lsp, deep, text, word):
    client = lsp()
    uri = client.open("a.txt", text)
    client.diagnostics(uri, [word])
    client.diagnostics(uri, [])


@pytest.mark.weights
def test_fixing_on_save_waits_for_the_deep_reading(lsp, deep, speller):
    client, text = lsp(deep=True, pause=5000), "Three is a prime number."
    uri = client.open("a.txt", "")
    client.change(uri, 2, text)
    assert speller.correct(text) != text
    assert client.actions(uri, 0, 0, 0, only=["source.fixAll"]) == {}
