"""A problem as one integer program, in arrays that belong to no solver.

integer_program.py   The public class, and the objective.
compact.py           The columns, and the rows that keep each member's role consistent.
linking.py           The head counts and the rules: the rows that link the candidates.
rule_scaling.py      The rules' rows, restated to suit a solver's tolerances.
names.py             Names for the columns and rows.
formats.py           The program as the text of an MPS or LP file.
"""
