"""All that uses WeasyPrint's internals, which is why its version has an upper bound.

Importing a module of this package loads WeasyPrint, and so needs Pango.
"""
