"""A saved sheet as names, headers and cells. Nothing here knows of teams.

`reader` takes a file to grids (`files`, `cells`), and a grid to the place of its header, its people
and their scores (`layout`).
"""
