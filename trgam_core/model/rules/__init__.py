"""The rule language. It reads the values of the model, and knows nothing of `Problem`.

A rule says each thing once. Take this one, for a pool in which Ada costs 4, Bo 3 and Cy 2:

    def constraints(self, team):
        yield team.members(by="Cost") <= 6

`statements.py` calls it for each unlike scope (`scope.py`) in which it holds. The `team` that it
passes is the vocabulary of `terms.py` and `each.py`, and what comes back is a small tree from
`expressions.py`. Its `leaves.py` say who counts, by how much, in which slot (`values/slots.py`).
That `Statement` is then read in four ways:

    Use       Made by          For the example
    -------   --------------   ------------------------------------------------------------------
    Rows      linearizing/     4 Ada + 3 Bo + 2 Cy <= 6, for exact searches, as `rows.RuleRows`.
    Check     evaluation.py    The team of Ada and Bo misses it by 1 unit.
    Circuit   circuit.py       One gate, max(0, 4 Ada + 3 Bo + 2 Cy - 6). From it `incremental.py`
                               tells a local search that swapping Bo for Cy mends the miss.
    Words     verdicts.py      "the total Cost of members is 7, and must be at most 6"

Where everyone is divided into groups, `groups/` runs one group's circuit for all of them.

The check shares no arithmetic with the rows or the circuit, and has the last word on every team.
`binding.py` ties these together for one instance, and `rule.py` has the classes `Rule` and `Wish`.
`stated.py` keeps each rule's statements and rows for the problems that differ only in their rules.

An expression that is a plain sum over slots needs only a method in the vocabulary. Any other kind,
such as a greatest or a sum over pairs, is a class in the union `expressions.Nonlinear`, and takes a
case in one place for each use:

    Rows      linearizing.logic.Linearizer._overestimate_nonlinear
    Check     evaluation.Occupancy._nonlinear
    Circuit   circuit.Circuit._nonlinear
    Words     The vocabulary words it, and its own `terms` tells `verdicts.py` whom it involves.
"""
