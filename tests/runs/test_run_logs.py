import csv
import io
import zipfile

import pytest

from runs.scores import score_of
from tests.lab import LOGS, NEXT_DAY, PUBLISHED, body_of, day, fresh, outcomes, run

ANSWERS = ("Pass/Fail", "TTCW Margin (sec)")


def published(procedure):
    return list(csv.DictReader((PUBLISHED / LOGS[procedure]).open()))


def as_csv(rows, without=()):
    out = io.StringIO()
    writer = csv.DictWriter(out, [name for name in rows[0] if name not in without], extrasaction="ignore")
    writer.writeheader()
    writer.writerows(rows)
    return {"log.csv": out.getvalue().encode()}


@pytest.mark.parametrize(
    ("procedure", "verdicts", "overall", "failed"),
    [("fcw", 21, "fail", ["fcw-stopped"]), ("cib", 42, "pass", []), ("dbs", 42, "fail", ["dbs-decelerating-35"])],
)
def test_a_published_log_without_its_answers_shows_them_on_the_page(
    cast, vehicle, procedure, verdicts, overall, failed
):
    test, rows = cast.test(vehicle, procedure), published(procedure)
    cast.drop(test, as_csv(rows, without=ANSWERS))
    context = cast.client().get(test.get_absolute_url()).context
    shown = {row.run.number: row for row, _, _ in context["rows"]}
    judged = [row for row in rows if row["Pass/Fail"]]
    assert len(judged) == verdicts
    assert [shown[int(row["Run"])].verdict for row in judged] == [row["Pass/Fail"] for row in judged]
    assert [shown[int(row["Run"])].figures[-1] for row in rows if ANSWERS[1] in row] == [
        r[ANSWERS[1]] for r in rows if ANSWERS[1] in r
    ]
    assert fresh(test).verdict == overall
    assert list(test.series.filter(verdict="fail").values_list("scenario", flat=True)) == failed


def test_a_disagreement_with_the_logs_own_answer_is_shown(cast, fcw):
    rows = published("fcw")
    rows[0]["Pass/Fail"], rows[2][ANSWERS[1]] = "Pass", "0.43"
    cast.drop(fcw, as_csv(rows))
    shown = cast.page(fcw)
    assert "Run 1 disagrees with the imported run log. The log says pass, but its values give fail." in shown
    assert "TTC margin is 0.43 s in the log, but the log's own values give 0.33 s." in shown


def test_a_corrected_log_waits_for_an_engineer(cast, fcw):
    rows = published("fcw")
    cast.drop(fcw, as_csv(rows))
    assert cast.drop(fcw, as_csv(rows)).messages == ["log.csv has already been imported."]
    rows[0]["TTCW Sound (sec)"] = "2.50"
    assert "run 1 on this test day" in cast.drop(fcw, as_csv(rows)).messages[0] and outcomes(fcw)[1] == "fail"
    cast.drop(fcw, as_csv(rows), on_clash="replace")
    assert outcomes(fcw)[1] == "pass" and fcw.runs.count() == len(rows)


def test_a_log_never_replaces_recordings(cast, fcw):
    cast.drop(fcw, day(run(1, "fcw-stopped")))
    assert cast.drop(fcw, as_csv(published("fcw")), on_clash="replace").state == "held"
    assert outcomes(fcw) == {1: "pass"}


@pytest.mark.parametrize("units", ["us", "si"])
@pytest.mark.parametrize("extension", ["csv", "xlsx"])
def test_an_export_imports_again(cast, vehicle, cib, extension, units):
    cast.engineer.units = units
    cast.engineer.save()
    runs = [run(1, "static"), run(2, "cib-stopped-25"), run(3, "cib-stopped-25", "throttle")]
    runs += [run(4, "cib-slower-25-10", warn_ttc=None, brake_ttc=None), run(5, "cib-plate-25"), run(6, "static")]
    cast.drop(cib, day(*runs, columns=",notes", cells=",=1+1 Überholspur"))
    exported = body_of(cast.client().get(f"/tests/{cib.pk}/run-log.{extension}"))

    copy = cast.test(vehicle, "cib")
    cast.drop(copy, {f"log.{extension}": exported})
    before, after = score_of(fresh(cib)), score_of(fresh(copy))
    assert outcomes(copy) == outcomes(cib) == dict(enumerate(["valid", "pass", "invalid", "fail", "pass", "valid"], 1))
    assert after.run(2).metrics["speed_reduction_mps"] == pytest.approx(before.run(2).metrics["speed_reduction_mps"])
    assert after.run(2).notes == "=1+1 Überholspur" and "Accelerator was" in after.run(3).notes
    assert after.simulated and not any(each.disagreements for each in after.runs)
    if extension == "csv":
        assert ",'=1+1" in exported.decode()
    else:
        assert b"<f>" not in zipfile.ZipFile(io.BytesIO(exported)).read("xl/worksheets/sheet1.xml")


def test_the_log_can_be_filtered(cast, dbs):
    cast.import_log(dbs)

    def numbers(query):
        return [run.number for _, run, _ in cast.client().get(f"/tests/{dbs.pk}/?{query}").context["rows"]]

    assert len(numbers("show=invalid")) == 15 and len(numbers("q=brake+FORCE")) == 8
    assert len(numbers("show=fail&series=dbs-decelerating-35")) == 3
    assert "Recurring problem: Average brake force, in runs 53, 58" in cast.page(dbs)


def stopped_log(*runs):
    rows = "".join(f"{number},Stopped POV,Y,{ttc}\n" for number, ttc in runs)
    return {"log.csv": f"Run,Test Type,Valid Run?,TTCW Sound (sec)\n{rows}".encode()}


def test_an_export_dropped_under_another_date_does_not_count_twice(cast, fcw):
    cast.drop(fcw, stopped_log((1, 2.5), (2, 2.6), (3, 2.7)))
    exported = body_of(cast.client().get(f"/tests/{fcw.pk}/run-log.csv"))
    assert cast.drop(fcw, {"log.csv": exported}, NEXT_DAY).state == "held" and fcw.runs.count() == 3
    assert cast.drop(fcw, stopped_log((1, 2.5), (2, 2.61), (3, 2.72)), NEXT_DAY).run_numbers == [4, 5, 6]


def test_a_corrected_log_voids_the_row_that_it_no_longer_has(cast, fcw):
    same = (1, 2.5), (2, 2.6), (3, 2.7)
    cast.drop(fcw, stopped_log(*same, (44, 2.8)))
    assert "is missing run 44" in cast.drop(fcw, stopped_log(*same, (4, 2.8))).messages[0]
    cast.drop(fcw, stopped_log(*same, (4, 2.8)), on_clash="replace")
    assert outcomes(fcw) == {1: "pass", 2: "pass", 3: "pass", 4: "pass", 44: "voided"}
    cast.drop(fcw, stopped_log((2, 1.9)), on_clash="replace")
    assert outcomes(fcw) == {1: "pass", 2: "fail", 3: "pass", 4: "pass", 44: "voided"}, "one row is no whole log"
