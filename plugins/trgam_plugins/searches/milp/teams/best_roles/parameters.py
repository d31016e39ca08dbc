"""The tuning values of the search for each team's best roles."""

from dataclasses import dataclass


@dataclass(frozen=True)
class BestRolesParameters:
    """The limits for one piece of the model.

    Attributes:
        most_nodes: The limit on HiGHS's tree.
        most_tries: How many sets of roles it may show to the rules that only test finished teams.
    """

    most_nodes: int = 2000
    most_tries: int = 100
