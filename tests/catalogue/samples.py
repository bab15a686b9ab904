"""Small files in each outside format, written from its documentation with made-up figures.

Each is at 20°N, 78°E and holds 5 kWh/m² of global radiation a day, or 7 hours of sunshine.
"""

import calendar
import json
from datetime import date, timedelta
from pathlib import Path

from helpers import MONTHS, calc, invoke

DAYS = [date(2020, 1, 1) + timedelta(n) for n in range(366)]
G = [3.9, 4.7, 5.6, 6.3, 6.6, 6.2, 5.2, 4.9, 5.3, 4.9, 4.1, 3.6]  # plausible at 26.8°N
UPPER = [month.upper() for month in MONTHS]


def put(content, name="data.txt", encoding="utf-8"):
    Path(name).write_text(content, encoding)
    return name


def imported(*arguments):
    """What `calc` makes of the imported row, and the messages."""
    result = invoke("import", *arguments)
    Path("imported.csv").write_text(result.stdout, "utf-8")
    [document] = calc("imported.csv")
    return document, result.stderr


def lines(*parts):
    return (
        "\n".join(line for part in parts for line in ([part] if isinstance(part, str) else part))
        + "\n"
    )


def watts(hour):
    return 500 if 7 <= hour < 17 else 0


def nasa_csv(unit, header, rows):
    return lines(
        "-BEGIN HEADER-",
        "Location: latitude  20.0   longitude 78.0",
        "The value for missing source data that is outside of the sources availability range: -999",
        f"ALLSKY_SFC_SW_DWN     All Sky Surface Shortwave Downward Irradiance ({unit}) ",
        "-END HEADER-",
        header,
        rows,
    )


def nasa_json(unit, values):
    return json.dumps({
        "geometry": {"coordinates": [78, 20, 300]},
        "properties": {"parameter": {"ALLSKY_SFC_SW_DWN": values}},
        "header": {"fill_value": -999},
        "parameters": {"ALLSKY_SFC_SW_DWN": {"units": unit}},
    })  # fmt: skip


def pvgis_json(outputs):
    return json.dumps(
        {"inputs": {"location": {"latitude": 20, "longitude": 78}}, "outputs": outputs}
    )


def epw(radiation=lambda day, hour: watts(hour)):
    return lines(
        "LOCATION,São Tomé,-,IND,made up,000000,20.0,78.0,5.5,300",
        ["COMMENTS,0"] * 7,
        (
            f"1995,{d.month},{d.day},{h + 1},0,?,{'0,' * 7}"
            f"{radiation(d, h)},0,{watts(h) / 2}{',0' * 19}"
            for d in DAYS
            for h in range(24)
        ),
    )


def tmy3(place, year=lambda day: 1980 + day.month):
    return lines(
        place,
        "Date (MM/DD/YYYY),Time (HH:MM),ETR (W/m^2),GHI (W/m^2),DHI (W/m^2),Dry-bulb (C)",
        (
            f"{d:%m/%d}/{year(d)},{h + 1:02}:00,1300,{watts(h)},{watts(h) / 2},25"
            for d in DAYS
            if (d.month, d.day) != (2, 29)
            for h in range(24)
        ),
    )


PVGIS_MONTHS = [
    (y, m, 5 * calendar.monthrange(y, m)[1]) for y in (2019, 2020) for m in range(1, 13)
]
PVGIS_PLACE = "Latitude (decimal degrees):\t20.000", "Longitude (decimal degrees):\t78.000"
GLOBAL = {
    "nasa climatology": nasa_csv(
        "MJ/m^2/day", f"PARAMETER,{','.join(UPPER)},ANN", ["ALLSKY_SFC_SW_DWN" + ",18" * 12 + ",99"]
    ),
    "nasa monthly": nasa_csv(
        "kW-hr/m^2/day",
        f"PARAMETER,YEAR,{','.join(UPPER)},ANN",
        ["ALLSKY_SFC_SW_DWN,2019" + ",5" * 13, "ALLSKY_SFC_SW_DWN,2020,5" + ",-999" * 12],
    ),
    "nasa daily": nasa_csv(
        "kW-hr/m^2/day", "YEAR,MO,DY,ALLSKY_SFC_SW_DWN", (f"{d:%Y,%m,%d},5" for d in DAYS)
    ),
    "nasa by day of year": nasa_csv(
        "MJ/m^2/day", "YEAR,DOY,ALLSKY_SFC_SW_DWN", (f"{d:%Y,%j},18" for d in DAYS)
    ),
    "nasa json climatology": nasa_json("W m-2", dict.fromkeys(UPPER, 5000 / 24) | {"ANN": 1}),
    "nasa json monthly": nasa_json(
        "kW-hr/m^2/day", {f"2020{m:02}": 5 if m < 13 else 1 for m in range(1, 14)}
    ),
    "pvgis monthly": lines(
        PVGIS_PLACE,
        "year\t\tmonth\t\tH(h)_m\t\tKd",
        (f"{y}\t\t{MONTHS[m - 1].title()}\t\t{total}\t\t0.4" for y, m, total in PVGIS_MONTHS),
        "H(h)_m: Irradiation on horizontal plane (kWh/m2/mo)",
        "PVGIS (c) European Union, 2001-2026",
    ),
    "pvgis json monthly": pvgis_json(
        {"monthly": [{"year": y, "month": m, "H(h)_m": t} for y, m, t in PVGIS_MONTHS]}
    ),
    "pvgis tmy": lines(
        PVGIS_PLACE,
        "time(UTC),G(h)",
        (f"{d:%Y%m%d}:{h:02}00,{watts(h)}" for d in DAYS for h in range(24)),
    ),
    "pvgis json tmy": pvgis_json(
        {
            "tmy_hourly": [
                {"time(UTC)": f"{d:%Y%m%d}:{h:02}00", "G(h)": watts(h)}
                for d in DAYS
                for h in range(24)
            ]
        }
    ),
    "epw": epw(),
    "tmy3": tmy3('722020,"MADE UP",XX,5.5,20.0,78.0,300'),
    "nsrdb": lines(
        "Source,Location ID,City,State,Country,Latitude,Longitude,Time Zone,Elevation,Version",
        "NSRDB,1,-,-,-,20,78,5.5,300,v1",
        "Year,Month,Day,Hour,Minute,DNI,Clearsky GHI,GHI,DHI,Temperature",
        (
            f"{d:%Y,%m,%d},{h},30,700,{2 * watts(h)},{watts(h)},{watts(h) / 2},25"
            for d in DAYS
            for h in range(24)
        ),
    ),
    "sam": lines(
        "source,city,lat,lon,tz,elev",
        "Own,Made up,20,78,5.5,300",
        "year,month,day,hour,gh,dn,tdry",
        (f"{d:%Y,%m,%d},{h},{watts(h)},700,25" for d in DAYS for h in range(24)),
    ),
    "nasa before 2021": nasa_csv(
        "kW-hr/m^2/day",
        "LAT,LON,YEAR,MO,DY,ALLSKY_SFC_SW_DWN",
        (f"20,78,{d:%Y,%m,%d},5" for d in DAYS),
    ),
    "open-meteo daily": lines(
        "latitude,longitude,elevation\n20,78,300\n",
        "time,shortwave_radiation_sum (MJ/m²),temperature_2m_mean (°C)",
        (f"{d},18,25" for d in DAYS),
    ),
    "open-meteo hourly": lines(
        "latitude,longitude,elevation,utc_offset_seconds,timezone\n20,78,300,0,GMT\n",
        "time,direct_radiation (W/m²),shortwave_radiation (W/m²),temperature_2m (°C)",
        (f"{d}T{h:02}:00,1,{watts(h)},25" for d in DAYS for h in range(24)),
    ),
    "open-meteo json": json.dumps(
        {
            "latitude": 20,
            "longitude": 78,
            "elevation": 300,
            "daily_units": {"time": "iso8601", "shortwave_radiation_sum": "MJ/m²"},
            "daily": {"time": list(map(str, DAYS)), "shortwave_radiation_sum": [18] * len(DAYS)},
        }
    ),
    "knmi": lines(
        "# STN         LON(east)   LAT(north)  ALT(m)      NAME",
        "# 999         78.000      20.000      1.90        Made Up",
        "# STN,YYYYMMDD,   SQ,    Q",
        (f"  999,{d:%Y%m%d},   -1, 1800" for d in DAYS),
    ),
    "plain": lines("Date;Lat;Lon;Radiation (MJ/m²)", (f"{d:%d.%m.%Y};20;78;18,0" for d in DAYS)),
    "plain, month first": lines("lat,lon,date,GHI", (f"20,78,{d:%m/%d/%Y},5" for d in DAYS)),
    "plain, by month": lines(
        "Year,Month,Lat,Lon,Global (kWh/m2/month)",
        (f"{y},{m},20,78,{t}" for y, m, t in PVGIS_MONTHS),
    ),
}
SUNSHINE = {
    "met office": lines(
        "Made Up",
        "Location 500000E 170000N, Lat 20.000 Lon 78.000, 25m amsl",
        "Estimated data is marked with a * after the value.",
        "   yyyy  mm   tmax    tmin      af    rain     sun",
        "              degC    degC    days      mm   hours",
        (f"   2018 {m:3}   30.0    20.0     ---    85.0     ---" for m in range(1, 13)),
        (
            f"   {y} {m:3}   30.0    20.0*      0    85.0 {1.4 * t:7.1f}#"
            for y, m, t in PVGIS_MONTHS
        ),
    ),
    "climwat": lines(
        '"Location 1","MADE UP",300,20.00,"N.L.",78.00," 01"',
        ["  30.0  20.0  50.0  100.0  7.00  19.00  4.00"] * 12,
    ),
    "plain, named months": lines(
        "date,latitude,longitude,sunshine", (f"{d:%d-%b-%Y},20,78,7:00" for d in DAYS)
    ),
}
BOM = lines(
    "Product code,Bureau of Meteorology station number,Year,Month,Day,"
    "Daily global solar exposure (MJ/m*m)",
    (f"IDCJAC0016,000001,{d:%Y,%m,%d},18.0" for d in DAYS),
)
DWD = lines(
    "STATIONS_ID;MESS_DATUM;QN_592;FD_STRAHL;FG_STRAHL;SD_STRAHL;eor",
    (f"   7;{d:%Y%m%d};1;  -999; 1800.00; 7.0;eor" for d in DAYS),
)
DWD_HISTORY = lines(
    "Stations_id;Stationshoehe;Geogr.Breite;Geogr.Laenge;von_datum;bis_datum;Stationsname",
    "  7; 10.0; 21.0; 77.0;19000101;20200201;Früher",
    "  7; 96.0; 20.0; 78.0;20200202;        ;Später",
)
