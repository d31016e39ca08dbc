"""The paper's case: a software company picks five of its 37 developers."""

from pathlib import Path

from trgam_core.common.errors import InputError
from trgam_core.common.files import write_whole

CREDIT = "The software company of Li, Fan and Jin (Axioms 2022, doi:10.3390/axioms11090465)."

PROJECT = Path(__file__).with_name("company.toml")
FILES = (PROJECT, PROJECT.with_name("company.csv"), PROJECT.with_name("paper-team.csv"))


def write_example(directory: Path) -> list[Path]:
    """Copy the files into a folder, unless that would replace any that were changed."""
    if directory.exists() and not directory.is_dir():
        raise InputError(f"{directory} is a file. Give the name of a folder.")
    copies = {directory / file.name: file.read_bytes() for file in FILES}
    for path, content in copies.items():
        if path.exists() and path.read_bytes() != content:
            raise InputError(f"{path} exists, and differs from the example. Use another folder.")
    directory.mkdir(parents=True, exist_ok=True)
    for path, content in copies.items():
        write_whole(path, content)
    return list(copies)
