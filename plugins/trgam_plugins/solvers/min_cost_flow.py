"""The `min-cost-flow` solver."""

from collections import defaultdict
from functools import cache
from importlib import import_module, metadata
from itertools import islice
from typing import Any

import numpy as np

from trgam_core import AssignmentSolver
from trgam_plugins.arrays import Floats

# For each row, the cost of each of its columns.
_Costs = list[dict[int, int]]

_FIRST_CELLS = 12


class MinCostFlow(AssignmentSolver):
    """A minimum-cost flow by networkx's network simplex, in exact arithmetic. Slower."""

    def solve(self, values: Floats) -> list[int] | None:
        # The simplex is slow on many arcs, so it starts with each row's cheapest few.
        costs, width = _whole_costs(values), _FIRST_CELLS
        arcs: _Costs = [{} for _ in costs]
        more = [list(islice(row, width)) for row in costs]
        columns = None
        while any(more):
            for row, added in enumerate(more):
                arcs[row].update((column, costs[row][column]) for column in added)
            columns = _cheapest_flow(arcs)
            if columns is None:
                more = [list(islice(row, width, 2 * width)) for row in costs]
                width *= 2
            else:
                more = _promising(costs, arcs, columns)
        return columns


def _whole_costs(values: Floats) -> _Costs:
    """Cheapest first, and times one power of two, unrounded. On floats the simplex may never end.

    Of n rows, none needs more than its n best cells: the others leave one of those free.
    """
    ratios = []
    for row in -values:
        best = np.argsort(row, kind="stable")[: min(len(values), np.isfinite(row).sum())]
        pairs = zip(best.tolist(), row[best].tolist(), strict=True)
        ratios.append([(column, *cost.as_integer_ratio()) for column, cost in pairs])
    scale = max((below for row in ratios for _, _, below in row), default=1)
    return [{column: above * (scale // below) for column, above, below in row} for row in ratios]


def _cheapest_flow(arcs: _Costs) -> list[int] | None:
    nx = _networkx()
    # The nodes are the sink, the rows, and the columns after them.
    graph, count, sink = nx.DiGraph(), len(arcs), -1
    graph.add_node(sink, demand=count)
    graph.add_nodes_from(range(count), demand=-1)
    for row, costs in enumerate(arcs):
        graph.add_weighted_edges_from((row, count + end, cost) for end, cost in costs.items())
    graph.add_edges_from([(node, sink) for node in graph if node >= count], capacity=1)
    try:
        _, flow = nx.network_simplex(graph)
    except nx.NetworkXUnfeasible:
        return None
    return [max(flow[row], key=flow[row].get) - count for row in range(count)]


@cache
def _networkx() -> Any:
    """Its import looks for backends, and fails if any package has a damaged entry_points.txt."""
    intact = metadata.entry_points
    try:
        intact(group="networkx.backends")
    except Exception:  # which kind differs between versions of Python
        vars(metadata)["entry_points"] = lambda **_: metadata.EntryPoints()
    try:
        return import_module("networkx")
    finally:
        vars(metadata)["entry_points"] = intact


def _promising(costs: _Costs, arcs: _Costs, columns: list[int]) -> list[list[int]]:
    """Each row's cells that could improve the flow. With none, it is the cheapest over all cells.

    Columns get the lowest tolls at which no row prefers another of its arcs: the flow's duals.
    """
    tolls: dict[int, int] = defaultdict(int)
    holder = {column: row for row, column in enumerate(columns)}

    def preferred(row: int, cells: dict[int, int]) -> list[tuple[int, int]]:
        paid = cells[columns[row]] + tolls[columns[row]]
        return [(end, paid - cost) for end, cost in cells.items() if cost + tolls[end] < paid]

    unsettled = set(range(len(columns)))
    while unsettled:
        rows, unsettled = unsettled, set()
        for row in rows:
            for column, toll in preferred(row, arcs[row]):
                tolls[column] = toll
                unsettled.add(holder[column])
    return [[column for column, _ in preferred(row, cells)] for row, cells in enumerate(costs)]
