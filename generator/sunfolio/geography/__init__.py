"""Countries, time zones and distances."""
