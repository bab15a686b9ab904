"""Results in, bytes out: charts, HTML, PDF and data files. Nothing here computes a figure."""
