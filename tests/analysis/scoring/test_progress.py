from analysis.procedures import get_procedure
from analysis.readers.days.logged_runs import read_run_log
from analysis.readers.files.source import Source
from analysis.scoring.progress import recurring_faults, standings, statics_of
from analysis.scoring.scores import score
from tests.analysis.helpers import ROOT, source

CIB = get_procedure("cib")
ROWS = {"S": "Static Run,,,", "P": "Stopped POV,Y,1,25", "F": "Stopped POV,Y,0,3", "N": "Stopped POV,N,,"}


def scored(letters):
    rows = "".join(f"{number},{ROWS[letter]}\n" for number, letter in enumerate(letters, 1))
    return score(
        CIB, read_run_log(source(f"Run,Test Type,Valid Run?,Min. Distance (ft),Speed Reduction (mph)\n{rows}"), CIB)
    )


def steps(letters):
    return standings(scored(letters))[0].steps


def test_it_says_what_to_drive_next():
    assert steps("S") == ("7 valid runs",)
    assert steps("SPPFNPFS") == ("2 more valid runs",)
    assert steps("SPPPPPPP") == ("decided: 7 passes", "closing static run needed")
    assert steps("FFFS") == ("decided: 3 fails", "4 more valid runs would complete the series", "no opening static run")


def test_slots_fill_with_counted_runs_only():
    slots = standings(scored("SPNF"))[0].slots
    assert [slot and (slot.number, slot.outcome) for slot in slots] == [(2, "pass"), (4, "fail"), *[None] * 5]


def test_a_static_run_knows_the_series_on_each_side():
    assert [(each.closes, each.opens) for each in statics_of(scored("SPS"))] == [
        ("", "cib-stopped-25"),
        ("cib-stopped-25", ""),
    ]


def test_the_brake_force_fault_of_the_published_dbs_test_is_pointed_out():
    dbs = get_procedure("dbs")
    log = read_run_log(Source.of_path(ROOT / "demo/published/dbs-2021-ram-1500.csv"), dbs)
    label, numbers = recurring_faults(score(dbs, log))[0]
    assert (label, len(numbers)) == ("Average brake force", 8)
