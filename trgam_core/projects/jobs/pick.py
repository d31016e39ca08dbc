"""The job `pick`. Its settings are the model's own."""

from dataclasses import replace

from trgam_core.model.job import Job
from trgam_core.projects.jobs.scores import Posed, Read, pool_for, score_table
from trgam_core.projects.jobs.task_table import read_task_table


def posed(job: Job, read: Read) -> Posed:
    """The job as it stands, with its scores and with any attributes of its tasks."""
    pool = pool_for(job, read)
    table = score_table(job, pool)
    notes = (*job.notes, *pool.notes)
    task_table = read_task_table(job, table.tasks)
    if task_table is None:
        return Posed(replace(job, notes=notes), table, pool)

    rows = tuple(task_table.row_of(task) for task in table.tasks)
    job = replace(job, notes=(*notes, *task_table.notes))
    return Posed(job, replace(table, task_rows=rows), pool, (task_table.path,))
