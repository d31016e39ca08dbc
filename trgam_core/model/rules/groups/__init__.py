"""Judging many groups at once, where everyone is divided into groups that have no roles.

A rule says the same of every group, so one group's circuit (`circuit.py`) serves for all of them,
and its size does not depend on their number. Nothing is kept from one batch to the next.

    evaluator.py   The public `GroupEvaluator`, which sorts the rules between the next two.
    dense.py       Works out every gate. For sums that most people count in, such as a mean.
    sparse.py      Works out only the gates that a group touches. For a gate for each person.
    wiring.py      What both read: the circuit as matrices, and the batch.
"""
