"""A finished chart, as shapes and labels, and its SVG."""

import html
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, replace

from sunfolio.render import fonts
from sunfolio.render.charts.lettering import is_simple
from sunfolio.render.palette import PALETTE

Paint = Callable[[str], str]  # from a palette name to a CSS colour
_EM_PX = 12  # the font size of a chart in print.css
# How far the baseline lies below a line of no height: half the main font's ascent less descent.
_BASELINE_EM = (0.984 - 0.273) / 2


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

    def for_print(self, address: str, description: str) -> tuple[str, str]:
        """The HTML that shows it in a PDF, and the SVG to be found at `address`.

        WeasyPrint sets an SVG's text letter by letter, which breaks every script whose letters
        join. Such labels lie over the picture as HTML, which is right but slower.
        """
        simple = tuple(label for label in self.labels if is_simple(label.text))
        image = f'src="{address}" alt="{html.escape(description)}"'
        if over := "".join(self._over(label) for label in self.labels if label not in simple):
            sheet = f"position:relative;width:{self.width / _EM_PX:.4f}em"
            picture = f'<img {image} style="display:block;width:100%">'
            markup = f'<div class="chart" style="{sheet}">{picture}{over}</div>'
        else:
            markup = f'<img class="chart" {image}>'
        return markup, replace(self, labels=simple)._standalone()

    def _over(self, label: Label) -> str:
        """In ems, so that the style sheet can scale the chart by its font size."""
        left, top = label.x / label.size, label.y / label.size - _BASELINE_EM
        style = (
            f"position:absolute;left:{left:.3f}em;top:{top:.3f}em;white-space:pre;line-height:0;"
            f"font-size:{label.size / _EM_PX:.4f}em;font-weight:{600 if label.bold else 400};"
            f"color:{_light(label.colour)}"
        )
        return f'<span style="{style}">{html.escape(label.text)}</span>'

    def _standalone(self) -> str:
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
            text = html.escape(label.text)
            groups[style] += f'<text x="{label.x:g}" y="{label.y:g}">{text}</text>'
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
