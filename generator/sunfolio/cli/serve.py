"""`sunfolio serve`."""

import contextlib
from pathlib import Path

import click

from sunfolio.catalogue.load import catalogue_paths
from sunfolio.cli import options
from sunfolio.cli.build import describe, run_build
from sunfolio.cli.terminal import report, say
from sunfolio.problems import SunfolioError
from sunfolio.publish.build import Options
from sunfolio.publish.workers import cores
from sunfolio.settings import Settings, load_settings


@click.command()
@options.catalogues
@options.output
@options.no_pdf
@options.jobs
@click.option("--port", type=click.IntRange(0, 65535), default=8000, show_default=True)
def serve(
    paths: tuple[Path, ...], output: Path | None, no_pdf: bool, jobs: int | None, port: int
) -> None:
    """Preview the site on this machine, building again whenever a file is saved."""
    from sunfolio.publish.preview import HOST, saves, serving

    settings = Settings()
    with contextlib.suppress(SunfolioError):  # the first build reports it
        settings = load_settings(options.PROJECT)
    read = catalogue_paths(options.PROJECT, settings, paths)
    folders = [options.PROJECT, *(path if path.is_dir() else path.parent for path in read)]

    def folder() -> Path:
        return output or Path(settings.output)

    with serving(port) as server, contextlib.suppress(KeyboardInterrupt):
        address = f"http://{HOST}:{server.server_port}/"
        server.folder = folder() if folder().is_dir() else None
        for _ in saves([path for path in folders if path.is_dir()], folder):
            try:
                settings = load_settings(options.PROJECT)
                result = run_build(
                    options.load(paths, settings),
                    folder(),
                    settings,
                    Options(not no_pdf, jobs=jobs or cores()),
                )
            except SunfolioError as error:
                server.failed(str(error))
                report(error.problems)
                say(f"Nothing was changed at {address}. Save the fix to build again.")
            else:
                server.built(folder())
                say(f"{describe(result)} Serving {address} (Ctrl-C stops)")
