"""The free services that `sunfolio fetch` asks. Only `client` touches the network."""

from sunfolio.climate.services.nasa_power import POWER
from sunfolio.climate.services.pvgis import PVGIS

SERVICES = {service.name: service for service in (POWER, PVGIS)}
