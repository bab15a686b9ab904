"""Ask a service for the sites that need it, and keep each answer as it comes."""

from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from sunfolio.climate.fetched_file import FetchedFile, impossible_figures
from sunfolio.climate.series import climate
from sunfolio.climate.services.client import Client, Refused, Unavailable
from sunfolio.climate.services.service import Service
from sunfolio.problems import Problem, SunfolioError
from sunfolio.site import Fetched, Monthly, Site
from sunfolio.solar.year import averaged_months

_NONE = (None,) * 12


@dataclass
class Outcome:
    sites: int = 0  # that got figures
    requests: int = 0  # that were answered with figures
    problems: list[Problem] = field(default_factory=list)


def lacks_figures(site: Site) -> bool:
    """Whether its own row has neither sunshine nor global radiation for some month with sun."""
    return _has_gap(site.latitude, site.sunshine or _NONE, site.global_radiation or _NONE)


def _has_gap(latitude: float, *series: Monthly) -> bool:
    lit = averaged_months(latitude).extraterrestrial > 0
    return any(lit[month] and all(each[month] is None for each in series) for month in range(12))


def fetch(
    sites: Sequence[Site],
    service: Service,
    server: str | None,
    file: FetchedFile,
    tell: Callable[[str], None],
) -> Outcome:
    by_cell: dict[object, list[Site]] = {}
    for site in sites:
        by_cell.setdefault(service.cell(site.latitude, site.longitude), []).append(site)
    outcome = Outcome()
    with closing(Client(service, server, tell)) as client:
        for number, (site, *others) in enumerate(by_cell.values(), 1):
            name = f"{site.name} and {len(others)} more nearby" if others else site.name
            tell(f"[{number}/{len(by_cell)}] {name}")
            try:
                figures = _figures(service, client.ask(site.latitude, site.longitude), site)
            except Refused as cause:
                advice = "Check the position, or try the other --source."
                message = f"{service.title} has nothing for {name}: {cause}. {advice}"
                outcome.problems.append(Problem("error", message))
            except Unavailable as cause:
                advice = "Run the command again later: it asks only for what is still missing."
                outcome.problems.append(Problem("error", f"{service.title} {cause}. {advice}"))
                break
            else:
                file.save(site.latitude, site.longitude, figures)
                outcome.sites += 1 + len(others)
                outcome.requests += 1
    return outcome


def _figures(service: Service, reply: dict[str, Any], site: Site) -> Fetched:
    try:
        series = service.read(reply)
        means, period, _ = climate(series, site.latitude)
        height = None if series.elevation_m is None else float(series.elevation_m)
    except (SunfolioError, ValueError, LookupError, TypeError, AttributeError, ArithmeticError):
        said = service.complaint(reply) if "geometry" not in reply else None
        raise Refused(said or "its reply holds no radiation that can be read") from None
    total, diffuse, air = (means.get(name, _NONE) for name in ("global", "diffuse", "air"))
    if _has_gap(site.latitude, total):
        raise Refused("its reply lacks radiation for some or all months")
    today = date.today().isoformat()
    figures = Fetched(service.name, series.source, period, today, total, diffuse, air, height)
    if fault := next(impossible_figures(site.latitude, figures), None):
        raise Refused(f"its figures are impossible ({fault.message.partition('. ')[0]})")
    return figures
