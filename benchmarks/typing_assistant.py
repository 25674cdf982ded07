"""Measure prediction, and the real app in a pseudo-terminal: python benchmarks/typing_assistant.py MESSAGES TEXT

MESSAGES has one message a line. TEXT is prose of 20,000 words or more.
"""

import ctypes.util
import fcntl
import os
import pty
import select
import struct
import subprocess
import sys
import tempfile
import termios
import textwrap
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from unittest import mock

import numpy as np

import spellchan

QUIET = 0.06  # seconds without output, after which a key counts as painted


def prediction_times(texts: list[str]) -> list[float]:
    speller, times = spellchan.load(), []
    speller.predict("warm")
    for text in texts:
        start = time.perf_counter()
        speller.predict(text)
        times.append(time.perf_counter() - start)
    return times


def presage_times(texts: list[str]) -> list[float]:
    """Through Presage's C library; none if it is not installed."""
    if not (name := ctypes.util.find_library("presage")):
        return []
    library, engine, result, times = ctypes.CDLL(name), ctypes.c_void_p(), ctypes.c_void_p(), []
    past, future = ctypes.create_string_buffer(10_000), ctypes.create_string_buffer(1)
    callback = ctypes.CFUNCTYPE(ctypes.c_void_p, ctypes.c_void_p)(lambda buffer: buffer)
    with tempfile.TemporaryDirectory() as home, mock.patch.dict(os.environ, HOME=home):
        library.presage_new(callback, past, callback, future, ctypes.byref(engine))
        library.presage_config_set(engine, b"Presage.ContextTracker.ONLINE_LEARNING", b"no")
        for text in texts:
            past.value, start = text.encode(), time.perf_counter()
            library.presage_predict(engine, ctypes.byref(result))
            times.append(time.perf_counter() - start)
    return times


def last_output(terminal: int) -> float:
    """When the coming burst of output ended."""
    last = time.perf_counter()
    while select.select([terminal], [], [], QUIET)[0]:
        os.read(terminal, 1 << 16)
        last = time.perf_counter()
    return last


@contextmanager
def running_app(home: Path, *arguments: str) -> Iterator[tuple[int, float]]:
    """Its terminal, and the seconds until the first slots were on screen."""
    terminal, other_end = pty.openpty()
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
    start, seen = time.perf_counter(), b""
    command = [sys.executable, "-m", "spellchan", "type", *arguments]
    environment = os.environ | {"SPELLCHAN_HOME": str(home)}
    with subprocess.Popen(command, stdin=other_end, stdout=other_end, stderr=other_end, env=environment) as app:
        try:
            while b"F5" not in seen:
                if select.select([terminal], [], [], QUIET)[0]:
                    seen += os.read(terminal, 1 << 16)
                elif app.poll() is not None:
                    sys.exit(f"The app ended before it was ready:\n{seen[-2000:].decode(errors='replace')}")
            yield terminal, time.perf_counter() - start
            if app.poll() is not None:
                sys.exit("The app ended while keys were being pressed.")
        finally:
            app.kill()


def paint_times(terminal: int, keys: str) -> list[float]:
    """Seconds from each key to its last painted byte."""
    times = []
    for number, key in enumerate(keys):
        # Gaps spread evenly from 0.12 to 0.4 s, so that some keys arrive while words are being checked.
        time.sleep(0.28 * (number * 0.618 % 1))
        last_output(terminal)
        start = time.perf_counter()
        os.write(terminal, key.encode())
        select.select([terminal], [], [], 1)
        times.append(last_output(terminal) - start)
    return times


def app_times(keys: str, *arguments: str) -> tuple[float, list[float]]:
    with tempfile.TemporaryDirectory() as home:
        Path(home, "settings.toml").write_text("version = 2")  # so there is no guide
        with running_app(Path(home), *arguments) as (terminal, ready):
            time.sleep(1)
            return ready, paint_times(terminal, keys)


def long_files(prose: str) -> dict[str, str]:
    """The same 20,000 words in each shape that writers give them. The typing goes on at the end of the last line."""
    words = prose.split()[:20_000]

    def paragraphs(size: int) -> str:
        return "\n\n".join(" ".join(words[start : start + size]) for start in range(0, len(words), size)) + " "

    return {
        "20-word paragraphs": paragraphs(20),
        "200-word paragraphs": paragraphs(200),
        "lines of 70 characters": textwrap.fill(" ".join(words), 70) + " ",
        "one line": paragraphs(len(words)),
    }


def report(name: str, ready: float, times: list[float]) -> None:
    median, slow = np.percentile(times, [50, 95]) * 1000
    print(f"{name}: ready in {ready:.2f} s; painted in {median:.0f} ms (median), {slow:.0f} ms (95th percentile)")


def main() -> None:
    messages, prose = (Path(name).read_text(encoding="utf-8") for name in sys.argv[1:])
    texts = [line[:end] for line in messages.splitlines()[:100] for end in range(len(line))]
    median, slow = np.percentile(prediction_times(texts), [50, 99])
    print(f"predict: {median * 1000:.2f} ms at the median, {slow * 1000:.2f} ms at the 99th percentile")
    if presage := presage_times(texts):
        print(f"  the median is {median / np.median(presage):.2f} times Presage's {np.median(presage) * 1000:.2f} ms")
    keys = " ".join(messages.split())[:100]
    report("a message", *app_times(keys))
    for shape, text in long_files(prose).items():
        with tempfile.TemporaryDirectory() as folder:
            (path := Path(folder, "long.txt")).write_text(text, encoding="utf-8")
            report(f"20,000 words in {shape}", *app_times(keys, str(path)))


if __name__ == "__main__":
    main()
