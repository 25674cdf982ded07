"""Each reader that we wrote, given damaged input, returns a result or raises SpellchanError.

SPELLCHAN_FUZZ sets how many inputs each gets.
"""

import os
import shutil
from pathlib import Path
from random import Random

import pytest

import spellchan
from spellchan.assistant.stored.phrases import Phrases
from spellchan.assistant.stored.settings import settings_from
from spellchan.assistant.stored.toml_file import TomlFile
from spellchan.disk.encoding import read_text
from spellchan.evaluation.readers import read_errors
from spellchan.evaluation.scores import figures, outcome_of
from spellchan.lm.arpa import read_arpa, read_unigrams
from spellchan.markup.syntaxes import prose_of, recognised
from spellchan.project.baseline import Baseline
from spellchan.project.rules import Flags, RuleBook
from spellchan.user.exchange import imported
from spellchan.user.home import Home
from spellchan.user.word_lists import listed_words

FORMAT_1 = Path(__file__).parents[1] / "fixtures" / "format-1"
ROUNDS = int(os.environ.get("SPELLCHAN_FUZZ", "150"))
JUNK = [*(bytes([byte]) for byte in b"\0\xff\n\r\t \"'[]{}<>\\$%&*`|:,=-.#"), b"nan", b"-1", b"9" * 5000, b"[" * 2000]
JUNK += [b"true", b"[]", b"{}", b"null", "²".encode(), b"\\ud800", b"\\u0000", b"1e999"]


def damaged(data, random):
    for _ in range(random.randint(1, 4)):
        start, other = random.randrange(len(data) + 1), random.randrange(len(data) + 1)
        piece = random.choice(
            [b"", random.choice(JUNK), random.choice(JUNK), data[other : other + random.randrange(30)]]
        )
        data = data[:start] + piece + data[start + random.choice([0, 0, 1, 2, 8]) :]
    return data


def errors(path):
    return figures([outcome_of(text, text.clean, ()) for text in read_errors(path).texts[:5]])


def arpa(path):
    lines = read_text(path)[0].splitlines()
    return read_unigrams(lines, ""), read_arpa(lines, "", {"<s>": 0, "</s>": 0, "a": 1, "b": 2}.get, 3)


def settings(path):
    file = TomlFile(path, "", private=True)
    return settings_from(file.read([]), []), file.change(lambda table: table.update(slots=2))


def phrases(path):
    shutil.copy(path, path.with_name("phrases.toml"))
    bank = Phrases(Home(path.parent, path.parent, private=True), [])
    return bank.change_phrase("Mine", None, "More.")


def project(path):
    try:
        return RuleBook(Flags(config=path)).excludes(path)
    except OSError as error:  # a word list that is not there, which the command line names
        raise spellchan.SpellchanError from error


def markup(syntax):
    return lambda path: prose_of(read_text(path)[0], syntax)


def recognising(name):
    return lambda path: prose_of(text := read_text(path)[0], recognised(Path(name), text))


READERS = {
    **{path.name: (recognising(path.name), path) for path in sorted((FORMAT_1.parent / "samples").iterdir())},
    "nameless": (lambda path: recognised(path, read_text(path)[0]), FORMAT_1.parent / "samples/a.js"),
    "declared": (read_text, FORMAT_1.parent / "readers/cp1251.html"),
    "spreadsheet": (errors, FORMAT_1.parent / "readers/title.csv"),
    "word list": (lambda path: listed_words(read_text(path)[0]), FORMAT_1.parent / "readers/import-list.txt"),
    "markdown": (
        markup("markdown"),
        "---\na: b\n---\n# A *b* [c](d) `e` <i>f</i> &amp;\n> - g\n\n<div>\nh</div>\n\n|a|\n|-|\n",
    ),
    "html": (markup("html"), "<!DOCTYPE html><p a='b'>c &amp; <code>d</code><!-- e --><script>f</script><![CDATA[g]]>"),
    "latex": (markup("latex"), "\\begin{quote}[a] \\emph{b} $c$ \\[d\\] % e\n\\verb|f| \\cite[g]{h}~{i} \\end{quote}"),
    "rst": (markup("rst"), "A\n===\n\n.. note:: *b* ``c`` :d:`e`::\n\n   f\n\n- g |h|\n\n== ==\na  b\n== ==\n"),
    "arpa": (
        arpa,
        "\\data\\\n\\1-grams:\n-9 <s> -1\n-1 </s>\n-1 a -1\n\\2-grams:\n-1 <s> a -1\n\\3-grams:\n-1 a b </s>\n\\end\\",
    ),
    "jsonl": (errors, '{"noisy": "teh a", "edits": [[0, 3, "the", "nonword"]]}\n{"noisy": "a", "clean": "b"}'),
    "birkbeck": (errors, "$the\nteh 2\n$a_lot\nalot"),
    "holbrook": (errors, "A <ERR targ=the> teh </ERR> b\nc"),
    "norvig": (errors, "the: teh*2, hte\nand: adn"),
    "pairs": (errors, 'teh,the,2\n"a b","c d"'),
    "m2": (errors, "S a teh b\nA 1 2|||R:SPELL|||the|||REQUIRED|||-NONE-|||0\n\nS c"),
    "settings": (settings, FORMAT_1 / "home/settings.toml"),
    "phrases": (phrases, FORMAT_1 / "home/phrases.toml"),
    "project": (project, FORMAT_1 / "spellchan.toml"),
    "baseline": (Baseline, FORMAT_1.parent / "baseline-1/baseline.json"),
    "words": (lambda path: imported(read_text(path)[0], ""), FORMAT_1 / "words.json"),
}


def refusals(read, path, original):
    random, count = Random(0), 0
    for _ in range(ROUNDS):
        path.write_bytes(damaged(original, random))
        try:
            read(path)
        except spellchan.SpellchanError:
            count += 1
    return count


@pytest.mark.parametrize("name", READERS)
def test_readers(tmp_path, name):
    read, sample = READERS[name]
    (tmp_path / "words.dic").touch()
    assert (
        refusals(read, tmp_path / "input", sample.read_bytes() if isinstance(sample, Path) else sample.encode())
        < ROUNDS
    )


@pytest.mark.parametrize(
    "pattern", ["manifest.json", "*lexicon.words.txt", "*lexicon.tokens.npy", "*channel.entries.npy"]
)
def test_damage_to_a_model_is_noticed(tmp_path, pattern):
    folder = shutil.copytree(FORMAT_1 / "model", tmp_path / "model")
    (path,) = folder.glob(pattern)
    assert refusals(lambda _: spellchan.load(folder).correct("The mta."), path, path.read_bytes()) > ROUNDS / 2
