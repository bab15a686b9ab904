"""The quirks of other people's formats, in small files with made-up figures."""

import calendar
import csv
import io
import json
from datetime import UTC, date, datetime, timedelta
from pathlib import Path

import pytest

from helpers import MONTHS, invoke

DAYS = [date(2021, 1, 1) + timedelta(n) for n in range(365)]
HOURS = [(day, hour) for day in DAYS for hour in range(24)]
PLACE = "--lat", 20, "--lon", 78, "--name", "Example"


def put(*lines, name="data.txt"):
    Path(name).write_text("\n".join(lines) + "\n", "utf-8")
    return name


def imported(*arguments):
    return list(csv.DictReader(io.StringIO(invoke("import", *arguments).stdout)))


def twelve(row, name):
    return [float(row[f"{name}_{month}"]) for month in MONTHS]


def watts(hour):
    return 500 if 7 <= hour < 17 else 0


def open_meteo_place(latitude, times, megajoules, offset_s=0):
    return {
        "latitude": latitude,
        "longitude": 78,
        "utc_offset_seconds": offset_s,
        "daily_units": {"time": "iso8601", "shortwave_radiation_sum": "MJ/m²"},
        "daily": {"time": times, "shortwave_radiation_sum": megajoules},
    }


def test_open_meteo_lists_several_places(project):
    times = list(map(str, DAYS))
    places = open_meteo_place(20, times, [18] * 365), open_meteo_place(21, times, [14.4] * 365)
    first, second = imported(put(json.dumps(places, indent=1)))
    assert (first["latitude"], twelve(first, "global")) == ("20.0", [5] * 12)
    assert (second["latitude"], twelve(second, "global")) == ("21.0", [4] * 12)


@pytest.mark.parametrize("form", ["json", "csv"])
def test_open_meteos_unix_times_keep_their_local_day(project, form):
    offset_s = 19800
    times = [int(datetime(*d.timetuple()[:3], tzinfo=UTC).timestamp()) - offset_s for d in DAYS]
    megajoules = [18 if day.month % 2 else 14.4 for day in DAYS]
    if form == "json":
        put(json.dumps(open_meteo_place(20, times, megajoules, offset_s)))
    else:
        put(
            f"latitude,longitude,elevation,utc_offset_seconds\n20,78,NaN,{offset_s}\n",
            "time,shortwave_radiation_sum (MJ/m²)",
            *(f"{time},{value}" for time, value in zip(times, megajoules, strict=True)),
        )
    [row] = imported("data.txt")
    assert twelve(row, "global") == [5, 4] * 6


def test_open_meteos_hours_of_diffuse_stay_beside_its_days_of_global(project):
    put(
        "latitude,longitude,elevation\n20,78,300\n",
        "time,diffuse_radiation (W/m²)",
        *(f"{day}T{hour:02}:00,{watts(hour) / 2}" for day, hour in HOURS),
        "\ntime,shortwave_radiation_sum (MJ/m²)",
        *(f"{day},18" for day in DAYS),
    )
    [row] = imported("data.txt")
    assert (twelve(row, "global"), twelve(row, "diffuse")) == ([5] * 12, [2.5] * 12)


def test_a_met_office_station_that_moved_and_has_remarks(project):
    rows = [
        f"   2021 {month:3}   30.0    20.0       0    85.0 {7 * days:7.1f}"
        for month, days in enumerate(calendar.mdays[1:], 1)
    ]
    rows[3] += "Moved up the hill"
    rows[4] += "$  Provisional"
    put(
        "Made Up (from 2000)",
        "Location until 1999 100000E 100000N 60m amsl",
        "& from 2000 100100E 100100N, Lat 20.000 Lon 78.000 41 metres amsl",
        "   yyyy  mm   tmax    tmin      af    rain     sun",
        "   2020  12   30.0    20.0       0    85.0",
        *rows,
        "   2022   1   30.0    20.0       0    85.0  Provisional",
        "Site closed",
    )
    [row] = imported("data.txt")
    assert (row["name"], row["elevation_m"]) == ("Made Up", "41.0")
    assert twelve(row, "sunshine") == [7] * 12


def test_the_bureaus_row_a_year_with_its_note(project):
    note = put(
        "Station name: MADE UP",
        "Latitude (decimal degrees, south negative): -20.50",
        "Longitude (decimal degrees, east positive): 140.25",
        "Height of station above mean sea level (metres): 300",
        name="IDCJAC0003_000001_Note.txt",
    )
    data = put(
        f"Product code,Station Number,Year,{','.join(MONTHS).title()},Annual",
        f"IDCJAC0003,000001,2020{',18.0' * 13}",
        f"IDCJAC0003,000001,2021,18.0{',null' * 12}",
        name="IDCJAC0003_000001_Data12.csv",
    )
    [row] = imported(data, note)
    place = [row[key] for key in ("name", "latitude", "longitude", "elevation_m")]
    assert place == ["Made Up", "-20.5", "140.25", "300.0"]
    assert twelve(row, "global") == [5] * 12


def test_sam_with_its_place_in_another_order_and_a_row_of_units(project):
    put(
        "tz,lat,lon,hasunits\n5.5,20,78,yes",
        "year,month,day,hour,gh,ambient temp",
        "yr,mo,day,hr,W/m2,C",
        *(f"{day:%Y,%m,%d},{hour},{watts(hour)},25" for day, hour in HOURS),
    )
    [row] = imported("data.txt")
    assert (twelve(row, "global"), twelve(row, "air_temp")) == ([5] * 12, [25] * 12)


def test_a_years_total_is_not_taken_for_the_year(project):
    header = f"Sunshine (h/month)\nYear,{','.join(MONTHS)},Annual"
    years = f"2021{',155' * 12},1860", f"2022{',155' * 12},1860"
    [row] = imported(put(header, *years, f"Highest{',170' * 12},2040"), *PLACE)
    assert (row["sunshine_jan"], row["period"]) == ("5.0", "2021-2022")
    [row] = imported(put(header, f"Normal{',155' * 12},1860"), *PLACE)
    assert (row["sunshine_jan"], row["period"]) == ("5.0", "")


def test_years_across_with_unquoted_decimal_commas_are_refused(project):
    put("Sunshine (h/day)\nMonth,2020,2021", *(f"{month},7,5,8,1" for month in MONTHS))
    assert "more cells than the header" in invoke("import", "data.txt", *PLACE, status=1).stderr
