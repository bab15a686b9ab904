"""A command's CSV, printed or written to a file that is never overwritten by accident."""

import sys
from pathlib import Path

import click

from sunfolio.problems import failure

output = click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Write this file, in place of printing.",
)
force = click.option("--force", is_flag=True, help="Overwrite the file if it exists.")

_WORKBOOKS = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")


def write_csv(text: str, path: Path | None, force: bool) -> None:
    """To standard output if there is no path. Either way it is UTF-8, whatever the locale."""
    if path is None:
        sys.stdout.flush()
        sys.stdout.buffer.write(text.encode())
        sys.stdout.buffer.flush()
        return
    if path.suffix.lower() in _WORKBOOKS:
        raise failure("The output is CSV, not a workbook. End its name with .csv.", path)
    if path.exists() and not force:
        raise failure("This file exists. Choose another name, or overwrite it with --force.", path)
    path.parent.mkdir(parents=True, exist_ok=True)
    # Without the byte order mark, Excel reads a CSV file in the system's own code page.
    _write_whole(text.encode("utf-8-sig"), path.resolve())


def _write_whole(content: bytes, path: Path) -> None:
    """A full disk or Ctrl-C leaves what was there before."""
    if path.exists() and not path.is_file():
        path.write_bytes(content)  # a device or a pipe must not be replaced
        return
    draft = path.with_name(f".{path.name}.part")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
