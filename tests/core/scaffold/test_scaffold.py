import tomllib

import pytest

from trgam_core import InputError
from trgam_core.extending.scaffold import write_plugin


def names(directory):
    write_plugin(directory)
    project = tomllib.loads((directory / "pyproject.toml").read_text())["project"]
    [(rule, package)] = project["entry-points"]["trgam"].items()
    return project["name"], package, rule


@pytest.mark.parametrize(
    ("folder", "rule"),
    [
        ("acme", "acme"),
        ("trgam-acme", "acme"),
        ("My Rules (v2.1)", "my-rules-v2-1"),
        ("Équipe", "equipe"),
        ("2026", "2026"),
        ("class", "class"),
        ("budget", "budget-plugin"),
        ("trgam_core", "core-plugin"),
        ("plugins", "plugins-plugin"),
    ],
)
def test_the_names_come_from_the_folder(tmp_path, folder, rule):
    assert names(tmp_path / folder) == (f"trgam-{rule}", f"trgam_{rule}".replace("-", "_"), rule)


def test_folders_whose_names_cannot_be_kept_still_differ(tmp_path):
    folders = ["规则", "团队", "a规则", "a团队", "a", "$$", "x" * 60, "x" * 61]
    packages = {names(tmp_path / folder)[1] for folder in folders}
    assert len(packages) == len(folders)
    assert all(package.isidentifier() and package.isascii() for package in packages)


def test_the_current_folder_gives_its_own_name(tmp_path, monkeypatch):
    (tmp_path / "acme").mkdir()
    monkeypatch.chdir(tmp_path / "acme")
    assert names(type(tmp_path)())[2] == "acme"


def test_it_returns_the_files_that_it_wrote(tmp_path):
    written = write_plugin(tmp_path / "new" / "acme")
    assert sorted(written) == sorted(path for path in tmp_path.rglob("*") if path.is_file())


@pytest.mark.parametrize("existing", ["acme", "acme/README.md", "acme/example"])
def test_a_file_in_the_way_is_kept_and_nothing_is_written(tmp_path, existing):
    file = tmp_path / existing
    file.parent.mkdir(exist_ok=True)
    file.write_text("mine")
    with pytest.raises(InputError, match=f"{file.name}.*Choose"):
        write_plugin(tmp_path / "acme")
    assert [path.read_text() for path in tmp_path.rglob("*") if path.is_file()] == ["mine"]
