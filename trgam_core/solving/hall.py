"""Finding a set that asks for more than its neighbours can give: a violator of Hall's condition.

Three tasks need one person each, but only the first person can do either of the first two:

    >>> able = np.array([[1, 1, 1], [0, 0, 1], [0, 0, 1]], bool)
    >>> rivals(able.T, needs=np.ones(3, int), supplies=np.ones(3, int)).tolist()
    [0, 1]
"""

import numpy as np

from trgam_core.common.arrays import Indices, Mask


def rivals(able: Mask, needs: Indices, supplies: Indices) -> Indices:
    """The positions of some takers whose needs cannot all be met; empty if everyone's can.

    A maximum flow runs from a source, through the takers and the givers, to a sink. If it leaves a
    taker short, those that can be reached from there in the residual network compete for too
    little.

    Args:
        able: (takers, givers). Who can take one unit from whom.
        needs: (takers,). How many units each must get.
        supplies: (givers,). How many each can give.
    """
    from scipy.sparse import block_array, csr_array
    from scipy.sparse.csgraph import breadth_first_order, maximum_flow

    takers, givers = able.shape
    source = takers + givers
    sink = source + 1
    # The blocks run from and to: the takers, the givers, the source, the sink.
    blocks = [
        [None, csr_array(able), csr_array((takers, 1)), None],
        [None, None, None, csr_array(np.minimum(supplies, takers)[:, None])],
        [csr_array(np.minimum(needs, givers + 1)[None]), None, None, None],
        [None, None, None, csr_array((1, 1))],
    ]
    capacity = block_array(blocks, format="csr", dtype=np.int32)
    flow = maximum_flow(capacity, source, sink).flow

    short = np.flatnonzero(flow[[source], :takers].toarray() < needs)
    if not short.size:
        return short
    residual = (capacity - flow)[:source, :source] > 0
    reached = breadth_first_order(residual, short[0], return_predecessors=False)
    return np.sort(reached[reached < takers])
