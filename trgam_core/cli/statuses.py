"""The exit statuses."""

TEAM = 0
NO_TEAM = 1
BAD_INPUT = 2
# What a shell reports for a program that Ctrl-C has ended.
INTERRUPTED = 130
# What it reports for one whose reader, such as `head`, has left.
BROKEN_PIPE = 141
