"""Other people's data formats, recognised by their content and read as series."""
