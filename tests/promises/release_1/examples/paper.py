# ruff: noqa: E402
# --8<-- [start:loads]
from trgam_core import Problem, load_problem, solve

company = load_problem("paper/company.toml")


def best(**counts):
    problem = Problem.from_scores(company.scores, weights=company.weights, **counts)
    return round(solve(problem).value, 3)


print(best(helpers=[2, 2, 1, 1, 1], lead_helps=[2, 1, 1, 2, 1]))  # 42.975
# --8<-- [end:loads]

# --8<-- [start:self-help]
import numpy as np

from trgam_plugins import Hungarian

tasks = np.array(["Plan", "Build", "Test"])
scores = np.array([[9.0, 8, 1], [8, 9, 2], [3, 1, 9]])  # Ada, Bo and Cy

np.fill_diagonal(scores, 0)
print(*tasks[Hungarian().solve(scores)])  # Build Plan Test

np.fill_diagonal(scores, -np.inf)
print(*tasks[Hungarian().solve(scores)])  # Build Test Plan
# --8<-- [end:self-help]

# --8<-- [start:double-help]
scores = np.array([[-np.inf, 8, 1], [2, -np.inf, 6], [7, 3, -np.inf]])
values = scores * [[0.15], [0.3], [0.3]]  # Ada's helping energy is split in two
with_best = np.column_stack([values, values.max(axis=1)])
first, _, _, second = Hungarian().solve(with_best[[0, 1, 2, 0]])

adas_tasks = np.append(tasks, tasks[values[0].argmax()])
print(*adas_tasks[[first, second]])  # Build Build
# --8<-- [end:double-help]

# --8<-- [start:slack]
for counts, free in [([1, 1, 1, 1, 0], (0, 1)), ([1, 1, 1, 1, 2], (1, 2))]:
    print(best(helpers=counts, lead_helps=counts), best(helpers=counts, helps=free))
# --8<-- [end:slack]
