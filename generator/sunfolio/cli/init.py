"""`sunfolio init`."""

from pathlib import Path

import click

from sunfolio.cli import options
from sunfolio.cli.terminal import say


@click.command()
@click.argument("folder", metavar="DIR", type=options.FOLDER)
@click.option(
    "--install-from",
    metavar="REQUIREMENT",
    help="What the workflow gives to pip to get Sunfolio.  [default: where this copy came from]",
)
def init(folder: Path, install_from: str | None) -> None:
    """Start a project: a catalogue, settings, and a workflow that publishes to GitHub Pages."""
    from sunfolio.publish.starter import start_project

    written, requirement = start_project(folder, install_from)
    for name in written:
        say(f"Wrote {folder / name}")
    say(f"The workflow installs Sunfolio from {requirement}")
    say(f"Put your places in {folder / 'sites'}. Then run sunfolio serve in the project's folder.")
