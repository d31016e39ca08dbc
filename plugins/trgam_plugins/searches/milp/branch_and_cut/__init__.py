"""Branch and cut: HiGHS on the compact model, less what reduced-cost fixing removes."""
