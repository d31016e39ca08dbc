"""Plain assignments: one team, in which nobody helps. They are flows in a network.

    source --> person --> task --> (tasks that share a cap) --> sink --> source
          load       0 or 1   places                        cap     all roles

`network` states a problem in that form, and `circulation` finds a cheapest flow over a few of the
pairs. `face` prices all the others, and keeps the set of all best flows, in which the next
criterion is then pursued. `expansion` lets the pipeline's solver do the work. Where a rule is more
than a network can state, `side_rules` goes on to branch and cut. `search` puts these together.
"""
