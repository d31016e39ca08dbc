"""What the algorithms of `milp` share. Nothing here searches for a team.

- Building models: `linking`, `rule_scaling`, `compact_model`, `compact_objective`.
  They end in `program_arrays`, and need no solver.
- Bounds on the compact model: `block_bound`, `sifting`, `objective_step`.
- Running HiGHS: `highs`, `mip`.
- Arrays: `entries`, `ranking`.
"""
