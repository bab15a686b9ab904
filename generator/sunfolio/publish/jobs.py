"""The work that is handed to workers. A job carries all its inputs and returns bytes.

Each imports its libraries when it is made, so that a build with nothing to do loads none.
"""

import gc
import threading
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from sunfolio.problems import Problem, SunfolioError, failure, unexpected
from sunfolio.publish.keys import key, program_key
from sunfolio.render import pango
from sunfolio.render.images import Text
from sunfolio.render.pdf import Printable, Printed
from sunfolio.render.theme import Page, Theme, templates_used
from sunfolio.site import Site


@dataclass(frozen=True)
class Rendered:
    files: Mapping[str, bytes]  # by path in the output folder
    warnings: list[str] = field(default_factory=list)
    entry: dict[str, Any] | None = None
    pdf: Printable | None = None


@dataclass(frozen=True)
class SiteJob:
    site: Site
    notes: Text
    with_pdf: bool

    @property
    def group(self) -> str:
        return f"sites/{self.site.id}"

    @property
    def title(self) -> str:
        return f"{self.site.name} ({self.site.id})"

    @property
    def pdf_path(self) -> str | None:
        return f"{self.group}/report.pdf" if self.with_pdf else None

    def make(self, theme: Theme) -> Rendered:
        from sunfolio.analysis.report import analyse_site
        from sunfolio.render import data
        from sunfolio.render.site_files import render_site

        report = analyse_site(self.site, theme.settings)
        made = render_site(report, self.notes, theme, self.with_pdf)
        return Rendered(
            {f"{self.group}/{name}": content for name, content in made.files.items()},
            [f"{self.title}: {warning}" for warning in made.warnings],
            data.entry(made.document) | {"language": self.site.language},
            made.pdf,
        )


@dataclass(frozen=True)
class BookletJob:
    sites: tuple[Site, ...]
    group = "booklet"
    title = "the booklet"
    pdf_path = "atlas.pdf"

    def make(self, theme: Theme) -> Rendered:
        from sunfolio.analysis.report import analyse_site
        from sunfolio.render.booklet import booklet

        reports = (analyse_site(site, theme.settings) for site in self.sites)
        return Rendered({}, pdf=booklet(reports, theme))


@dataclass(frozen=True)
class SharedPagesJob:
    pages: tuple[Page, ...]
    static: tuple[str, ...]  # the names of the files that are copied
    group = "common"
    title = "the shared pages"
    pdf_path = None

    def make(self, theme: Theme) -> Rendered:
        from sunfolio.render.shared_pages import render_shared_pages

        files, problems = render_shared_pages(theme)
        return Rendered(files, [str(problem) for problem in problems])


@dataclass(frozen=True)
class FontsJob:
    group = "fonts"
    title = "the fonts"
    pdf_path = None

    def make(self, theme: Theme) -> Rendered:
        from sunfolio.render.fonts import web_files

        return Rendered(web_files())


@dataclass(frozen=True)
class AtlasJob:
    entries: list[dict[str, Any]]
    credits: list[str]
    has_booklet: bool
    group = "atlas"
    title = "the index"
    pdf_path = None

    def make(self, theme: Theme) -> Rendered:
        from sunfolio.render.atlas import render_atlas

        return Rendered(*render_atlas(self.entries, self.credits, self.has_booklet, theme))


Job = SiteJob | BookletJob | SharedPagesJob | FontsJob | AtlasJob


@dataclass(frozen=True)
class Order:
    job: Job
    pdf_key: str = ""  # of the PDF that the folder has, which need not be drawn again
    draw_pdf: bool = True  # or else leave a changed one for later


@dataclass(frozen=True)
class Made:
    rendered: Rendered  # without its PDF
    templates: list[str]
    pdf_key: str = ""
    printed: Printed | None = None  # None if the folder has it, or it was left for later
    lacks_pango: bool = False


# Pango, matplotlib's settings and the Markdown converter belong to the whole process, and a
# Dask worker may run several threads.
_one_at_a_time = threading.Lock()


def run_order(order: Order, theme: Theme, program: str) -> Made:
    """Whatever goes wrong comes back as a SunfolioError that names the job."""
    if program != program_key():
        raise failure(
            "A worker has another version of Sunfolio or of a library, and would make other "
            "bytes. Install the same versions everywhere, and start the workers again."
        )
    title = order.job.title
    try:
        with _one_at_a_time:
            made = _made(order, theme)
            # The report and its layout are garbage now, and far quicker to free while young.
            gc.collect(1)
            return made
    except SunfolioError as error:
        raise SunfolioError(
            Problem(p.level, f"{p.message} (while building {title})", p.file, p.row, p.column)
            for p in error.problems
        ) from None
    except Exception as error:
        raise unexpected(f"Building {title}", error) from error


def _made(order: Order, theme: Theme) -> Made:
    job = order.job
    with templates_used() as names:
        rendered = job.make(theme)
    made = Made(replace(rendered, pdf=None), sorted(names))
    if rendered.pdf is None:
        return made
    made = replace(made, pdf_key=key(program_key(), rendered.pdf.digest))
    if made.pdf_key == order.pdf_key or not order.draw_pdf:
        return made
    if not pango.available():
        return _without_pdf(job, theme)
    return replace(made, printed=rendered.pdf.print())


def _without_pdf(job: Job, theme: Theme) -> Made:
    if not isinstance(job, SiteJob):
        return Made(Rendered({}), [], lacks_pango=True)
    return replace(_made(Order(replace(job, with_pdf=False)), theme), lacks_pango=True)
