"""The installed model's files, and its shape."""

FORMAT_VERSION = 1
MANIFEST, TOKENS = "manifest.json", "tokens.json"
GRAPH, WEIGHTS, EMBEDDINGS, SCALES = "graph.onnx", "weights.bin", "embeddings.npy", "scales.npy"
PROBE = "probe.onnx"
FILES = (TOKENS, PROBE, GRAPH, WEIGHTS, EMBEDDINGS, SCALES)

LAYERS, KEY_HEADS, HEAD_SIZE = 30, 3, 64
ROTARY_BASE = 100_000.0
