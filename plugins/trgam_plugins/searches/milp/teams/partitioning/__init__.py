"""The proof by set partitioning: list each team that could be in a better split, and choose.

The merged relaxation's duals give a bound, and each person a *loss* in each role: their reduced
cost. No split is worth more than that bound less the losses of all its roles. Say that the bound
is 100, and the incumbent is worth 96:

    team            loss
    {Ann, Bob}      0 + 1     listed
    {Cat, Dan}      0 + 2     listed
    {Ann, Dan}      0 + 2     listed, and then dropped if it breaks a rule
    {Bob, Eve}      1 + 4     not listed: a split with it is worth at most 95

HiGHS chooses one listed team for each real team, with nobody in two. That gives the best split
that is worth more than 96, or shows that there is none. Either way, the gap is closed.

The same holds where the weakest team counts. The bound and the losses are then those of a weighted
mean of the teams' values, which is never below the least of them.

Like teams share one list, so there is no symmetry. Each listed team keeps its own rules exactly,
so the linear relaxation is far tighter than the compact model's. This is not column generation: the
duals are fixed before the listing begins, and the master's own are never used.

    proof.py         the phase: list and choose within a growing part of the gap
    role_losses.py   the bound and the losses
    listing.py       every team whose loss is within a limit
    columns.py       judging them by the rules
    choice.py        the best choice of them, for either form of goal
    master.py        the 0/1 program that chooses
"""
