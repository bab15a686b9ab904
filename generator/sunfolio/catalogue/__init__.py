"""Tables in, checked `Site` values out.

`load` runs the stages in order: `layouts` finds the header and, with `headings`, what each column
holds; `site_cells` gathers each site's cells; `site_reader` reads them as `columns` says; `checks`
looks at the whole site; and `ids` gives it an address.
"""
