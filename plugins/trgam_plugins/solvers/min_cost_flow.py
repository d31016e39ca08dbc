"""The `min-cost-flow` solver."""

import numpy as np

from trgam_core import AssignmentSolver
from trgam_plugins.arrays import Floats, Indices


class MinCostFlow(AssignmentSolver):
    """A minimum-cost flow by networkx's network simplex, in exact arithmetic. Slower."""

    def solve(self, values: Floats) -> list[int] | None:
        import networkx as nx

        count, width = values.shape
        rows, columns = _useful_cells(values)
        costs = _whole_numbers((-values[rows, columns]).tolist())
        # The nodes are the rows, then the columns, then the sink.
        sink, ends = count + width, (count + columns).tolist()
        graph = nx.DiGraph()
        graph.add_nodes_from(range(count), demand=-1)
        graph.add_node(sink, demand=count)
        graph.add_weighted_edges_from(zip(rows.tolist(), ends, costs, strict=True), capacity=1)
        graph.add_edges_from(((end, sink) for end in dict.fromkeys(ends)), capacity=1)
        try:
            _, flow = nx.network_simplex(graph)
        except nx.NetworkXUnfeasible:
            return None
        return [max(flow[row], key=flow[row].get) - count for row in range(count)]


def _useful_cells(values: Floats) -> tuple[Indices, Indices]:
    """Of n rows, none needs more than its n best cells: the others leave one of those free."""
    count = len(values)
    best = np.argpartition(-values, count - 1, axis=1)[:, :count]
    rows, ranks = np.nonzero(np.take_along_axis(values, best, axis=1) > -np.inf)
    return rows, best[rows, ranks]


def _whole_numbers(costs: list[float]) -> list[int]:
    """The costs times one power of two, with no rounding. On floats the simplex may never end."""
    ratios = [cost.as_integer_ratio() for cost in costs]
    scale = max((denominator for _, denominator in ratios), default=1)
    return [numerator * (scale // denominator) for numerator, denominator in ratios]
