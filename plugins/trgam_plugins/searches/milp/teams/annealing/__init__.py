"""Simulated annealing over all the teams at once. It finds teams, and proves nothing.

Say that the teams {9, 6} and {8, 1} are worth 15 and 9, and that the weaker counts. Swapping the 6
and the 1 makes them 10 and 14, a gain of 1, so that move always passes. Swapping the 6 and the 8
makes them 17 and 7, a loss of 2. By Metropolis's rule it passes with the chance exp(-2 / T), where
the temperature T falls as the run goes on.

To make good use of NumPy, a step judges thousands of moves at once, and makes all those that pass
and share no team.

    cooling.py        a run: lower the temperature, and offer the best split to the incumbent
    walk.py           a step: draw, judge, choose and make moves
    move_kinds.py     what moves there are
    move_sampler.py   drawing a batch of them
    moves.py          what a batch would do to the teams' values and head counts
    smooth_goal.py    what that is worth
    penalties.py      what it costs to break a head count or a hard rule on the way
    black_box.py      the rules that can only test finished teams
"""
