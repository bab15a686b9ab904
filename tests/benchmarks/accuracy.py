"""Measure Sunfolio's errors. docs/accuracy.md holds the results.

    python tests/benchmarks/accuracy.py hourly FILE...   against hour-by-hour simulation
    python tests/benchmarks/accuracy.py inputs FOLDER    the errors behind the stated uncertainty

A FILE is a typical year of your own (EPW or TMY3), or a JSON list of years already reduced
as `reduce_year` does it. FOLDER holds the reference data that docs/accuracy.md describes.
"""

import json
import sys
from itertools import pairwise
from pathlib import Path

import numpy as np
import pandas as pd
import pvlib

from sunfolio.analysis.report import analyse_site
from sunfolio.bundled import bundled
from sunfolio.catalogue.load import read_catalogue
from sunfolio.geography import time_zones
from sunfolio.geography.distance import distance_km
from sunfolio.settings import Settings
from sunfolio.site import Site
from sunfolio.solar import akinoglu_ecevit, year

TILTS = np.arange(-40, 91)  # negative faces the pole
WALLS = (0, 90, 180, 270)
DAYS = year.DAYS_IN_MONTH
MANNHEIM = "formats/dwd/produkt_st_tag_19790101_20220831_05906.txt"


def reduce_year(path):
    """Simulate a typical year hour by hour with pvlib's Perez model and an albedo of 0.2."""
    if path.suffix.lower() == ".epw":
        with path.open(encoding="latin-1") as file:
            hours, place = pvlib.iotools.read_epw(file, coerce_year=2001)
        middles = hours.index + pd.Timedelta("30min")  # pvlib dates an EPW hour by its start
    else:
        hours, place = pvlib.iotools.read_tmy3(path, coerce_year=2001)
        middles = hours.index - pd.Timedelta("30min")
    latitude, longitude = place["latitude"], place["longitude"]
    sun = pvlib.solarposition.get_solarposition(middles, latitude, longitude)
    ghi, dni, dhi = (hours[name].to_numpy(float) for name in ("ghi", "dni", "dhi"))
    extra = pvlib.irradiance.get_extra_radiation(middles).to_numpy()

    def monthly(watts):
        return np.bincount(middles.month - 1, np.nan_to_num(watts)) / DAYS / 1000

    def plane(tilt, bearing):
        zenith, azimuth = sun.apparent_zenith.to_numpy(), sun.azimuth.to_numpy()
        light = pvlib.irradiance.get_total_irradiance(
            tilt, bearing, zenith, azimuth, dni, ghi, dhi, extra, albedo=0.2, model="perez"
        )
        return monthly(light["poa_global"])

    # Each month is scaled so that a flat surface gets the file's own global radiation.
    weights = DAYS * monthly(ghi) / np.maximum(plane(0, 180), 1e-9)
    equator = 180 if latitude >= 0 else 0
    by_tilt = [plane(abs(t), equator if t >= 0 else 180 - equator) @ weights for t in TILTS]
    indian = time_zones.zone_country(time_zones.zone_at(latitude, longitude)) == "IN"
    return {
        "name": path.stem,
        "group": "india" if indian else "world",
        "latitude": latitude,
        "longitude": longitude,
        "global": monthly(ghi).tolist(),
        "diffuse": monthly(dhi).tolist(),
        "best_tilt_deg": int(TILTS[np.argmax(by_tilt)]),
        "annual_by_tilt": by_tilt,
        "annual_wall": {str(bearing): plane(90, bearing) @ weights for bearing in WALLS},
    }


def radiation(latitude, longitude, model="standard", **figures):
    zone = time_zones.zone_at(latitude, longitude)
    site = Site(id="x", name="x", latitude=latitude, longitude=longitude, timezone=zone, **figures)
    return analyse_site(site, Settings(model=model)).radiation


def percent(value, truth):
    return 100 * (np.asarray(value) / np.asarray(truth) - 1)


def hourly_errors(references, model="standard"):
    """Sunfolio, given the twelve global means alone, against each simulation."""
    rows = []
    for ref in references:
        found = radiation(
            ref["latitude"], ref["longitude"], model, global_radiation=tuple(ref["global"])
        )
        best = found.advice.best
        towards_equator = best.azimuth_deg == (180 if ref["latitude"] >= 0 else 0)
        walls = found.sky.periods.days @ found.sky.on(90, WALLS)
        rows.append(
            {
                "name": ref["name"],
                "group": ref["group"],
                "latitude": ref["latitude"],
                "year": percent(found.annual_tilted, max(ref["annual_by_tilt"])),
                "tilt": best.tilt_deg * (1 if towards_equator else -1) - ref["best_tilt_deg"],
                "walls": abs(percent(walls, [ref["annual_wall"][str(b)] for b in WALLS])).mean(),
                "diffuse": percent(found.annual_diffuse, DAYS @ ref["diffuse"]),
            }
        )
    return pd.DataFrame(rows)


def sunshine_errors(folder, model="standard"):
    """Yearly global radiation from sunshine alone, against the same stations' pyranometers."""
    errors = []
    for _, row in pd.read_csv(folder / "measured.csv").iterrows():
        sunshine = tuple(row.filter(like="sunshine_"))
        found = radiation(row.latitude, row.longitude, model, sunshine=sunshine)
        errors.append(
            percent(found.annual_total, DAYS @ row.filter(like="measured_").to_numpy(float))
        )
    return np.array(errors)


def local_constant_errors(folder):
    """Bundled cities with their own constants and station, against a typical year nearby."""
    references = json.loads((folder / "hourly_reference.json").read_text())
    errors = []
    for site in read_catalogue([bundled("sites")], Settings()).sites:
        for ref in references if site.a and site.sunshine and site.station_km <= 25 else ():
            there = ref["latitude"], ref["longitude"]
            if distance_km((site.latitude, site.longitude), there) < 30:
                found = analyse_site(site, Settings()).radiation
                errors.append(percent(found.annual_total, DAYS @ ref["global"]))
    return np.array(errors)


def mannheim(folder):
    """Daily global and diffuse radiation in kWh/m²."""
    table = pd.read_csv(folder / MANNHEIM, sep=";", na_values=[-999], skipinitialspace=True)
    table.index = pd.to_datetime(table.MESS_DATUM.astype(str))
    return table[["FG_STRAHL", "FD_STRAHL"]].dropna().set_axis(["total", "diffuse"], axis=1) / 360


def mannheim_diffuse_error(folder):
    days = mannheim(folder)
    means = days.groupby(days.index.month).mean()
    found = radiation(49.51, 8.55, global_radiation=tuple(means.total))
    return percent(found.annual_diffuse, DAYS @ means.diffuse)


def record_errors(folder):
    """Each run of five complete years at Mannheim, against its whole record."""
    total = mannheim(folder).total
    years = total.groupby(total.index.year).agg(["mean", "count"]).query("count >= 355")["mean"]
    return percent(years.rolling(5).mean().dropna(), years.mean())


def borrowing_errors(folder, bands=(25, 60, 120, 230, 500, 1000)):
    """For every pair of stations: the year from the other's sunshine, against that from its own."""
    table = pd.read_csv(folder / "stations.csv")
    sunshine = table.filter(like="sunshine_").to_numpy()
    north, east = np.radians(table.latitude.to_numpy()), np.radians(table.longitude.to_numpy())
    errors = {band: [] for band in pairwise(bands)}
    for index, latitude in enumerate(table.latitude):
        months = year.averaged_months(latitude)
        share = np.minimum(sunshine / np.maximum(months.day_length_h, 1e-9), 1)
        totals = akinoglu_ecevit(share) * months.extraterrestrial @ DAYS
        cosine = np.sin(north[index]) * np.sin(north)
        cosine += np.cos(north[index]) * np.cos(north) * np.cos(east - east[index])
        km = 6371 * np.arccos(np.clip(cosine, -1, 1))
        for (near, far), found in errors.items():
            found.extend(percent(totals[(km > near) & (km <= far)], totals[index]))
    return {band: np.array(found) for band, found in errors.items()}


def nine_in_ten(errors):
    """The 90th percentile of the errors' size, as one of them: never a blend with an outlier."""
    return np.percentile(np.abs(errors), 90, method="nearest")


def line(name, errors):
    size = np.abs(errors)
    print(
        f"{name:44} n {len(size):6}   mean {size.mean():5.2f}   bias {np.mean(errors):+6.2f}   "
        f"9 in 10 {nine_in_ten(errors):5.2f}   worst {size.max():5.1f}"
    )


def report_hourly(paths):
    references = []
    for path in paths:
        references += (
            json.loads(path.read_text()) if path.suffix == ".json" else [reduce_year(path)]
        )
    for model in "standard", "textbook":
        errors = hourly_errors(references, model)
        for group, rows in errors.groupby("group"):
            for column in "year", "tilt", "walls", "diffuse":
                line(
                    f"{model}, {group}: {column}, {'°' if column == 'tilt' else '%'}", rows[column]
                )
        for high, rows in errors.groupby(errors.latitude.abs() > 55):
            line(f"{model}, {'beyond' if high else 'within'} 55°: year, %", rows.year)


def report_inputs(folder):
    line("five measured years, %", record_errors(folder))
    line("sunshine, local constants, %", local_constant_errors(folder))
    line("sunshine, Akinoglu–Ecevit, %", sunshine_errors(folder))
    line("sunshine, FAO-56, %", sunshine_errors(folder, "textbook"))
    for (near, far), errors in borrowing_errors(folder).items():
        line(f"sunshine from {near} to {far} km away, %", errors)
    print(f"Mannheim's yearly diffuse: {mannheim_diffuse_error(folder):+.1f}%")


if __name__ == "__main__":
    if len(sys.argv) > 2 and sys.argv[1] == "hourly":
        report_hourly([Path(name) for name in sys.argv[2:]])
    elif len(sys.argv) == 3 and sys.argv[1] == "inputs":
        report_inputs(Path(sys.argv[2]))
    else:
        sys.exit(__doc__)
