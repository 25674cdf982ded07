"""Measure spellchan beside `aspell -a` on one core: python benchmarks/speed.py TEXT_FILE..."""

import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

import spellchan

ROUNDS = 5


def seconds(command: list[str], text: str) -> float:
    start = time.perf_counter()
    subprocess.run(command, input=text.encode(), stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def spellchan_seconds(text: str) -> float:
    speller = spellchan.load()
    speller.correct("Teh model is open.")
    start = time.perf_counter()
    speller.correct(text)
    return time.perf_counter() - start


def aspell_seconds(text: str) -> float:
    command = ["aspell", "-a", "--lang=en", "--encoding=utf-8"]
    return seconds(command, "".join(f"^{line}\n" for line in text.splitlines())) - seconds(command, "")


def main() -> None:
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    for path in map(Path, sys.argv[1:]):
        text = path.read_text(encoding="utf-8")
        ours, theirs = (
            len(text.split()) / statistics.median(measure(text) for _ in range(ROUNDS))
            for measure in (spellchan_seconds, aspell_seconds)
        )
        print(f"{path.name}: {ours:,.0f} words a second, {ours / theirs:.2f} times aspell's {theirs:,.0f}")
    ours, numpy = (
        statistics.median(seconds([sys.executable, *arguments], "Teh end.") for _ in range(ROUNDS))
        for arguments in (["-m", "spellchan", "fix"], ["-c", "import numpy"])
    )
    print(f"cold start: {ours:.2f} s, {ours / numpy:.1f} times importing NumPy")


if __name__ == "__main__":
    main()
