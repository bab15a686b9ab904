"""Reading the fixed formats that come line by line: downloads, and horizon files."""

import re
from collections.abc import Iterator
from pathlib import Path

from sunfolio.problems import Problem, SunfolioError, failure, quote
from sunfolio.tables import numbers


def split(line: str) -> list[str]:
    """A line's cells, with whichever separator a spreadsheet has given it."""
    bare = line.replace('"', "").strip(" ")
    separator = next((mark for mark in "\t;|" if mark in bare), ",")
    cells = re.split(r"\t+", bare) if separator == "\t" else bare.split(separator)
    return [cell.strip() for cell in cells]


def bad_cell(
    path: Path, row: int | None, column: str, text: object, advice: object
) -> SunfolioError:
    message = f"Cannot use {quote(text)}: {advice}."
    return SunfolioError([Problem("error", message, str(path), row, column)])


def figure(text: str, path: Path, row: int | None, column: str) -> float | None:
    """A number in a format that never groups thousands; None if it is marked missing."""
    try:
        return numbers.number(text, "," if "," in text else ".")
    except ValueError as error:
        raise bad_cell(path, row, column, text, error) from None


def labelled(text: str, label: str) -> float | None:
    """The number that follows a label in a file's heading."""
    found = re.search(
        rf"(?:{label})[^\d\n+-]{{0,40}}([+-]?\d+(?:[.,]\d+)?)", text[:20_000], re.IGNORECASE
    )
    return float(found[1].replace(",", ".")) if found else None


def table(text: str, path: Path, *starts: str) -> Iterator[tuple[int, dict[str, str]]]:
    """The rows under the first line whose first cell is one of `starts`, by line number.

    A repeated header is passed over, and so is a legend: a lone cell, or a row led by a phrase.
    """
    header: list[str] = []
    for number, line in enumerate(text.split("\n"), 1):
        found = split(line.lstrip("# ") if not header else line)
        while found and not found[-1] and len(found) > len(header):
            found.pop()
        if not header:
            header = found if found[1:] and found[0] in starts else []
        elif found == header or not re.match(r"-?[\w.]+$|\d+:\d+$", found[0]) or not any(found[1:]):
            continue
        elif len(found) != len(header):
            message = f"This row has {len(found)} cells and the header {len(header)}."
            raise failure(f"{message} Correct it, or download the file again.", path, number)
        else:
            yield number, dict(zip(header, found, strict=True))
