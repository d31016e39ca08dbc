import html
import re
from contextlib import closing
from pathlib import Path

import pytest

from tests.web.serving import agree, served, settle
from trgam_core.web.app import create_app
from trgam_core.web.workspace import Workspace

MENTORING = Path(__file__).parents[2] / "plugins/trgam-mentoring"
STAFF = """\
Name,Level,Cost,Design,Build,Test
Ada,junior,300,9,7,6
Bo,junior,310,7,9,6
Cy,junior,320,6,7,10
Di,senior,500,8,6,5
Ed,senior,520,5,7,6
Fay,senior,540,4,3,7
"""


class Client:
    """The server without a browser or a socket."""

    def __init__(self, workspace):
        self.workspace, self.http = workspace, create_app(workspace, "key", 80).test_client()

    def upload(self, name, text):
        return self._settled(self.http.post("/key/upload", query_string={"name": name}, data=text))

    def do(self, action, **form):
        return self._settled(self.http.post(f"/key/do/{action}", data=form))

    def get(self, path):
        return self.http.get(f"/key/{path}")

    def text(self, step="job"):
        markup = self.get(f"view?step={step}").json["html"]
        return " ".join(html.unescape(re.sub("<[^>]*>", "", markup)).split())

    @property
    def state(self):
        return self.workspace.state

    @property
    def leads(self):
        return {task: m.name for m in self.state.answer.members for task in m.lead_tasks}

    def rule_id(self, position=0):
        return self.state.draft.entries[position].id

    def _settled(self, response):
        """The error, if there is one."""
        assert not self.workspace.settled(60).is_busy
        return response.json.get("error")


@pytest.fixture
def client(tmp_path):
    (folder := tmp_path / "trgam-private").mkdir()
    with closing(Workspace(folder)) as workspace:
        yield Client(workspace)


@pytest.fixture
def staffed(client):
    assert not client.upload("staff.csv", STAFF)
    assert not client.do("column", name="Cost", value="false")
    return client


@pytest.fixture
def staff(tmp_path):
    """It has a name of its own, so that it never takes over an earlier test's settings."""
    (path := tmp_path / f"{tmp_path.name}.csv").write_text(STAFF)
    return path


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """A folder in which the mentoring plugin counts as installed."""
    site = tmp_path_factory.mktemp("site")
    (site / "trgam_mentoring.py").write_bytes((MENTORING / "trgam_mentoring.py").read_bytes())
    (record := site / "trgam_mentoring-1.dist-info").mkdir()
    (record / "METADATA").write_text("Metadata-Version: 2.1\nName: trgam-mentoring\nVersion: 1\n")
    (record / "entry_points.txt").write_text("[trgam]\nmentoring = trgam_mentoring\n")
    return site


@pytest.fixture(scope="module")
def address(site):
    with served(PYTHONPATH=site) as server:
        yield server.address


@pytest.fixture
def tab(browser, address):
    """The page. It must ask no other address for anything, and the browser must not complain."""
    requests, complaints = [], []
    with browser.new_context(viewport={"width": 1440, "height": 900}) as context:
        tab = context.new_page()
        tab.on("request", lambda request: requests.append(request.url))
        tab.on("console", lambda message: complaints.append(message.text))
        tab.on("pageerror", lambda error: complaints.append(str(error)))
        tab.on("dialog", agree)
        tab.goto(address)
        settle(tab)
        yield tab
    assert all(url.startswith(address) for url in requests)
    assert not [line for line in complaints if "status of 422" not in line]
