"""The bundled catalogue, saved again in the ways that people and spreadsheets save it."""

import csv
import io
from dataclasses import replace
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from helpers import DAYS, MONTHS
from sunfolio.bundled import bundled
from sunfolio.catalogue.load import read_catalogue
from sunfolio.english import MONTHS as MONTH_NAMES
from sunfolio.settings import Settings
from sunfolio.solar.year import averaged_months

NUMBERS = (
    "latitude",
    "longitude",
    "elevation_m",
    "a",
    "b",
    "fit_error_pct",
    "station_km",
    "station_elevation_m",
)
SUNSHINE = [f"sunshine_{month}" for month in MONTHS]
CLEAN = read_catalogue([bundled("sites")], Settings()).sites


def records():
    files = (path.read_text("utf-8") for path in sorted(bundled("sites").glob("*.csv")))
    rows = [row for text in files for row in csv.DictReader(io.StringIO(text))]
    return [dict.fromkeys(rows[0], "") | row for row in rows]


def grid(rows):
    return [list(rows[0]), *(list(row.values()) for row in rows)]


def as_text(table, **dialect):
    out = io.StringIO()
    csv.writer(out, **dialect).writerows(table)
    return out.getvalue()


def changed(change, keys):
    return [
        {k: change(v, k, row) if k in keys and v else v for k, v in row.items()}
        for row in records()
    ]


def headed(rows, rename):
    header, *body = grid(rows)
    return [[rename(name) for name in header], *body]


def read(tmp_path, content, name="a.csv", **settings):
    path = Path(tmp_path, name)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    found = read_catalogue([path], Settings(**settings))
    assert [problem for problem in found.problems if problem.level != "notice"] == []
    return found


def workbook(*tables):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for table in tables:
        sheet = book.create_sheet()
        for row in table:
            sheet.append(
                [
                    float(c) if c.lstrip("-").replace(".", "", 1).isdigit() else c or None
                    for c in row
                ]
            )
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def sexagesimal(pattern):
    def write(value, key, _):
        minutes, seconds = divmod(round(abs(float(value)) * 3600, 4), 60)
        side = ("NS" if key == "latitude" else "EW")[float(value) < 0]
        return pattern.format(
            d=int(minutes // 60),
            m=int(minutes % 60),
            s=round(seconds, 4),
            dm=round(minutes % 60 + seconds / 60, 6),
            x=abs(float(value)),
            h=side,
        )

    return as_text(grid(changed(write, ("latitude", "longitude"))))


def month_headed(pattern, rows=None):
    names = {
        key: pattern.format(name=name, short=name[:3], number=n)
        for n, (key, name) in enumerate(zip(SUNSHINE, MONTH_NAMES, strict=True), 1)
    }
    return headed(rows or records(), lambda name: names.get(name, name))


def one_row_a_month(repeat, month):
    return grid(
        [
            {
                key: value if repeat or n == 0 else ""
                for key, value in row.items()
                if key not in SUNSHINE
            }
            | {"Month": month(n), "Sunshine (hours)": row[SUNSHINE[n]]}
            for row in records()
            for n in range(12)
        ]
    )


def two_row_header():
    header, *body = grid(records())
    upper = [
        {"sunshine_jan": "Bright sunshine (h/day)"}.get(n, "" if n in SUNSHINE else n)
        for n in header
    ]
    return [upper, [name[-3:].title() if name in SUNSHINE else "" for name in header], *body]


def per_month(value, key, _):
    return f"{float(value) * DAYS[SUNSHINE.index(key)]:.2f}"


def per_cent(value, key, row):
    return str(
        100
        * float(value)
        / averaged_months(float(row["latitude"])).day_length_h[SUNSHINE.index(key)]
    )


TABLE = grid(records())
TEXT = as_text(TABLE)
SPELT = {
    "name": "City",
    "latitude": "Latitude (°N)",
    "longitude": "LONG.",
    "region": "State",
    "elevation_m": "Altitude [m]",
    "timezone": "Time Zone",
}
WAYS = {
    **{
        name: TEXT.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
    },
    **{f"separator {s!r}": as_text(TABLE, delimiter=s) for s in ";\t|"},
    "old Mac line ends": as_text(TABLE, lineterminator="\r"),
    "all quoted": as_text(TABLE, quoting=csv.QUOTE_ALL),
    "each line one cell": as_text([line] for line in TEXT.splitlines()),
    "Excel's hint": "sep=;\n" + as_text(TABLE, delimiter=";"),
    **{
        f"decimal commas with {s!r}": as_text(
            grid(changed(lambda v, *_: v.replace(".", ","), [*NUMBERS, *SUNSHINE])), delimiter=s
        )
        for s in ";,"
    },
    "thousands": as_text(grid(changed(lambda v, *_: f"{int(v):,} m", ["elevation_m"]))),
    "Unicode minus": as_text(grid(changed(lambda v, *_: v.replace("-", "−"), NUMBERS))),
    "padded": as_text([[f" {cell}\u00a0" for cell in row] for row in TABLE]),
    "titles and gaps": as_text(
        [
            ["Solar survey, 2026"],
            [],
            ["", ""],
            *TABLE[:9],
            [""] * 5,
            TABLE[0],
            *TABLE[9:],
            ["Source: the weather service"],
        ]
    ),
    "empty columns": as_text([["", *row, "", ""] for row in TABLE]),
    "columns reversed": as_text([row[::-1] for row in TABLE]),
    "upper case": as_text(headed(records(), str.upper)),
    "other spellings": as_text(headed(records(), lambda name: SPELT.get(name, name))),
    **{
        p: as_text(month_headed(p))
        for p in (
            "Sunshine {name}",
            "{short} sun (hrs/day)",
            "SSH{number:02}",
            "sunshine{short}",
            "{short} (h)",
        )
    },
    "months under a title": as_text([["Mean daily sunshine hours"], [], *month_headed("{name}")]),
    "two-row header": as_text(two_row_header()),
    **{
        p: sexagesimal(p)
        for p in (
            "{d}°{m:02}'{s}\"{h}",
            "{d}° {m}′ {s}″ {h}",
            "{d}°{dm}'{h}",
            "{d}:{m}:{s} {h}",
            "{h} {d} {m} {s}",
            "{x} {h}",
            "{h}{x}",
            "{x}° {h}",
        )
    },
    "one row a month": as_text(one_row_a_month(True, lambda n: MONTH_NAMES[n])),
    "one row a month, merged cells": workbook(one_row_a_month(False, lambda n: str(n + 1))),
    "hours a month": as_text(grid(changed(per_month, SUNSHINE))),
    "per cent": as_text(month_headed("Sunshine {short} (%)", changed(per_cent, SUNSHINE))),
    "xlsx": workbook(TABLE),
    "xlsx on several sheets": workbook(
        [["Read me first"]], [["Title"], [], *TABLE[:20]], [TABLE[0], *TABLE[20:]]
    ),
}


@pytest.mark.parametrize("way", WAYS)
def test_the_sites_are_identical(tmp_path, way):
    assert read(tmp_path, WAYS[way]).sites == CLEAN


@pytest.mark.parametrize(
    ("encoding", "setting"), [("cp1252", None), ("mac-roman", "mac-roman"), ("cp850", "cp850")]
)
def test_code_pages(tmp_path, encoding, setting):
    text = as_text(grid(changed(lambda *_: "", ["local_name"])))
    found = read(tmp_path, text.encode(encoding), encoding=setting)
    assert found.sites == tuple(replace(site, local_name=None) for site in CLEAN)
    assert bool(found.problems) == (setting is None)  # a guess is stated


def test_settings_can_say_what_the_headings_do_not(tmp_path):
    text = as_text(month_headed("{short}", changed(per_cent, SUNSHINE)))
    assert read(tmp_path, text, month_columns="sunshine", sunshine_unit="%").sites == CLEAN


@pytest.mark.parametrize(
    ("unit", "per_kwh"),
    [
        ("kWh/m²/day", 1),
        ("MJ/m2", 3.6),
        ("MJ m-2 d-1", 3.6),
        ("kJ/m²-day", 3600),
        ("Wh/m^2/day", 1000),
        ("cal/cm2", 86.0421),
        ("langleys", 86.0421),
        ("Btu/ft²/day", 316.998),
        ("J/cm²", 360),
        ("W/m²", 1000 / 24),
        ("kWh/m² per month", DAYS),
        ("MJ/m2/mo", 3.6 * DAYS),
    ],
)
def test_radiation_units(tmp_path, unit, per_kwh):
    daily = np.linspace(4, 5.6, 12)
    values = ["Here", "20.5", "78.5", *map(str, daily * per_kwh)]
    start = ["name", "lat", "lon"]
    declarations = [
        ([[*start, *(f"GHI {m} ({unit})" for m in MONTHS)], values], {}),
        ([[f"Global radiation in {unit}"], [*start, *MONTHS], values], {}),
        ([[*start, *(f"global_{m}" for m in MONTHS)], ["", "°N", "°E", *[unit] * 12], values], {}),
        ([[*start, *(f"global_{m}" for m in MONTHS)], values], {"radiation_unit": unit}),
    ]
    for table, settings in declarations:
        [site] = read(tmp_path, as_text(table), **settings).sites
        assert site.global_radiation == pytest.approx(daily, rel=1e-5)
