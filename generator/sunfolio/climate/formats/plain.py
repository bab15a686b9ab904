"""A user's own table of dates, with sunshine, radiation or both."""

import calendar
import re
from pathlib import Path

from sunfolio.catalogue import units
from sunfolio.catalogue.columns import MONTHLY, SINGLE
from sunfolio.catalogue.headings import Heading, understand, with_title_unit
from sunfolio.catalogue.other_quantities import context_of, refusal
from sunfolio.catalogue.readers import AirTemperature, Amount, Reading
from sunfolio.catalogue.settings import CatalogueSettings
from sunfolio.climate.formats.crosswise import unfolded
from sunfolio.climate.series import Series
from sunfolio.problems import Problem, SunfolioError, failure, quote
from sunfolio.tables.dates import When, read_dates
from sunfolio.tables.error_cells import check_cell
from sunfolio.tables.fixed_formats import bad_cell
from sunfolio.tables.numbers import decimal_mark
from sunfolio.tables.sheets import HEADER_WITHIN_ROWS, Row, Sheet, cell_at, refuse_extra_cells
from sunfolio.tables.text import is_blank

_QUANTITIES = ("sunshine", "global", "diffuse")
_PLACE = ("name", "station", "latitude", "longitude", "elevation_m")
_DATE_WORDS = {"date": "date", "datum": "date", "time": "date", "year": "year", "day": "day"}
_AIR = (
    r"((mean|average|avg|air|ambient) )*(temp(erature)?|t ?(mean|avg|amb|2m))( (mean|average|avg))?"
)
_COMMENT_OR_TOTAL = r"#(?![A-Z]{1,5}[!/?])|(total|mean|average|year|annual)$"


def heading(text: str) -> Heading | None:
    bare = re.sub(r"\s*[(\[°].*", "", units.normal(text[:60]))
    if bare in _DATE_WORDS:
        return Heading(_DATE_WORDS[bare])
    if re.fullmatch(_AIR, bare):
        return Heading("air")
    found = understand(text)
    if found and found.month is None and found.name in (*_QUANTITIES, *_PLACE, "air", "month"):
        return found
    return None


def _names(header: list[str]) -> list[str | None]:
    return [found.name if found else None for found in map(heading, header)]


def read(sheet: Sheet, path: Path, settings: CatalogueSettings) -> list[Series]:
    """Empty if the sheet is no such table."""
    sheet = unfolded(sheet, path, settings)
    for at, (_, header) in enumerate(sheet.rows[:HEADER_WITHIN_ROWS]):
        header, skipped = _with_units(header, sheet.rows[at + 1 : at + 2])
        names = set(_names(header))
        if names & {"date", "day", "month"} and names & set(_QUANTITIES):
            return [_Table(sheet, at, header, skipped, path).series(settings)]
    return []


def _with_units(header: list[str], below: list[Row]) -> tuple[list[str], int]:
    """The header with any row of units under it joined on, and how many rows that took."""
    cells = below[0][1] if below else []
    has_unit = any(
        units.declared("global", c) or re.fullmatch(r"\W?(h|hours|h/\w+)\W?", c) for c in cells
    )
    if not has_unit or any(re.match(r"-?\d", cell) for cell in cells):
        return header, 0
    joined = []
    for index, label in enumerate(header):
        unit = cell_at(cells, index)
        joined.append(label if is_blank(unit) else f"{label} ({unit.strip('()[]')})")
    return joined, 1


class _Table:
    def __init__(self, sheet: Sheet, at: int, header: list[str], skipped: int, path: Path) -> None:
        self.path, self.top = path, sheet.rows[at][0]
        self.context = context_of(sheet, at, header)
        self.title = "\n".join(" ".join(texts) for _, texts in sheet.rows[:at])
        self.notices: list[str] = []
        names = _names(header)
        if names.count("air") > 1:
            names = [None if name == "air" else name for name in names]
        self.labels = self._labels(names, header)
        self.rows: list[tuple[int, dict[str, str]]] = []
        for number, texts in sheet.rows[at + 1 + skipped :]:
            refuse_extra_cells((number, texts), len(header), path)
            is_footnote = not any(texts[1:]) and len(texts[0].split()) > 3
            is_total = re.match(_COMMENT_OR_TOTAL, texts[0], re.IGNORECASE)
            if texts != sheet.rows[at][1] and not (is_footnote or is_total):
                cells = {name: cell_at(texts, index) for index, name in enumerate(names) if name}
                self.rows.append((number, cells))
        self.decimal = decimal_mark(
            row[q] for _, row in self.rows for q in (*_QUANTITIES, "air") if q in row
        )

    def _labels(self, names: list[str | None], header: list[str]) -> dict[str, str]:
        labels: dict[str, str] = {}
        for name, label in zip(names, header, strict=True):
            if name in labels:
                message = f"{quote(label)} says the same as {quote(labels[name])}. Keep one."
                raise failure(message, self.path, self.top)
            if name and (why := refusal(name, label, self.context)):
                raise SunfolioError([Problem("error", why, str(self.path), self.top, label)])
            if name:
                labels[name] = label
            elif label:
                self.notices.append(f"The column {quote(label)} is not used.")
        return labels

    def series(self, settings: CatalogueSettings) -> Series:
        series = Series(self.path.name, notices=self.notices)
        for name in (name for name in _PLACE if name in self.labels):
            setattr(series, name, self._constant(name))
        dates = read_dates([(number, _date_text(row)) for number, row in self.rows], self.path)
        for quantity in (quantity for quantity in _QUANTITIES if quantity in self.labels):
            values = self._values(quantity, dates)
            column = heading(self.labels[quantity]) or Heading(quantity)
            stated = with_title_unit(column, self.title).unit
            unit = stated or _unit(quantity, values, settings, series, self.path)
            if unit.percent:
                message = "Give a series' sunshine in hours, not per cent."
                raise failure(message, self.path, self.top)
            series.values[quantity] = {
                when: unit.daily(value, calendar.monthrange(when[0] or 2001, when[1])[1], 0)
                for when, value in values.items()
            }
        if "air" in self.labels:
            series.values["air"] = self._air(dates)
        return series

    def _constant(self, name: str) -> object:
        stated = [(number, row[name]) for number, row in self.rows if row[name]]
        how = Reading(self.decimal, (understand(self.labels[name]) or Heading(name)).word)
        value = None
        for number, text in stated:
            try:
                check_cell(text)
                if text != stated[0][1]:
                    raise ValueError("a series is of one place, so give each a file of its own")
                value = SINGLE[name].read(text, how)
            except ValueError as error:
                raise bad_cell(self.path, number, self.labels[name], text, error) from None
        return value

    def _values(
        self, name: str, dates: list[When], read: Amount | None = None
    ) -> dict[When, float]:
        values = {}
        for when, (number, row) in zip(dates, self.rows, strict=True):
            try:
                check_cell(row[name], may_be_missing=True)
                value = (read or MONTHLY[name].read)(row[name], Reading(self.decimal))
            except ValueError as error:
                raise bad_cell(self.path, number, self.labels[name], row[name], error) from None
            if value is not None:
                values[when] = value
        return values

    def _air(self, dates: list[When]) -> dict[When, float]:
        """Temperature is only an extra, so a column that cannot be read is passed over aloud."""
        label = self.labels["air"]
        unit = re.sub(r"^[^(\[°]*|\W|deg(rees?)?", "", label.casefold())
        try:
            if unit in ("f", "fahrenheit"):
                values = self._values("air", dates, AirTemperature(-94, 131))
                return {when: (value - 32) / 1.8 for when, value in values.items()}
            if unit in ("", "c", "celsius"):
                return self._values("air", dates)
        except SunfolioError:
            pass
        self.notices.append(f"The column {quote(label)} is not used: it is not all in °C or °F.")
        return {}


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
