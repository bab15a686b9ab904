"""The settings that say where a catalogue is, and how to read it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class CatalogueSettings:
    catalogue: tuple[str, ...] = ()
    encoding: str | None = None
    month_columns: str | None = None
    sunshine_unit: str | None = None
    radiation_unit: str | None = None
    ignore_columns: tuple[str, ...] = ()
