"""Any file of tables, as its sheets."""

from collections.abc import Callable
from pathlib import Path

from sunfolio.problems import Problem
from sunfolio.tables.decoding import decode, read_bytes
from sunfolio.tables.sheets import Sheet, text_sheet
from sunfolio.tables.workbooks import is_workbook, workbook_sheets


def read_sheets(
    path: Path, encoding: str | None, known: Callable[[str], object], problems: list[Problem]
) -> list[Sheet]:
    """`known` tells a header cell that the caller understands, which settles the separator."""
    data = read_bytes(path)
    if is_workbook(data):
        return workbook_sheets(data, path, problems)
    return [text_sheet(decode(data, path, encoding, problems), str(path), known)]
