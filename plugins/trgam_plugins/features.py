"""The features of a problem that the built-in plugins know of.

They are spelled out, so that a feature which the core gains later is never claimed by accident.
"""

EVERY_FEATURE = frozenset(
    {
        "several-leads",
        "helpers-only",
        "lead-ranges",
        "optional-tasks",
        "everyone",
        "several-teams",
        "auxiliaries",
        "wishes",
    }
)
