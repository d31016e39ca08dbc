"""The page under the conditions of Windows."""

import mimetypes

import pytest

from trgam_core.web.opening import file_name


@pytest.fixture
def wrong_registry(monkeypatch):
    mimetypes.init()
    for suffix in (".css", ".js", ".svg"):
        monkeypatch.setitem(mimetypes.types_map, suffix, "text/plain")
    assert mimetypes.guess_type("a.css")[0] == "text/plain"


def test_files_have_their_types_whatever_the_registry_says(wrong_registry, client):
    assert client.get("report.css").mimetype == "text/css"
    assert client.get("static/styles/layout.css").mimetype == "text/css"
    assert client.get("static/scripts/main.js").mimetype == "text/javascript"
    assert client.get("static/icon.svg").mimetype == "image/svg+xml"


@pytest.mark.parametrize("name", ["NUL", "con.csv", "Aux .a.csv", "COM1.csv", "lpt²", "CONIN$"])
def test_a_device_is_no_name_for_a_file(name):
    assert file_name(name) == f"table-{name}"


@pytest.mark.parametrize("name", ["console.csv", "COM10.csv", "my.con", "null.csv"])
def test_a_name_like_a_device_stays(name):
    assert file_name(name) == name


def test_a_long_name_fits_a_path():
    folder = r"C:\Users\firstname.lastname\AppData\Local\Temp\trgam-12345678\file-12345678"
    assert len(rf"{folder}\{file_name('x' * 300 + '.csv')}-handout.html") < 260
