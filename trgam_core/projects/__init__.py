"""Files in: project files, score tables and teams.

`trgam_core.tables` finds the labelled table in a file. Here it becomes a pool of candidates
(`pool`), and with a project file or flags, a problem.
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
