"""Measure the language server, on Linux: python benchmarks/language_server.py TEXT MARKDOWN

Each has 20,000 words or more. `harper-ls` is measured beside it, if that is installed.
"""

import json
import random
import re
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np

WORDS, TIMED_EDITS, EDITS = 20_000, 150, 10_000
SERVERS = {"spellchan": [sys.executable, "-m", "spellchan", "lsp"], "harper-ls": ["harper-ls", "--stdio"]}


class Editor:
    def __init__(self, command: list[str], path: Path, text: str) -> None:
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self._uri, self._text, self._version, self._random = path.as_uri(), text, 1, random.Random(0)
        self._first, self._places = text, [match.start() for match in re.finditer("(?<=[a-z])[a-z]", text)]
        self._send(id=1, method="initialize", params={"capabilities": {}, "initializationOptions": {"pause": 0}})
        self._send(method="initialized", params={})
        language = "markdown" if path.suffix == ".md" else "plaintext"
        item = {"uri": self._uri, "languageId": language, "version": 1, "text": text}
        self._send(method="textDocument/didOpen", params={"textDocument": item})
        self.wait()

    def edit(self) -> None:
        """By turns a typo is made anywhere, and mended. The whole text is sent, which every server takes."""
        place = self._random.choice(self._places)
        with_typo = self._first[:place] + self._random.choice("etaoin") + self._first[place:]
        self._text = with_typo if self._text == self._first else self._first
        self._version += 1
        document = {"uri": self._uri, "version": self._version}
        self._send(
            method="textDocument/didChange", params={"textDocument": document, "contentChanges": [{"text": self._text}]}
        )

    def wait(self) -> None:
        """For the diagnostics of the latest edit."""
        assert self.process.stdout
        while True:
            length = int(self.process.stdout.readline().split()[1])
            while self.process.stdout.readline().strip():
                pass
            message = json.loads(self.process.stdout.read(length))
            if "id" in message and "method" in message:
                self._send(id=message["id"], result=[{}])
            elif (
                "diagnostics" in (params := message.get("params", {}))
                and params.get("version", self._version) == self._version
            ):
                return

    def megabytes(self) -> float:
        """Of its own, apart from the mapped model."""
        return int(re.findall(r"RssAnon:\s+(\d+)", Path(f"/proc/{self.process.pid}/status").read_text())[0]) / 1024

    def _send(self, **message: Any) -> None:
        assert self.process.stdin
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.sent = time.perf_counter()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self.process.stdin.flush()


def latency(name: str, path: Path, text: str) -> None:
    editor, times = Editor(SERVERS[name], path, text), []
    for number in range(TIMED_EDITS):
        time.sleep(1 if number == 0 else 0.55 if number % 10 == 0 else 0.05)  # some edits meet the exact check
        editor.edit()
        editor.wait()
        times.append(1000 * (time.perf_counter() - editor.sent))
    editor.process.kill()
    print(
        f"{name}, {path.name}: {np.median(times):.0f} ms (median), {np.percentile(times, 95):.0f} ms (95th percentile)"
    )


def memory(path: Path, text: str) -> None:
    editor, sizes = Editor(SERVERS["spellchan"], path, text), []
    for number in range(1, EDITS + 1):
        editor.edit()
        editor.wait()
        if number % (EDITS // 5) == 0:
            sizes.append(f"{editor.megabytes():.0f}")
    editor.process.kill()
    print(f"memory over {EDITS:,} edits: {', '.join(sizes)} MB")


def first_words(path: Path, count: int) -> str:
    return "".join(re.findall(r"\s*\S+", path.read_text(encoding="utf-8"))[:count])


def main() -> None:
    paths = list(map(Path, sys.argv[1:]))
    with tempfile.TemporaryDirectory() as folder:
        for path in paths:
            for name in (name for name, command in SERVERS.items() if shutil.which(command[0])):
                latency(name, Path(folder, path.name), first_words(path, WORDS))
        memory(Path(folder, "a.txt"), first_words(paths[0], WORDS // 10))


if __name__ == "__main__":
    main()
