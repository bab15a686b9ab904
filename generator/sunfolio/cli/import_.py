"""`sunfolio import`."""

import sys
from pathlib import Path
from typing import Any

import click

from sunfolio.cli import options
from sunfolio.cli.terminal import report
from sunfolio.climate.to_rows import import_rows
from sunfolio.settings import load_settings
from sunfolio.tables.writing import to_csv


@click.command("import")
@click.argument("files", metavar="FILE...", nargs=-1, required=True, type=options.FILE)
@click.option("--name", help="The site's name.")
@options.latitude()
@options.longitude()
@click.option("--elevation", "elevation_m", type=options.Number(-500, 9000), help="In metres.")
@click.option("--source", help="Whom to credit, in place of what the file says.")
@click.option("--period", help="The years of the record, in place of what the file says.")
def import_(files: tuple[Path, ...], **given: Any) -> None:
    """Convert outside data to catalogue rows, printed as CSV.

    Reads NASA POWER, PVGIS, EPW, TMY3, CLIMWAT, DWD and KNMI files, and your own table of
    date, sunshine and radiation. The options supply what a file lacks.
    """
    stated = {key: value for key, value in given.items() if value is not None}
    rows, problems = import_rows(files, load_settings(options.PROJECT), stated)
    report(problems)
    header = list({key: None for row in rows for key in row})
    sys.stdout.write(to_csv([header, *([row.get(key) for key in header] for row in rows)]))
