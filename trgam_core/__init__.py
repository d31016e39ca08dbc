"""trgam picks a team, assigns people to tasks or makes even groups, from a table of people.

The names in `__all__`, and `trgam_core.testing`, are public. Every other module is private.
"""

import lazy_loader

# `__init__.pyi` lists the names. Each is imported on first use, so that the command line starts
# before NumPy has loaded.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
