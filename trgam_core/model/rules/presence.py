"""Splitting an amount for each subject, so that a sum over members needs few products.

A sum over members multiplies each subject's amount by their presence p, which is 0 or 1. Most of
that is free. Someone who is absent has no roles, and a constant c becomes c p:

    p (roles - 2)                =  roles - 2 p
    p greatest(0, roles - 2)     =  greatest(0, roles - 2 p)

Only what depends on other people, such as the team's cost, takes a real product.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from trgam_core.model.rules.expressions import Greatest, Linear, Nonlinear
from trgam_core.model.rules.leaves import Subjects, Term


class Split(NamedTuple):
    """Two amounts for each subject, which for a member add up to the amount that was split.

    Attributes:
        vanishing: A part that is 0 for a subject who is absent.
        rest: A part that has yet to be multiplied by their presence, or `None` if there is none.
    """

    vanishing: Linear
    rest: Linear | None


def split_by_presence(amount: Linear, subjects: Subjects) -> Split:
    """Split an amount into what is 0 for an absent subject by itself, and the rest."""
    constants = np.zeros(len(subjects.candidates)) + amount.constant
    own = [Term(slot, subjects.candidates, constants) for slot in subjects.slots]
    of_partners = []
    for term in amount.own:
        if np.array_equal(term.candidates, subjects.candidates):
            own.append(term)
        else:
            of_partners.append(term)

    vanishing_parts = []
    other_parts = []
    for part in amount.nonlinear:
        vanishing_part = _vanishing_form(part, subjects)
        if vanishing_part:
            vanishing_parts.append(vanishing_part)
        else:
            other_parts.append(part)

    vanishing = Linear("", own=tuple(own), nonlinear=tuple(vanishing_parts), subjects=subjects)
    if not (amount.terms or of_partners or other_parts):
        return Split(vanishing, None)
    rest = Linear("", 0.0, amount.terms, tuple(of_partners), tuple(other_parts), subjects)
    return Split(vanishing, rest)


def _vanishing_form(part: Nonlinear, subjects: Subjects) -> Greatest | None:
    """A part that equals this one for members and is 0 for the absent, if that takes no product."""
    if not isinstance(part, Greatest):
        return None
    splits = [split_by_presence(option, subjects) for option in part.options]
    if any(split.rest is not None for split in splits):
        return None
    options = tuple(split.vanishing for split in splits)
    return replace(part, options=options, subjects=subjects)
