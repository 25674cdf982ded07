"""Measure the page speak/ in Chromium, with its processor slowed four times: python benchmarks/speak.py MESSAGES

Chromium slows only the page's own thread. So the engine's worker is slowed here as well: after each event it is kept
busy for three times as long as the event took. The keystrokes are counted, and the memory is watched, at full speed.
"""

import re
import statistics
import sys
import threading
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil
from playwright.sync_api import Page
from web import visit

from spellchan.assistant.commands import Action, Spell, Take
from spellchan.assistant.stored.settings import Settings
from spellchan.evaluation.keystrokes import as_typed
from spellchan.evaluation.pretending import next_command, pretend_assistant
from spellchan.model.model import Model
from spellchan.user.assistant import Assistant
from spellchan.user.store import Store
from spellchan.web.site.build import export
from spellchan.web.site.serve import server_for

SLOWER, TIMED_KEYS, COUNTED_MESSAGES, MANY_KEYS = 4, 200, 40, 10_000
GLANCE = 0.55  # seconds, after which the assistant takes the slots to have been seen
SLOW_WORKER = """times => {
    const [take, post] = [self.onmessage, self.postMessage];
    const started = [];
    let free = 0;
    self.onmessage = (event) => { started.push(performance.now()); take(event); };
    self.postMessage = (reply) => {
        const now = performance.now(), end = now + (times - 1) * (now - Math.max(started.shift() ?? now, free));
        while ((free = performance.now()) < end);
        post(reply);
    };
}"""
WATCH = """
    const voices = [{name: "Ann", localService: true, lang: "en-GB"}];
    const speak = (utterance) => { window.spokeAt ??= performance.now(); setTimeout(utterance.onend, 50); };
    const synthesis = Object.assign(new EventTarget(), {getVoices: () => voices, cancel() {}, speak});
    Object.defineProperty(window, "speechSynthesis", {value: synthesis});
    window.SpeechSynthesisUtterance = class {};
    window.times = {letter: [], slots: []};
    let [pressed, last] = [{}, {}];
    addEventListener("pointerup", ({timeStamp}) => { pressed = {letter: timeStamp, slots: timeStamp}; }, true);
    new MutationObserver(() => {
        if (!window.spokeAt && location.hash) document.querySelector(".does-yes")?.click();
        for (const [part, selector] of [["letter", ".text"], ["slots", ".slots"]]) {
            const [now, from] = [document.querySelector(selector)?.textContent, pressed[part]];
            if (now !== last[part] && from) {
                requestAnimationFrame(() => setTimeout(() => times[part].push(performance.now() - from)));
                pressed[part] = 0;
            }
            last[part] = now;
        }
    }).observe(document, {childList: true, subtree: true, characterData: true});
"""


def opened(page: Page, url: str) -> None:
    page.add_init_script(f"{{ {WATCH} }}")
    page.goto(url)
    page.wait_for_selector("[data-running=true]")


def tap(page: Page, label: str, area: str = "") -> None:
    box = page.locator(f"{area} .key", has_text=re.compile(f"^{re.escape(label)}$", re.IGNORECASE)).last.bounding_box()
    assert box
    point = {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}
    device = page.context.new_cdp_session(page)
    device.send("Input.dispatchTouchEvent", {"type": "touchStart", "touchPoints": [point]})
    page.wait_for_timeout(60)
    device.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    device.detach()


def time_keys(page: Page, messages: list[str]) -> None:
    page.workers[-1].evaluate(SLOW_WORKER, SLOWER)
    keys = "".join(f"{message[:-1]}\n" for message in messages)[:TIMED_KEYS]
    for number, key in enumerate(keys):
        page.wait_for_timeout(150 + 750 * (number * 0.618 % 1))  # so that some come while words are being checked
        if key.isalpha():
            tap(page, key, ".board")
        else:
            page.keyboard.type(key)
    for part, times in page.evaluate("times").items():
        cuts = statistics.quantiles(times, n=20)
        print(f"Touch to paint, {part}: median {cuts[9]:.0f} ms, 95th percentile {cuts[18]:.0f} ms")


def keys_in_the_terminal(messages: list[str]) -> Iterator[str]:
    """The label of each key or slot that its user would take."""
    with pretend_assistant(Assistant(Model.read(), Store()), Settings()) as core:
        for text in messages:
            command = None
            while command != Action.FINISH:
                command, core.clock.now = next_command(core, text), core.clock.now + GLANCE
                if isinstance(command, Take):
                    yield f"slot {core.writing.composer.slots[command.slot]}"
                elif isinstance(command, Spell):
                    yield command.character.replace(" ", "Space")
                else:
                    yield "Clear" if command == Action.FINISH else "Undo"  # so that nothing is learned
                core.perform(Action.CLEAR if command == Action.FINISH else command)


def count_keys(page: Page, messages: list[str]) -> None:
    """The page must offer each slot that the terminal did, and arrive at the same text."""
    keys, written = list(keys_in_the_terminal(messages)), []
    for key in keys:
        page.wait_for_timeout(1000 * GLANCE)
        if key == "Clear":
            written.append(as_typed(page.locator(".text").inner_text()))
        tap(page, key.removeprefix("slot "), ".slots" if key.startswith("slot ") else ":is(.board, .keys)")
    saved = 1 - (len(keys) - len(messages)) / sum(map(len, messages))
    same = sum(there == here for there, here in zip(written, messages, strict=True))
    print(
        f"The terminal's {len(keys)} keys, which save {saved:.1%}, wrote {same} of {len(messages)} messages on the page"
    )


def watch_memory(page: Page, messages: list[str]) -> None:
    keys, sizes = "".join(f"{message[:-1]}\n" for message in messages) * 10, []
    for start in range(0, MANY_KEYS, 1000):
        page.keyboard.type(keys[start : start + 1000], delay=15)
        page.wait_for_timeout(2000)
        renderers = [each for each in psutil.Process().children(True) if "--type=renderer" in " ".join(each.cmdline())]
        sizes.append(round(max(each.memory_info().rss for each in renderers) / 1e6))
    print("The renderer's memory in MB, after each 1,000 keys:", *sizes)


def main() -> None:
    messages = list(filter(None, map(as_typed, Path(sys.argv[1]).read_text(encoding="utf-8").splitlines())))
    with TemporaryDirectory() as scratch, server_for(Path(scratch, "site"), 0) as server:
        export(Path(scratch, "site"), None, lambda _: None)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        profile, url = Path(scratch, "profile"), f"{server.url}speak/"
        with visit(profile, server.url) as page:
            opened(page, url)
            count_keys(page, messages[:COUNTED_MESSAGES])
        with visit(profile, server.url) as page:
            page.context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", {"rate": SLOWER})
            opened(page, f"{url}#yes")
            print(f"From opening it until the bar has had Yes said: {page.evaluate('spokeAt') / 1000:.2f} s")
            time_keys(page, messages)
        with visit(profile, server.url) as page:
            opened(page, url)
            watch_memory(page, messages)
        server.shutdown()


if __name__ == "__main__":
    main()
