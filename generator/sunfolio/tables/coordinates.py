"""Latitudes, longitudes and compass bearings. A reader raises ValueError with advice."""

import re

from sunfolio import english
from sunfolio.tables.numbers import PLAIN_NUMBER, number
from sunfolio.tables.text import is_blank, tidy

_PART = r"(\d+(?:\.\d+)?)"
_SEXAGESIMAL = re.compile(
    rf"{_PART}(?:\s*(?:°|deg|d|:|-|\s)\s*(?:{_PART}(?:\s*(?:'|min|m|:|-|\s)\s*"
    rf"(?:{_PART}\s*(?:\"|''|sec)?)?)?)?)?"
)
_HEMISPHERE = r"(north|south|east|west|[nsew])"


def coordinate(text: str, letters: str, heading: str | None = None) -> float | None:
    """Decimal degrees, or degrees and minutes. `letters` is "ns" or "ew".

    `heading` is the hemisphere that the column's heading names, if any.
    """
    plain = tidy(text).casefold().removeprefix("'").replace(",", ".")
    if is_blank(plain):
        return None
    if len(plain) > 60:
        raise ValueError("write degrees, such as 21.15 or 21°09'N")
    plain = re.sub(r"(\dm\s*[\d.]+\s*)s(?![a-z]{2})", r'\1"', plain)  # seconds, not south
    hemisphere = None
    if found := re.fullmatch(rf"{_HEMISPHERE}\s*(.+)", plain):
        hemisphere, plain = found[1][0], found[2]
    elif found := re.fullmatch(rf"(.+?)\s*{_HEMISPHERE}", plain):
        hemisphere, plain = found[2][0], found[1]
    if hemisphere and hemisphere not in letters:
        raise ValueError("latitude and longitude look swapped, so exchange them")

    minus, plain = plain.startswith("-"), re.sub(r"^[+-]\s*", "", plain)
    if PLAIN_NUMBER.fullmatch(plain) and plain[0] not in "+-":
        degrees = float(plain)
    elif (parts := _SEXAGESIMAL.fullmatch(plain)) and not plain.endswith("-"):
        given = [part for part in parts.groups() if part]
        if any("." in part for part in given[:-1]) or any(float(p) >= 60 for p in given[1:]):
            raise ValueError("minutes and seconds must be under 60, after whole degrees")
        degrees = sum(float(part) / 60**place for place, part in enumerate(given))
    else:
        raise ValueError(f"write degrees, such as 21.15 or 21°09'{letters[0].upper()}")
    if minus and (hemisphere == letters[0] or (not hemisphere and heading == letters[1])):
        raise ValueError("the minus sign and the hemisphere disagree, so keep only one of them")
    negative = minus or (hemisphere or heading) == letters[1]
    return round(-degrees if negative else degrees, 8) + 0.0


def bearing(text: str, decimal: str | None) -> float | None:
    """Degrees clockwise from north, or a point of the compass such as SW or south-west."""
    letters = re.sub(r"(north|south|east|west)", lambda m: m[0][0], tidy(text).casefold())
    if (point := re.sub(r"[\s-]", "", letters).upper()) in english.COMPASS_POINTS:
        return english.COMPASS_POINTS.index(point) * 22.5
    advice = "write a compass bearing from 0 to 360 (90 is east, 180 south), or a word such as SW"
    try:
        degrees = number(text, decimal, "°|deg")
    except ValueError:
        raise ValueError(advice) from None
    if degrees is not None and not 0 <= degrees <= 360:
        raise ValueError(advice)
    return degrees


def split_pair(text: str) -> tuple[str, str] | None:
    """The two coordinates of "26.8, 75.8", "26,8 75,8" or "26°48'N 75°48'E", in that order."""
    plain = tidy(text[:200]).strip("()[]@ ")
    after_letter = r"(?<=[\d\s°'\"][NSEWnsew])[\s,;]+(?=[-+\d])"
    before_letter = r"(?<=[\d°'\"])[\s,;]+(?=[NSEWnsew]\s?\d)"
    for separator in r"\s*[;/|]\s*", r"\s*,\s+", after_letter, before_letter, r"\s+", ",":
        parts = re.split(separator, plain)
        # "26,8" could be one number, and "26 48" degrees and minutes.
        doubtful = separator in (r"\s+", ",") and re.fullmatch(r"-?\d+[,\s]+\d+", plain)
        if len(parts) == 2 and all(re.search(r"\d", part) for part in parts) and not doubtful:
            return parts[0], parts[1]
    return None
