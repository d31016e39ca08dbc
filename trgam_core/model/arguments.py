"""From the arguments of `Problem.from_scores` to a job and its table."""

from collections import Counter
from collections.abc import Mapping
from typing import Any, get_args

from trgam_core.common.errors import InputError
from trgam_core.model.counts import is_count, one_of
from trgam_core.model.job import Job
from trgam_core.model.score_table import ScoreTable, checked_scores
from trgam_core.model.values.candidates import Candidates, RowNumbers
from trgam_core.model.values.columns import Column, GivenColumn, cell_text
from trgam_core.model.values.shape import Better
from trgam_core.model.values.task import Range
from trgam_core.settings.declaring import Kind, declarations
from trgam_core.settings.team import TeamSettings

PER_TASK = {setting.name: setting for setting in declarations(TeamSettings) if setting.is_per_task}


def table_from(
    scores: Any, names: Any, tasks: Any, better: Any, columns: Mapping[str, Any] | None
) -> ScoreTable:
    """The table that these arguments describe. Names that are `None` are numbered."""
    array = checked_scores(scores)
    candidate_count, task_count = array.shape
    return ScoreTable(
        array,
        candidates=_candidates(names, columns, candidate_count),
        tasks=task_names(tasks, task_count),
        better=one_of("better", better, get_args(Better)),
    )


def job_from(settings: Mapping[str, Any], task_count: int, notes: tuple[str, ...]) -> Job:
    """The job with these settings, each of which may be spelt in any way that Python allows."""
    plain = dict(settings)
    for name in PER_TASK:
        plain[name] = _list_or_range(name, settings[name], task_count)

    leads = settings["leads"]
    if _could_be_a_range(leads) and task_count == 2:
        doubt = (
            f"leads={leads} was read as one count for each of the two tasks. "
            f"For a range in both, pass [{leads}, {leads}]."
        )
        notes = (*notes, doubt)
    return Job(**plain, notes=notes)


def task_names(names: Any, count: int) -> tuple[str, ...]:
    """The tasks' names as distinct texts. By default they are "T1", "T2" and so on."""
    if names is None:
        return tuple(f"T{number}" for number in range(1, count + 1))
    labels = _labels("tasks", names, count)
    for name, times in Counter(labels).items():
        if times > 1:
            raise InputError(f"Two tasks are named {name!r}. Give each a name of its own.")
    return labels


def _list_or_range(name: str, value: Any, task_count: int) -> Any:
    """A value for each task as a list, so that only a range is left as a tuple."""
    if hasattr(value, "tolist"):  # NumPy and pandas
        return value.tolist()
    if not isinstance(value, tuple) or isinstance(value, Range):
        return value
    if name == "leads":
        # A tuple of leads has a count for each task if it can.
        is_range = len(value) == 2 and task_count != 2
    else:
        is_range = PER_TASK[name].kind is Kind.COUNT
    return value if is_range else list(value)


def _could_be_a_range(value: Any) -> bool:
    is_pair = type(value) is tuple and len(value) == 2
    return is_pair and all(map(is_count, value)) and value[0] < value[1]


def _candidates(names: Any, columns: Mapping[str, Any] | None, count: int) -> Candidates:
    labels = RowNumbers(count) if names is None else _distinct(_labels("names", names, count))
    attributes: dict[str, Column] = {}
    if columns is not None:
        for header, cells in columns.items():
            attributes[str(header)] = GivenColumn(header, cells, labels)
    return Candidates(labels, attributes)


def _labels(argument: str, given: Any, count: int) -> tuple[str, ...]:
    """Exactly `count` labels, as texts."""
    labels = tuple(label if type(label) is str else cell_text(label) for label in given)
    if len(labels) != count:
        raise InputError(f"`{argument}` has {len(labels)} entries, and `scores` needs {count}.")
    return labels


def _distinct(names: tuple[str, ...]) -> tuple[str, ...]:
    """Namesakes are different people, told apart by row."""
    if len(set(names)) == len(names):
        return names
    times = Counter(names)
    renamed = []
    for row, name in enumerate(names, 1):
        renamed.append(name if times[name] == 1 else f"{name} (row {row})")
    return _distinct(tuple(renamed))  # a new name may be someone else's
