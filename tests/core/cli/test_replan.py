import pytest


@pytest.fixture
def without_13(folder):
    table = folder / "company.csv"
    lines = table.read_text().splitlines(keepends=True)
    table.write_text("".join(line for line in lines if not line.startswith("13,")))


def test_a_valid_team_needs_no_change(trgam):
    plan = trgam("replan company.toml paper-team.csv --json").json
    assert (plan["changes"], plan["value"], plan["further"][-1]["value"]) == (0, 42.905, 43.505)
    assert plan.keys() >= trgam("solve company.toml --json").json.keys()


def test_more_changes_buy_the_best_team(trgam):
    assert trgam("replan company.toml paper-team.csv --changes 20 --json").json["value"] == 43.505


def test_someone_who_left_is_replaced_in_every_output(trgam, folder, without_13):
    run = trgam("replan company.toml paper-team.csv -o a.html -o a.xlsx -o a.csv -o a.json")
    assert (run.status, "13 is no longer a candidate" in run.err) == (0, True)
    assert all((folder / f"a.{ending}").stat().st_size for ending in ("html", "xlsx", "json"))
    assert trgam("evaluate company.toml a.csv").status == 0


def test_too_few_changes_exit_1_with_no_offer(trgam, without_13):
    run = trgam("replan company.toml paper-team.csv --changes 0")
    assert (run.status, "closest" in run.err) == (1, False)


def test_the_old_team_is_never_overwritten(trgam):
    run = trgam("replan company.toml paper-team.csv -o paper-team.csv")
    assert (run.status, "is an input" in run.err) == (2, True)
