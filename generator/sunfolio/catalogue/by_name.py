"""A position for a site that has only a name."""

from typing import Any

from sunfolio import english
from sunfolio.problems import quote

_MOST_NAMED = 3


def look_up(given: dict[str, Any]) -> str:
    """Fill in a row's values from the gazetteer, and return a notice of the town that was found.

    Raises ValueError, with advice, unless the name, region and country settle it.
    """
    # Imported here, so that a catalogue with its own positions never loads it.
    from sunfolio.geography.towns import find_town

    typed = given["name"]
    found = find_town(typed, given.get("region"), given.get("country"))
    town = found.town
    # The page keeps the name as typed, less any region and country that follow it.
    name = typed if "," in town.name else typed.partition(",")[0].strip()
    given["name"] = town.name if name == town.name.lower() else name
    given.update(latitude=town.latitude, longitude=town.longitude, position_source="GeoNames")
    for key in "region", "country", "timezone":
        given.setdefault(key, getattr(town, key))

    notice = f"{quote(typed)} is taken to be {town}, at "
    notice += f"{english.position(town.latitude, town.longitude)} (GeoNames)."
    if others := [str(other) for other in found.passed_over]:
        more = [f"{len(others) - _MOST_NAMED} more"] if len(others) > _MOST_NAMED else []
        listed = "; ".join(others[:_MOST_NAMED] + more)
        notice += f" For {listed}, give its region or its position."
    return notice
