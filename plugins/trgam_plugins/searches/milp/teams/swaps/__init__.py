"""Annealing by swaps, where everyone is divided into groups that have no roles.

Each round pairs the groups at random, judges every swap within each pair in one batch, and takes
one swap in each pair, or none, by Boltzmann's rule. No two of those can conflict. Say that the
groups have the marks {1, 2} and {3, 4}, and that each pays the square of its distance from 5:

    Swap     Groups            Gain    Weight at the temperature 4
    none     {1, 2} {3, 4}     0       exp(0 / 4) = 1
    1 for 3  {3, 2} {1, 4}     8       exp(8 / 4) = 7.4
    2 for 3  {1, 3} {2, 4}     6       exp(6 / 4) = 4.5
    1 for 4  {4, 2} {3, 1}     6       4.5
    2 for 4  {1, 4} {3, 2}     8       7.4

Swapping with an empty seat is a move, so the groups' sizes can change too. The search knows no rule
by name: `GroupEvaluator` gives it each group's value, and how far it misses the hard rules.

    replicas.py     Several groupings side by side, and one round of swaps in all of them.
    cooling.py      The run: the temperature, the penalty on misses, and the best grouping so far.
    parameters.py   The tuning values.
"""
