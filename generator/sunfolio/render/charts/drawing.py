"""A finished chart, as shapes and labels, and its SVG."""

import html
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass

from sunfolio.render import fonts
from sunfolio.render.palette import PALETTE

Paint = Callable[[str], str]  # from a palette name to a CSS colour


@dataclass(frozen=True)
class Style:
    stroke: str | None = None  # palette names
    fill: str | None = None
    width: float = 1.0
    dashes: tuple[float, ...] | None = None


@dataclass(frozen=True)
class Link:
    address: str
    title: str


@dataclass(frozen=True)
class Shape:
    outline: str  # SVG path data
    style: Style
    link: Link | None


@dataclass(frozen=True)
class Label:
    text: str
    x: float  # of its left end
    y: float  # of its baseline
    colour: str
    size: int
    bold: bool


@dataclass(frozen=True)
class Drawing:
    width: int
    height: int
    shapes: tuple[Shape, ...]
    labels: tuple[Label, ...]

    def standalone(self) -> str:
        """As a file of its own, in the light colours."""
        body = self._shapes(_light) + self._labels(_light)
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" {self._size()} '
            f'font-family="{fonts.FAMILY}" stroke-linejoin="round">{body}</svg>'
        )

    def inline(self, kind: str, description: str, role: str = "img") -> str:
        """For a page, in the page's colours."""
        body = self._shapes(_variable) + self._labels(_variable)
        label = html.escape(description)
        return f'<svg class="{kind}" {self._size()} role="{role}" aria-label="{label}">{body}</svg>'

    def _size(self) -> str:
        width, height = self.width, self.height
        return f'width="{width}" height="{height}" viewBox="0 0 {width} {height}"'

    def _shapes(self, paint: Paint) -> str:
        elements = []
        for shape in self.shapes:
            element = f'<path d="{shape.outline}" style="{_css(shape.style, paint)}"/>'
            if shape.link:
                address, title = html.escape(shape.link.address), html.escape(shape.link.title)
                element = f'<a href="{address}" tabindex="-1"><title>{title}</title>{element}</a>'
            elements.append(element)
        return "".join(elements)

    def _labels(self, paint: Paint) -> str:
        groups: dict[str, str] = defaultdict(str)
        for label in self.labels:
            weight = "font-weight:600;" if label.bold else ""
            style = f"{weight}font-size:{label.size}px;fill:{paint(label.colour)}"
            groups[style] += (
                f'<text x="{label.x:g}" y="{label.y:g}">{html.escape(label.text)}</text>'
            )
        return "".join(f'<g style="{style}">{texts}</g>' for style, texts in groups.items())


def _light(colour: str) -> str:
    return PALETTE[colour][0]


def _variable(colour: str) -> str:
    return f"var(--{colour})"


def _css(style: Style, paint: Paint) -> str:
    parts = [f"fill:{paint(style.fill) if style.fill else 'none'}"]
    if style.dashes:
        parts.append("stroke-dasharray:" + ",".join(f"{dash:g}" for dash in style.dashes))
    if style.stroke:
        parts.append(f"stroke:{paint(style.stroke)}")
    if style.stroke and style.width != 1:
        parts.append(f"stroke-width:{style.width:g}")
    return ";".join(parts)
