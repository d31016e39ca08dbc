"""The `min-cost-flow` solver.

Each row supplies one unit, which flows through a column to the sink. The simplex is slow on many
arcs, so it starts with each row's cheapest few, and the flow's duals show which others to add.

    >>> MinCostFlow().solve(np.array([[0.5, 0.25, -np.inf], [0.75, 0.125, 0.25]]))
    [1, 0]
"""

from collections import defaultdict
from functools import cache
from importlib import import_module, metadata
from itertools import islice
from typing import Any

import numpy as np

from trgam_core import AssignmentSolver
from trgam_plugins.arrays import Floats

# For each row, the cost of each of its columns, cheapest first.
_Costs = list[dict[int, int]]

_FIRST_ARCS_PER_ROW = 12
_SINK = -1


class MinCostFlow(AssignmentSolver):
    """A minimum-cost flow by networkx's network simplex, in exact arithmetic. Slower."""

    def solve(self, values: Floats) -> list[int] | None:
        costs = _whole_costs(values)
        arcs: _Costs = [{} for _ in costs]
        width = _FIRST_ARCS_PER_ROW
        entering = [list(islice(row, width)) for row in costs]
        columns = None
        while any(entering):
            for row, new_columns in enumerate(entering):
                for column in new_columns:
                    arcs[row][column] = costs[row][column]
            columns = _cheapest_flow(arcs)
            if columns is None:
                entering = [list(islice(row, width, 2 * width)) for row in costs]
                width *= 2
            else:
                entering = _improving_columns(costs, arcs, columns)
        return columns


def _whole_costs(values: Floats) -> _Costs:
    """The negated values as whole numbers, since on floats the simplex may never end.

    All are multiplied by one power of two, so nothing is rounded. Of n rows, none needs more than
    its n best cells: the other rows leave one of those free.

        >>> _whole_costs(np.array([[0.25, 0.5], [1.0, -np.inf]]))
        [{1: -2, 0: -1}, {0: -4}]
    """
    fractions = []
    scale = 1
    for costs in -values:
        needed = min(len(values), np.isfinite(costs).sum())
        cheapest = np.argsort(costs, kind="stable")[:needed]
        row = []
        for column, cost in zip(cheapest.tolist(), costs[cheapest].tolist(), strict=True):
            numerator, denominator = cost.as_integer_ratio()
            row.append((column, numerator, denominator))
            if denominator > scale:
                scale = denominator
        fractions.append(row)

    return [
        {column: numerator * (scale // denominator) for column, numerator, denominator in row}
        for row in fractions
    ]


def _cheapest_flow(arcs: _Costs) -> list[int] | None:
    """Each row's column in the cheapest flow over these arcs, or `None` if there is no flow."""
    nx = _networkx()
    # The rows are the nodes from 0, and the columns follow them.
    rows = len(arcs)
    graph = nx.DiGraph()
    graph.add_node(_SINK, demand=rows)
    graph.add_nodes_from(range(rows), demand=-1)
    for row, costs in enumerate(arcs):
        graph.add_weighted_edges_from((row, rows + column, cost) for column, cost in costs.items())
    column_nodes = [node for node in graph if node >= rows]
    graph.add_edges_from([(node, _SINK) for node in column_nodes], capacity=1)
    try:
        _, flow = nx.network_simplex(graph)
    except nx.NetworkXUnfeasible:
        return None
    return [max(flow[row], key=flow[row].get) - rows for row in range(rows)]


@cache
def _networkx() -> Any:
    """Import networkx, which looks for backends and so trips on any damaged entry_points.txt."""
    intact = metadata.entry_points
    try:
        intact(group="networkx.backends")
    except Exception:  # which kind differs between versions of Python
        vars(metadata)["entry_points"] = lambda **_: metadata.EntryPoints()
    try:
        return import_module("networkx")
    finally:
        vars(metadata)["entry_points"] = intact


def _improving_columns(costs: _Costs, arcs: _Costs, columns: list[int]) -> list[list[int]]:
    """Each row's cells that could improve the flow. With none, it is the cheapest over all cells.

    Columns get the lowest tolls at which no row prefers another of its arcs: the flow's duals.

    Args:
        costs: All cells.
        arcs: The cells that the flow could use.
        columns: Each row's column in the flow.
    """
    tolls: dict[int, int] = defaultdict(int)
    holder = {column: row for row, column in enumerate(columns)}

    def preferred(row: int, cells: dict[int, int]) -> dict[int, int]:
        """The columns that a row prefers to its own, each with the toll that would end that."""
        own = columns[row]
        paid = cells[own] + tolls[own]
        return {other: paid - cost for other, cost in cells.items() if cost + tolls[other] < paid}

    unsettled = set(range(len(columns)))
    while unsettled:
        rows = unsettled
        unsettled = set()
        for row in rows:
            for column, toll in preferred(row, arcs[row]).items():
                tolls[column] = toll
                unsettled.add(holder[column])
    return [list(preferred(row, cells)) for row, cells in enumerate(costs)]
