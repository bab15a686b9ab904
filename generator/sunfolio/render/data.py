"""The files for programs and spreadsheets. Radiation in them is always in kWh."""

import csv
import io
import json
import re
from collections.abc import Iterable, Sequence
from dataclasses import asdict
from typing import Any

from sunfolio import words
from sunfolio.analysis.advice import Advice, Schedule, Surface
from sunfolio.analysis.almanac import Day, offset_h
from sunfolio.analysis.resource import Radiation, Resource
from sunfolio.render import formats

SCHEMA = 1
Document = dict[str, Any]

_SITE_KEYS = (
    "id", "name", "latitude", "longitude", "timezone",
    "local_name", "region", "country", "elevation_m",
)  # fmt: skip
_SOURCE_KEYS = (
    "station", "station_km", "period", "source", "a", "b", "fit_error_pct", "constants_source",
)  # fmt: skip


def document(resource: Resource) -> Document:
    """The content of data.json."""
    site, radiation = resource.site, resource.radiation
    advice = radiation.advice if radiation else None
    return {
        "schema": SCHEMA,
        "site": {key: getattr(site, key) for key in _SITE_KEYS},
        "monthly": {
            "sunshine_h": site.sunshine and list(site.sunshine),
            "day_length_h": list(resource.day_length_h),
            "extraterrestrial": list(resource.extraterrestrial),
            "clearness": radiation and list(radiation.clearness),
            "global": radiation and list(radiation.total),
            "diffuse": radiation and list(radiation.diffuse),
            "beam": radiation and list(radiation.beam),
            "tilted": radiation and list(radiation.tilted),
            "albedo": radiation and list(radiation.albedo),
        },
        "annual": {
            "global": radiation and radiation.annual_total,
            "diffuse": radiation and radiation.annual_diffuse,
            "beam": radiation and radiation.annual_beam,
            "tilted": radiation and radiation.annual_tilted,
        },
        "uncertainty_pct": radiation and _uncertainty(radiation),
        "surface": radiation and _surface(radiation.surface),
        "schedules": advice and [_schedule(schedule) for schedule in advice.schedules],
        "advice": advice and _advice(advice),
        "basis": {key: getattr(site, key) for key in _SOURCE_KEYS} | _method(resource),
        "notices": [str(notice) for notice in resource.notices],
        "warnings": list(site.warnings),
    }


def _uncertainty(radiation: Radiation) -> Document:
    return {"global": radiation.uncertainty.global_pct, "tilted": radiation.uncertainty.tilted_pct}


def _surface(surface: Surface) -> Document:
    return {key: int(value) if value % 1 == 0 else value for key, value in asdict(surface).items()}


def _schedule(schedule: Schedule) -> Document:
    return {
        "positions": len(schedule.positions),
        "annual": schedule.annual,
        "gain_pct": schedule.gain_pct,
        "periods": [
            {"start": f"{position.month + 1:02}-{position.day:02}", **_surface(position.surface)}
            for position in schedule.positions
        ],
        "monthly": list(schedule.monthly),
    }


def _advice(advice: Advice) -> Document:
    off_grid = advice.off_grid
    return {
        "within_1_pct": [_surface(surface) for surface in advice.band],
        "worst_month": off_grid
        and {
            **_surface(off_grid.schedule.positions[0].surface),
            "month": off_grid.month + 1,
            "daily": off_grid.daily,
            "annual": off_grid.schedule.annual,
        },
        "rules_of_thumb": [
            _schedule(rule.schedule) | {"loss_pct": rule.loss_pct}
            for rule in (advice.latitude_rule, advice.seasonal_rule)
        ],
    }


def _method(resource: Resource) -> Document:
    method, origin = resource.method, resource.radiation and resource.radiation.origin
    return {
        "model": method.model,
        "min_tilt_deg": method.min_tilt,
        "global_model": origin and (origin.relation if origin.from_sunshine else "measured"),
        "diffuse_model": origin
        and (method.correlation if origin.diffuse_estimated else "measured"),
        "sky_model": origin and method.sky,
    }


def to_json(value: object) -> str:
    """Indented, with each list of numbers on one line, so that it reads and diffs well."""
    text = json.dumps(value, ensure_ascii=False, allow_nan=False, indent=2)
    # A JSON string holds no raw line break, so this cannot match inside one.
    return re.sub(r"\[\n[-+\d.e,\snul]+\]", lambda m: f"[{' '.join(m[0][1:-1].split())}]", text)


def to_csv(rows: Iterable[Sequence[object]]) -> str:
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows([_inert(cell) for cell in row] for row in rows)
    return out.getvalue()


def _inert(cell: object) -> object:
    """Text that a spreadsheet would run as a formula gets the apostrophe that marks text."""
    risky = isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{cell}" if risky else cell


def monthly_csv(data: Document) -> str:
    columns = data["monthly"]
    units = dict.fromkeys(
        ("extraterrestrial", "global", "diffuse", "beam", "tilted"), "_kwh_m2_day"
    )
    header = ["month", *(name + units.get(name, "") for name in columns)]
    values = (column or [None] * 12 for column in columns.values())
    return to_csv([header, *zip(words.SHORT_MONTHS, *values, strict=True)])


def days_csv(days: Sequence[Day]) -> str:
    header = (
        "date", "civil_dawn", "sunrise", "solar_noon", "sunset", "civil_dusk", "utc_offset_h",
        "day_length_h", "noon_altitude_deg", "sunrise_azimuth_deg", "sunset_azimuth_deg", "note",
    )  # fmt: skip
    return to_csv([header, *map(_day_row, days)])


def _day_row(day: Day) -> list[object]:
    names = "civil dawn", "sunrise", "solar noon", "sunset", "civil dusk"
    events = [
        moment and formats.to_minute(moment)
        for moment in (day.dawn, day.sunrise, day.noon, day.sunset, day.dusk)
    ]
    notes = {0.0: ["sun down all day"], 24.0: ["sun up all day"]}.get(day.length_h, [])
    notes += [
        f"{name} on {moment.date()}"
        for name, moment in zip(names, events, strict=True)
        if moment and moment.date() != day.date
    ]
    return [
        day.date,
        *(moment and f"{moment.hour:02}:{moment.minute:02}" for moment in events),
        offset_h(day.noon),
        day.length_h,
        day.noon_altitude_deg,
        day.sunrise_azimuth_deg,
        day.sunset_azimuth_deg,
        "; ".join(notes),
    ]


def summary(data: Document) -> Document:
    """One site's row in the table of all sites."""
    fixed, two = (data["schedules"] or [{}, {}])[:2]
    best, surface = fixed.get("periods", [{}])[0], data["surface"] or {}
    return {
        **{key: data["site"][key] for key in _SITE_KEYS},
        "global_kwh_m2": data["annual"]["global"],
        "diffuse_kwh_m2": data["annual"]["diffuse"],
        "tilted_kwh_m2": data["annual"]["tilted"],
        "tilt_deg": surface.get("tilt_deg"),
        "azimuth_deg": surface.get("azimuth_deg"),
        "best_fixed_kwh_m2": fixed.get("annual"),
        "best_tilt_deg": best.get("tilt_deg"),
        "best_azimuth_deg": best.get("azimuth_deg"),
        "two_position_gain_pct": two.get("gain_pct"),
        "uncertainty_pct": (data["uncertainty_pct"] or {}).get("tilted"),
    }


def summary_csv(summaries: Sequence[Document]) -> str:
    return to_csv([list(summaries[0]), *(list(row.values()) for row in summaries)])


def entry(document: Document) -> Document:
    """What the pages about all sites need to know of one."""
    schedules = document["schedules"]
    return {
        "row": summary(document),
        "global": document["monthly"]["global"],
        "fixed": schedules and schedules[0]["monthly"],
        "day_length_h": document["monthly"]["day_length_h"],
        "source": document["basis"]["source"],
        "constants_source": document["basis"]["constants_source"],
    }
