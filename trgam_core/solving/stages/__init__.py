"""Pursuing a list of goals, one stage at a time, with searches that know only of a value.

No search is told of goals. Each stage becomes an ordinary problem, whose rules hold what the
earlier stages have reached. Take `most-people`, `worst-off`, `total` and `even-load`:

    Stage         The search is asked for                                  It finds
    most-people   the most valuable team, where every score is 0           6 members
                  and each member earns a reward of 1
    worst-off     any team of 6 with no score below 3; below 4             a team; none
    total         the most valuable team of 6 with no score below 3        value 4.2
    even-load     the same, where nobody has more than 2 roles; than 1     4.2; only 3.9

The last row shows how a stage is pursued once the value has been maximized. The value stays the
objective, and a further demand is granted only if it costs nothing.

A search may offer to take all the stages at once, as plain numbers from `criteria`. For a plain
assignment that is far quicker, since no stage then needs a row to hold it.

`pursuit` has the loop, `questions` makes the problems, and `value_floor` holds one measure of the
value while another is maximized.
"""
