"""A saved sheet as a labelled table: names, headers and cells. It knows nothing of teams."""
