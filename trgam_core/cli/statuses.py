"""The exit statuses."""

TEAM, NO_TEAM, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130
# What a shell reports for a program whose reader, such as `head`, has left.
BROKEN_PIPE = 141
