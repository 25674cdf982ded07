"""Measure the deep reading beside Aspell, on one core, on Linux: python benchmarks/deep.py TEXT..."""

import os
import statistics
import sys
import tempfile
from functools import partial
from pathlib import Path

from speed import FIX, SENTENCE, command_seconds, peak_megabytes, pipe_speed, timed

import spellchan

ROUNDS = 3
DOUBTFUL = "Three is a boy on the roof."


def our_speed(text: str) -> float:
    speller = spellchan.load(deep=True)
    speller.correct(DOUBTFUL)
    return len(text.split()) / timed(partial(speller.correct, text))


def main() -> None:
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    numpy, sentence = [sys.executable, "-c", "import numpy"], f"{SENTENCE} {DOUBTFUL}"
    rounds = [(command_seconds([*FIX, "--deep"], sentence), command_seconds(numpy)) for _ in range(3 * ROUNDS)]
    ours, theirs = map(statistics.median, zip(*rounds, strict=True))
    print(f"cold start: {ours:.2f} s, {ours / theirs:.1f} times importing NumPy")
    paths = list(map(Path, sys.argv[1:]))
    with tempfile.TemporaryDirectory() as folder:
        (start := Path(folder, "start.txt")).write_text(paths[0].read_text(encoding="utf-8")[:60_000], encoding="utf-8")
        print(f"peak memory: {peak_megabytes(start, '--deep'):.0f} MB")
    for path in paths:
        text = path.read_text(encoding="utf-8")
        rounds = [(our_speed(text), pipe_speed("aspell", text)) for _ in range(ROUNDS)]
        ours, theirs = map(statistics.median, zip(*rounds, strict=True))
        print(f"{path.name}: {ours:,.0f} words a second, {ours / theirs:.3f} times aspell's {theirs:,.0f}")


if __name__ == "__main__":
    main()
