"""Limits that force the search for several teams into the phases that a test is about."""

from trgam_plugins.searches.milp.teams.budgets import Effort

ENDLESS = 10**9
_NO_PHASE = Effort(**dict.fromkeys(Effort._fields, 0))._replace(refusals=ENDLESS)


def limit_effort(monkeypatch, **limits):
    """A phase whose limit is not given does not run."""
    effort = _NO_PHASE._replace(**limits)
    monkeypatch.setattr(Effort, "of", lambda linking: effort)
