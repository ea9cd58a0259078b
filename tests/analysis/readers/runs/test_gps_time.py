"""One instant, 17:59:35.2 UTC on March 2, 2026, as different loggers write it."""

from datetime import UTC, datetime

import pytest
from pytest import approx

from analysis.readers.files.source import Source
from analysis.readers.gps_time import leap_seconds
from analysis.readers.maps import ChannelMap, ColumnMap
from analysis.readers.runs.run_files import read_recording
from tests.analysis.helpers import source
from tests.analysis.positions import GPS_START, ncom_packet

POSIX = datetime(2026, 3, 2, 17, 59, 35, 200_000, UTC).timestamp()
ON_GPS = [("GPS s", GPS_START), ("GPS s", 86400 + 64793.2)]
ON_UTC = [("hhmmss", 175935.2), ("UTC s", 64775.2), ("UTC s", POSIX), ("s", POSIX)]


def table(unit, start, column="accelerator [%]"):
    rows = "".join(f"{start + at / 10:.3f},5\n" for at in range(40))
    return source(f"time [{unit}],{column}\n{rows}", f"{column.split()[0]}.csv")


def unit(start=GPS_START, **fields):
    packets = (ncom_packet(start + at / 10, (0.6, 0.1), 0, channel=at % 2 * 16, **fields) for at in range(40))
    return Source.of_bytes("sv.ncom", b"".join(packets))


def shared(offset=0.0):
    columns = {"time": ColumnMap("time"), "sv_speed": ColumnMap("sv_speed")}
    return [ChannelMap(channels=columns, clock="shared", offset_s=offset)]


@pytest.mark.parametrize(("written", "start"), [*ON_GPS, *ON_UTC, ("s", GPS_START)])
def test_a_table_lines_up_with_an_ncom_file(written, start):
    recording = read_recording([table(written, start + 1.5), unit()])
    assert recording["accelerator"].start == approx(1.5, abs=1e-5)
    assert any("18 leap seconds" in note for note in recording.notes) == ((written, start) in ON_UTC)


@pytest.mark.parametrize("gps", ON_GPS)
@pytest.mark.parametrize("utc", ON_UTC)
def test_tables_on_gps_time_and_utc_line_up_either_way(gps, utc):
    for first, (written, start) in ((gps, utc), (utc, gps)):
        recording = read_recording([table(*first, "sv_speed [m/s]"), table(written, start + 1.5)], shared())
        assert recording["accelerator"].start == approx(1.5, abs=1e-5)


def test_a_map_that_already_counts_the_leap_seconds_still_lines_up():
    recording = read_recording([table(*ON_GPS[0], "sv_speed [m/s]"), table("hhmmss", 175936.7)], shared(-18))
    assert recording["accelerator"].start == approx(1.5, abs=1e-5)


def test_the_receivers_own_count_comes_first():
    assert read_recording([table("hhmmss", 175935.2), unit(leap=19)])["accelerator"].start == approx(1, abs=1e-5)


def test_midnight_in_gps_time_is_not_yet_midnight_in_utc():
    recording = read_recording([table("hhmmss", 235948), unit(2408 * 604800 + 5)])
    assert recording["accelerator"].start == approx(1, abs=1e-5)


def test_a_table_that_counts_from_zero_starts_with_the_svs_unit():
    assert read_recording([table("s", 0), unit()])["accelerator"].start == 0


@pytest.mark.parametrize(("date", "seconds"), [((2015, 6, 30), 16), ((2016, 12, 31), 17), ((2017, 1, 1), 18)])
def test_older_recordings_have_fewer(date, seconds):
    assert leap_seconds(datetime(*date, tzinfo=UTC).timestamp()) == seconds


@pytest.mark.parametrize("target", ["pov", "ped"])
def test_a_targets_unit_shares_the_clock_without_being_told(target):
    rows = "".join(f"{GPS_START + 2 + at / 10:.3f},34.4,5.7\n" for at in range(40))
    own = source(f"t [GPS s],lat [deg],lon [deg]\n{rows}", "target.csv")
    columns = {"time": ColumnMap("t"), f"{target}_latitude": ColumnMap("lat"), f"{target}_longitude": ColumnMap("lon")}
    recording = read_recording([unit(), own], [ChannelMap(channels=columns)])
    assert recording[f"{target}_latitude"].start == approx(2, abs=1e-5)


@pytest.mark.parametrize("target", ["pov", "ped"])
def test_a_targets_position_in_one_row_holds_for_the_whole_file(target):
    header = f"time [s],sv_speed [m/s],{target}_latitude [deg],{target}_longitude [deg]\n"
    rows = "0,5,34.4,5.7\n" + "".join(f"{at / 10},5,,\n" for at in range(1, 40))
    assert read_recording([source(header + rows)])[f"{target}_latitude"].end == approx(3.9)
