"""Work that has not been downloaded, and a second tab."""

from playwright.sync_api import expect

from tests.web.conftest import STAFF
from tests.web.serving import agree, download, press, settle, upload


def is_unsaved(client):
    return client.get("view").json["unsaved"]


def test_only_changes_that_are_in_no_download_count_as_unsaved(client):
    client.upload("staff.csv", STAFF)
    assert not is_unsaved(client)
    client.do("place", use="require", who="Ed")
    assert is_unsaved(client)
    client.do("undo")
    assert not is_unsaved(client)
    client.do("redo")
    client.upload("staff.csv", STAFF + "Gil,senior,1,1,1,1\n")  # the settings stay
    client.get("download/report")
    assert is_unsaved(client)
    client.get("download/project")
    assert not is_unsaved(client)


def test_a_tab_may_run_ahead_of_its_own_edits_only(staffed):
    seen = staffed.state.version

    def post(tab, action, basis=seen):
        headers = {"Trgam-Tab": tab, "Trgam-Basis": str(basis)}
        return staffed.http.post(f"/key/do/{action}", headers=headers).json.get("error", "")

    assert not post("left", "place?use=require&who=Ed")
    assert not post("left", "place?use=require&who=Di")
    assert "another tab" in post("right", "undo")
    assert len(staffed.state.draft.entries) == 2
    assert not post("right", "undo", basis=staffed.state.version)
    assert "another tab" in post("left", "undo")
    assert len(staffed.state.draft.entries) == 1


def test_a_second_tab_catches_up_and_unsaved_work_is_not_replaced_unasked(tab, address, staff):
    upload(tab, staff)
    press(tab, "see the team")
    second = tab.context.new_page()
    second.goto(address)
    press(second, "see the team")
    second.locator(".person").first.click()
    expect(second.get_by_role("dialog")).to_be_visible()

    tab.locator(".person").last.click()
    press(tab, "Keep in any role")
    expect(second.locator(".person .tag", has_text="pinned").first).to_be_attached()
    press(second, "Bar from the team")
    expect(second.get_by_role("alert")).to_contain_text("changed in another tab")
    expect(second.locator("#step-rules .tag")).to_have_text("1")

    tab.remove_listener("dialog", agree)
    warnings = []
    tab.on("dialog", lambda dialog: (warnings.append(dialog.type), dialog.dismiss()))
    (other := staff.with_name("other.csv")).write_text(STAFF)
    upload(tab, other)
    tab.evaluate("location.reload()")
    settle(tab)
    expect(tab.locator(".topbar .file")).to_have_text(staff.name)
    assert warnings == ["confirm", "beforeunload"]
    download(tab, "Project file", staff.parent)
    expect(tab.locator("body[data-unsaved]")).to_have_count(0)
