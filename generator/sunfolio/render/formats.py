"""How figures, dates and times are written for people."""

from dataclasses import dataclass
from datetime import date, datetime, timedelta

from sunfolio import english
from sunfolio.analysis.advice import Position, Schedule
from sunfolio.site import Surface

ABSENT = "–"


@dataclass(frozen=True)
class RadiationFormat:
    """Radiation is held in kWh and shown in the publisher's unit."""

    name: str

    @property
    def factor(self) -> float:
        return 3.6 if self.name == "MJ" else 1.0

    @property
    def daily_digits(self) -> int:
        return 1 if self.name == "MJ" else 2

    @property
    def per_day(self) -> str:
        return f"{self.name}/m²/day"

    @property
    def per_year(self) -> str:
        return f"{self.name}/m²"

    def daily(self, kwh: float | None) -> str:
        return ABSENT if kwh is None else number(kwh * self.factor, self.daily_digits)

    def yearly(self, kwh: float | None, digits: int = 0) -> str:
        return ABSENT if kwh is None else number(kwh * self.factor, digits)


def number(value: float | None, digits: int = 0) -> str:
    """With thousands separators and a true minus sign. Negative digits round to tens."""
    if value is None:
        return ABSENT
    rounded = round(value, digits) if digits < 0 else value
    return f"{rounded:z,.{max(digits, 0)}f}".replace("-", "−")


def signed(value: float, digits: int = 1) -> str:
    text = number(value, digits)
    return f"+{text}" if round(value, digits) > 0 else text


def facing(surface: Surface) -> str:
    return english.facing(surface.tilt_deg, surface.azimuth_deg)


def short_facing(surface: Surface) -> str:
    if surface.tilt_deg == 0:
        return "flat"
    return f"{surface.tilt_deg:g}° {english.compass_letters(surface.azimuth_deg)}"


def day_month(when: date | Position, short: bool = False) -> str:
    month = when.month - 1 if isinstance(when, date) else when.month
    return (
        f"{when.day}\N{NO-BREAK SPACE}{(english.SHORT_MONTHS if short else english.MONTHS)[month]}"
    )


def month_day(start: str) -> str:
    """data.json's "03-21" as "21 Mar"."""
    return f"{int(start[3:])} {english.SHORT_MONTHS[int(start[:2]) - 1]}"


def last_day(schedule: Schedule, index: int) -> date:
    """The day before the next position starts, in a year of 365 days."""
    following = schedule.positions[(index + 1) % len(schedule.positions)]
    return date(2001, following.month + 1, following.day) - timedelta(days=1)


def to_minute(moment: datetime) -> datetime:
    return (moment + timedelta(seconds=30)).replace(second=0, microsecond=0)


def clock(moment: datetime | None, on: date | None = None) -> str:
    """To the nearest minute, marked +1 or −1 if it falls on another date than `on`."""
    if moment is None:
        return ABSENT
    rounded = to_minute(moment)
    days = (rounded.date() - on).days if on else 0
    return f"{rounded:%H:%M}" + (f"\N{NO-BREAK SPACE}{signed(days, 0)}" if days else "")


def hours_minutes(hours: float) -> str:
    return "{}:{:02}".format(*divmod(round(hours * 60), 60))


def duration(hours: float) -> str:
    whole, minutes = divmod(round(hours * 60), 60)
    text = f"{whole} h {minutes} min" if minutes else f"{whole} h"
    return text.replace(" ", "\N{NO-BREAK SPACE}")


def utc_offset(hours: float) -> str:
    size = hours_minutes(abs(hours)).removesuffix(":00")
    return f"UTC{'−' if hours < 0 else '+'}{size}" if hours else "UTC"
