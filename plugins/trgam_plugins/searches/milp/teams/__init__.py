"""Several teams from one pool.

A *split* is a whole answer, with the roles in all the teams. `Incumbent.team` holds a split.

Teams that have the same tasks, and so the same head counts and weights, are *like teams*. Unless a
rule tells them apart, renaming them changes nothing, so branch and cut would meet each split once
for every naming. This search avoids that symmetry. `search.py` shows which phase runs when, and
each phase is one algorithm:

    merged_bound/       an upper bound, from pooling the like teams, and roles to start from
    annealing/          valid teams, and then better ones
    partitioning/       a proof, from a list of every team that could be in a better split
    branch_and_cut.py   a proof, where the 0/1 model is small
    best_roles/         at the end, the best roles for each team's members

The phases offer splits to the `Incumbent`, and tighten its bound. The proof is complete when the
bound falls to its `cutoff`, which is its value plus a margin for ties. Beyond that they share only
the `Start` from the merged bound: roles for annealing, and duals for partitioning.

For example, split four people who score 9, 8, 6 and 1 into two pairs, with the weaker pair as
strong as possible:

1. Pooled, they are worth 24, so the weaker pair is worth at most 12.
2. Annealing finds {9, 1} and {8, 6}, whose weaker pair is worth 10.
3. A better split needs two pairs above 10. Only {9, 8}, {9, 6} and {8, 6} are, and any two of
   them share a person. So the bound falls to 10, which is the proof.

>>> from trgam_core import Problem, solve
>>> pairs = {"leads": 2, "helpers": 0, "helps": 0, "teams": 2, "goal": "weakest"}
>>> solution = solve(Problem.from_scores([[9], [8], [6], [1]], **pairs))
>>> solution.status, solution.value
('optimal', 10.0)

A problem as tiny as this one really goes straight to branch and cut.
"""
