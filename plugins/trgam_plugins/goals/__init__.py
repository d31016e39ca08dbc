"""The built-in goals. Each says what "best" means, in the rule language."""

from trgam_plugins.goals.even_load import EvenLoad
from trgam_plugins.goals.fair import Fair
from trgam_plugins.goals.first_choices import FirstChoices
from trgam_plugins.goals.most_people import MostPeople
from trgam_plugins.goals.most_places import MostPlaces
from trgam_plugins.goals.total import Total
from trgam_plugins.goals.weakest import Weakest
from trgam_plugins.goals.worst_off import WorstOff

__all__ = [
    "EvenLoad",
    "Fair",
    "FirstChoices",
    "MostPeople",
    "MostPlaces",
    "Total",
    "Weakest",
    "WorstOff",
]
