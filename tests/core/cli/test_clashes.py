"""A clash is printed once, with the rules of one kind together."""

import pickle

from trgam_core import load_problem, solve
from trgam_core.reports.rule_lists import gathered
from trgam_plugins import Budget, Exclude

PROJECT = '[candidates]\nfile = "four.csv"\n[[task]]\nname = "A"\nhelpers = 0\n[team]\nhelps = 0\n'
NAMES = ["Ana", "Bo", "Cy", "Di"]


def test_a_clash_is_printed_once_and_json_has_each_rule(trgam, folder):
    (folder / "four.csv").write_text("Name,A\nAna,1\nBo,2\nCy,3\nDi,4\n")
    rules = "".join(f'[[rule]]\nuse = "exclude"\nwho = "{name}"\n' for name in NAMES)
    (folder / "four.toml").write_text(PROJECT + rules)
    run = trgam("solve four.toml")
    assert "These rules clash: 4 exclude rules (who = [Ana], [Bo], [Cy], [Di])." in run.out
    assert "Note: These rules cannot hold together. Without any one, the others can." in run.err
    assert (run.out + run.err).count("Ana") == 1

    printed = trgam("solve four.toml --json").json
    assert printed["conflict"] == [f"exclude (who = [{name}])" for name in NAMES]
    assert "'exclude (who = [Ana])'" in printed["notes"][0]
    notes = solve(load_problem("four.toml")).notes
    assert pickle.loads(pickle.dumps(notes))[0].brief == notes[0].brief


def test_only_unlabelled_rules_of_a_frequent_kind_are_gathered():
    rules = [
        Budget(column="Cost", max=9),
        Exclude(who="Ana"),
        Budget(column="Cost", min=2),
        Budget(column="Cost", max=4, label="The cap"),
        Exclude(who="Bo"),
        Budget(column="Cost", max=7),
    ]
    assert gathered(list(map(str, rules)), rules) == (
        "3 budget rules (column = Cost; one with max = 9; one with min = 2; one with max = 7), "
        "exclude (who = [Ana]), The cap, exclude (who = [Bo])"
    )
