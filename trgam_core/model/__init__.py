"""The immutable model: candidates, tasks, rules, teams and solutions."""
