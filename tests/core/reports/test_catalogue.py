from trgam_core.extending.registry import installed
from trgam_core.reports import catalogue


def test_it_says_what_each_search_handles_and_what_every_rule_takes():
    tables = {each.key: each.rows for each in catalogue.sections(catalogue.listing(installed()))}
    assert ["milp", "search", "everything"] in tables["features"]
    assert any(row[:2] == ["dominance", "refiner"] for row in tables["features"])
    keys = [row[0] for row in tables["shared-keys"]]
    assert keys == ["label", "within", "only", "penalty", "penalty_per_unit"]
