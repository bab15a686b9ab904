"""Countries by code and by name."""

from functools import cache

from sunfolio.geography.time_zones import tzdata_table

# Spellings in common use that tzdata's own list lacks.
_COUNTRY_ALIASES = {
    "bharat": "IN", "ind": "IN", "republic of india": "IN", "भारत": "IN",
    "usa": "US", "united states of america": "US", "uk": "GB", "united kingdom": "GB",
    "england": "GB", "scotland": "GB", "wales": "GB", "great britain": "GB",
}  # fmt: skip


def country_code(country: str) -> str | None:
    """The two-letter code of a country given by code or name, if we know it."""
    if country.upper() in _country_names():
        return country.upper()
    return _country_codes().get(country.casefold())


def country_name(country: str) -> str:
    """A two-letter code spelt out; anything else as it was given."""
    return "United Kingdom" if country == "GB" else _country_names().get(country, country)


@cache
def _country_names() -> dict[str, str]:
    return {row[0]: row[1] for row in tzdata_table("iso3166.tab")}


@cache
def _country_codes() -> dict[str, str]:
    return {name.casefold(): code for code, name in _country_names().items()} | _COUNTRY_ALIASES
