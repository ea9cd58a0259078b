"""Channel maps: what they do to a column, which files they fit, and their drafts."""

import io
import json
import zipfile
from dataclasses import replace
from hashlib import sha256

import pytest

from analysis.core.channels import CHANNELS
from analysis.core.errors import InputError
from analysis.core.run_setup import Setup
from analysis.core.settings import LabSettings
from analysis.judging.engine import analyze_run
from analysis.readers.inspection import inspect
from analysis.readers.maps import PRESETS, ChannelMap, ColumnMap, NeedsMap, read_map, suggest_map, unit_choices
from analysis.readers.runs.run_files import read_recording
from analysis.records.bundle import write_bundle
from analysis.records.evidence import Evidence, FileEvidence, RunEvidence
from analysis.records.serialize import dump, load, score_json
from analysis.records.verify import summary, verify
from tests.analysis.helpers import ideal, source

FILE = source("t [s],A [V],B [km/h],C\n0,1,36,4\n0.1,3,72,6\n", "rig.csv")


def rig(**channels):
    return ChannelMap("Rig", channels={"time": ColumnMap("t"), **channels})


def values(channel_map):
    (signal,) = read_recording([FILE], [channel_map]).channels.values()
    return list(signal.values)


def suggested(header):
    draft = suggest_map(inspect(source(header + "\n" + ",".join("0" * len(header.split(","))))))
    return draft, {name: (column.column, column.unit) for name, column in draft.channels.items()}


@pytest.mark.parametrize(
    ("name", "column", "expected"),
    [
        ("range", ColumnMap("A", "cm", sign=-1, scale=10, offset=100), [0.9, 0.7]),
        ("sv_speed", ColumnMap("b"), [10, 20]),
        ("sv_speed", ColumnMap("B [km/h]", "kph"), [10, 20]),
        ("alert_light", ColumnMap("A", sign=-1), [-1, -3]),
        ("contact", ColumnMap("A", offset=-1, sign=-1), [1, 0]),
        ("alert_flag", ColumnMap("C", on=("6",)), [0, 1]),
    ],
)
def test_a_column_is_scaled_signed_and_shifted_in_the_maps_unit(name, column, expected):
    assert values(rig(**{name: column})) == pytest.approx(expected)


@pytest.mark.parametrize("name", ["sv_speed", "accelerator"])
def test_a_unit_that_neither_map_nor_file_states_is_not_guessed(name):
    with pytest.raises(NeedsMap, match="column 'C' has no unit"):
        values(rig(**{name: ColumnMap("C")}))


def test_only_a_map_made_for_these_columns_may_overrule_the_files_unit_and_it_is_noted():
    wrong = rig(sv_speed=ColumnMap("B", "mph"))
    with pytest.raises(InputError, match="B is in km/h, but the map 'Rig' takes it as mph"):
        values(wrong)
    assert "takes it as mph" in read_recording([FILE], [replace(wrong, signature=inspect(FILE).signature)]).notes[0]


@pytest.mark.parametrize(
    ("preset", "code", "status"), [("vbox", 4, "pass"), ("oxts", 4, "fail"), ("oxts", 6, "pass"), ("vbox", 6, "fail")]
)
def test_which_code_is_rtk_fixed_belongs_to_the_logger(preset, code, status):
    file = source("t [s],mode\n" + "".join(f"{at / 10},{code}\n" for at in range(200)))
    fix = read_recording([file], [replace(rig(gps_fix=ColumnMap("mode")), rtk_fixed=PRESETS[preset].rtk_fixed)])
    assert ideal("cib-stopped-25").with_channel("gps_fix", fix["gps_fix"]).check("gps_fix").status == status


def test_a_map_fits_by_its_signature_or_else_by_its_columns():
    loose = rig(sv_speed=ColumnMap("B"))
    signed = replace(loose, name="Signed", signature=inspect(FILE).signature)
    wider = inspect(source("t [s],A [V],B [km/h],C,D\n0,1,2,3,4\n"))
    assert [each.fits(wider) for each in (loose, signed, rig(range=ColumnMap("E")))] == [True, False, False]
    assert read_recording([FILE], [rig(range=ColumnMap("E")), signed, signed]).maps == {"rig.csv": signed}
    with pytest.raises(InputError, match="both the map 'Rig' and the map 'Signed' fit"):
        read_recording([FILE], [loose, signed])


def test_a_map_survives_storage_and_export():
    whole = replace(
        rig(gps_fix=ColumnMap("C"), sv_ax=ColumnMap("A", "m/s²", -1, 2.5, 0.1)), rtk_fixed=("4",), clock="shared"
    )
    assert load(dump(whole), ChannelMap) == whole == read_map(source(whole.to_json(), encoding="utf-16"))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"channels": {"speed": {"column": "B"}}}', "speed: there is no such channel"),
        ('{"channels": {"range": {"column": "B", "unit": "mph"}}}', r"Range \(range\): its unit must be one of m, cm"),
        ('{"channels": {"range": {"column": "B", "sing": -1}}}', "range has the key 'sing'"),
        ('{"channels": {"range": {"column": "B", "sign": 2}}}', "sign must be 1 or -1"),
        ('{"channels": {"range": {"column": "B", "scale": NaN}}}', "scale must be a number"),
        ('{"channels": {"range": {"column": "B"}, "range": {"column": "C"}}}', "'range' is given twice"),
        ('{"channels": {"range": {"column": "B"}}, "rtk_fixed": [4]}', r"need a column for GPS fix \(gps_fix\)"),
        ('{"channels": {"range": {"column": "B", "sign": null}}}', "range: .* got `null` - at `sign`"),
        ('{"channels": {"range": {"column": "B"},\n}}', "remove the comma"),
        ('{\n// SV rig\n"channels": {}}', "line 2: .* remove the comment"),
        ("{“channels”: {}}", "straight double quotes"),
        ("", "the file is empty"),
        ('{"channels": {}}', "maps no channels"),
        ('{"channels":\n{,}}', "line 2: the file is not a channel map in JSON"),
    ],
)
def test_a_wrong_map_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=f"^map.json.*{cause}"):
        read_map(source(text, "map.json"))


def test_a_map_may_have_nulls_for_text_and_one_code_without_a_list():
    text = '{"name": null, "clock": "Shared", "rtk_fixed": 4, "channels": {"gps_fix": {"column": "C", "unit": null}}}'
    assert read_map(source(text, "rig.json")) == ChannelMap("rig", "", {"gps_fix": ColumnMap("C")}, ("4",), "shared")


def test_every_unit_that_is_offered_can_be_read():
    offered = [(name, unit) for name in CHANNELS for unit in unit_choices(name)]
    assert all(values(rig(**{name: ColumnMap("C", unit, scale=0.1)})) for name, unit in offered)
    assert (len(offered) > 50, unit_choices("alert_sound")) == (True, ())


def test_a_draft_has_units_only_where_the_file_states_them():
    _, found = suggested("Zeit,Vehicle Speed,Target speed [kph],Headway [s],Throttle,Oil")
    assert found == {
        "time": ("Zeit", ""),
        "sv_speed": ("Vehicle Speed", ""),
        "pov_speed": ("Target speed", "km/h"),
        "accelerator": ("Throttle", ""),
    }


def test_a_logger_is_known_by_its_names_and_a_name_that_two_vehicles_share_is_left_open():
    draft, found = suggested(
        "[Tag 0]Time (GPS s),Range1PosForward,Angular rate down (deg/s),Position mode,"
        "[Tag 0]Velocity forward (m/s),[Tag 1]Velocity forward (m/s)"
    )
    assert (found["time"], found["range"], "sv_speed" in found) == (
        ("[Tag 0]Time", "GPS s"),
        ("Range1PosForward", "m"),
        False,
    )
    assert (draft.channels["sv_yaw_rate"].sign, "6" in draft.rtk_fixed) == (-1, True)


def test_a_bundle_holds_its_maps_and_is_verified_through_them(tmp_path):
    data = b"t [s],gap\n" + b"".join(b"%.1f,12\n" % (at / 10) for at in range(30))
    zero = rig(range=ColumnMap("gap", "mm"))
    result = analyze_run(read_recording([source(data.decode())], [zero]), "static").result
    run = RunEvidence(1, "static", (FileEvidence("a.csv", sha256(data).hexdigest()),), Setup(), result, maps=(zero,))
    evidence, out = Evidence("cib", LabSettings(), (run,)), io.BytesIO()
    snapshot = json.dumps({"evidence": dump(evidence), "results": summary(score_json(evidence.score()))})
    write_bundle(out, b"%PDF", snapshot.encode(), evidence, [], lambda _: data)
    (tmp_path / "a.zip").write_bytes(out.getvalue())
    with zipfile.ZipFile(out) as bundle, zipfile.ZipFile(tmp_path / "b.zip", "w") as altered:
        for name in bundle.namelist():
            altered.writestr(
                name, bundle.read(name).replace(b'"mm"', b'"in"') if "maps/" in name else bundle.read(name)
            )
    assert verify(tmp_path / "a.zip").ok
    assert "channel-maps/1-Rig.json is not the map that was approved." in verify(tmp_path / "b.zip").damage
