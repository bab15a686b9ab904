"""Rows of cells, from delimited text or a workbook."""

import csv
import io
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from pathlib import Path

from sunfolio.catalogue.files import MOST_BYTES, decode, read_bytes
from sunfolio.problems import Problem, SunfolioError, failure

MOST_ROWS = 1_300_000  # the most sites at one row a month, and some to spare
MOST_COLUMNS = 1000
MOST_CELLS = 25_000_000
HEADER_WITHIN_ROWS = 100

_DELIMITERS = ",;\t|"
_LONGEST_LINE = 1_000_000
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

Row = tuple[int, list[str]]  # its number as a spreadsheet shows it, and its cells


class Exact(str):
    """A workbook's number: its point is a decimal point, whatever the other cells use."""


@dataclass(frozen=True)
class Sheet:
    label: str  # the file, and the sheet if there are several
    rows: list[Row]  # without the empty ones


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_EXCEL))


def read_sheets(
    path: Path, encoding: str | None, known: Callable[[str], object], problems: list[Problem]
) -> list[Sheet]:
    """`known` tells a header cell that the caller understands, which settles the separator."""
    data = read_bytes(path)
    if is_workbook(data):
        return workbook_sheets(data, path, problems)
    return [text_sheet(decode(data, path, encoding, problems), str(path), known)]


def text_sheet(text: str, label: str, known: Callable[[str], object]) -> Sheet:
    if text.count("\n") > 2 * MOST_ROWS:
        raise _too_large(label)
    lines = io.StringIO(text).readlines()
    if max(map(len, lines), default=0) > _LONGEST_LINE:
        raise failure("A line is over a million characters long. Is this a table?", label)
    start = lines[:HEADER_WITHIN_ROWS]

    def fit(delimiter: str, lines: list[str]) -> int:
        rows = (_cells(line[:20_000], delimiter)[:200] for line in lines)
        return max((sum(bool(known(cell.strip())) for cell in row) for row in rows), default=0)

    # A spreadsheet that took each line for one cell saves it again in quotes.
    if start and all(re.fullmatch(r'("([^"]|"")*"|[^",]*)[,;]*\s*', line) for line in start):
        bare = [(_cells(line.rstrip(",;\n"), ",") or [""])[0] + "\n" for line in lines]
        if max(fit(d, bare[:HEADER_WITHIN_ROWS]) - fit(d, start) for d in _DELIMITERS) > 1:
            lines, start = bare, bare[:HEADER_WITHIN_ROWS]
    delimiter = max(_DELIMITERS, key=lambda candidate: fit(candidate, start))
    try:
        rows = _kept(_parsed(lines, delimiter, label, strict=True), label)
    except csv.Error:
        rows = _kept(_parsed(lines, delimiter, label, strict=False), label)
    return Sheet(label, rows)


def _cells(line: str, delimiter: str) -> list[str]:
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        return []


def _parsed(lines: list[str], delimiter: str, label: str, strict: bool) -> Iterator[list[str]]:
    """Stray quotes are harmless, unless one is left open and swallows the rows after it."""
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)
    number = line = 0
    try:
        for number, cells in enumerate(reader, 1):
            # Ditto marks on two rows pair up as valid quotes, so look at what a cell took in.
            more, line = lines[line + 1 : reader.line_num], reader.line_num
            if more and (not strict or any(_is_row(text, delimiter, len(cells)) for text in more)):
                message = (
                    'A quotation mark is left open. Close it, and write a quote in text as "".'
                )
                raise failure(message, label, number)
            yield cells
    except csv.Error:
        if strict:
            raise
        message = "A cell is over 131,072 characters long. Look for a quotation mark left open."
        raise failure(message, label, number + 1) from None


def _is_row(line: str, delimiter: str, width: int) -> bool:
    cells = line.split(delimiter)
    return len(cells) >= width and sum(bool(re.match(r"\s*-?\d", cell)) for cell in cells) >= 2


def _kept(rows: Iterable[list[str]], label: str) -> list[Row]:
    kept: list[Row] = []
    count = 0
    for number, cells in enumerate(rows, 1):
        if "".join(cells).strip():
            if len(cells) > MOST_COLUMNS and not "".join(cells[MOST_COLUMNS:]).strip():
                cells = cells[:MOST_COLUMNS]
            count += len(cells)
            if len(kept) >= MOST_ROWS or len(cells) > MOST_COLUMNS or count > MOST_CELLS:
                raise _too_large(label)
            kept.append((number, [cell if type(cell) is Exact else cell.strip() for cell in cells]))
    return kept


def _too_large(label: object) -> SunfolioError:
    return failure(
        f"The table is over the limit of {MOST_ROWS:,} rows, {MOST_COLUMNS:,} columns or "
        f"{MOST_CELLS:,} cells. Split it, or delete any stray cell far from the rest.",
        label,
    )


def workbook_sheets(data: bytes, path: Path, problems: list[Problem]) -> list[Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    sheets = []
    try:
        if data.startswith(_ZIP):
            _check_unpacked_size(data, path)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for about in book.sheets_metadata:
            label = f"{path}, sheet {about.name}" if len(book.sheet_names) > 1 else str(path)
            if about.visible != SheetVisibleEnum.Visible:
                problems.append(Problem("notice", "This sheet is hidden, and is not read.", label))
            elif about.typ == SheetTypeEnum.WorkSheet:
                rows = book.get_sheet_by_name(about.name).to_python(skip_empty_area=False)
                sheets.append(Sheet(label, _kept(([_text(c) for c in row] for row in rows), label)))
    except (SunfolioError, KeyboardInterrupt):
        raise
    except BaseException:  # a panic in the reader's Rust code is no Exception
        raise failure(
            "This is not a workbook that can be read: it may be damaged, have a password, or be "
            "an archive to unpack first. Save it again as xlsx or CSV.",
            path,
        ) from None
    return [sheet for sheet in sheets if sheet.rows] or [Sheet(str(path), [])]


def _check_unpacked_size(data: bytes, path: Path) -> None:
    """The reader holds a sheet's whole rectangle in memory, so measure that first."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MOST_BYTES:
            message = f"Unpacked, the workbook is over the limit of {MOST_BYTES // 10**6} MB."
            raise failure(f"{message} Split it, or save it as CSV.", path)
        for member in archive.infolist():
            content = archive.read(member)  # which also proves the size that it declares
            widest, last = b"", 0
            for cell in re.finditer(rb'[<:]c\s[^<>]*?\br="([A-Z]+)(\d+)"[^<>]*(?<!/)>', content):
                widest, last = max(widest, cell[1].rjust(8)), max(last, int(cell[2]))
            columns = sum((letter - 64) * 26**i for i, letter in enumerate(widest.strip()[::-1]))
            if columns > MOST_COLUMNS or columns * last > MOST_CELLS:
                raise _too_large(path)


def _text(value: object) -> str:
    if isinstance(value, float):
        return Exact(f"{value:.15g}")
    if isinstance(value, timedelta):
        return "{}:{:02}".format(*divmod(round(value.total_seconds() / 60), 60))
    if isinstance(value, datetime) and value.time() == time():
        value = value.date()
    return value.isoformat() if isinstance(value, date | time) else str(value)
