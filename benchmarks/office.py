"""Time `fix --write` on long documents, huge paragraphs, and a text past the limit: python benchmarks/office.py TEXT

TEXT has a sentence or a paragraph on each line, and is used again if it is too short. It needs pandoc.
"""

import os
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterable
from itertools import cycle, islice, repeat
from pathlib import Path

WORDS_A_PAGE, WORDS_A_PARAGRAPH, WORDS_A_RUN = 500, 100, 5
PAGES = (3, 30, 300)
WORDS_IN_ONE_PARAGRAPH = (45_000, 90_000, 180_000)
TOO_MANY_MILLIONS = 84  # of characters


def markdown(words: list[str], words_a_paragraph: int) -> str:
    """Every other few words are bold, so there are as many runs as Word leaves."""
    runs = [" ".join(words[start : start + WORDS_A_RUN]) for start in range(0, len(words), WORDS_A_RUN)]
    runs = [f"**{run}**" if number % 2 else run for number, run in enumerate(runs)]
    size = words_a_paragraph // WORDS_A_RUN
    return "\n\n".join(" ".join(runs[start : start + size]) for start in range(0, len(runs), size))


def make(path: Path, text: str) -> Path:
    subprocess.run(["pandoc", "--from=commonmark", "-o", path], input=text.encode(), check=True)
    return path


def make_huge(path: Path, chunks: Iterable[bytes]) -> Path:
    """Too large for pandoc, so it takes the place of a small document's only word."""
    small = make(path.with_stem("small"), "PLACE")
    with zipfile.ZipFile(small) as old, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            before, place, after = old.read(name).partition(b"PLACE")
            with new.open(name, "w") as member:
                member.write(before)
                member.writelines(chunks if place else ())
                member.write(after)
    return path


def measure(what: str, path: Path, *flags: str) -> None:
    command = [sys.executable, "-m", "spellchan", "fix", "--write", "--jobs=1", *flags, str(path)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    cost = f"{usage.ru_utime + usage.ru_stime:.1f} s, {usage.ru_maxrss >> 10} MB"
    print(f"{path.suffix}, {what}: {cost}{', refused' if status else ''}", flush=True)


def main() -> None:
    words = [word for word in Path(sys.argv[1]).read_text().split() if word.strip(".,").isalpha()]
    with tempfile.TemporaryDirectory() as folder:
        for path in (Path(folder, "a.docx"), Path(folder, "a.odt")):
            for pages in PAGES:
                text = markdown(list(islice(cycle(words), pages * WORDS_A_PAGE)), WORDS_A_PARAGRAPH)
                measure(f"{pages} pages", make(path, text))
            measure(f"{pages} pages, with comments", make(path, text), "--mark-doubts")
            for count in WORDS_IN_ONE_PARAGRAPH:
                text = markdown(list(islice(cycle(words), count)), count)
                measure(f"one paragraph of {count:,} words", make(path, text))
            huge = make_huge(path, repeat(b"some text " * 100_000, TOO_MANY_MILLIONS))
            measure(f"{TOO_MANY_MILLIONS} million characters", huge)


if __name__ == "__main__":
    main()
