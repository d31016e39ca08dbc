"""Files in: project files, score tables and teams.

`trgam_core.tables` finds the labelled table in a file. Here it becomes a pool of candidates
(`pool`), and with a project file or flags, a problem. `schema` has the keys of a project
file, `readings` the doubts about a table, and `fitting` the head counts that suit it.
"""

from trgam_core.projects.bare import TableOptions, load_table
from trgam_core.projects.fitting import Job, fit_counts
from trgam_core.projects.fitting.settings import refitted
from trgam_core.projects.inspection import Inspection, inspect_project, inspect_table
from trgam_core.projects.loading import (
    is_project_file,
    load_pipeline,
    load_problem,
    load_project,
    project_from,
)
from trgam_core.projects.project import Project
from trgam_core.projects.project_file import checked_settings, parse_settings
from trgam_core.projects.project_text import project_text
from trgam_core.projects.schema import ProjectFile
from trgam_core.projects.starter import starter_project, table_settings
from trgam_core.projects.team_file import read_team, team_csv

__all__ = [
    "Inspection",
    "Job",
    "Project",
    "ProjectFile",
    "TableOptions",
    "checked_settings",
    "fit_counts",
    "inspect_project",
    "inspect_table",
    "is_project_file",
    "load_pipeline",
    "load_problem",
    "load_project",
    "load_table",
    "parse_settings",
    "project_from",
    "project_text",
    "read_team",
    "refitted",
    "starter_project",
    "table_settings",
    "team_csv",
]
