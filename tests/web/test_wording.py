"""The page speaks of its own controls, and never of flags, keys or its private folder."""

import re

import pytest

from tests.web.conftest import STAFF

FOREIGN = re.compile(r"--\w|\[\[?(candidates|team|task|rule|wish)\]|\w = |`|\.toml|trgam-private")
DOUBTFUL_TABLES = {
    "times": "Name,Time 1,Time 2\nAda,61,70\nBo,63,66\nCy,,\n",
    "turned": "Task,Ada,Bo,Cy\nPlan,1,2,3\nSell,3,2,1\n",
    "words": "Name,Early,Late\nAda,Keen,Never\nBo,Okay,Keen\n",
    "thousands": 'Name,Plan,Sell\nAda,"1,234","2,345"\nBo,"3,456","1,111"\n',
    "namesakes": "Name,Plan,Sell\nAda,1,2\nAda,3,4\nBo,2,2\n",
    "summary": "Name,Plan,Sell\nAda,1,2\nBo,3,4\nCy,2,3\nPass mark,2,3\n",
    "bad cell": "Name,Plan,Sell\nAda,1,2\nBo,3,4?\nCy,2,3\nDi,1,1\n",
    "unsplit": "Name|Plan|Sell\nAda|1|2\nBo|3|4\n",
    "headers only": "Name,Plan,Sell\n",
    "code page": "Name,Plan,Sell\nZoë,1,2\nRené,3,4\n".encode("cp1252"),
    "no workbook": b"PK\x03\x04 and nothing more",
}


def assert_in_the_pages_terms(client, error):
    shown = error or f"{client.text('table')} {client.text('job')}"
    assert not [sentence for sentence in shown.split(". ") if FOREIGN.search(sentence)]


def refusal(client, use, **options):
    form = {f"option.{key}": value for key, value in options.items()}
    return client.http.post("/key/do/save-rule", data={"use": use, **form}).json


@pytest.mark.parametrize(
    ("use", "options", "error", "field"),
    [
        ("budget", {"max": "1"}, "The option “Column” is missing.", "column"),
        ("budget", {"column": "Cost"}, "Give “At least”, “At most” or both.", "min"),
        (
            "budget",
            {"column": "Cost", "min": "2", "max": "1"},
            "“At least” (2) is above “At most” (1).",
            "min",
        ),
        ("budget", {"max": "x"}, "The option “At most” is wrong: 'x' is not a number.", "max"),
        ("min-score", {}, "Give “Lead”, “Helper” or both.", "lead"),
        ("apart", {}, "Give either “Who” or “Column”.", "who"),
    ],
)
def test_a_mistaken_option_is_named_by_its_label_and_field(staffed, use, options, error, field):
    assert refusal(staffed, use, **options) == {"error": error, "field": f"option.{field}"}


def test_a_name_that_looks_like_a_message_points_to_no_field(staffed):
    assert refusal(staffed, "require", who="The option 'leads'")["field"] is None


def test_a_mistaken_price_points_to_its_field(staffed):
    wish = {"use": "require", "option.who": "Ada", "section": "wish", "priced": "penalty"}
    reply = staffed.http.post("/key/do/save-rule", data={**wish, "price": "-1"}).json
    assert reply == {"error": "“Price” is wrong: A price cannot be below 0.", "field": "price"}


def test_a_rules_note_and_form_name_its_controls(staffed):
    form = staffed.get("dialog/rule?use=apart").json["html"]
    assert "With “Who”, at most one" in form
    assert "In place of “Who”" in form
    staffed.do("purpose", value="share")
    staffed.do("save-rule", use="together", **{"option.who": ["Ada", "Bo"]})
    assert "on different tasks, set “Where it holds” to" in staffed.text()


def test_the_users_own_text_is_never_reworded(client):
    client.upload("odd.csv", "Name,Plan,Sell\nAda,1,2\nBo,3,4\nadd --sheet `max`,,\n")
    assert "add --sheet `max`" in client.text()


@pytest.mark.parametrize("table", DOUBTFUL_TABLES)
def test_a_doubtful_table_is_explained_in_the_pages_terms(client, table):
    assert_in_the_pages_terms(client, client.upload("doubt.csv", DOUBTFUL_TABLES[table]))


@pytest.mark.parametrize(
    ("action", "form"),
    [
        ("task", {"key": "leads", "value": "3"}),
        ("task", {"key": "helpers", "value": "9"}),
        ("task", {"key": "weight", "value": "0"}),
        ("team", {"key": "size", "value": "7"}),
        ("team", {"key": "leads_each", "value": "0"}),
        ("team", {"key": "helps", "value": "5"}),
        ("team", {"key": "size", "value": "0"}),
        ("task", {"key": "leads", "value": "0"}),
        ("task", {"key": "leads", "value": "999999999"}),
        ("task", {"key": "weight", "value": "1e300"}),
        ("reading", {"key": "name", "value": "Nobody"}),
        ("reading", {"key": "sheet", "value": "May"}),
        ("reading", {"key": "range", "value": "somewhere"}),
        ("reading", {"key": "encoding", "value": "runes"}),
        ("reading", {"key": "separator", "value": "comma and more"}),
        ("reading", {"key": "orientation", "value": "long"}),
        ("reading", {"key": "blank", "value": "1e300"}),
        ("save-rule", {"use": "require", "option.who": "Ada", "only-teams": "Test"}),
        ("skip", {"name": "Nobody", "value": "true"}),
        ("save-rule", {"use": "unheard-of"}),
        ("save-rule", {"use": "require", "option.who": "Ada", "only-teams": "Blue"}),
        ("save-rule", {"use": "budget", "option.column": "Level", "option.max": 1, "label": "B"}),
        ("save-rule", {"use": "budget", "option.column": "Cost", "option.max": 1, "label": "B"}),
    ],
)
def test_a_mistake_or_a_dead_end_is_explained_in_the_pages_terms(client, action, form):
    client.upload("staff.csv", STAFF)
    client.do("column", name="Cost", value="false")
    assert_in_the_pages_terms(client, client.do(action, **form))
