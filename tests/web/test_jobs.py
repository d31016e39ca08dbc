"""The jobs `assign` and `group` on the page, without a browser."""

from trgam_core.web.opening import opened_from_disk

SIGN_UP = """\
Name,1st choice,2nd choice
Ada,Chess,Drama
Bo,Chess,Judo
Cy,Drama,Chess
Di,Drama,Judo
"""
CLASS = "Name,Mark\nAda,10\nBo,20\nCy,35\nDi,45\n"


def open_project(client, folder, text, **files):
    for stem, content in files.items():
        (folder / f"{stem}.csv").write_text(content)
    (path := folder / "plan.toml").write_text(text)
    client.workspace.change(lambda _: opened_from_disk(path, client.workspace.folder))
    assert not client.workspace.settled(60).is_busy


def tasks(client):
    return {member.name: list(member.lead_tasks) for member in client.state.answer.members}


def groups(client):
    teams = client.state.answer.teams
    return sorted(sorted(member.name for member in team.members) for team in teams)


def test_a_project_from_the_command_line_brings_its_task_table(client, tmp_path):
    text = 'job = "assign"\ncandidates.file = "people.csv"\ntask_table.file = "rooms.csv"\n'
    rooms = "Task,Places\nChess,1\nDrama,2\nJudo,1\n"
    open_project(client, tmp_path, text, people=SIGN_UP, rooms=rooms)
    assert tasks(client) == {"Ada": ["Chess"], "Bo": ["Judo"], "Cy": ["Drama"], "Di": ["Drama"]}
    assert "Bo (2nd)" in client.text()
    assert "4 people and 3 tasks" in client.text("table")
    assert "Rules and wishes" in client.text("rules")


def test_a_project_from_the_command_line_brings_its_rules_files(client, tmp_path):
    text = """
        job = "group"
        candidates.file = "people.csv"
        team.count = 2
        rule = [{ use = "balance", column = "Mark" }]
        wish = [{ use = "new-teammates", files = ["old.csv"], penalty = 9 }]
    """
    old = "Name,Team\nAda,1\nDi,1\nBo,2\nCy,2\n"
    open_project(client, tmp_path, text, people=CLASS, old=old)
    assert groups(client) == [["Ada", "Cy"], ["Bo", "Di"]]
    assert "Group 2" in client.text()
    assert "4 people" in client.text("table")
