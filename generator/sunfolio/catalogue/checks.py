"""What physics and geography say about a site whose cells all read well."""

from collections.abc import Iterator

from sunfolio import english
from sunfolio.catalogue import units
from sunfolio.catalogue.columns import key_of
from sunfolio.geography import time_zones
from sunfolio.geography.countries import country_code
from sunfolio.geography.distance import distance_km
from sunfolio.problems import Level, Problem
from sunfolio.site import USUAL_LOSS_W_M2K, Monthly, Site
from sunfolio.solar import year

# Published sunshine is rounded to a tenth of an hour.
_SUNSHINE_SLACK_H = 0.05
# Twilight reaches a pyranometer even in a month when H0 is next to nothing.
_TWILIGHT_KWH = 0.05
# A year duller than these is more likely in another unit than true.
_LOW_YEARLY_CLEARNESS = 0.22
_LOW_YEARLY_SUNSHINE = 0.08
_LEAST_CLEARNESS = 0.05
_ALWAYS_SOME_SUN_H = 8
_IF_MISSING = "If the figure is missing, leave the cell empty."
# A slip that moves a site by less than this cannot be told from a place near a border.
_FAR_KM = 1000


def _at(level: Level, column: str, message: str) -> Problem:
    """`column` is our own name for it. The reader finds its cell, and says where that is."""
    return Problem(level, message, column=column)


def check_site(site: Site, zone_given: bool) -> Iterator[Problem]:
    yield from _position(site, zone_given)
    yield from _constants(site)
    yield from _sunshine(site)
    yield from check_radiation(site)
    yield from _gaps(site)
    yield from _collector(site)
    if site.system_kwp and looks_like_watts(site.system_kwp):
        yield _at("notice", "system_kwp", watts_message(site.system_kwp))


def looks_like_watts(system_kwp: float) -> bool:
    """As large as a home's system in watts, or an odd size like one panel's."""
    return system_kwp >= 1000 or (system_kwp >= 200 and system_kwp % 50 != 0)


def watts_message(system_kwp: float) -> str:
    return (
        f"A system of {system_kwp:,.10g} kWp is a power station. If system_kwp is in watts, "
        f"write {system_kwp / 1000:g}."
    )


def _position(site: Site, zone_given: bool) -> Iterator[Problem]:
    """Swapped coordinates or a lost sign, caught by the time zone or the country."""
    here = site.latitude, site.longitude
    declared = site.timezone if zone_given and not _is_plain_offset(site.timezone) else None
    code = time_zones.zone_country(declared) if declared else country_code(site.country or "")
    at_sea = _is_plain_offset(time_zones.zone_at(*here)) and site.latitude > -60
    if at_sea and not zone_given:
        message = (
            f"This position is at sea, so clock times are in {site.timezone}. "
            "Check it, or give a timezone."
        )
        yield _at("notice", "latitude", message)
    # An Antarctic station goes by the country that runs it.
    if not (declared or (code and site.latitude > -60)):
        return

    def fits(position: tuple[float, float]) -> bool:
        found = time_zones.zone_at(*position)
        if code and time_zones.zone_country(found) == code:
            return True
        if not declared or _is_plain_offset(found):
            return False
        return time_zones.utc_offsets_h(found) == time_zones.utc_offsets_h(declared)

    if fits(here) or abs(site.latitude) == 90:
        return
    north, east = here
    slips = [
        ((east, north), "latitude", "look swapped"),
        ((north, -east), "longitude", "look as if the longitude's sign was lost"),
        ((-north, east), "latitude", "look as if the latitude's sign was lost"),
        ((-north, -east), "latitude", "look as if both signs were lost"),
    ]
    for meant, field, slip in slips:
        far = distance_km(here, meant) > _FAR_KM
        if abs(meant[0]) <= 90 and (far or at_sea) and fits(meant):
            yield _at(
                "error" if declared and far else "warning",
                field,
                f"The coordinates {slip}: {north:g}, {east:g} is not in "
                f"{declared or site.country}, but {meant[0]:g}, {meant[1]:g} is. "
                f"Correct them, or the {'timezone' if declared else 'country'}.",
            )
            return
    # Antarctic stations keep the time of wherever their supplies come from.
    if declared and north > -60:
        gap_h = abs((time_zones.utc_offsets_h(declared)[0] - east / 15 + 12) % 24 - 12)
        if gap_h > 4:
            yield _at(
                "warning",
                "timezone",
                f"{declared} is {gap_h:.0f} hours from the sun at {north:g}, {east:g}, which "
                f"lies in {time_zones.zone_at(*here)}. Check the coordinates and the time zone.",
            )


def _is_plain_offset(zone: str) -> bool:
    return zone.startswith(("Etc/", "UTC", "GMT"))


def _constants(site: Site) -> Iterator[Problem]:
    if (site.a is None) != (site.b is None):
        given, lacking = ("a", "b") if site.b is None else ("b", "a")
        message = f"{given} is given without {lacking}. Give both constants, or neither."
        yield _at("error", given, message)
    elif site.a is not None and site.b is not None:
        if site.a + site.b > 1 + 1e-9:
            yield _at(
                "error",
                "b",
                f"a + b is {site.a:g} + {site.b:g} = {site.a + site.b:g}, above the limit of 1: a "
                "clear day would get more than arrives above the air. Correct the constants.",
            )
        elif site.a + site.b < 0.3:
            yield _at(
                "error",
                "b",
                f"a + b is {site.a:g} + {site.b:g}, below the limit of 0.3 for a clear day. "
                "Correct the constants, or leave both empty to use a general relation.",
            )


def _sunshine(site: Site) -> Iterator[Problem]:
    if site.sunshine is None:
        return
    limits = year.longest_sunshine(site.latitude).tolist()
    for month, (hours, limit) in enumerate(zip(site.sunshine, limits, strict=True)):
        if hours is not None and hours > limit + _SUNSHINE_SLACK_H:
            yield _at(
                "error",
                key_of("sunshine", month),
                f"{hours:.4g} hours of sunshine a day is more than the {limit:.1f} hours of "
                f"daylight in {english.MONTHS[month]} at latitude {site.latitude:g}. "
                "Check the value, its unit and the latitude.",
            )
    for month, (hours, limit) in enumerate(zip(site.sunshine, limits, strict=True)):
        if hours == 0 and limit > _ALWAYS_SOME_SUN_H:
            yield _at(
                "warning",
                key_of("sunshine", month),
                f"{english.MONTHS[month]} has no sunshine at all. {_IF_MISSING}",
            )
    if (share := _share(site.sunshine, limits)) is not None and share < _LOW_YEARLY_SUNSHINE:
        yield _at(
            "warning",
            "sunshine_jan",
            f"The sun shines for only {share:.0%} of the daylight, which is duller than any known "
            "climate. If the figures are shares of the day, add (%) to their headings.",
        )


def _share(values: Monthly, limits: list[float]) -> float | None:
    """Of their limits, over the months that have a figure."""
    whole = sum(top for value, top in zip(values, limits, strict=True) if value is not None)
    return sum(value or 0 for value in values) / whole if whole > 5 else None


def check_radiation(site: Site) -> Iterator[Problem]:
    if not (site.global_radiation or site.diffuse_radiation):
        return
    h0 = year.averaged_months(site.latitude).extraterrestrial.tolist()
    totals = site.global_radiation or (None,) * 12
    clearness = _share(totals, h0)
    advice = "Check the value and the latitude."
    if clearness and clearness > 1 and (likely := units.likely_radiation_units(clearness)):
        advice = (
            f"The figures look like {english.listing(likely[:3], 'or')}. Say so in the headings, "
            f'as in "global_jan ({likely[0]})", or with radiation_unit in sunfolio.toml.'
        )
    for name, series in ("global", totals), ("diffuse", site.diffuse_radiation or ()):
        for month, value in enumerate(series):
            field, total = key_of(name, month), totals[month]
            if value is None:
                continue
            if value > h0[month] + _TWILIGHT_KWH:
                yield _at(
                    "error",
                    field,
                    f"{value:.6g} kWh/m²/day is more than the {h0[month]:.2f} that arrives above "
                    f"the air in {english.MONTHS[month]}. {advice}",
                )
                if clearness and clearness > 1:
                    return  # one message is enough for a whole row in the wrong unit
            elif name == "global" and value < _LEAST_CLEARNESS * h0[month] - _TWILIGHT_KWH:
                yield _at(
                    "error",
                    field,
                    f"{value:.4g} kWh/m²/day is under the limit of {_LEAST_CLEARNESS:.0%} of "
                    f"what arrives above the air in {english.MONTHS[month]}. "
                    f"Check the unit. {_IF_MISSING}",
                )
            elif name == "diffuse" and total is not None and value > total + 1e-9:
                yield _at(
                    "error",
                    field,
                    f"Diffuse radiation of {value:.4g} is above its limit, the month's global "
                    f"radiation of {total:.4g} kWh/m²/day. Correct one of them.",
                )
    if clearness is not None and clearness < _LOW_YEARLY_CLEARNESS:
        first = next(month for month, value in enumerate(totals) if value is not None)
        yield _at(
            "warning",
            key_of("global", first),
            f"The year's global radiation is under {_LOW_YEARLY_CLEARNESS:.0%} of what arrives "
            "above the air, which is duller than any known climate. Check its unit.",
        )


def _collector(site: Site) -> Iterator[Problem]:
    described = site.glass, site.glass_mm, site.absorber, site.plate_temp, site.loss_coefficient
    if site.covers is None:
        if any(value is not None for value in described):
            yield _at("error", "covers", "A collector needs its number of covers. Give covers.")
    elif site.plate_temp is not None:
        air = [value for value in site.air_temp or () if value is not None]
        if len(air) == 12 and site.plate_temp <= sum(air) / 12:
            message = (
                f"A plate at {site.plate_temp:g} °C is no warmer than the air. Give the "
                "temperature at which it works."
            )
            yield _at("error", "plate_temp", message)
        if site.loss_coefficient is None and site.covers not in USUAL_LOSS_W_M2K:
            message = (
                f"With {site.covers} covers there is no usual heat loss. Give "
                "loss_coefficient, in W/m²K."
            )
            yield _at("error", "covers", message)
    elif site.loss_coefficient:
        yield _at("warning", "covers", "There is no estimate of useful heat without plate_temp.")


def _gaps(site: Site) -> Iterator[Problem]:
    """Missing months, and what the report does without them."""
    sunshine, totals = site.sunshine or (None,) * 12, site.global_radiation or (None,) * 12
    series = {
        "sunshine": site.sunshine,
        "global": site.global_radiation,
        "diffuse": site.diffuse_radiation,
        "albedo": site.albedo,
    }
    if not any(values and None in values for values in series.values()):
        return
    lit = year.averaged_months(site.latitude).extraterrestrial > 0
    blank = any(lit[m] and sunshine[m] is None and totals[m] is None for m in range(12))
    filled = "Fill it in; until then it is estimated, unless estimate = false."
    outcomes = {
        "sunshine": filled if blank else "The global radiation given is used there.",
        "global": filled if blank else "It is estimated from the sunshine there.",
        "diffuse": "It is estimated from the global radiation there.",
        "albedo": "The default albedo is used there.",
    }
    for name, values in series.items():
        if missing := [m for m, value in enumerate(values or ()) if value is None and lit[m]]:
            label = f"{name} radiation" if name in ("global", "diffuse") else name
            yield _at(
                "warning",
                key_of(name, missing[0]),
                f"There is no {label} for {english.month_listing(missing)}. {outcomes[name]}",
            )
