"""Which of two teams is better, under a problem's whole list of goals.

Each goal has one stage or several, and each stage gives a team a number. Teams are compared as
words are in a dictionary: by the first stage in which they differ. With the goals `most-people`
and then `total`:

    Team          most-people   total
    Ada, Bo, Cy        3         6.1     the best, on the first goal
    Ada, Bo            2         8.5     better than the next, on the second
    Ada, Cy            2         7.0

`stages` asks the goals for their stages, `ranking` compares by them, and `values` tells a real
difference in value from rounding noise.
"""
