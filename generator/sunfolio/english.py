"""Wording for the terminal and the data files, which are in English whatever a report is in."""

from collections.abc import Iterable

MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip
SHORT_MONTHS = tuple(month[:3] for month in MONTHS)
COMPASS = (
    "north", "north-north-east", "north-east", "east-north-east",
    "east", "east-south-east", "south-east", "south-south-east",
    "south", "south-south-west", "south-west", "west-south-west",
    "west", "west-north-west", "north-west", "north-north-west",
)  # fmt: skip


def compass_word(azimuth_deg: float) -> str:
    return COMPASS[round(azimuth_deg / 22.5) % 16]


def compass_letters(azimuth_deg: float) -> str:
    return "".join(part[0] for part in compass_word(azimuth_deg).split("-")).upper()


def bearing(azimuth_deg: float) -> str:
    return f"{compass_word(azimuth_deg)} ({azimuth_deg:g}°)"


def facing(tilt_deg: float, azimuth_deg: float) -> str:
    """ "12° facing north", or "flat"; a bearing off the meridian is given in degrees too."""
    if tilt_deg == 0:
        return "flat"
    way = compass_word(azimuth_deg) if azimuth_deg % 180 == 0 else bearing(azimuth_deg)
    return f"{tilt_deg:g}° facing {way}"


def position(latitude: float, longitude: float) -> str:
    north = f"{abs(latitude):.2f}°{'S' if latitude < 0 else 'N'}"
    return f"{north}, {abs(longitude):.2f}°{'W' if longitude < 0 else 'E'}"


def listing(items: Iterable[str], last: str = "and") -> str:
    *rest, final = items
    return f"{', '.join(rest)} {last} {final}" if rest else final


def month_listing(months: Iterable[int]) -> str:
    """Months numbered from 0, with runs shortened: "May and November to February"."""
    chosen = {int(month) for month in months}
    if len(chosen) == 12:
        return "every month"
    parts: list[str] = []
    for first in sorted(month for month in chosen if (month - 1) % 12 not in chosen):
        run = [first]
        while (run[-1] + 1) % 12 in chosen:
            run.append((run[-1] + 1) % 12)
        names = [MONTHS[month] for month in run]
        parts += [f"{names[0]} to {names[-1]}"] if len(run) > 2 else names
    return listing(parts)


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
