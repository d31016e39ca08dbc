from can_lead import CanLead
from every_order import EveryOrder
from only_choice import OnlyChoice

from trgam_core import Pipeline, load_problem
from trgam_plugins import MinScore

problem = load_problem("staff.csv").with_rules(MinScore(lead=8))
pipeline = Pipeline("enumeration", solver=EveryOrder(), cases=[OnlyChoice()], refiners=[CanLead()])
solution = pipeline.solve(problem)

print(solution.status, round(solution.value, 3), solution.pipeline.solver)
print(*solution.notes)
