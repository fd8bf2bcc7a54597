"""An animated GIF with the motion of the window, written frame by frame."""

from collections.abc import Iterator
from typing import BinaryIO

import numpy as np
from numpy.typing import NDArray
from PIL import GifImagePlugin, Image
from PySide6.QtGui import QImage

from bdmmn_gui.export.figure import Figure
from bdmmn_gui.export.painted import render
from bdmmn_gui.page.viewport import FLIGHT_SECONDS
from bdmmn_gui.story.motion import ease
from bdmmn_gui.story.pages import PageSelection

_FRAME_SECONDS = 0.07
_UNCHANGED = 255  # the transparent colour

Pixels = NDArray[np.uint32]


def write_gif(figure: Figure, file: BinaryIO) -> None:
    """Pillow's own `save` would keep every frame in memory."""
    header, _ = GifImagePlugin.getheader(Image.new("P", figure.pixels), info={"loop": 0})
    file.writelines(header)
    previous: Pixels | None = None
    for image, seconds in _frames(figure):
        pixels = np.frombuffer(image.constBits(), np.uint32).reshape(image.height(), -1).copy()
        changed = np.ones(pixels.shape, np.bool_) if previous is None else pixels != previous
        changed[0, 0] |= not changed.any()
        rows, columns = (np.flatnonzero(changed.any(axis=axis)) for axis in (1, 0))
        window = np.s_[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1]
        file.writelines(
            GifImagePlugin.getdata(
                _indexed(pixels[window], changed[window]),
                (int(columns[0]), int(rows[0])),
                duration=round(1000 * seconds),
                disposal=1,
                transparency=_UNCHANGED,
                include_color_table=True,
            )
        )
        previous = pixels
    file.write(b";")


def seconds_of(selection: PageSelection) -> float:
    """At speed 1, and less the camera's moves."""
    story = selection.story
    return sum(story.entries[step].seconds + story.hold_seconds(step) for step in selection.steps)


def _frames(figure: Figure) -> Iterator[tuple[QImage, float]]:
    speed = figure.settings.speed

    def moments(seconds: float) -> list[float]:
        count = round(seconds / speed / _FRAME_SECONDS)
        return [frame / count for frame in range(1, count)]

    viewport = figure.viewport(0)
    for page in figure.each_page():
        story, step = figure.selection.story, figure.selection.steps[page]
        start, viewport = viewport, figure.viewport(page)
        if start != viewport:
            for t in moments(FLIGHT_SECONDS):
                yield render(figure, page, 0, start.towards(viewport, ease(t))), _FRAME_SECONDS
        for t in moments(story.entries[step].seconds):
            yield render(figure, page, t, viewport), _FRAME_SECONDS
        yield (
            render(figure, page, 1, viewport),
            max(story.hold_seconds(step) / speed, _FRAME_SECONDS),
        )


def _indexed(pixels: Pixels, changed: NDArray[np.bool_]) -> Image.Image:
    """The commonest colours stay exact, so that flat areas never flicker."""
    colours, uses, counts = np.unique(pixels[changed], return_inverse=True, return_counts=True)
    channels = (colours[:, None] >> (16, 8, 0) & 255).astype(np.float32)
    palette = channels[np.argsort(-counts, kind="stable")[:_UNCHANGED]]
    nearest = ((palette**2).sum(axis=1) - 2 * channels @ palette.T).argmin(axis=1)
    indices = np.full(pixels.shape, _UNCHANGED, dtype=np.uint8)
    indices[changed] = nearest[uses]
    image = Image.fromarray(indices)
    image.putpalette(palette.astype(np.uint8).tobytes().ljust(768, b"\0"))
    return image
