"""Where twelve monthly means come from, when a catalogue does not give them."""
