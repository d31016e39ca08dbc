"""Results out: to the terminal, and to JSON, CSV, xlsx and HTML files.

All forms but JSON and CSV show the same sections, so they cannot disagree:

    result -> `view.View` -> `report.sections`, from `jobs/` -> `terminal`, `workbook`, `page`

The caller first words the notes for its own reader, with `result.worded`.
"""
