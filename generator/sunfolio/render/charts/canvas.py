"""A sheet to draw on, in pixels from the top left, in which no two labels can overlap.

It drives matplotlib's SVG renderer directly. Figures and axes cost twenty times as much, and
their automatic layout cannot promise that a label stays clear of the others and of the frame.
Only lines go through the renderer. Labels stay data.
"""

import io
from collections.abc import Iterable, Sequence
from typing import Literal
from xml.etree import ElementTree

import matplotlib
import numpy as np
from matplotlib.backend_bases import GraphicsContextBase
from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from numpy.typing import ArrayLike

from sunfolio.render.charts.drawing import Drawing, Label, Link, Shape, Style
from sunfolio.render.charts.lettering import text_width

Anchor = Literal["start", "middle", "end"]
Spot = tuple[float, float, Anchor]  # x, the y of the text's middle, and which end is at x
Box = tuple[float, float, float, float]  # left, top, right, bottom

TEXT_PX = 12
_SHIFT = {"start": 0.0, "middle": 0.5, "end": 1.0}
# Every setting that the renderer reads, so that a user's matplotlibrc changes nothing.
_SETTINGS = {"svg.id": None, "path.simplify": False, "path.snap": False}
_NO_METADATA = dict.fromkeys(("Creator", "Date", "Format", "Type"))


class Canvas:
    """Shapes are painted in the order given, and labels over them all."""

    def __init__(self, width: int, height: int) -> None:
        self.width, self.height = width, height
        self._shapes: list[tuple[Path, Style, Link | None]] = []
        self._labels: list[Label] = []
        self._plates: dict[str, list[Box]] = {}
        self._taken: list[Box] = []

    def draw(self, path: Path, style: Style, link: Link | None = None) -> None:
        if len(np.asarray(path.vertices)):
            self._shapes.append((path, style, link))

    def line(self, x: ArrayLike, y: ArrayLike, style: Style) -> None:
        """A line through the points, broken at NaN. With a fill, it is the area they enclose."""
        self.draw(simplified(np.column_stack(np.broadcast_arrays(x, y))), style)

    def segments(
        self, x1: ArrayLike, y1: ArrayLike, x2: ArrayLike, y2: ArrayLike, style: Style
    ) -> None:
        ends = np.column_stack(np.broadcast_arrays(*np.atleast_1d(x1, y1, x2, y2))).reshape(-1, 2)
        self.draw(Path(ends, [Path.MOVETO, Path.LINETO] * (len(ends) // 2)), style)

    def boxes(self, boxes: Iterable[Box], style: Style) -> None:
        corners = [[(a, b), (c, b), (c, d), (a, d)] for a, b, c, d in boxes]
        if corners:
            self.draw(Path.make_compound_path_from_polys(np.array(corners, dtype=float)), style)

    def circles(
        self, x: ArrayLike, y: ArrayLike, radius: ArrayLike, style: Style, link: Link | None = None
    ) -> None:
        rows = np.column_stack(np.broadcast_arrays(*np.atleast_1d(x, y, radius)))
        points = _CIRCLE * rows[:, None, 2:] + rows[:, None, :2]
        self.draw(Path(points.reshape(-1, 2), _CIRCLE_CODES * len(rows)), style, link)

    def reserve(self, box: Box) -> None:
        """Keep labels off a part of the sheet."""
        self._taken.append(box)

    def label(
        self,
        text: str,
        spots: Iterable[Spot],
        colour: str = "muted",
        *,
        size: int = TEXT_PX,
        bold: bool = False,
        plate: str | None = None,
    ) -> Box | None:
        """Write at the first spot that is free and inside the sheet; nowhere if none is.

        A `plate` of the given colour goes behind the text, to clear it of lines.
        """
        width = text_width(text, size, bold)
        for x, y, anchor in spots:
            left = x - width * _SHIFT[anchor]
            box = (left - 1.5, y - size * 0.52, left + width + 1.5, y + size * 0.52)
            if self._is_free(box):
                self._taken.append(box)
                start, baseline = round(float(left), 1), round(float(y) + size * 0.33, 1)
                self._labels.append(Label(text, start, baseline, colour, size, bold))
                if plate:
                    self._plates.setdefault(plate, []).append(box)
                return box
        return None

    def finish(self) -> Drawing:
        for colour, boxes in self._plates.items():
            self.boxes(boxes, Style(fill=colour))
        outlines = _path_data([path for path, _, _ in self._shapes], self.width, self.height)
        pairs = zip(outlines, self._shapes, strict=True)
        shapes = tuple(Shape(data, style, link) for data, (_, style, link) in pairs)
        return Drawing(self.width, self.height, shapes, tuple(self._labels))

    def _is_free(self, box: Box) -> bool:
        left, top, right, bottom = box
        inside = left >= 0 and top >= 0 and right <= self.width and bottom <= self.height
        return inside and not any(
            left < c and right > a and top < d and bottom > b for a, b, c, d in self._taken
        )


# Four Bézier quarters, half as many points as matplotlib's own circle.
_K = 0.5523
_CIRCLE = np.array(
    [(1, 0), (1, _K), (_K, 1), (0, 1), (-_K, 1), (-1, _K), (-1, 0), (-1, -_K), (-_K, -1), (0, -1),
     (_K, -1), (1, -_K), (1, 0)]
)  # fmt: skip
_CIRCLE_CODES = [Path.MOVETO, *[Path.CURVE4] * 12]


def simplified(points: ArrayLike, tolerance_px: float = 0.25) -> Path:
    """A path through the points, broken at NaN, without those that add nothing to see."""
    path = Path(np.asarray(points, dtype=float))
    path.simplify_threshold = tolerance_px
    cleaned = path.cleaned(remove_nans=True, simplify=True)
    return Path(np.asarray(cleaned.vertices)[:-1], np.asarray(cleaned.codes)[:-1])


def outline(shape: Path, tolerance_px: float = 0.25) -> Path:
    """A shape of closed rings, each simplified."""
    shape.should_simplify = False  # or a user's matplotlibrc would have a say
    rings = (simplified(ring, tolerance_px) for ring in shape.to_polygons())
    return Path.make_compound_path(*rings)


def _path_data(paths: Sequence[Path], width: int, height: int) -> list[str]:
    """Each path as matplotlib writes it for SVG, without the padding."""
    out, pen = io.StringIO(), GraphicsContextBase()
    flip = Affine2D().scale(1, -1).translate(0, height)
    with matplotlib.rc_context(_SETTINGS):  # type: ignore[arg-type]
        renderer = RendererSVG(width, height, out, metadata=_NO_METADATA)
        for path in paths:
            renderer.draw_path(pen, Path(np.round(np.asarray(path.vertices), 1), path.codes), flip)
        renderer.finalize()
    written = ElementTree.fromstring(out.getvalue()).iter("{http://www.w3.org/2000/svg}path")
    return [_unpadded(element.attrib["d"]) for element in written]


def _unpadded(data: str) -> str:
    data = " ".join(data.split())
    for command in "MLCz":
        data = data.replace(f" {command}", command).replace(f"{command} ", command)
    return data
