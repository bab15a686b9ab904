"""Charts as matplotlib SVG with real text, each drawn at the width it will be shown at."""
