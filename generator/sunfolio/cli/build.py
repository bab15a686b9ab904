"""`sunfolio build`."""

from contextlib import closing
from pathlib import Path

import click

from sunfolio import english
from sunfolio.cli import options
from sunfolio.cli.terminal import TerminalProgress, report, say
from sunfolio.publish.build import BuildResult, Options, build_site
from sunfolio.publish.workers import cores
from sunfolio.settings import load_settings


@click.command()
@options.catalogues
@options.places
@options.output
@options.no_pdf
@options.only
@options.jobs
@options.year
@options.model
@options.strict
@click.option(
    "--force", is_flag=True, help="Redraw everything, and replace files that are in the way."
)
@click.option("--scheduler", metavar="ADDRESS", help="Build on the Dask cluster at this address.")
def build(
    paths: tuple[Path, ...],
    places: tuple[str, ...],
    output: Path | None,
    no_pdf: bool,
    only: tuple[str, ...],
    jobs: int | None,
    year: int | None,
    model: str | None,
    strict: bool,
    force: bool,
    scheduler: str | None,
) -> None:
    """Build the site and the PDFs, redrawing only what has changed.

    A CATALOGUE is a file or a folder. With none, ./sites is used if it exists, and otherwise
    the bundled catalogue.
    """
    settings = load_settings(options.PROJECT, {"year": year, "model": model})
    how = Options(not no_pdf, only, jobs or cores(), strict, force, scheduler)
    catalogue, folder = options.load(paths, settings, places), output or Path(settings.output)
    with closing(TerminalProgress()) as progress:
        result = build_site(catalogue, options.PROJECT, folder, settings, how, progress)
    report(result.problems)
    say(f"{describe(result)} Open {result.index}")


def describe(result: BuildResult) -> str:
    pages = english.count(len(result.built) + len(result.unchanged), "page")
    whole = f"{pages} and {english.count(result.pdfs, 'PDF')}" if result.pdfs else pages
    if not result.unchanged:
        return f"Built {whole}."
    return f"Redrew {english.count(len(result.built), 'site')}; the atlas has {whole}."
