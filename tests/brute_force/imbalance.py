"""The rules "balance" and "similar". A standard score is only ever squared, so no root is taken."""

from fractions import Fraction

from .reading import exact, own_tasks, team_names


def balance(spec, rule, scopes):
    return -similar(spec, rule, scopes)


def similar(spec, rule, scopes):
    groups = [[m.person for m in members] for members in scopes]
    headers = [rule["column"]] if isinstance(rule["column"], str) else rule["column"]
    total = 0
    for header in headers:
        for table in _tables(spec["columns"][header], rule):
            total += _between(table, groups)
    scale = Fraction(_scope_count(spec, rule, groups), len(spec["scores"]) ** 2)
    return exact(rule.get("weight", 1)) * scale * total


def _scope_count(spec, rule, groups):
    """An optional task that has nobody still counts."""
    if rule.get("within") != "task":
        return len(groups)
    only = set(rule.get("only", ()))
    teams = only & set(team_names(spec))
    return sum(
        (not teams or name in teams) and (only == teams or f"T{task + 1}" in only)
        for name, tasks in zip(team_names(spec), own_tasks(spec), strict=True)
        for task in tasks
    )


def _tables(cells, rule):
    """Lists of columns that share one scale. A column is a dict by person, without the blanks."""
    filled = {person: cell for person, cell in enumerate(cells) if cell not in (None, "")}
    if not any(isinstance(cell, str) for cell in filled.values()):
        numbers = {person: exact(cell) for person, cell in filled.items()}
        yield [numbers]
        if rule.get("spread"):
            yield [{person: gap**2 for person, gap in _centred(numbers).items()}]
        return
    separator = rule.get("separator", "\0")
    words = {p: {w.strip() for w in str(cell).split(separator)} for p, cell in filled.items()}
    vocabulary = set().union(*words.values())
    yield [{p: Fraction(word in own) for p, own in words.items()} for word in vocabulary]


def _centred(column):
    return {p: number - sum(column.values()) / len(column) for p, number in column.items()}


def _between(table, groups):
    columns = [_centred(column) for column in table if column]
    variance = sum(sum(gap**2 for gap in column.values()) / len(column) for column in columns)
    squares = sum(
        sum(column.get(p, 0) for p in group) ** 2 for column in columns for group in groups
    )
    return squares / variance if variance else 0
