"""The plain 0/1 model of a spec, as a competent user would write it. It imports nothing from trgam.

A spec is as in `tests.brute_force`, and may also give `names` and `tasks`.
"""

from .model import plain_model

__all__ = ["plain_model"]
