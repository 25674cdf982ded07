"""The site's icon: a tick over a wavy underline. It lies well inside its square, which a phone may cut round."""

import math
from pathlib import Path

from PIL import Image, ImageDraw

_SIZES, _DRAWN = (192, 512), 2048


def write_icons(folder: Path) -> None:
    image = Image.new("RGB", (_DRAWN, _DRAWN), "#1d6b62")
    pen = ImageDraw.Draw(image)
    steps = [step / 400 for step in range(401)]
    tick = [(0.33 + 0.12 * step, 0.44 + 0.12 * step) for step in steps]
    tick += [(0.45 + 0.24 * step, 0.56 - 0.27 * step) for step in steps]
    wave = [(0.28 + 0.44 * step, 0.7 + 0.022 * math.sin(6 * math.pi * step)) for step in steps]
    for points, radius, colour in ((tick, 0.04, "#ffffff"), (wave, 0.02, "#ffd489")):
        for x, y in points:
            pen.ellipse([_DRAWN * edge for edge in (x - radius, y - radius, x + radius, y + radius)], colour)
    for size in _SIZES:
        image.resize((size, size), Image.Resampling.LANCZOS).save(folder / f"icon-{size}.png")
