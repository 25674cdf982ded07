"""Manage the typing assistant's natural voices. Piper speaks them, on this machine.

examples:
  spellchan voice install
  spellchan voice install en_GB-cori-high
  spellchan voice install my-own-voice.onnx
  spellchan voice list
"""

import argparse
import sys

from spellchan.cli.console import table
from spellchan.cli.options import add_actions
from spellchan.text.display import printable
from spellchan_tui.voices import installing, shelf


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions, default = add_actions(parser, [_install, _list, _remove]), next(iter(shelf.RECOMMENDED))
    help_text = f"a voice of {installing.REPOSITORY}, or your own NAME.onnx (default: {default})"
    actions["install"].add_argument("voice", metavar="NAME|FILE", nargs="?", default=default, help=help_text)
    actions["remove"].add_argument("voice", metavar="NAME")


def run(options: argparse.Namespace) -> int:
    options.action(options)
    return 0


def _install(options: argparse.Namespace) -> None:
    """download a voice from huggingface.co, or take one from your own files"""
    if voice := installing.find(options.voice):
        installing.clear_leftovers()
        print(printable(f"Already installed: {voice.title}. Licence: {voice.licence}."))
        return
    if shelf.has_extra() and not installing.is_a_file(options.voice):
        notice = f"This uses the network: it downloads {options.voice} from Hugging Face. None of your text is sent."
        print(printable(notice), file=sys.stderr, flush=True)
    voice = installing.install(options.voice)
    print(printable(f"Installed: {voice.title}, in {voice.folder}. Licence: {voice.licence}."))
    print("The typing assistant now uses it, unless you chose another there. To choose: Ctrl+O, then Ctrl+G.")


def _list(options: argparse.Namespace) -> None:
    """list the voices that are installed, and those that we recommend, each with its licence"""
    there = shelf.installed()
    rows = [[voice.name, voice.title, voice.fault or "installed", voice.licence] for voice in there]
    for name, known in shelf.RECOMMENDED.items():
        if name not in (voice.name for voice in there):
            rows.append([name, known.title, f"{known.megabytes} MB to get", known.licence])
    print(table([["Name", "Voice", "State", "Licence"], *rows], text_columns=4))
    for voice in there:
        if speakers := voice.speakers:
            print(printable(f"For the setting `speaker`, {voice.name} has: {', '.join(speakers)}."))
    if there and not shelf.has_extra():
        print(f"They cannot speak yet: {shelf.NEEDS_THE_EXTRA}.")


def _remove(options: argparse.Namespace) -> None:
    """delete one"""
    installing.remove(options.voice)
    print(printable(f"Removed {options.voice}."))
