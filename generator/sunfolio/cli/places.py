"""`sunfolio places`."""

from pathlib import Path

import click

from sunfolio import english
from sunfolio.catalogue.site_cells import MOST_SITES
from sunfolio.cli import output_file
from sunfolio.cli.terminal import say
from sunfolio.problems import failure
from sunfolio.tables.writing import to_csv

_HEADER = "name", "region", "country", "latitude", "longitude", "timezone", "position_source"
_SOURCE = "GeoNames"


@click.command()
@click.option("--country", metavar="COUNTRY", help="A name or a code, such as IN.")
@click.option("--region", metavar="NAME", help="A state or province, such as Rajasthan.")
@click.option("--largest", metavar="N", type=click.IntRange(min=1), help="Only the N largest.")
@click.option(
    "--min-population",
    metavar="N",
    type=click.IntRange(min=0),
    default=0,
    help="Only towns of at least N people.",
)
@output_file.output
@output_file.force
def places(
    country: str | None,
    region: str | None,
    largest: int | None,
    min_population: int,
    output: Path | None,
    force: bool,
) -> None:
    """Make a catalogue of the towns of a country or region, largest first.

    The towns are from GeoNames (CC BY 4.0), and no network is needed.
    """
    from sunfolio.geography.towns import towns_in

    try:
        towns = towns_in(region, country)
    except ValueError as error:
        raise failure(f"Cannot list the towns: {error}.") from None
    chosen = [town for town in towns if town.population >= min_population][:largest]
    if not chosen:
        raise failure(
            f"No town there has {min_population:,} people or more. The largest is {towns[0]}, "
            f"with {towns[0].population:,}. Lower --min-population."
        )
    if len(chosen) > MOST_SITES:
        say(f"A catalogue holds at most {MOST_SITES:,} sites, so only the largest are listed.")
        del chosen[MOST_SITES:]
    rows = (
        (town.name, town.region, town.country, town.latitude, town.longitude, town.timezone)
        for town in chosen
    )
    text = to_csv([_HEADER, *((*row, _SOURCE) for row in rows)])
    output_file.write_csv(text, output, force)
    if output:
        say(f"Wrote {english.count(len(chosen), 'town')} to {output}.")
