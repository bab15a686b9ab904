"""A table of years by months, or months by years, as the rows of an ordinary series."""

import re
from dataclasses import replace
from itertools import zip_longest
from pathlib import Path

from sunfolio.catalogue.headings import BARE, quantities_in, understand
from sunfolio.catalogue.settings import CatalogueSettings
from sunfolio.problems import failure
from sunfolio.tables.dates import month_index
from sunfolio.tables.sheets import HEADER_WITHIN_ROWS, Row, Sheet

_YEAR = r"(18|19|20)\d\d"
_SUMMARY = r"(total|sum|mean|average|avg|normal|min|max|low|high|median|s\.?d|std|annual|year|#)"


def unfolded(sheet: Sheet, path: Path, settings: CatalogueSettings) -> Sheet:
    """The sheet itself, if it is no such table."""
    for at, (top, header) in enumerate(sheet.rows[:HEADER_WITHIN_ROWS]):
        body = sheet.rows[at + 1 :]
        months = [_month(text) for text in header]
        if sorted(month for month in months if month is not None) == list(range(12)):
            cells = _years_down(months, body, path)
            labels = [text for text, month in zip(header, months, strict=True) if month is not None]
        elif any(re.fullmatch(_YEAR, text) for text in header[1:]) and _are_months(body):
            cells, labels = _years_across(header, body), []
        else:
            continue
        label = _label(labels, sheet.rows[:at], header[0], path, settings)
        footnotes = [row for row in body if not any(row[1][1:]) and not row[1][0].isdecimal()]
        table = [(top, ["year", "month", label]), *cells]
        return replace(sheet, rows=[*sheet.rows[:at], *footnotes, (0, header[:1]), *table])
    return sheet


def _month(heading: str) -> int | None:
    found = understand(heading)
    return found.month if found else month_index(heading) if heading.isdecimal() else None


def _are_months(body: list[Row]) -> bool:
    return {month_index(cells[0]) for _, cells in body[:20]} >= set(range(12))


def _years_down(months: list[int | None], body: list[Row], path: Path) -> list[Row]:
    rows = []
    for number, cells in body:
        beside = [text for text, month in zip_longest(cells, months) if text and month is None]
        year = next((text for text in beside if re.fullmatch(_YEAR, text)), None)
        if any(cells[len(months) :]):
            raise failure(
                "This row has more cells than the header. Quote any decimal comma.", path, number
            )
        if (
            year is None
            and (not any(cells[1:]) or re.match(_SUMMARY, cells[0], re.IGNORECASE))
            and len(body) > 1
        ):
            continue
        if year is None and len(body) > 1:
            raise failure("This row has no year. Give one, or delete the row.", path, number)
        pairs = zip(months, cells, strict=False)
        rows += [(number, [year or "0000", str(m + 1), text]) for m, text in pairs if m is not None]
    return rows


def _years_across(header: list[str], body: list[Row]) -> list[Row]:
    return [
        (number, [year, cells[0], text])
        for number, cells in body
        if month_index(cells[0]) is not None
        for year, text in zip(header, cells, strict=False)
        if re.fullmatch(_YEAR, year)
    ]


def _label(
    months: list[str], above: list[Row], corner: str, path: Path, settings: CatalogueSettings
) -> str:
    """A heading for the figures: what the months' own say, else the title, else the setting."""
    said = {(found.name, found.unit) for text in months if (found := understand(text))}
    named = {name for name, _ in said} - {BARE}
    named = named or quantities_in(" ".join([corner, *(" ".join(cells) for _, cells in above)]))
    if (len(named) != 1 and not settings.month_columns) or len(said) > 1:
        raise failure(
            "It is unclear what the months' figures are. Put a title above them, such as "
            '"Sunshine (h/day)" or "Global radiation (kWh/m2/day)".',
            path,
        )
    name = named.pop() if len(named) == 1 else settings.month_columns
    unit = next((f" ({unit.name})" for _, unit in said if unit), "")
    if name != "global":
        return f"{name}{unit}"
    # Plain "radiation" heeds a title of tilted or direct radiation, as in any other table.
    nearest = " ".join([*months, corner, *(above[-1][1] if above else [])]).casefold()
    return ("global horizontal" if "global horizontal" in nearest else "radiation") + unit
