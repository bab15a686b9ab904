"""What to rebuild, who builds it, and how it reaches the output folder safely."""
