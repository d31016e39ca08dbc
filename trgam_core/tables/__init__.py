"""A saved sheet as names, headers and scores. Nothing here knows of teams.

A file goes through three steps:

1. `files.grids.read_grids` turns its bytes into a `Grid` for each sheet.
2. `cells` gives each cell of a grid its kind, such as text or number, and its value.
3. `reader.read_table` uses `layout` to find the header, the people and the tasks, as a `Table`.
   Where no scores are needed, it uses `people` instead, which asks `contents` what a column holds.

The user's settings, `Hints`, overrule any guess. Where the cells leave real doubt, the reader does
not guess, but raises a `DoubtError` that names the setting which would settle it.
"""
