"""The work that is handed to workers. A job carries all its inputs and returns bytes."""

import threading
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from sunfolio.problems import Problem, SunfolioError, failure, unexpected
from sunfolio.publish.keys import program_key
from sunfolio.render.images import Text
from sunfolio.render.theme import Theme
from sunfolio.site import Site


@dataclass(frozen=True)
class Made:
    files: Mapping[str, bytes]  # by path in the output folder
    warnings: list[str]
    entry: dict[str, Any] | None = None
    lacks_pango: bool = False


@dataclass(frozen=True)
class SiteJob:
    site: Site
    notes: Text
    year: int
    with_pdf: bool

    @property
    def group(self) -> str:
        return f"sites/{self.site.id}"

    @property
    def title(self) -> str:
        return f"{self.site.name} ({self.site.id})"

    def make(self, theme: Theme) -> Made:
        # Imported here, so that a build with nothing to do loads no drawing library.
        from sunfolio.analysis.report import analyse_site
        from sunfolio.render import data, pdf
        from sunfolio.render.site_files import render_site

        lacks_pango = self.with_pdf and not pdf.available()
        report = analyse_site(self.site, replace(theme.settings, year=self.year))
        made = render_site(report, self.notes, theme, self.with_pdf and not lacks_pango)
        return Made(
            {f"{self.group}/{name}": content for name, content in made.files.items()},
            [f"{self.title}: {warning}" for warning in made.warnings],
            data.entry(made.document),
            lacks_pango,
        )


@dataclass(frozen=True)
class SharedPagesJob:
    group = "common"
    title = "the shared pages"

    def make(self, theme: Theme) -> Made:
        from sunfolio.render.shared_pages import render_shared_pages

        files, problems = render_shared_pages(theme)
        return Made(files, [str(problem) for problem in problems])


@dataclass(frozen=True)
class AtlasJob:
    entries: list[dict[str, Any]]
    credits: list[str]
    group = "atlas"
    title = "the index"

    def make(self, theme: Theme) -> Made:
        from sunfolio.render.atlas import render_atlas

        return Made(*render_atlas(self.entries, self.credits, theme))


Job = SiteJob | SharedPagesJob | AtlasJob
# Pango, matplotlib's settings and the Markdown converter belong to the whole process, and a
# Dask worker may run several threads.
_one_at_a_time = threading.Lock()


def run_job(job: Job, theme: Theme, program: str) -> Made:
    """Whatever goes wrong comes back as a SunfolioError that names the job."""
    if program != program_key():
        raise failure(
            "A worker has another version of Sunfolio or of a library, and would make other "
            "bytes. Install the same versions everywhere, and start the workers again."
        )
    try:
        with _one_at_a_time:
            return job.make(theme)
    except SunfolioError as error:
        raise SunfolioError(
            Problem(p.level, f"{p.message} (while building {job.title})", p.file, p.row, p.column)
            for p in error.problems
        ) from None
    except Exception as error:
        raise unexpected(f"Building {job.title}", error) from error
