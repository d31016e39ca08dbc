"""Files in: project files, score tables and teams.

| Step | Where |
|---|---|
| A project file's keys, and their checks | `schema/`, `project_file` |
| Those keys as a `Job` and a pipeline | `loading`, `rule_sections` |
| A job's table as a pool of candidates, and the doubts about it | `pool`, `readings/` |
| A job and its pool as a problem, with head counts that suit it | `making`, `fitting/` |
| Project files, written and changed | `starter`, `project_text`, `rewriting` |
"""

from trgam_core.projects.fitting import fit_counts
from trgam_core.projects.fitting.settings import refitted
from trgam_core.projects.inspection import Inspection, inspect_job
from trgam_core.projects.loading import (
    is_project_file,
    job_of,
    load_pipeline,
    load_problem,
    load_project,
    project_from,
)
from trgam_core.projects.making import Project, make_project
from trgam_core.projects.project_file import checked_settings, parse_settings
from trgam_core.projects.project_text import project_text
from trgam_core.projects.schema import ProjectFile
from trgam_core.projects.starter import starter_project
from trgam_core.projects.team_file import read_team, team_csv

__all__ = [
    "Inspection",
    "Project",
    "ProjectFile",
    "checked_settings",
    "fit_counts",
    "inspect_job",
    "is_project_file",
    "job_of",
    "load_pipeline",
    "load_problem",
    "load_project",
    "make_project",
    "parse_settings",
    "project_from",
    "project_text",
    "read_team",
    "refitted",
    "starter_project",
    "team_csv",
]
