import numpy as np
import pytest
from pytest import approx

import headway
from analysis.core.errors import InputError
from analysis.readers.files.source import Source
from analysis.readers.inspection import inspect
from analysis.readers.maps import suggest_map
from analysis.readers.runs.run_files import read_recording
from tests.analysis.helpers import command, recorded, strict_json
from tests.analysis.positions import GPS_START, Site, by_positions, ncom, ncom_packet, ncom_run

PLACE = Site().radians(0, 0)
LENGTHS = ("--sv-front", 2.35, "--pov-rear", 1.6)


def packets(count=300, start=GPS_START, **fields):
    fields = {"speed": 20.0} | fields
    return [ncom_packet(start + at / 100, Site().radians(at / 5, 0), channel=at % 10, **fields) for at in range(count)]


def read(**files):
    return read_recording([Source.of_bytes(name, b"".join(each)) for name, each in files.items()])


def written(folder, files):
    for name, data in files.items():
        (folder / name).write_bytes(data)
    return [folder / name for name in files]


@pytest.mark.parametrize("heading", [37, 200, 359])
def test_motion_is_level_and_has_our_signs(heading):
    recording = read(unit=packets(ax=-8.0, yaw=0.1, pitch=-0.04, heading=heading))
    for name, value in {"sv_speed": 20, "sv_ax": -8, "sv_yaw_rate": 0.1}.items():
        assert recording[name].values == approx(value, abs=2e-4)
    assert (recording["sv_latitude"].values[0], recording["sv_longitude"].values[0]) == approx(PLACE, abs=1e-14)
    assert (recording["gps_fix"].labels, len(recording["gps_fix"]), recording.notes) == (("RTK fixed",), 300, ())


def test_a_file_is_known_by_its_content_and_can_be_mapped():
    source = Source.of_bytes("data.bin", b"".join(packets(mode=5)))
    found = inspect(source)
    speed = next(channel for channel in found.channels if channel.name == "Velocity forward")
    assert (found.format, speed.samples, speed.rate_hz) == ("ncom", 300, 100)
    assert read_recording([source], [suggest_map(found)])["gps_fix"].labels == ("not fixed (5)",)


def test_one_saved_map_serves_both_vehicles():
    sources = [Source.of_bytes(name, b"".join(packets(speed=speed))) for name, speed in (("pov", 9), ("sv", 20))]
    recording = read_recording(sources, [suggest_map(inspect(sources[0]))])
    assert (recording["sv_speed"].at(1), recording["pov_speed"].at(1)) == approx((20, 9), abs=1e-3)


def test_damage_leaves_a_gap_and_a_note():
    whole = packets()
    whole[0], whole[-1] = whole[0][31:], whole[-1][:40]
    whole[100] = whole[100][:25] + bytes([whole[100][25] ^ 4]) + whole[100][26:]
    whole[200] = b"\xe7\x57 noise" + whole[200]
    recording = read(unit=whole)
    assert recording["sv_speed"].times == approx(np.delete(np.arange(298), 99) / 100)
    assert recording.notes == ("unit: 161 bytes are not whole NCOM packets and were skipped.",)


def test_only_navigating_packets_are_measurements():
    others = [ncom_packet(GPS_START + 30, PLACE, 99, status=status) for status in (0, 1, 10, 11, 22)]
    rough, locked = packets(50, status=2), packets(start=GPS_START + 0.5)
    speed = read(unit=[*rough, *locked[:9], *others, *locked[9:]])["sv_speed"]
    assert (speed.start, len(speed), speed.values.max()) == approx((0.5, 300, 20), abs=1e-3)
    with pytest.raises(InputError, match="not navigating"):
        read(unit=rough)


def test_a_value_marked_as_missing_is_a_gap():
    assert len(read(unit=[*packets(), *packets(20, GPS_START + 3, ax=np.nan)])["sv_ax"]) == 300


@pytest.mark.parametrize("pause", [5, 45, 130])
def test_time_runs_on_over_minutes_and_dropouts(pause):
    times = read(unit=[*packets(), *packets(start=GPS_START + pause)])["sv_speed"].times
    assert times == approx(np.r_[np.arange(300) / 100, pause + np.arange(300) / 100])


@pytest.mark.parametrize(
    "names", [("sv", "pov"), ("z", "a"), ("a", "z"), ("Hunter", "a"), ("stopped-pov-sv", "stopped-pov-pov")]
)
@pytest.mark.parametrize("scenario", ["fcw-stopped", "fcw-decelerating", "fcw-slower"])
def test_two_files_and_a_wav_are_a_run(tmp_path, scenario, names):
    files = sorted(written(tmp_path, ncom_run(scenario, names=names)))
    run = headway.analyze(files, scenario=scenario, sound_hz=2122, sv_front=2.35, pov_rear=1.6).run(1)
    assert (run.valid, run.verdict) == (True, "pass")
    assert run.metrics["fcw_ttc_s"] == approx(recorded(scenario).metrics["fcw_ttc_s"], abs=0.003)
    assert any("from the vehicles' motion" in flag.message for flag in run.flags) == ("z" in names)


def test_a_day_of_them_is_judged_by_command(tmp_path, capsys):
    written(tmp_path, ncom_run("fcw-stopped") | ncom_run("fcw-slower", 2))
    (tmp_path / "runs.csv").write_text("run,scenario\n1,fcw-stopped\n2,fcw-slower\n")
    status, out, _ = command(capsys, "analyze", tmp_path, *LENGTHS, "--lane-heading", 37, "--json")
    assert (status, [run["verdict"] for run in strict_json(out)["runs"]]) == (0, ["pass", "pass"])
    status, _, error = command(capsys, "analyze", tmp_path, *LENGTHS[:2])
    assert (status, error.count("--pov-rear")) == (1, 2)
    assert command(capsys, "analyze", tmp_path, "--sv-front", 92)[0] == 2


def test_reading_a_run_can_compute_its_range(tmp_path):
    files = written(tmp_path, ncom_run("fcw-slower"))
    recording, true = headway.read(files, sv_front=2.35, pov_rear=1.6), recorded("fcw-slower").recording["range"]
    assert (recording["range"].at(2), recording.separation().at(2)) == approx((true.at(2), true.at(2) + 3.95), abs=0.01)
    with pytest.raises(InputError, match="lacks the SV's position"):
        headway.read(tmp_path / "run-001.wav", sv_front=2.35)


def test_a_position_in_one_row_of_a_table_is_a_surveyed_point(tmp_path):
    point = Site().point()
    rows = f"0,{point.latitude_deg},{point.longitude_deg},0\n" + "".join(f"{at},,,0\n" for at in range(1, 20))
    files = {"sv.ncom": ncom_run("fcw-stopped")["run-001-sv.ncom"]}
    files["target.csv"] = f"time [s],pov_latitude,pov_longitude,pov_speed [mph]\n{rows}".encode()
    recording = headway.read(written(tmp_path, files), sv_front=2.35, pov_rear=0)
    assert recording["range"].at(2) == approx(recorded("fcw-stopped").recording["range"].at(2), abs=0.002)


def test_files_without_the_minute_are_lined_up_by_their_seconds():
    case = by_positions(recorded("fcw-slower"))
    start = GPS_START + 6.6  # The SV's file starts before the minute, and the POV's after it.
    recording = read(sv=[ncom(case, "sv", 0, start, (1,))], pov=[ncom(case, "pov", 30, start, (1,))])
    assert recording["pov_speed"].start == approx(0.3)
    assert any("the GPS minute is missing" in note for note in recording.notes)


def test_files_of_different_runs_are_refused():
    with pytest.raises(InputError, match=r"starts 117\.0 s after sv ends"):
        read(sv=packets(), pov=packets(start=GPS_START + 120))
    with pytest.raises(InputError, match="at most two NCOM files"):
        read(a=packets(), b=packets(), c=packets())
