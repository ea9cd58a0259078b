"""Files that were uploaded before the logger had finished them."""

import struct

import pytest

from tests.lab import NEXT_DAY, day, outcomes, run

FILES = day(run(1, "fcw-stopped"))
TABLE, AUDIO = FILES["run-001.csv"], FILES["run-001.wav"]


def wav_closed_at(size):
    """As from a logger that keeps its header up to date."""
    at = AUDIO.index(b"data") + 4
    return b"RIFF" + struct.pack("<I", size - 8) + AUDIO[8:at] + struct.pack("<I", size - at - 4) + AUDIO[at + 4 : size]


@pytest.mark.parametrize(
    "beginning",
    [{"run-001.csv": TABLE[: len(TABLE) // 2]}, {"run-001.wav": wav_closed_at(20_000)}],
    ids=["table", "audio"],
)
def test_a_file_that_has_grown_replaces_its_beginning(cast, fcw, beginning):
    cast.drop(fcw, FILES | beginning)
    assert outcomes(fcw)[1] != "pass"
    assert cast.drop(fcw, FILES).state == "done" and outcomes(fcw) == {1: "pass"}


def test_a_file_that_grows_past_midnight_stays_in_its_run(cast, fcw):
    cast.drop(fcw, FILES | {"run-001.csv": TABLE[: len(TABLE) // 2], "run-001.wav": wav_closed_at(100_000)})
    cast.drop(fcw, FILES, NEXT_DAY)
    assert outcomes(fcw) == {1: "pass"}


@pytest.mark.parametrize(
    "changed",
    [
        {"run-001.csv": TABLE[: len(TABLE) // 2]},
        {"run-001.csv": TABLE.replace(b"1", b"2", 1) + b"\n"},
        {"run-001.wav": AUDIO[:5000] + b"edit" + AUDIO[5004:]},
    ],
    ids=["shortened", "edited table", "edited audio"],
)
def test_any_other_change_is_for_an_engineer_to_decide(cast, fcw, changed):
    cast.drop(fcw, FILES)
    assert cast.drop(fcw, FILES | changed).state == "held"
