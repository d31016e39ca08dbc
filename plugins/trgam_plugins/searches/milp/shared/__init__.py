"""What the algorithms of `milp` share. Nothing here searches for a team.

- Building models: `linking`, `compact_model`, `compact_objective`.
  They start from the core's `IntegerProgram`, end in `program_arrays`, and need no solver.
- Bounds on the compact model: `block_bound`, `sifting`, `objective_step`.
- Running HiGHS: `highs`, `mip`, `worker`.
- Arrays: `entries`, `ranking`.
"""
