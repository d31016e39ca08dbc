"""The server holds people's scores. Every request here goes to a server that the test started."""

import http.client
import os
import signal
import socket
import subprocess
from urllib.parse import urlsplit

import pytest

from tests.web.conftest import STAFF
from tests.web.serving import TRGAM, served
from trgam_core.web import app
from trgam_core.web.opening import file_name

PROJECT = (
    '[candidates]\nfile = "{}"\n\n[[task]]\nname = "Design"\nhelpers = 0\n\n[team]\nhelps = 0\n'
)


def status(address, path=None, method="GET", **headers):
    url = urlsplit(address)
    connection = http.client.HTTPConnection(url.hostname, url.port)
    connection.request(method, url.path if path is None else path, headers=headers)
    return connection.getresponse().status


def test_every_request_needs_the_key(address):
    own = urlsplit(address).path
    for path in ("", "view", "report.css", "static/scripts/main.js"):
        assert status(address, own + path) == 200
        for prefix in ("/", "/wrong/", own[:-2] + "/", "/%C3%A9/"):
            assert status(address, prefix + path) == 403
    assert status(address, "/do/example", "POST") == 403
    assert status(address, "/wrong/copy/text") == 403


def test_another_host_or_origin_is_refused(address):
    url = urlsplit(address)
    assert url.hostname == "127.0.0.1"
    assert status(address, Host=f"localhost:{url.port}") == 200
    assert status(address, Origin=f"http://{url.netloc}") == 200
    assert status(address, Host=f"other.invalid:{url.port}") == 403
    for origin in ("null", "http://other.invalid", f"http://127.0.0.1:{url.port + 1}"):
        assert status(address, url.path + "do/example", "POST", Origin=origin) == 403


def test_the_policy_allows_nothing_inline_or_foreign(client):
    policy = client.get("").headers["Content-Security-Policy"]
    assert {word for part in policy.split(";") for word in part.split()[1:]} == {"'self'", "'none'"}
    assert client.get("static/../app.py").status_code == 404


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
@pytest.mark.parametrize("ending", ["SIGTERM", "SIGHUP"])
def test_the_private_folder_goes_at_exit(staff, tmp_path, ending, request):
    ending = getattr(signal, ending)
    # Under `nohup` the server would inherit, and rightly keep, the order to ignore the signal.
    before = signal.signal(ending, signal.SIG_DFL)
    request.addfinalizer(lambda: signal.signal(ending, before))
    (temporary := tmp_path / "temporary").mkdir()
    with served(staff, TMPDIR=temporary) as server:
        assert status(server.address) == 200
        (folder,) = temporary.iterdir()
        assert folder.stat().st_mode & 0o777 == 0o700
        assert [path.name for path in folder.rglob("*.csv")] == [staff.name]
        server.process.send_signal(ending)
        assert server.process.wait(30) == 0
        assert server.process.stdout.read() == ""
    assert not list(temporary.iterdir())


def test_a_taken_port_is_a_plain_error():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        command = [*TRGAM, "serve", "--no-browser", "--port", str(taken.getsockname()[1])]
        done = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert (done.returncode, done.stdout) == (2, "")
    assert "Try --port 0" in done.stderr


def test_an_upload_has_a_limit(client):
    client.http.application.config["MAX_CONTENT_LENGTH"] = 100
    assert client.upload("staff.csv", STAFF) == app.TOO_LARGE
    assert not list(client.workspace.folder.iterdir())


@pytest.mark.parametrize(
    "name", ["../../up.csv", "..\\up.csv", "..", "", "C:up.csv", "a\0b", "NUL", "é" * 300, "~/x"]
)
def test_an_uploads_name_stays_in_the_private_folder(client, tmp_path, name):
    assert not client.upload(name, STAFF)
    (stored,) = (path for path in tmp_path.rglob("*") if path.is_file())
    assert stored.parent.parent == client.workspace.folder
    assert stored.name == file_name(name)
    assert client.state.answer.status == "optimal"


def test_an_uploaded_project_never_has_its_file_read(client, staff):
    assert not client.upload("team.toml", PROJECT.format(staff))
    assert "Now add its table" in client.text()
    assert client.get("download/table").status_code == client.get("suggestions").status_code == 422
    assert client.do("reading", key="file", value=str(staff))

    assert not client.upload("other.csv", "Name,Design\nUma,3\nVic,4\n")
    client.do("adopt-reading", settings=f'{{"file": "{staff}"}}')
    assert client.leads == {"Design": "Vic"}
