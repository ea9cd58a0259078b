"""The report and the pages of a test toward a mannequin."""

import io
from itertools import product

import pikepdf
import pytest
from django.urls import reverse

from analysis.procedures import get_procedure, get_scenario
from analysis.rules.describing import describe_families
from analysis.simulator import usual_drive
from analysis.simulator.whole_test import day_files
from programs import files
from reports import services
from reports.models import Report
from reports.pdf.series_tables import conditions_table
from tests.analysis.figures.test_from_above import ALONG, LEFT, RIGHT, series
from tests.lab import body_of, fresh
from tests.reports.pdfs import pages_of, rendered, unmarked
from tests.spreadsheets import csv_records


def driven(cast, *drives):
    test = cast.test(cast.vehicle(width_m=1.8, length_m=4.9), "paeb")
    if drives:
        cast.drop(test, day_files(drives))
    return fresh(test)


@pytest.mark.slow
def test_the_report_shows_each_valid_run_from_above_and_speaks_of_no_pov(cast):
    invalid = usual_drive(LEFT).with_fault("overlap")
    test = driven(cast, usual_drive(RIGHT, walks_clear=True), invalid, usual_drive(LEFT), usual_drive(ALONG))
    data = files.read(rendered(cast, test).pdf_id)
    pages = {label: unmarked(text) for label, text in pages_of(data).items()}
    text = " ".join(pages.values())
    assert [word for word in ("POV", "other vehicle", "plate", "brake controller") if word in text.lower() + text] == []
    assert "Figure D7. Runs 1 and 3 from above" in text and "Figure D8. Run 4 from above" in text
    assert "No verdict has been reached for 33 series." in text
    assert "From Figure D7 on" in text and pages["C-1"].count("The mannequin walked clear") == 1
    assert "must be at least 2,000 lux" in text and "must be at most 0.2 lux" in text
    (last,) = (page for page in pages.values() if "Run 4 from above" in page and "Key to the plots" not in page)
    assert "65 km/h, 25% overlap, daylight, run 4: pass" in last and "1.80 m wide and 4.90 m long" in last
    with pikepdf.open(io.BytesIO(data)) as pdf:
        described = [str(each.Alt) for each in pdf.objects if isinstance(each, pikepdf.Dictionary) and "/Alt" in each]
    assert sum(each.count("View from above of simulated run") for each in described) == 3


@pytest.mark.slow
def test_an_abstract_that_names_too_many_series_for_its_box_follows_the_form(cast):
    test = driven(cast)
    report = services.start_report(cast.engineer, test)
    Report.objects.filter(pk=report.pk).update(abstract="It failed this series. " * 250 + "That is all.")
    pages = [unmarked(text) for text in pages_of(files.read(rendered(cast, test).pdf_id)).values()]
    assert "1. Report No." in pages[2] and "follows the form" in pages[2] and "22. Price" in pages[2]
    assert "That is all." in " ".join(pages[2:5])


def test_the_pages_say_that_the_mannequin_walked_clear(cast):
    test = driven(cast, usual_drive(RIGHT, walks_clear=True), usual_drive(RIGHT))
    clear, stopped = (cast.page(test.runs.get(number=number)) for number in (1, 2))
    assert "View from above" in clear and "At the end (the mannequin walked clear)" in clear
    assert "At the end (the SV stopped)" in stopped and "POV" not in clear + stopped
    scoreboard = cast.page(test)
    assert "In run 1, there was no contact because" in scoreboard and "In run 2," not in scoreboard
    assert scoreboard.count("The mannequin walked clear") == 1
    log = csv_records(body_of(cast.client().get(reverse("test-csv", args=[test.pk]))))
    assert [(row["Notes"], row["Remarks"]) for row in log] == [("", "The mannequin walked clear"), ("", "")]


def test_the_rows_of_conditions_stand_for_exactly_the_series_given():
    procedure = get_procedure("paeb")
    keys = [*procedure.plan[1:-2], series("right", 33), f"{LEFT},cruise_control=yes"]
    scenarios = [get_scenario(key) for key in keys]
    rows = conditions_table(procedure, scenarios)["rows"]

    def values(cell):
        return cell.lower().removesuffix(" km/h").replace(" and ", ", ").split(", ")

    titles = []
    for row in rows:
        family, comma, switch = row["title"].partition(", ")
        for speed, overlap, light in product(*map(values, row["cells"])):
            titles.append(f"{family}, {speed} km/h, {overlap} overlap, {light}{comma}{switch}")
    assert sorted(titles) == sorted(each.title for each in scenarios) and len(rows) < len(scenarios) / 2


def test_series_share_a_description_only_if_all_of_it_is_true_of_each():
    keys = [LEFT, series("left", 10), f"{LEFT},cruise_control=yes", RIGHT]
    groups = describe_families(map(get_scenario, keys), "si")
    assert [len(members) for _, members in groups] == [2, 1, 1]
    about = groups[0][0]
    assert about.checks[0][1] == "within 1.6 km/h (1.0 mph) of the test speed" and "40" not in about.driving
