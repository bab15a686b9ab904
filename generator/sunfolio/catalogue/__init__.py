"""Users' files in, validated `Site` values out."""
