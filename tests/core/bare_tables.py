"""Loading a table with no project file, as the commands do."""

from trgam_core.model.job import Job
from trgam_core.projects import inspect_job, make_project


def load_table(path, **settings):
    return make_project(Job(file=path, **settings))


def inspect_table(path, **settings):
    return inspect_job(Job(file=path, **settings))
