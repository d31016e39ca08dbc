"""Every part of the benchmark, by name. A part yields records: dicts that have at least `work`."""

from tests.benchmarks import measures, page, races, reference, teams


def _with_verdicts(*row_makers):
    """A part from functions that yield rows of work, target, result and whether it is met."""

    def part():
        for rows in row_makers:
            for row in rows():
                yield dict(zip(("work", "target", "result", "is_met"), row, strict=True))

    return part


PARTS = {
    part.__name__: part
    for part in (
        *(races.known, races.medium, races.wide),
        *(races.small, races.budget, races.heavy_loads, races.large_budget),
        *(reference.published, reference.fifa, reference.six_rules),
        *(measures.many_tasks, measures.million, measures.ties, measures.baseline),
        *(measures.start_up, measures.reading, measures.paper, measures.local_search),
    )
}
PARTS["teams"] = _with_verdicts(teams.best_known_splits, teams.class_races, teams.large_split)
PARTS["page"] = _with_verdicts(page.slider)
