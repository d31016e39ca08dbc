"""The linear model, in which a column is one role, and the interface to HiGHS."""
