"""Measure the page in Chromium, beside CPython: python benchmarks/web.py [--compare] CORPUS...

Each is a corpus in JSON lines, whose `noisy` texts are read. With --compare, it counts instead the findings and
predictions that differ from CPython's.
"""

import argparse
import json
import os
import re
import shutil
import statistics
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # as in the command, and in a browser

import psutil
from playwright.sync_api import Page, sync_playwright

from spellchan.web.calls import answer
from spellchan.web.site.build import export
from spellchan.web.site.serve import server_for

Call = tuple[str, dict[str, Any]]

CHOICES = {"preset": "auto", "dialect": "en", "words": []}
SENTENCES, ROUNDS, WORDS, KEYS = 200, 5, 2000, 300
WATCH = """
    window.seen = {};
    window.keys = [];
    const whenPainted = (note) => requestAnimationFrame(() => setTimeout(() => note(performance.now())));
    new MutationObserver(() => {
        for (const part of [".cm-content", ".doubt"]) {
            if (!(part in seen) && document.querySelector(part)) whenPainted((now) => { seen[part] ??= now; });
        }
    }).observe(document, {childList: true, subtree: true});
    let pressed;
    addEventListener("keydown", (event) => { pressed = event.timeStamp; }, true);
    addEventListener("input", () => { const from = pressed; whenPainted((now) => keys.push(now - from)); }, true);
"""


def texts_in(corpus: Path) -> list[str]:
    return [json.loads(line)["noisy"] for line in corpus.read_text(encoding="utf-8").splitlines()]


def check_of(texts: list[str]) -> Call:
    return "check", {"text": "\n\n".join(texts), "choices": CHOICES}


@contextmanager
def visit(profile: Path, url: str) -> Iterator[Page]:
    """In a browser that has just been started."""
    with sync_playwright() as playwright:
        context = playwright.chromium.launch_persistent_context(profile, executable_path=shutil.which("chromium"))
        context.set_default_timeout(300_000)
        context.add_init_script(WATCH)
        context.pages[0].goto(url)
        yield context.pages[0]
        context.close()


def peak_memory() -> int:
    """Of the largest renderer, in MB. It needs Linux."""
    renderers = [each for each in psutil.Process().children(True) if "--type=renderer" in " ".join(each.cmdline())]
    states = "".join(Path(f"/proc/{each.pid}/status").read_text() for each in renderers)
    return round(max(map(int, re.findall(r"VmHWM:\s*(\d+)", states))) * 1024 / 1e6)


def in_the_browser(calls: list[Call], profile: Path, url: str) -> Any:
    with visit(profile, url) as page:
        return page.evaluate(Path(__file__).with_name("web_calls.js").read_text(), calls)


def in_cpython(call: Call) -> dict[str, Any]:
    start = time.perf_counter()
    result: dict[str, Any] = json.loads(answer(call[0], json.dumps(call[1])))
    return result | {"seconds": time.perf_counter() - start}


def measure(texts: list[str], profile: Path, url: str) -> None:
    def write(page: Page, words: int) -> None:
        page.get_by_role("textbox").fill(" ".join("\n\n".join(texts).split(" ")[:words]))
        page.get_by_text("to look at").wait_for()

    def report_start(page: Page, words: int) -> None:
        page.get_by_text("to look at").wait_for()
        page.keyboard.press("F8")  # which scrolls to a mark, if none is in sight
        page.wait_for_function("() => seen['.doubt']")
        typing, marks = (page.evaluate("part => seen[part] / 1000", part) for part in (".cm-content", ".doubt"))
        print(f"A later visit, with {words:,} words: typing after {typing:.2f} s, marks after {marks:.1f} s")

    with visit(profile, f"{url}write/") as page:
        write(page, WORDS // 10)
        page.get_by_text("Works offline").wait_for()
        print(f"The renderer's peak memory on a first visit: {peak_memory()} MB")
    with visit(profile, f"{url}write/") as page:
        report_start(page, WORDS // 10)
        write(page, WORDS)
    with visit(profile, f"{url}write/") as page:
        report_start(page, WORDS)
        page.keyboard.press("Escape")
        page.keyboard.type(" ".join(["", *texts[-50:]])[:KEYS], delay=100)
        cuts = statistics.quantiles(page.evaluate("keys"), n=20)
        print(f"Key to paint in {WORDS:,} words: median {cuts[9]:.0f} ms, 95th percentile {cuts[18]:.0f} ms")
        print(f"The renderer's peak memory on that visit: {peak_memory()} MB")

    calls = [check_of(texts[SENTENCES * n : SENTENCES * (n + 1)]) for n in range(1 + ROUNDS)]  # the first warms up
    answers = in_the_browser(calls, profile, url), list(map(in_cpython, calls))
    there, here = (statistics.median(each["seconds"] for each in side[1:]) for side in answers)
    print(f"Checking {SENTENCES} unseen texts as one: {there:.2f} s, against {here:.2f} s: {there / here:.1f} times")


def compare(corpora: list[Path], profile: Path, url: str) -> None:
    def verdicts(doubts: list[dict[str, Any]]) -> set[str]:
        return {json.dumps(doubt | {"probabilities": None}) for doubt in doubts}

    for corpus in corpora:
        texts = texts_in(corpus)
        checks = [check_of(texts[start : start + 50]) for start in range(0, len(texts), 50)]
        checks += [check_of([text]) for text in texts[:50]]  # a single sentence takes another path
        predictions: list[Call] = [("predict", {"text": text[: len(text) // 2]}) for text in texts[:200]]
        calls = checks + predictions
        pairs = [
            (there["value"], in_cpython(call)["value"])
            for call, there in zip(calls, in_the_browser(calls, profile, url), strict=True)
        ]
        found, predicted = pairs[: len(checks)], pairs[len(checks) :]
        differing = [each for there, here in found for each in verdicts(there) ^ verdicts(here)]
        print(f"{corpus.name}: {sum(len(here) for _, here in found):,} findings, {len(differing)} on one side only;")
        print(f"  {len(predicted)} predictions, {sum(there != here for there, here in predicted)} differ")
        for difference in [*differing, *(pair for pair in predicted if pair[0] != pair[1])]:
            print(f"  {difference}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", nargs="+", type=Path)
    parser.add_argument("--compare", action="store_true")
    options = parser.parse_args()
    with TemporaryDirectory() as scratch, server_for(Path(scratch, "site"), 0) as server:
        print(f"The whole site: {export(Path(scratch, 'site'), None, lambda _: None) / 1e6:.1f} MB")
        threading.Thread(target=server.serve_forever, daemon=True).start()
        if options.compare:
            compare(options.corpora, Path(scratch, "profile"), server.url)
        else:
            measure(texts_in(options.corpora[0]), Path(scratch, "profile"), server.url)
        server.shutdown()


if __name__ == "__main__":
    main()
