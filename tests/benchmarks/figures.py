"""Medians and worst cases of records, and their words."""

from statistics import median
from typing import NamedTuple


class Figure(NamedTuple):
    """`is_floor` says that the true figure may be higher, because a run was stopped."""

    number: float
    is_floor: bool = False

    def __str__(self):
        return "at least " * self.is_floor + digits(self.number) if self.number else "no proof"


def digits(number):
    """Two significant digits, without an exponent."""
    rounded = float(f"{number:.2g}")
    return f"{rounded:,.0f}" if rounded >= 10 else f"{rounded:#.2g}"


def middle(figures):
    """The median. It is a floor if a stopped run could have moved it."""
    return _statistic(median, figures)


def least(figures):
    return _statistic(min, figures)


def greatest(figures):
    return _statistic(max, figures)


def _statistic(of, figures):
    number = of(figure.number for figure in figures)
    could_be = of(float("inf") if figure.is_floor else figure.number for figure in figures)
    return Figure(number, could_be > number)


def is_proven(record):
    return record.get("status", "optimal") in ("optimal", "infeasible")


def own_times(records, key="seconds"):
    return [Figure(record[key], not is_proven(record)) for record in records]


def peer_times(records):
    return [Figure(record["peer_seconds"], record["peer"] is None) for record in records]


def leads(records):
    """How many times as fast as the fastest peer. Without a proof, trgam has no lead at all."""
    return [
        Figure(peer.number / record["seconds"], peer.is_floor) if is_proven(record) else Figure(0)
        for record, peer in zip(records, peer_times(records), strict=True)
    ]


def gap(run):
    """How far a search's team is below its bound, as a share. No team at all is 100%."""
    return 1 if None in (run["value"], run["bound"]) else 1 - run["value"] / run["bound"]
