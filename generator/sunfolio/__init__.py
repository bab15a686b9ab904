"""Sunfolio turns a catalogue of places into a static solar atlas."""

from sunfolio._version import __version__

__all__ = ["__version__"]
