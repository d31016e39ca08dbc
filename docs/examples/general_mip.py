import math

from scipy.optimize import milp
from scipy.sparse import coo_array

from trgam_core import SearchResult, SearchStrategy


class GeneralMip(SearchStrategy):
    supported_features = (
        *("several-leads", "helpers-only", "lead-ranges", "optional-tasks"),
        *("everyone", "several-teams", "auxiliaries", "wishes"),
    )

    def search(self, problem, context):
        model = problem.integer_program()
        if not len(model.candidate):  # the head counts allow no role at all
            return SearchResult(None, proven=True)
        shape = len(model.row_lower), len(model.objective)
        matrix = coo_array((model.coefficient, (model.row, model.column)), shape)
        rows = [(matrix, model.row_lower, model.row_upper)]
        bounds = model.column_lower, model.column_upper
        unit = max(abs(model.objective).max(), abs(model.score).max()) / 1e6 or 1
        best, value = None, -math.inf
        while not context.should_stop():
            options = {"mip_rel_gap": 0, "time_limit": context.time_left()}
            costs = -model.objective / unit  # SciPy minimizes
            result = milp(
                costs, integrality=model.is_whole, bounds=bounds, constraints=rows, options=options
            )
            if result.x is None:
                return SearchResult(best, proven=result.status == 2)  # 2: no solution is left
            team = model.team(result.x)
            if problem.allows(team) and problem.value(team) > value:
                best, value = team, problem.value(team)
                context.report(value, team=best)
            if result.success and value >= model.constant - (result.fun + 1e-5) * unit:
                return SearchResult(best, proven=True)
            coefficients, most = model.cut(result.x)  # refused or overvalued, so try again
            rows.append((coefficients, -math.inf, most))
        return SearchResult(best)
