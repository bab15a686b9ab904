"""What the formats with a row for each hour share."""

import csv
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from sunfolio.climate.hours import Stamp, add_hours
from sunfolio.climate.series import Series
from sunfolio.problems import failure
from sunfolio.tables.fixed_formats import bad_cell, figure
from sunfolio.tables.sheets import Row, cell_at

_STAMP_RANGES = {"year": (0, 9999), "month": (1, 12), "day": (1, 31), "hour": (0, 24)}


def rows_of(text: str) -> Iterator[Row]:
    """With whichever separator the first lines have, and without empty cells at the end."""
    lines = text.split("\n")
    delimiter = max(",;\t|", key="".join(lines[:200]).count)
    for number, line in enumerate(lines, 1):
        if '"' in line:
            cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
        else:
            cells = line.split(delimiter)
        cells = [cell.strip() for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield number, cells


def stamp_of(texts: Sequence[str], path: Path, row: int) -> Stamp:
    """From a year, a month, a day and an hour."""
    parts = []
    for index, (name, (low, high)) in enumerate(_STAMP_RANGES.items()):
        text = cell_at(texts, index)
        value = figure(text, path, row, name)
        if value is None or not (low <= value <= high and value.is_integer()):
            advice = f"a whole number from {low} to {high} is expected"
            raise bad_cell(path, row, name, text, advice)
        parts.append(int(value))
    return Stamp(*parts)


def add_columns(
    series: Series,
    stamps: Sequence[Stamp],
    rows: Sequence[Row],
    columns: Mapping[str, tuple[int, str]],
    path: Path,
) -> None:
    """`columns` has each quantity's place in a row, and its label."""
    if not rows:
        raise failure("The file has a header but no hours. Download it again.", path)
    for quantity, (index, label) in columns.items():
        add_hours(series, quantity, zip(stamps, column_of(rows, index, label, path), strict=True))


def column_of(rows: Sequence[Row], index: int, label: str, path: Path) -> list[float | None]:
    return [figure(cell_at(cells, index), path, number, label) for number, cells in rows]


def hours_under(header: list[str], rows: Sequence[Row], path: Path) -> list[Row]:
    """Without remarks and repeated headers."""
    hours = [(number, cells) for number, cells in rows if len(cells) > 1 and cells != header]
    refuse_ragged(hours, len(header), path)
    return hours


def refuse_ragged(rows: Sequence[Row], width: int, path: Path) -> None:
    """A cell too many, as a decimal comma makes, would move the columns after it."""
    for number, cells in rows:
        if len(cells) > width:
            message = f"This row has {len(cells)} cells, and the format {width}."
            raise failure(f"{message} Correct it, or download the file again.", path, number)


def place_name(stated: str) -> str | None:
    if " " not in stated:
        stated = stated.replace(".", " ").strip()  # as in Chennai.Intl.AP
    return None if stated.casefold() in ("", "-", "unknown") else stated  # PVGIS writes "unknown"
