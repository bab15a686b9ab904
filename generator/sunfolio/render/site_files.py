"""One site's files."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, partial

import numpy as np
from jinja2.utils import htmlsafe_json_dumps
from markupsafe import Markup

from sunfolio.analysis.calculation import calculation
from sunfolio.analysis.orientation import GRID_STEP_DEG
from sunfolio.analysis.report import Report
from sunfolio.render import csv_files, data, markdown_html, pdf
from sunfolio.render.charts.drawing import Drawing
from sunfolio.render.charts.frame import WIDE, for_screens
from sunfolio.render.former_variables import former_variables
from sunfolio.render.images import Text
from sunfolio.render.language import Language
from sunfolio.render.notices import worded
from sunfolio.render.sections import CHARTS, FIGURES, sections_of
from sunfolio.render.templating import plain_text, render
from sunfolio.render.theme import Theme
from sunfolio.render.translations import language_of
from sunfolio.solar.year import DAYS_IN_MONTH


@dataclass(frozen=True)
class SiteFiles:
    files: Mapping[str, bytes]  # by name within the site's folder
    document: data.Document
    warnings: tuple[str, ...]


def render_site(report: Report, notes: Text, theme: Theme, with_pdf: bool) -> SiteFiles:
    document = data.document(report)
    images = {f"images/{image.name}": image.data for image in notes.images.values()}
    note = markdown_html.note_html(notes, "images/")
    views = _Views(report, theme)
    texts = {
        "index.html": views.page("site.html", "index.html", note.html, with_pdf),
        "calculation.html": views.page("calculation.html", "calculation.html", note.html, with_pdf),
        "data.json": data.to_json(document) + "\n",
        "monthly.csv": csv_files.monthly_csv(document),
        "days.csv": csv_files.days_csv(report.daylight.days),
    }
    files = {name: text.encode() for name, text in texts.items()} | images
    warnings = list(note.warnings)
    if with_pdf:
        printed = markdown_html.note_html(notes, "images/", relative_links=False).html
        files["report.pdf"], complaints = views.pdf(printed, images)
        warnings += complaints
    return SiteFiles(files, document, tuple(warnings))


class _Views:
    """A report on the web and on paper. A chart is drawn when a template first asks for it."""

    def __init__(self, report: Report, theme: Theme) -> None:
        self.report, self.theme = report, theme
        self.language = language = language_of(theme)
        self.draw: Callable[[str, int], Drawing] = cache(
            lambda name, width: CHARTS[name](report, language, width)
        )
        self.context: dict[str, object] = {
            "report": report,
            "site": report.site,
            "radiation": report.radiation,
            "advice": report.radiation and report.radiation.advice,
            "daylight": report.daylight,
            "notices": [worded(notice, language) for notice in report.notices],
            "figures": cache(lambda name: FIGURES[name](report)),
        }
        if theme.overridden:
            self.context |= former_variables(report, language)

    def page(self, template: str, name: str, notes: Markup, has_pdf: bool) -> str:
        def chart(name: str, description: str) -> Markup:
            return Markup(for_screens(partial(self.draw, name), plain_text(description)))

        return render(
            self.theme,
            template,
            **self.context,
            root="../../",
            path=f"sites/{self.report.site.id}/{name}",
            print=False,
            sections=sections_of(self.report, in_print=False),
            chart=chart,
            notes=notes,
            has_pdf=has_pdf,
            calculation=lambda: calculation(self.report),
            slider_table=lambda: _slider_table(self.report, self.language),
        )

    def pdf(self, notes: Markup, images: Mapping[str, bytes]) -> tuple[bytes, list[str]]:
        embedded = dict(images)
        if logo := self.theme.logo:
            embedded[f"assets/{logo.name}"] = logo.data

        def chart(name: str, description: str) -> Markup:
            embedded[f"{name}.svg"] = self.draw(name, WIDE).standalone().encode()
            image = Markup('<img class="chart" src="{}.svg" alt="{}">')
            return image.format(name, plain_text(description))

        def html(tight: bool) -> str:
            return render(
                self.theme,
                "pdf.html",
                **self.context,
                root="",
                print=True,
                sections=sections_of(self.report, in_print=True),
                tight=tight,
                chart=chart,
                notes=notes,
            )

        return pdf.to_pdf(html, render(self.theme, "print.css"), embedded)


def _slider_table(report: Report, language: Language) -> Markup:
    """Wh/m²/day by month, tilt and bearing, each as its step from the one before: half the size."""
    steps = np.diff(report.known_radiation.grid.daily_wh.ravel(), prepend=0)
    table = {
        "step": GRID_STEP_DEG,
        "days": DAYS_IN_MONTH.tolist(),
        "compass": [language.compass_word(22.5 * point) for point in range(16)],
        "changes": steps.tolist(),
    }
    return htmlsafe_json_dumps(table, separators=(",", ":"))
