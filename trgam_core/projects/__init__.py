"""Files in: project files, score tables and teams.

A table goes from bytes to grids (`files`, `cells`), from a grid to the place of its header, people
and tasks (`layout`), and from there to a pool of candidates (`pool`).
"""

from trgam_core.projects.bare import TableOptions, load_table
from trgam_core.projects.loading import is_project_file, load_pipeline, load_problem, load_project
from trgam_core.projects.project import Project
from trgam_core.projects.starter import starter_project
from trgam_core.projects.team_file import read_team, team_csv

__all__ = [
    "Project",
    "TableOptions",
    "is_project_file",
    "load_pipeline",
    "load_problem",
    "load_project",
    "load_table",
    "read_team",
    "starter_project",
    "team_csv",
]
