"""What one cell says. A reader returns None for "no value" and raises ValueError with advice."""

import math
import re
import string
import unicodedata
from collections.abc import Iterable

from sunfolio import words
from sunfolio.catalogue.sheets import Exact

_NO_VALUE = {
    "", "-", "--", "---", "—", ".", "..", "...", "?", "na", "n/a", "n.a.", "#n/a", "nan", "null",
    "none", "missing", "\\n",
}  # fmt: skip
FILL_VALUES = frozenset({-999.0, -9999.0, 9999.0, -999.9, -9999.9})
# Among monthly figures, which cannot be negative or so large, these mean "missing" too.
MONTHLY_FILL_VALUES = FILL_VALUES | {-99.0, -99.9, -99.99, 999.9, 9999.9, 99999.0}

_SIGNS = str.maketrans("−–‐‑º˚′’‘´`″”“", "----°°'''''\"\"\"")
_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.IGNORECASE)
_COULD_BE_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = re.compile(r"([+-]?[1-9]\d{0,2}([., '])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")
_UNIT_SIGNS = string.ascii_letters + " %°"
_PART = r"(\d+(?:\.\d+)?)"
_SEXAGESIMAL = re.compile(
    rf"{_PART}(?:\s*(?:°|deg|d|:|-|\s)\s*(?:{_PART}(?:\s*(?:'|min|m|:|-|\s)\s*"
    rf"(?:{_PART}\s*(?:\"|''|sec)?)?)?)?)?"
)
_HEMISPHERE = r"(north|south|east|west|[nsew])"


def tidy(text: str) -> str:
    """With typographic signs, odd spaces and other scripts' digits made plain."""
    if text.isascii():
        return text.strip()
    plain = unicodedata.normalize("NFKC", text.translate(_SIGNS))
    digits = (str(unicodedata.decimal(c, c)) for c in plain if unicodedata.category(c) != "Cf")
    return "".join(digits).strip()


def is_blank(text: str) -> bool:
    return tidy(text).casefold() in _NO_VALUE


def line(text: str) -> str | None:
    """One line of text, without the apostrophe that keeps a spreadsheet from running it."""
    return " ".join((prose(text) or "").split()) or None


def prose(text: str) -> str | None:
    plain = re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\ud800-\udfff]", " ", str(text))
    plain = plain.replace("\u200b", "")
    return unicodedata.normalize("NFC", re.sub(r"^'(?=[=+@-])", "", plain)).strip() or None


def decimal_mark(samples: Iterable[str], never_thousands: Iterable[str] = ()) -> str | None:
    """The mark that a table's unmistakable numbers use, unless it has none or both."""
    clear = (
        text for text in samples if not _COULD_BE_THOUSANDS.fullmatch(text.rstrip(_UNIT_SIGNS))
    )
    marks = set()
    for texts in clear, never_thousands:
        for text in texts:
            if type(text) is not Exact and (found := re.search(r"\d([.,])\d+\D*$", text[:40])):
                marks.add(found[1])
    return marks.pop() if len(marks) == 1 else None


def number(text: str, decimal: str | None, suffix: str = "") -> float | None:
    """`decimal` is the table's decimal mark, and `suffix` a pattern for a unit that may follow."""
    exact, plain = type(text) is Exact, tidy(text).removeprefix("'")
    if suffix:
        plain = re.sub(rf"(?<=\d)\s?(?:{suffix})$", "", plain, flags=re.IGNORECASE)
    if plain.casefold() in _NO_VALUE:
        return None
    doubtful = None if exact else _COULD_BE_THOUSANDS.fullmatch(plain)
    if doubtful and decimal is None and doubtful[1] == ",":
        whole, part = plain.replace(",", ""), plain.replace(",", ".")
        raise ValueError(f"it could be {whole} or {part}, so write it as one of those")
    is_decimal = exact or (doubtful and doubtful[1] == (decimal or "."))
    if not is_decimal and (grouped := _GROUPED.fullmatch(plain)):
        plain = f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"
    plain = plain.replace(",", ".")
    if not _PLAIN.fullmatch(plain) or not math.isfinite(value := float(plain)):
        if re.fullmatch(r"\d{4}-\d\d-\d\d|\d+[-. ][A-Za-z]{3}", plain):
            raise ValueError("a spreadsheet seems to have made a date of it, so retype the number")
        raise ValueError("write a number")
    return None if value in FILL_VALUES else value + 0.0


def coordinate(text: str, letters: str, heading: str | None = None) -> float | None:
    """Decimal degrees, or degrees and minutes. `letters` is "ns" or "ew".

    `heading` is the hemisphere that the column's heading names, if any.
    """
    plain = tidy(text).casefold().removeprefix("'").replace(",", ".")
    if plain in _NO_VALUE:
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
    if _PLAIN.fullmatch(plain) and plain[0] not in "+-":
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
    for index in range(16):
        if re.sub(r"[\s-]", "", letters) == words.compass_letters(index * 22.5).lower():
            return index * 22.5
    advice = "write a compass bearing from 0 to 360 (90 is east, 180 south), or a word such as SW"
    try:
        degrees = number(text, decimal, "°|deg")
    except ValueError:
        raise ValueError(advice) from None
    if degrees is not None and not 0 <= degrees <= 360:
        raise ValueError(advice)
    return degrees


def month(text: str) -> int | None:
    """From 0, for a month's name or number; None for anything else."""
    plain = tidy(text).casefold().rstrip(".")
    if found := re.fullmatch(r"(\d\d?)(\.0+)?", plain):
        return int(found[1]) - 1 if 1 <= int(found[1]) <= 12 else None
    names = (name.lower() for name in words.MONTHS)
    return next((i for i, name in enumerate(names) if plain in (name, name[:3], name[:4])), None)
