import json
from html.parser import HTMLParser

import pytest

from spellchan import SpellchanError
from spellchan.evaluation.changes import changes_between
from spellchan.evaluation.readers import read_errors, read_parallel
from spellchan.evaluation.scores import figures, outcome_of
from spellchan.text.marked import MarkedText

WORDS = [("teh", "the"), ("teh", "the"), ("alot", "a lot")]
SENTENCE = [("I saw teh cat .", "I saw the cat .")]
M2 = "S I saw teh cat .\nA 2 3|||R:SPELL|||the|||REQUIRED|||-NONE-|||0\nA 1 2|||R:VERB|||see|||REQUIRED|||-NONE-|||0\n"


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("$the\nteh 2\n$?\nxx\n$a_lot\nalot\n", WORDS),
        ("the: teh*2\na lot: alot\n", WORDS),
        ("the: teh, teh\na lot: alot\n", WORDS),
        ("teh\tthe\t2\n\nalot\ta lot", WORDS),
        ('Typo,Correct\r\nteh,the\r\n"teh","the"\r\n,\r\nalot,a lot\r\n', WORDS),
        ("correct,misspelling,count\nthe,teh,2\na lot,alot\n", WORDS),
        ("I saw <ERR targ=the> teh </ERR> cat .\n", SENTENCE),
        ("I saw teh cat .\tI saw the cat .\n", SENTENCE),
        ('{"noisy": "I saw teh cat .", "edits": [[6, 9, "the", "nonword"]]}\n', SENTENCE),
        (M2 + "A 3 4|||R:SPELL|||cot|||REQUIRED|||-NONE-|||1\n\n", SENTENCE),
    ],
)
def test_formats(tmp_path, content, expected):
    (tmp_path / "a").write_bytes(content.encode("utf-16"))
    corpus = read_errors(tmp_path / "a")
    assert [(text.noisy, text.clean) for text in corpus.texts] == expected
    assert corpus.is_word_list == (expected == WORDS)


@pytest.mark.parametrize(
    "content",
    [
        "$the\nteh\nteh x y",
        "the: teh\n\nthe: teh*x",
        "teh\tthe\n\nalone",
        "Fine <ERR targ=a> b </ERR>\n\n<ERR targ=a> b",
        '{"noisy": "a", "edits": []}\n\n{"noisy": "a", "edits": [[0, 9, "b"]]}',
        "S a\n\nA 4 5|||R:SPELL|||b",
    ],
)
def test_a_malformed_line_is_named(tmp_path, content):
    (tmp_path / "a.txt").write_text(content)
    with pytest.raises(SpellchanError, match=r"a\.txt:3: "):
        read_errors(tmp_path / "a.txt")


@pytest.mark.parametrize(
    "content",
    [
        "caffe,cafe\u0301",
        "<ERR targ=cafe\u0301> caffe </ERR>",
        "S caffe\nA 0 1|||R:SPELL|||cafe\u0301",
        '{"noisy": "caffe", "edits": [[0, 5, "cafe\\u0301"]]}',
    ],
)
def test_a_decomposed_accent_is_the_same_letter(tmp_path, content):
    (tmp_path / "a").write_text(content, encoding="utf-8")
    assert outcome_of(read_errors(tmp_path / "a").texts[0], "caf\xe9", ()).counts["fixed"] == 1


def test_parallel_files(tmp_path):
    (tmp_path / "a").write_text("Thanks alot, Teh\n")
    (tmp_path / "b").write_text("Thanks a lot, the\n\n")
    assert read_parallel(tmp_path / "a", tmp_path / "b").texts[0].edits == [(7, 11, "a lot"), (13, 16, "the")]
    (tmp_path / "b").write_text("one\ntwo")
    with pytest.raises(SpellchanError, match="must pair up"):
        read_parallel(tmp_path / "a", tmp_path / "b")


def test_changes_ignore_case_and_apostrophes():
    assert changes_between("It’s dis appointing", "it's disappointing") == [(5, 19, "disappointing")]


def test_figures():
    text = MarkedText("teh cat adn dgo sat", [(0, 3, "the"), (8, 11, "and"), (12, 15, "dog")])
    result = figures([outcome_of(text, "the cot an dgo sat", {"cat"})])
    assert result["correction"] == pytest.approx({"precision": 100 / 3, "recall": 100 / 3, "f0.5": 100 / 3})
    assert result["detection"] == pytest.approx({"precision": 200 / 3, "recall": 200 / 3, "f0.5": 200 / 3})
    assert result["broken"] == 500
    assert result["by_kind"]["nonword"]["correction"]["precision"] == 50
    assert result["intervals"]["recall"] == pytest.approx([100 / 3] * 2)


def test_causes_and_an_escaped_report(run, tmp_path):
    lines = [
        "It is <ERR targ=the> teh </ERR> end.",
        "<script>alert(1)</script> A <ERR targ=zqxwv> zqxwb </ERR> here.",
        "We saw the <ERR targ=NASA> NSAA </ERR> rocket.",
        "It was an <ERR targ=elephant> apple </ERR> pie.",
        "It is <ERR targ=ten> teh </ERR> end.",
    ]
    (tmp_path / "<b>.txt").write_text("\n".join(lines))
    result = json.loads(run("eval", "<b>.txt", "--format", "json", "--html", "r.html").out)
    assert list(result["misses"].values()) == [1, 1, 1, 1, 0]
    assert result["top1"] == result["correction"]["recall"] == 20
    tags, parser = set(), HTMLParser()
    parser.handle_starttag = lambda tag, _: tags.add(tag)
    parser.feed(page := (tmp_path / "r.html").read_text(encoding="utf-8"))
    assert "svg" in tags
    assert not {"script", "b", "link", "img"} & tags
    assert "&lt;script&gt;" in page


def test_synthetic_errors_are_seeded_and_labelled(run, tmp_path):
    (tmp_path / "a.txt").write_text("We walked along the river as far as the old mill.\n" * 30)
    first, again, other = (run("eval", "a.txt", "--synthetic", 0.2, "--seed", seed).out for seed in (1, 1, 2))
    assert first == again != other
    assert "a (synthetic)" in first


def test_a_failing_command_is_named(run, tmp_path):
    (tmp_path / "a.tsv").write_text("teh\tthe")
    assert "`exit 3` exited with status 3" in run("eval", "a.tsv", "--command", "exit 3").err


@pytest.mark.parametrize("comment", ["# made by: us, by hand", "// typed, meant"])
@pytest.mark.parametrize(
    "body",
    [
        '{"noisy": "teh", "edits": [[0, 3, "the"]]}\n# more\n',
        '[\n{"noisy": "teh", "clean": "the"}]',
        "$the\n# more\nteh\n",
        "the: teh\n# more: to come\n",
        "teh,the\n",
        "<ERR targ=the> teh </ERR>\n",
        "S teh\nA 0 1|||SPELL|||the\n",
    ],
)
def test_a_comment_is_no_example(tmp_path, comment, body):
    (tmp_path / "a").write_text(f"{comment}\n{body}")
    assert [(text.noisy, text.edits) for text in read_errors(tmp_path / "a").texts] == [("teh", [(0, 3, "the")])]


def test_json_under_a_title_is_not_taken_for_pairs(tmp_path):
    (tmp_path / "a").write_text("My errors\n" + '{"noisy": "teh", "clean": "the"}\n' * 3)
    with pytest.raises(SpellchanError, match="a:1: not jsonl"):
        read_errors(tmp_path / "a")
