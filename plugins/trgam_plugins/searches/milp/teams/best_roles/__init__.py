"""Giving each team the best roles for its members.

Say that two teams are worth 10 and 14, and that the weaker counts. If two members of the second
would make it 15 by exchanging their tasks, the split's value stays 10, so no other phase cares.
Its members would. So the search ends by fixing who is in which team, and solving for the roles.

    improvement.py   the phase: solve each piece, and keep what is better
    pieces.py        the compact model with the members fixed, which falls apart into pieces
    solutions.py     the solutions of one piece, best first
"""
