"""A user's own table of dates, with sunshine, radiation or both."""

import calendar
import re
from pathlib import Path

from sunfolio.catalogue import units
from sunfolio.catalogue.columns import MONTHLY, SINGLE
from sunfolio.catalogue.headings import Heading, understand, with_title_unit
from sunfolio.catalogue.readers import Reading
from sunfolio.catalogue.settings import CatalogueSettings
from sunfolio.climate.series import Series
from sunfolio.problems import failure, quote
from sunfolio.tables.dates import When, read_dates
from sunfolio.tables.fixed_formats import bad_cell
from sunfolio.tables.numbers import decimal_mark
from sunfolio.tables.sheets import HEADER_WITHIN_ROWS, Sheet

_QUANTITIES = ("sunshine", "global", "diffuse")
_PLACE = ("name", "station", "latitude", "longitude", "elevation_m")
_DATE_WORDS = {"date": "date", "datum": "date", "time": "date", "year": "year", "day": "day"}
Table = list[tuple[int, dict[str, str]]]


def heading(text: str) -> Heading | None:
    word = _DATE_WORDS.get(re.sub(r"\s*[(\[].*", "", units.normal(text[:60])))
    found = Heading(word) if word else understand(text)
    usable = found and found.name in (*_QUANTITIES, *_PLACE, "month", *_DATE_WORDS)
    return found if usable and found and found.month is None else None


def read(sheet: Sheet, path: Path, settings: CatalogueSettings) -> list[Series]:
    """Empty if the sheet is no such table."""
    for at, (_, header) in enumerate(sheet.rows[:HEADER_WITHIN_ROWS]):
        names = [found.name if (found := heading(cell)) else None for cell in header]
        if {"date", "day", "month"} & set(names) and set(_QUANTITIES) & set(names):
            return [_series(sheet, at, names, path, settings)]
    return []


def _series(
    sheet: Sheet, at: int, names: list[str | None], path: Path, settings: CatalogueSettings
) -> Series:
    top, header = sheet.rows[at]
    series = Series(path.name)
    labels: dict[str, str] = {}
    for name, label in zip(names, header, strict=True):
        if name in labels:
            raise failure(
                f"{quote(label)} says the same as {quote(labels[name])}. Keep one.", path, top
            )
        if name:
            labels[name] = label
        elif label:
            series.notices.append(f"The column {quote(label)} is not used.")
    rows: Table = []
    for number, texts in sheet.rows[at + 1 :]:
        if any(texts[len(header) :]):
            raise failure(
                "This row has more cells than the header. Quote any decimal comma.", path, number
            )
        if texts != header and not re.match(r"#|(total|mean|average)$", texts[0], re.IGNORECASE):
            padded = [*texts, *[""] * len(names)]
            rows.append((number, {n: text for n, text in zip(names, padded, strict=False) if n}))

    decimal = decimal_mark(row[q] for _, row in rows for q in _QUANTITIES if q in row)
    for name in (name for name in _PLACE if name in labels):
        stated = [(number, row[name]) for number, row in rows if row[name]]
        for number, text in stated:
            try:
                if text != stated[0][1]:
                    raise ValueError("a series is of one place, so give each a file of its own")
                word = (understand(labels[name]) or Heading(name)).word
                setattr(series, name, SINGLE[name].read(text, Reading(decimal, word)))
            except ValueError as error:
                raise bad_cell(path, number, labels[name], text, error) from None

    dates = read_dates([(number, _date_text(row)) for number, row in rows], path)
    title = "\n".join(" ".join(texts) for _, texts in sheet.rows[:at])
    for quantity in (quantity for quantity in _QUANTITIES if quantity in labels):
        values = {}
        for when, (number, row) in zip(dates, rows, strict=True):
            try:
                values[when] = MONTHLY[quantity].read(row[quantity], Reading(decimal))
            except ValueError as error:
                raise bad_cell(path, number, labels[quantity], row[quantity], error) from None
        present = {when: value for when, value in values.items() if value is not None}
        column = with_title_unit(heading(labels[quantity]) or Heading(quantity), title)
        unit = column.unit or _unit(quantity, present, settings, series, path)
        if unit.percent:
            raise failure("Give a series' sunshine in hours, not per cent.", path, top)
        series.values[quantity] = {
            when: unit.daily(value, calendar.monthrange(when[0] or 2001, when[1])[1], 0)
            for when, value in present.items()
        }
    return series


def _unit(
    quantity: str,
    values: dict[When, float],
    settings: CatalogueSettings,
    series: Series,
    path: Path,
) -> units.Unit:
    if quantity != "sunshine":
        return units.declared(quantity, settings.radiation_unit) or units.KWH_A_DAY
    if declared := units.declared(quantity, settings.sunshine_unit):
        return declared
    if not units.is_large(list(values.values())):
        return units.HOURS_A_DAY
    if any(day for _, _, day in values) or not units.beyond_percent(list(values.values())):
        raise failure(
            "The sunshine is too large to be hours a day. Put its unit in the heading: "
            "(h/month), (0.1 h) or (minutes).",
            path,
        )
    series.notices.append("Sunshine is read as hours a month, and converted.")
    return units.HOURS_A_MONTH


def _date_text(row: dict[str, str]) -> str:
    return row.get("date") or "-".join(row[key] for key in ("year", "month", "day") if key in row)
