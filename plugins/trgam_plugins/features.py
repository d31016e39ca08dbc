"""The features of a problem that the built-in plugins know of."""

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
