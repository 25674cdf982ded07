import gzip
import json
import lzma
import math
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

import spellchan
from spellchan.cli.main import main
from spellchan.lm.smoothing.methods import METHODS
from spellchan.model import folder as folders
from spellchan.model.model import Model

SAMPLE = Path(__file__).parents[2] / "corpora" / "sample.txt"
SENTENCES = ["the library is near the river", "we walked to the zebra of bread", "soup"]


@pytest.fixture
def cli(tmp_path, monkeypatch, capsys):
    """The command in this process, which is quicker for many runs."""
    monkeypatch.chdir(tmp_path)

    def cli(*arguments, status=0):
        assert main(list(map(str, arguments))) == status, capsys.readouterr().err
        printed = capsys.readouterr()
        return printed.err if status else printed.out

    return cli


def log10_of(cli, sentence, model):
    tokens = json.loads(cli("lm", "score", sentence, "--model", model, "--format", "json"))["tokens"]
    return [token["log_probability"] and token["log_probability"] / math.log(10) for token in tokens]


@pytest.mark.parametrize(
    "flags",
    [
        *(["--smoothing", method] for method in METHODS),
        *(["--order", order] for order in (1, 2, 4, 5)),
        ["--neural", "alone"],
        ["--neural", "interpolated", "--order", 5],
        ["--first-unknown"],
        ["--min-count", 2],
    ],
    ids=lambda flags: " ".join(map(str, flags)),
)
def test_every_kind_of_model_corrects_and_predicts(cli, flags):
    cli("train", SAMPLE, "-o", "m", *flags)
    speller = spellchan.load("m")
    assert speller.correct("The restaurent is small, but the food is very good.").startswith("The restaurant is small")
    assert speller.predict("We decided to meet at the re")[0].text == "restaurant"
    assert cli("lm", "generate", "--model", "m", "--seed", 3) == cli("lm", "generate", "--model", "m", "--seed", 3)
    assert "candidate" in cli("explain", "--model", "m", "The restaurent is small")


def test_perplexity_counts_ends_and_falls_with_order(cli, tmp_path):
    (tmp_path / "test.txt").write_text("The library is near the station\nI would like a piece of zebra")
    results = []
    for order in (1, 2, 3):
        cli("train", SAMPLE, "-o", "m", "--order", order)
        results.append(json.loads(cli("lm", "perplexity", "test.txt", "--model", "m", "--format", "json")))
    assert results[0]["perplexity"] > results[1]["perplexity"] > results[2]["perplexity"]
    assert (results[0]["tokens"], results[0]["unknown_rate"]) == (13 + 2, 1 / 13)
    assert len(list(Path("m").glob("*lexicon.words.txt"))) == 1


def test_splits_vocabulary_and_compressed_folders(cli, tmp_path):
    (tmp_path / "texts").mkdir()
    (tmp_path / "texts/a.txt.gz").write_bytes(gzip.compress(SAMPLE.read_bytes()))
    (tmp_path / "texts/b.md.xz").write_bytes(lzma.compress(b"A *zebra*\ncrossing.\n\n    code\n"))
    outputs = [cli("train", "texts", "-o", "m", "--split", "6/2/2", "--seed", seed) for seed in (1, 1, 2)]
    assert outputs[0] == outputs[1] != outputs[2]
    assert "test: perplexity" in outputs[0]
    cli("train", "texts", "-o", "m")
    assert {"zebra", "code"} & Model.read(Path("m")).lexicon.ids.keys() == {"zebra"}
    (tmp_path / "words").write_text("the\nUnseen\n")
    cli("train", "texts", "-o", "m", "--vocabulary", "words")
    assert Model.read(Path("m")).lexicon.words[5:] == ["the", "Unseen"]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("text", ["Hi", "a b\n" * 50])
def test_tiny_corpora_give_a_model(cli, tmp_path, method, text):
    (tmp_path / "a.txt").write_text(text)
    if text == "Hi" and "mercer" in method:
        assert "dev text" in cli("train", "a.txt", "-o", "m", "--smoothing", method, status=2)
    else:
        cli("train", "a.txt", "-o", "m", "--smoothing", method)
        assert spellchan.load("m").correct(text) == text
        assert spellchan.load("m").predict("")[0].text == text.split()[0].title()


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [("a.txt", b"", "no words"), ("a.gz", gzip.compress(b"a" * 99)[:-9], "cut off")],
    ids=["empty", "cut off"],  # Compressed bytes hold the time, and every worker must give a test the same name.
)
def test_bad_corpora(cli, tmp_path, name, data, message):
    (tmp_path / name).write_bytes(data)
    assert message in cli("train", name, "-o", "m", status=2)
    assert "not a model" in cli("train", SAMPLE, "-o", ".", status=2)


def test_an_interrupted_training_leaves_the_old_model(cli, monkeypatch):
    cli("train", SAMPLE, "-o", "m")
    before, synced = {path.name: path.read_bytes() for path in Path("m").iterdir()}, []

    def interrupt(path):
        synced.append(path)
        assert spellchan.load("m").suggest("libary")[0].text == "library"
        if len(synced) == 20:
            raise KeyboardInterrupt

    monkeypatch.setattr(folders, "_sync", interrupt)
    cli("train", SAMPLE, "-o", "m", "--order", 2, status=130)
    assert {path.name: path.read_bytes() for path in Path("m").iterdir()} == before


@pytest.mark.parametrize(
    ("text", "errors", "typed", "meant"),
    [
        (
            "Die Straße ist schön.\nWir gehen über die Brücke.\nDer Bäcker öffnet früh.\n",
            "Bruecke\tBrücke\nfuer\tfür\nschoen\tschön\n",
            "Wir gehen uber die Bruecke.",
            "Wir gehen über die Brücke.",
        ),
        (
            "Мы идём в школу.\nСобака бежит по дороге.\nМолоко стоит на столе.\n",
            "малоко\tмолоко\nкарова\tкорова\n",
            "Сабака бежит по дорлге.",
            "Собака бежит по дороге.",
        ),
    ],
    ids=["German", "Russian"],
)
def test_another_language(cli, tmp_path, text, errors, typed, meant):
    (tmp_path / "a.txt").write_text(text * 5, encoding="utf-8")
    (tmp_path / "errors.tsv").write_text(errors, encoding="utf-8")
    cli("train", "a.txt", "-o", "m", "--errors", "errors.tsv")
    speller = spellchan.load("m")
    assert speller.correct(typed) == meant
    assert speller.predict(meant[:-4])[0].text == meant.split()[-1][:-1]


def test_adapting_from_a_few_lines(cli, tmp_path, speller):
    notes = "The patient was started on zorvastatin.\nHe takes zorvastatin and baclofen at night becuase of spasms.\n"
    (tmp_path / "notes.txt").write_text(notes + "She was started on zorvastatin too.")
    cli("train", "notes.txt", "-o", "m", "--adapt")
    adapted, text = spellchan.load("m"), "I was started on zorvastatn becuase their is a risk, 15 minuets ago."
    assert "zorvastatin" not in speller.correct(text)
    assert adapted.correct(text) == "I was started on zorvastatin because there is a risk, 15 minutes ago."
    assert "zorvastatin" in [suggestion.text for suggestion in adapted.predict("He was started on ")]
    assert Model.read(Path("m")).language.distribution(np.array([0, 5])).sum() == pytest.approx(1, abs=0.02)
    assert "no exact ARPA form" in cli("lm", "export", "a.arpa", "--model", "m", status=2)


def test_adapting_learns_a_repeated_term_and_no_repeated_misspelling(cli, tmp_path):
    uses = ["Beat the eggs with a {}.", "Use a wire {} to mix the sauce.", "Then {} the cream until it is thick."]
    lines = [use.format(word) for use in uses for word in ["wisk"] * 3 + ["whisk"] * 40]
    lines += ["Keep the mixture in the refridgerator.", "The xtrigger starts the oven."] * 20
    (tmp_path / "notes.txt").write_text("\n\n".join(lines))
    cli("train", "notes.txt", "-o", "m", "--adapt")
    known = Model.read(Path("m")).lexicon.ids
    assert [word for word in ("wisk", "refridgerator", "xtrigger") if word in known] == ["xtrigger"]


@pytest.mark.parametrize("method", [method for method in METHODS if method != "mle"])
def test_kenlm_agrees_with_an_export(cli, method):
    kenlm = pytest.importorskip("kenlm")
    cli("train", SAMPLE, "-o", "m", "--smoothing", method)
    cli("lm", "export", "m.arpa", "--model", "m")
    peer = kenlm.Model("m.arpa")
    for sentence in SENTENCES:
        assert log10_of(cli, sentence, "m") == pytest.approx(
            [score for score, _, _ in peer.full_scores(sentence)], abs=1e-4
        )


def test_an_export_comes_back(cli):
    cli("train", SAMPLE, "-o", "m", "--order", 4)
    cli("lm", "export", "m.arpa.xz", "--model", "m")
    assert "not an ARPA file" in cli("lm", "export", "m/manifest.json", "--model", "m", status=2)
    cli("lm", "export", "m.arpa.xz", "--model", "m")
    cli("train", "--arpa", "m.arpa.xz", "-o", "back")
    for sentence in SENTENCES:
        assert log10_of(cli, sentence, "back") == pytest.approx(log10_of(cli, sentence, "m"), abs=1e-5)


@pytest.mark.skipif(not shutil.which("irstlm"), reason="needs IRSTLM")
def test_a_file_from_irstlm(cli, tmp_path):
    kenlm = pytest.importorskip("kenlm")
    lines = SAMPLE.read_text().lower().replace(",", "").replace(".", "").splitlines()
    (tmp_path / "a.txt").write_text("".join(f"<s> {line} </s>\n" for line in lines))
    subprocess.run(
        ["irstlm", "tlm", "-tr=a.txt", "-n=3", "-lm=wb", "-ps=no", "-o=a.arpa"], check=True, capture_output=True
    )
    cli("train", "--arpa", "a.arpa", "-o", "m")
    for sentence in SENTENCES:
        assert sum(log10_of(cli, sentence, "m")) == pytest.approx(kenlm.Model("a.arpa").score(sentence), abs=1e-4)
    assert spellchan.load("m").correct("the libary opens") == "the library opens"


@pytest.mark.parametrize(
    "first", ["\N{GREEK SMALL LETTER ALPHA}", "\N{HEBREW LETTER ALEF}", "\N{ARMENIAN SMALL LETTER AYB}"]
)
def test_an_alphabet_that_no_keyboard_here_has(run, tmp_path, first):
    letters = "".join(chr(ord(first) + place) for place in range(25))
    text = " ".join(letters[start : start + 7] for start in range(0, 25, 3)) + "."
    (tmp_path / "text.txt").write_text(f"{text}\n" * 3, encoding="utf-8")
    assert run("train", "text.txt", "-o", "model").returncode == 0
    word = max(text.split()[:-1], key=len)
    assert run("suggest", "--model", "model", word[:2] + word[3:]).out.split()[0] == word
