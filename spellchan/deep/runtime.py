"""A converted model, open in ONNX Runtime."""

from pathlib import Path
from typing import Any

import numpy as np
import onnxruntime

from spellchan.arrays import Floats, Ints
from spellchan.deep.folder import EMBEDDINGS, GRAPH, PROBE, SCALES, damaged


class Runtime:
    def __init__(self, folder: Path) -> None:
        onnxruntime.disable_telemetry_events()
        self._folder, self._session = folder, _session(folder / GRAPH, unsigned=overflows(folder / PROBE))
        self._embeddings, self._scales = np.load(folder / EMBEDDINGS, mmap_mode="r"), np.load(folder / SCALES)

    def run(self, tokens: Ints, feed: dict[str, object], *others: str) -> list[Any]:
        """The log probability of every token, at each place that is `asked` about; then any other outputs."""
        embedded = self._embeddings[tokens.ravel()] * self._scales[tokens.ravel(), None]
        logits, *outputs = self._session.run(["logits", *others], feed | {"embedded": embedded})
        for row in logits:  # one at a time stays within the processor's cache
            if not np.isfinite(highest := row.max()):
                raise damaged(self._folder, "its scores are not numbers")
            row -= highest
            row -= np.log(np.exp(row).sum())
        log_probs: Floats = logits
        return [log_probs, *outputs]


def overflows(probe: Path) -> bool:
    """An x86 processor without VNNI adds pairs of products in 16 bits. It needs unsigned weights, at half the speed."""
    feed = {"codes": np.full((64, 64), 255, np.uint8), "weights": np.full((64, 64), 127, np.int8)}
    return bool((_session(probe).run(None, feed)[0] != 64 * 255 * 127).any())


def _session(graph: Path, *, unsigned: bool = False) -> onnxruntime.InferenceSession:
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads, options.log_severity_level = 1, 4
    options.enable_mem_pattern = False  # no two batches have one shape
    if unsigned:
        options.add_session_config_entry("session.x64quantprecision", "1")
    else:
        options.graph_optimization_level = onnxruntime.GraphOptimizationLevel.ORT_DISABLE_ALL  # it is built as it runs
    return onnxruntime.InferenceSession(graph, options, providers=["CPUExecutionProvider"])
