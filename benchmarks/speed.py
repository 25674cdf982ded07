"""Measure spellchan beside Aspell, Hunspell and symspellpy, on Linux: python benchmarks/speed.py PATH...

Each PATH is a text file, or a folder of Markdown, which is checked beside codespell.
Each gets one core, with its model open and nothing cached. Figures are medians.
A peer that is not installed is left out.
"""

import compileall
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from importlib.util import find_spec
from pathlib import Path

from peers import PIPES, symspell

import spellchan

ROUNDS = 5
SLOW_PEER_CHARACTERS = 15_000  # Hunspell gets only the start of a text
FIX = [sys.executable, "-m", "spellchan", "fix", "--isolated"]
SENTENCE = "We walked to the resturant near the old bridge, and their was a long queue outside becuase it was Saturday."
HOSTILE = {
    "random letters": None,
    "one word": "teh ",
    "brackets": "[`(]` ",
    "no spaces": "word",
    "another script": "слово 字 ",
}


def timed(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def command_seconds(command: list[str], text: str = "") -> float:
    return timed(partial(subprocess.run, command, input=text.encode(), stdout=subprocess.DEVNULL, check=True))


def median(measure: Callable[[], float], rounds: int = ROUNDS) -> float:
    return statistics.median(measure() for _ in range(rounds))


def our_speed(text: str) -> float:
    speller = spellchan.load()
    speller.correct("Teh model is open.")
    return len(text.split()) / timed(partial(speller.correct, text))


def pipe_speed(peer: str, text: str) -> float:
    text = text[:SLOW_PEER_CHARACTERS] if peer == "hunspell" else text
    lines = "".join(f"^{line}\n" for line in text.splitlines())
    return len(text.split()) / (command_seconds(PIPES[peer], lines) - command_seconds(PIPES[peer]))


def throughput(path: Path) -> None:
    text = path.read_text(encoding="utf-8")
    speeds: dict[str, Callable[[], float]] = {
        peer: partial(pipe_speed, peer, text) for peer in PIPES if shutil.which(peer)
    }
    if find_spec("symspellpy"):
        correct, words = symspell(), re.findall(r"[A-Za-z]+", text)
        speeds["symspellpy"] = lambda: len(text.split()) / timed(lambda: list(map(correct, words)))
    # The programs take turns, so that a busy spell slows them all.
    rounds = [[our_speed(text), *(speed() for speed in speeds.values())] for _ in range(ROUNDS)]
    ours, *theirs = map(statistics.median, zip(*rounds, strict=True))
    print(f"{path.name}: {ours:,.0f} words a second")
    for peer, speed in zip(speeds, theirs, strict=True):
        print(f"  {ours / speed:.2f} times {peer}'s {speed:,.0f}")
    if sentences := [line for line in text.splitlines() if 18 <= len(line.split()) <= 22][:200]:
        correct = spellchan.load().correct
        seconds = statistics.median(timed(partial(correct, sentence)) for sentence in sentences)
        print(f"  a line of about 20 words, never seen before: {1000 * seconds:.1f} ms")


def tree(folder: Path) -> None:
    """The whole command, start-up included."""
    words = sum(len(path.read_text(encoding="utf-8").split()) for path in folder.rglob("*.md"))
    commands = [[*FIX, "--diff", str(folder)], [sys.executable, "-m", "codespell_lib", str(folder)]]
    runs = [partial(subprocess.run, command, capture_output=True) for command in commands]
    ours, theirs = map(statistics.median, zip(*([timed(run) for run in runs] for _ in range(ROUNDS)), strict=True))
    print(f"{folder.name}: {words / ours:,.0f} words a second, {theirs / ours:.2f} times codespell's")


def latency() -> None:
    compileall.compile_dir(Path(spellchan.__file__).parent, quiet=1)  # as an installer does
    numpy = [sys.executable, "-c", "import numpy"]
    rounds = [(command_seconds(FIX, SENTENCE), command_seconds(numpy)) for _ in range(3 * ROUNDS)]
    ours, theirs = map(statistics.median, zip(*rounds, strict=True))
    print(f"cold start: {ours:.2f} s, {ours / theirs:.1f} times importing NumPy")
    correct = partial(spellchan.load().correct, SENTENCE)
    print(f"one sentence with three errors, again and again: {1000 * median(partial(timed, correct), 201):.1f} ms")


def peak_megabytes(path: Path, *flags: str) -> float:
    """Through a small parent, since a child's peak starts at its parent's."""
    code = "import resource as r, subprocess as s, sys; s.run(sys.argv[1:], stdout=s.DEVNULL, stderr=s.DEVNULL)"
    code += "; print(r.getrusage(r.RUSAGE_CHILDREN).ru_maxrss / 1024)"
    return float(subprocess.check_output([sys.executable, "-c", code, *FIX, *flags, path]))


def hostile() -> None:
    speller = spellchan.load()
    letters = (
        os.urandom(1_000_000).translate(bytes(b"abcdefghijklmnopqrstuvwxyz    "[n % 30] for n in range(256))).decode()
    )
    for name, unit in HOSTILE.items():
        text = (unit * 1_000_000)[:1_000_000] if unit else letters
        quarter, whole = (timed(partial(speller.correct, text[:size])) for size in (250_000, 1_000_000))
        print(f"{name}: {whole:.1f} s for a million characters, {whole / quarter:.1f} times a quarter of them")


def main() -> None:
    named, cores = list(map(Path, sys.argv[1:])), os.sched_getaffinity(0)
    paths = list(filter(Path.is_file, named))
    prose = "\n\n".join(path.read_text(encoding="utf-8") for path in paths)
    with tempfile.TemporaryDirectory() as folder:
        one, ten = Path(folder, "1.txt"), Path(folder, "10.txt")
        for path, size in ((one, 1_000_000), (ten, 10_000_000)):
            path.write_text((prose * (size // len(prose) + 1))[:size], encoding="utf-8")
        alone, together = (
            command_seconds([*FIX, "--jobs", jobs], ten.read_text(encoding="utf-8")) for jobs in ("1", "auto")
        )
        print(f"--jobs on {len(cores)} cores, 10 MB: {alone / together:.2f} times as fast")
        os.sched_setaffinity(0, {max(cores)})
        print(f"peak memory, correcting 1 MB: {peak_megabytes(one):.0f} MB")
    for path in paths:
        throughput(path)
    for path in filter(Path.is_dir, named) if find_spec("codespell_lib") else ():
        tree(path)
    latency()
    hostile()


if __name__ == "__main__":
    main()
