"""The reader's errors and notes carry their remedies as data, and name a file as they are told."""

import pickle

import pytest

from tests.core.tables.writers import write_xlsx
from trgam_core.cli.voice import FlagVoice
from trgam_core.common.errors import InputError, message_of
from trgam_core.common.messages import Remedy
from trgam_core.projects.pool import read_pool
from trgam_core.tables.hints import Hints

UNSURE_MARK = b"Name;A;B\nAna;1.250;2\nBo;3;4\n"


def refusal(path, **hints):
    with pytest.raises(InputError) as caught:
        read_pool(path, None, Hints(**hints))
    return message_of(caught.value)


def test_a_refusal_has_one_remedy_for_every_voice(tmp_path):
    path = tmp_path / "t.csv"
    path.write_bytes(UNSURE_MARK)
    message = pickle.loads(pickle.dumps(refusal(path)))
    assert message.remedies == [Remedy({"decimal": ","})]
    assert 'To settle it, put decimal = "," under [candidates]' in message
    assert message.endswith("where higher is better.")
    assert FlagVoice().say(message).endswith(f'is better: trgam inspect {path} --decimal ","')


@pytest.mark.parametrize(
    ("content", "settings"),
    [
        (b"Name,Lap time,B\nAna,31,32\nBo,33,30\n", {"better": "lower"}),
        (b"Name,Reach,A\nAna,181,3\nBo,170,5\n", {"tasks": ["A"]}),
        (b"Name,A,B\nAna,1,5\nAna,3,4\n", {"repeats": "last"}),
        (b"Name,A,B\nZo\xeb,1,5\nBo,3,4\n", {"encoding": "NAME"}),
    ],
)
def test_a_note_carries_its_remedy(tmp_path, content, settings):
    path = tmp_path / "t.csv"
    path.write_bytes(content)
    [note] = read_pool(path, None, Hints()).notes
    assert note.remedies == [Remedy(settings)]


@pytest.mark.parametrize(
    "content", [None, b"", b",,\n", b"\0\1\2" * 9, b"PK\3\4", b"<html>", b"words\n", UNSURE_MARK]
)
def test_an_error_calls_the_file_what_it_is_shown_as(tmp_path, content):
    path = tmp_path / "upload"
    if content is not None:
        path.write_bytes(content)
    message = refusal(path, shown_as="Staff.csv")
    assert message.startswith("Staff.csv")
    assert str(tmp_path) not in message


def test_a_sheet_is_named_after_what_its_file_is_shown_as(tmp_path):
    path = write_xlsx(tmp_path / "upload.xlsx", {"May": [["Name", "A"], ["Ana", 4], ["Bo", 3]]})
    pool = read_pool(path, None, Hints(shown_as="Staff.xlsx"))
    assert pool.columns["A"].address(1) == "Staff.xlsx, sheet 'May', cell B3"
    assert pool.settings == {}
