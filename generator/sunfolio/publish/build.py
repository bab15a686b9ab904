"""A build, phase by phase."""

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, fields, replace
from functools import partial
from pathlib import Path
from typing import Any

from sunfolio.catalogue.load import Catalogue
from sunfolio.catalogue.settings import CatalogueSettings
from sunfolio.problems import Problem, failure, raise_errors
from sunfolio.publish import folder as folders
from sunfolio.publish.cluster import cluster_pool
from sunfolio.publish.folder import Folder
from sunfolio.publish.jobs import AtlasJob, Job, SharedPagesJob, SiteJob, run_job
from sunfolio.publish.keys import key, program_key, sites_theme_key
from sunfolio.publish.manifest import FileGroup
from sunfolio.publish.neighbours import nearest_sites
from sunfolio.publish.workers import Pool, local_pool
from sunfolio.render.theme import Theme, load_text, load_theme
from sunfolio.settings import Settings, calendar_year


@dataclass(frozen=True)
class Options:
    """How to build, as against what: none of this is in sunfolio.toml."""

    pdf: bool = True
    only: Sequence[str] = ()
    jobs: int = 1
    strict: bool = False
    force: bool = False
    scheduler: str | None = None


@dataclass(frozen=True)
class BuildResult:
    """What a build did.

    `index` is the page to open. `built` and `unchanged` are the ids of the sites that were drawn
    and of those left as they were, and `problems` the warnings and notices.
    """

    index: Path
    built: tuple[str, ...]
    unchanged: tuple[str, ...]
    pdfs: int
    problems: tuple[Problem, ...]


class Progress:
    """Told how a build goes. This one keeps it to itself."""

    def waiting(self) -> None:
        """Another build is writing to the folder."""

    def start(self, sites: int) -> None:
        """So many sites need drawing."""

    def advance(self, name: str) -> None:
        """One of them is done."""


def build_site(
    catalogue: Catalogue,
    project: Path,
    output: Path,
    settings: Settings,
    options: Options,
    progress: Progress,
) -> BuildResult:
    """Bring the output folder up to date. On any failure it stays as it was."""
    folders.refuse_unsafe(output, project, catalogue.files + catalogue.horizon_files)
    theme, theme_problems = load_theme(project, _for_rendering(settings))
    problems = [*catalogue.problems, *theme_problems]
    raise_errors(problems, options.strict)
    year = calendar_year(settings)
    jobs: list[Job] = [SharedPagesJob()]
    for site in catalogue.select(options.only):
        notes = load_text(site.notes or "", project)
        jobs.append(SiteJob(site, notes, year, options.pdf))

    try:
        with folders.opened(output, progress.waiting) as folder:
            run = _Run(folder, theme, options)
            stale = run.keep_fresh(jobs)
            if SharedPagesJob() in stale and run.groups.keys() - {job.group for job in jobs}:
                message = (
                    "The settings, templates or pages have changed, and --only leaves the "
                    "other sites as they were. Build without it before you publish."
                )
                problems.append(Problem("notice", message))
            with _pool(options, len(stale)) as pool:
                run.make(stale, pool, progress)
                run.make_atlas(catalogue.credits(), pool)
            run.link_neighbours()
            problems += run.warnings()
            raise_errors(problems, options.strict)
            folder.commit(run.groups, overwrite=options.force)
    except OSError as error:
        cause = error.strerror or error
        message = f"Cannot write the site: {cause}. Put that right and build again."
        raise failure(message, output) from error

    drawn = {job.group for job in stale}
    sites = {name: group for name, group in sorted(run.groups.items()) if group.entry}
    return BuildResult(
        index=output / "index.html",
        built=tuple(name.removeprefix("sites/") for name in sites if name in drawn),
        unchanged=tuple(name.removeprefix("sites/") for name in sites if name not in drawn),
        pdfs=sum(f"{name}/report.pdf" in group.files for name, group in sites.items()),
        problems=tuple(problems),
    )


def _pool(options: Options, jobs: int) -> AbstractContextManager[Pool]:
    if options.scheduler and jobs:
        return cluster_pool(options.scheduler)
    return local_pool(min(options.jobs, jobs))


def _for_rendering(settings: Settings) -> Settings:
    """Without what only says where files are and how to read them: the sites show its effect."""
    unused = "output", "year", *(each.name for each in fields(CatalogueSettings))
    return replace(settings, **{name: getattr(Settings, name) for name in unused})


class _Run:
    """The groups of the output as one build settles them."""

    def __init__(self, folder: Folder, theme: Theme, options: Options) -> None:
        self.folder, self.theme, self.options = folder, theme, options
        self.groups: dict[str, FileGroup] = {}
        self._sites_key = sites_theme_key(theme)
        self._work = partial(run_job, theme=theme, program=program_key())
        self._lacks_pango = False

    def keep_fresh(self, jobs: list[Job]) -> list[Job]:
        """Take over what is up to date, and return the jobs for what is not."""
        if self.options.only:
            asked = {job.group for job in jobs}
            for name, group in self.folder.manifest.groups.items():
                if group.entry and name not in asked:
                    self.groups[name] = group
        return [job for job in jobs if not self._keep(job)]

    def make(self, jobs: list[Job], pool: Pool, progress: Progress) -> None:
        progress.start(sum(isinstance(job, SiteJob) for job in jobs))
        for job, made in pool.run(self._work, jobs, lambda job: job.title):
            if isinstance(job, SiteJob):
                progress.advance(job.site.name)
                if made.lacks_pango:
                    self._lacks_pango, job = True, replace(job, with_pdf=False)
            files = self.folder.stage(made.files)
            self.groups[job.group] = FileGroup(self._key(job), files, made.warnings, made.entry)

    def make_atlas(self, credits: list[str], pool: Pool) -> None:
        job = AtlasJob(self._entries(), credits)
        if not self._keep(job):
            self.make([job], pool, Progress())

    def link_neighbours(self) -> None:
        for id_, nearby in nearest_sites([entry["row"] for entry in self._entries()]).items():
            name = f"sites/{id_}"
            group, path = self.groups[name], f"{name}/index.html"
            # A page that --only left out may be damaged, and must not be recorded as sound.
            if group.nearby == key(nearby) or not (
                page := self.folder.sound(path, group.files[path])
            ):
                continue
            from sunfolio.render.nearby import with_nearby

            files = self.folder.stage({path: with_nearby(page, id_, nearby, self.theme)})
            self.groups[name] = replace(group, files=group.files | files, nearby=key(nearby))

    def warnings(self) -> Iterator[Problem]:
        """Those of unchanged groups too, so that --strict does not depend on the cache."""
        if self._lacks_pango:
            from sunfolio.render.pdf import missing_pango_message

            yield Problem("warning", missing_pango_message())
        for name in sorted(self.groups):
            yield from (Problem("warning", text) for text in self.groups[name].warnings)

    def _key(self, job: Job) -> str:
        if isinstance(job, SiteJob):
            return key(self._sites_key, job)
        return key(program_key(), self.theme.digest, job)

    def _keep(self, job: Job) -> bool:
        name, wanted = job.group, self._key(job)
        group = self.folder.manifest.groups.get(name)
        if group and group.key == wanted and not self.options.force and self.folder.intact(group):
            self.groups[name] = group
        return name in self.groups

    def _entries(self) -> list[dict[str, Any]]:
        return [group.entry for _, group in sorted(self.groups.items()) if group.entry]
