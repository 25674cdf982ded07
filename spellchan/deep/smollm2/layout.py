"""What its conversion and its reader agree on."""

LAYERS, KEY_HEADS, HEAD_SIZE = 30, 3, 64
CACHED = [f"{kind} {layer}" for layer in range(LAYERS) for kind in ("keys", "values")]
