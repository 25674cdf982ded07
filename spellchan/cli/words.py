"""Manage what the typing assistant has learned from you.

examples:
  spellchan words list
  spellchan words add Oluwaseun baclofen
  spellchan words forget colonoscopy
  spellchan words import letters.txt      learn from your own writing
  spellchan words export backup.json      `import` reads it back
"""

import argparse
import sys
from contextlib import closing
from pathlib import Path

from spellchan.cli.console import table
from spellchan.cli.options import add_actions, add_encoding, add_language, add_model
from spellchan.disk.atomic import replace_file, stamp_of
from spellchan.disk.encoding import read_text
from spellchan.documents.checker import model_in
from spellchan.errors import SpellchanError
from spellchan.languages import LANGUAGES
from spellchan.prediction.personal import Lesson, Status, Word
from spellchan.text.casing import fold, plain
from spellchan.text.tokens import WORD
from spellchan.user import exchange
from spellchan.user.assistant import Assistant
from spellchan.user.drafts import erase_drafts
from spellchan.user.home import Home
from spellchan.user.store import DamagedStoreError, Store
from spellchan.user.word_lists import listed_words


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parsers = add_actions(parser, [_list, _add, _forget, _import, _export, _erase])
    parsers["list"].add_argument("--all", action="store_true", help="also ordinary words, and those used only once")
    for name in ("add", "forget"):
        parsers[name].add_argument("words", metavar="WORD", nargs="+")
    parsers["import"].add_argument("paths", metavar="FILE", nargs="+", type=Path)
    add_encoding(parsers["import"])
    parsers["export"].add_argument("path", metavar="FILE", nargs="?", type=Path, help="default: standard output")
    parsers["erase"].add_argument("--yes", action="store_true", help="do not ask")
    for name in ("list", "import"):
        add_model(parsers[name], has_text=False)
    for name in ("add", "forget", "export"):
        add_language(parsers[name], has_text=False)
    parser.set_defaults(model=None, language=None)


def run(options: argparse.Namespace) -> int:
    language = LANGUAGES[options.language or "en"]
    if options.model:
        language = model_in(options.language, options.model).lexicon.language
    options.action(options, Home.find().in_language(language))
    return 0


def _list(options: argparse.Namespace, home: Home) -> None:
    """show the words that you added, taught or had forgotten"""
    personal = Assistant(model_in(options.language, options.model), Store(home.store, private=True)).personal
    shown = personal.words.keys() if options.all else personal.allowed | personal.forgotten
    rows = [[entry.form, entry.status, str(entry.uses)] for entry in map(personal.words.__getitem__, sorted(shown))]
    print(table([["word", "status", "uses"], *rows], text_columns=2) if rows else "No words of your own yet.")


def _add(options: argparse.Namespace, home: Home) -> None:
    """offer these words, and never mark them"""
    with closing(Store(home.store)) as store:
        store.add(_words(options.words))
    print(f"Added {', '.join(_words(options.words))}.")


def _forget(options: argparse.Namespace, home: Home) -> None:
    """never offer or learn these words, until they are added again"""
    with closing(Store(home.store)) as store:
        store.forget(_words(options.words))
    print(f"Forgot {', '.join(_words(options.words))}.")


def _import(options: argparse.Namespace, home: Home) -> None:
    """learn from your own writing, a list of words, or an export"""
    with closing(Store(home.store)) as store:
        assistant = Assistant(model_in(options.language, options.model), store)
        # Every file is read first, so that a bad one leaves nothing half done.
        lessons = [_lesson_in(path, options.encoding, assistant) for path in options.paths]
        for lesson in lessons:
            store.learn(lesson)
    print(f"Imported {len({word for lesson in lessons for word in lesson.words}):,} different words.")


def _export(options: argparse.Namespace, home: Home) -> None:
    """write your words and word sequences as JSON"""
    data = exchange.exported(Store(home.store, private=True).everything()).encode()
    if not options.path:
        sys.stdout.buffer.write(data)
    elif options.path.exists() and not exchange.is_export(read_text(options.path)[0]):
        raise SpellchanError(f"{options.path} exists and is not an earlier export; give another name")
    else:
        replace_file(options.path, [data], stamp_of(options.path), private=True)


def _erase(options: argparse.Namespace, home: Home) -> None:
    """delete all learned words, past messages and drafts, in every language; phrases and settings stay"""
    if not options.yes:
        if not sys.stdin.isatty():
            raise SpellchanError("erasing cannot be undone; confirm it with --yes")
        print("Delete all learned words, past messages and drafts? [y/N] ", end="", flush=True)
        if sys.stdin.readline().strip().lower() not in ("y", "yes"):
            print("Nothing was erased.")
            return
    for path in (path for path in home.stores if path == home.store or path.exists()):
        try:
            with closing(Store(path)) as store:
                store.erase()
        except DamagedStoreError:
            path.unlink()
    for copy in [*home.data.glob("personal*.sqlite.damaged-*"), *home.data.glob("before-restore-*.zip")]:
        copy.unlink()
    erase_drafts(home.drafts)
    print("Erased.")


def _lesson_in(path: Path, codec: str | None, assistant: Assistant) -> Lesson:
    text, _ = read_text(path, codec, has_flag=True)
    if exchange.is_export(text):
        return exchange.imported(text, str(path))
    if (words := listed_words(text)) is not None:
        return Lesson({fold(word): Word(plain(word), 0, Status.ADDED) for word in words})
    return assistant.lesson(text)


def _words(arguments: list[str]) -> list[str]:
    words = [part for argument in arguments for part in argument.replace("-", " ").split()]
    for word in words or arguments:
        if not WORD.fullmatch(word):
            raise SpellchanError(f"{word!r} is not a word: only letters and apostrophes are checked and offered")
    return words
