"""One site's files."""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, partial

import numpy as np
from markupsafe import Markup

from sunfolio import english
from sunfolio.analysis.orientation import GRID_STEP_DEG
from sunfolio.analysis.report import Report
from sunfolio.render import csv_files, data, markdown_html, pdf
from sunfolio.render.charts import collector, daylight, radiation, sunpath, tilt
from sunfolio.render.charts.canvas import Drawing
from sunfolio.render.charts.frame import WIDE, for_screens
from sunfolio.render.formats import RadiationFormat
from sunfolio.render.images import Text
from sunfolio.render.templating import render
from sunfolio.render.theme import Theme
from sunfolio.solar.year import DAYS_IN_MONTH


@dataclass(frozen=True)
class SiteFiles:
    files: Mapping[str, bytes]  # by name within the site's folder
    document: data.Document
    warnings: tuple[str, ...]


def render_site(report: Report, notes: Text, theme: Theme, with_pdf: bool) -> SiteFiles:
    resource = report.resource
    document = data.document(resource)
    images = {f"images/{image.name}": image.data for image in notes.images.values()}
    note = markdown_html.note_html(notes, "images/")
    draw = _charts(report, RadiationFormat(theme.settings.units))
    context = {
        "report": report,
        "site": resource.site,
        "resource": resource,
        "radiation": resource.radiation,
        "advice": resource.radiation and resource.radiation.advice,
        "exposure": report.exposure,
        "daylight": report.daylight,
    }

    def web_chart(name: str, description: str) -> Markup:
        return Markup(for_screens(partial(draw, name), description))

    def page(template: str, name: str) -> str:
        return render(
            theme,
            template,
            **context,
            root="../../",
            path=f"sites/{resource.site.id}/{name}",
            print=False,
            chart=web_chart,
            notes=note.html,
            has_pdf=with_pdf,
            slider_table=lambda: _slider_table(report),
        )

    texts = {
        "index.html": page("site.html", "index.html"),
        "calculation.html": page("calculation.html", "calculation.html"),
        "data.json": data.to_json(document) + "\n",
        "monthly.csv": csv_files.monthly_csv(document),
        "days.csv": csv_files.days_csv(report.daylight.days),
    }
    files = {name: text.encode() for name, text in texts.items()} | images
    warnings = list(note.warnings)
    if with_pdf:
        embedded = dict(images)
        if theme.logo:
            embedded[f"assets/{theme.logo.name}"] = theme.logo.data

        def print_chart(name: str, description: str) -> Markup:
            embedded[f"{name}.svg"] = draw(name, WIDE).standalone().encode()
            return Markup('<img class="chart" src="{}.svg" alt="{}">').format(name, description)

        printed = markdown_html.note_html(notes, "images/", relative_links=False).html

        def html(tight: bool) -> str:
            return render(
                theme,
                "pdf.html",
                **context,
                root="",
                print=True,
                tight=tight,
                chart=print_chart,
                notes=printed,
            )

        files["report.pdf"], complaints = pdf.to_pdf(html, render(theme, "print.css"), embedded)
        warnings += complaints
    return SiteFiles(files, document, tuple(warnings))


def _charts(report: Report, units: RadiationFormat) -> Callable[[str, int], Drawing]:
    """The report's charts by name and width, each drawn when a template first asks for it."""
    resource, latitude = report.resource, report.resource.site.latitude
    charts: dict[str, Callable[[int], Drawing]] = {
        "sun-polar": lambda width: sunpath.polar(report, width),
        "sun-panorama": lambda width: sunpath.panorama(report, width),
        "daylight": lambda width: daylight.daylight(report, width),
    }
    if (found := resource.radiation) and (exposure := report.exposure):
        charts |= {
            "panel": lambda width: tilt.side_view(found.advice, width),
            "radiation": lambda width: radiation.monthly(resource, found, units, width),
            "schedules": lambda width: tilt.schedules(found.advice, latitude, width),
            "orientation": lambda width: tilt.orientation(exposure.grid, found, latitude, width),
        }
        if flat_plate := found.collector:
            charts["collector"] = lambda width: collector.optics(flat_plate, width)
    return cache(lambda name, width: charts[name](width))


def _slider_table(report: Report) -> Markup:
    """Wh/m²/day by month, tilt and bearing, each as its step from the one before: half the size."""
    assert report.exposure is not None
    steps = np.diff(report.exposure.grid.daily_wh.ravel(), prepend=0)
    table = {
        "step": GRID_STEP_DEG,
        "days": DAYS_IN_MONTH.tolist(),
        "compass": english.COMPASS,
        "changes": steps.tolist(),
    }
    return Markup(json.dumps(table, separators=(",", ":")))
