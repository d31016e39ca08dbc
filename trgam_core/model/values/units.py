"""Values in the sign and units of the user's own table."""

from dataclasses import dataclass

from trgam_core.common.text import figure
from trgam_core.model.values.instance import Instance


@dataclass(frozen=True)
class Units:
    """Turns the model's values, which are higher when better, into what people read.

    Attributes:
        factor: What a value is multiplied by. It is below 0 where lower scores are better.
        name: What the result of that is called.
        verb: Stands between a team and its figure.
        plural_verb: The same for several teams.
    """

    factor: float = 1.0
    name: str = "value"
    verb: str = "is worth"
    plural_verb: str = "are worth"

    @property
    def is_lower(self) -> bool:
        """Whether a lower figure is a better one."""
        return self.factor < 0

    @property
    def is_total(self) -> bool:
        """Whether a figure is a plain sum of scores."""
        return self.name == "total"

    @property
    def heading(self) -> str:
        """The header of a column of teams' figures."""
        return self.name.capitalize()

    @property
    def member_heading(self) -> str:
        """The header of a column of members' figures."""
        return "Score" if self.is_total else self.heading

    def level(self, value: float) -> float:
        """A value, a bound or a part of one, in these units. It is never a negative zero."""
        return self.factor * value + 0.0

    def difference(self, amount: float) -> float:
        """A loss, a gain or a price in these units. It keeps its sign."""
        return abs(self.factor) * amount

    def worth(self, value: float) -> str:
        """Such as "is worth 43.5", or "totals 125.6"."""
        return f"{self.verb} {figure(self.level(value))}"

    def stated(self, value: float) -> str:
        """Such as "value 43.5", or "total 125.6"."""
        return f"{self.name} {figure(self.level(value))}"

    def comparative(self, is_better: bool) -> str:
        """The word, "more" or "less", for a better figure or for a worse one."""
        return "more" if is_better != self.is_lower else "less"


def units_of(instance: Instance, has_helpers: bool = False) -> Units:
    """The units of an instance.

    Times and costs are shown as their plain sum wherever that is what the search minimizes, which
    takes equal weights and no helpers. So are all scores, in a job that `adds_scores`.

    Args:
        has_helpers: Whether the team at hand has any. A proposed one can, though it should not.
    """
    is_lower = instance.better == "lower"
    if not is_lower and not instance.words.adds_scores:
        return Units()
    weights = set(instance.team_weights[instance.has_task].tolist())
    is_aided = any(task.helpers.max for task in instance.tasks)
    if len(weights) > 1 or is_aided or has_helpers:
        if not is_lower:
            return Units()
        return Units(-1.0, "weighted score", "has a weighted score of", "have a weighted score of")
    # Each weight is 1 over the number of tasks, so this factor undoes it.
    task_count = float(instance.has_task[0].sum())
    return Units(-task_count if is_lower else task_count, "total", "totals", "total")
