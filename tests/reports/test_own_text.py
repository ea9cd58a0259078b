"""The lab's own text: where it is printed, what it may contain, and what the approver sees of it."""

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from analysis.procedures import procedures
from programs.errors import Refused
from reports import services
from reports.changes import changes
from reports.gathering import gather
from reports.models import Passage
from reports.prose.defaults import default_text, sections_of
from reports.prose.markdown import as_html, typed_measures
from reports.prose.passages import marked_changes
from runs.services.tests import save_test
from tests.forms import fill
from tests.lab import PASSWORD, fresh, text_of
from tests.reports.pdfs import text_in
from tests.reports.sections import said


def of_program(cast, section, procedure="fcw", **texts):
    passage = Passage(program=cast.program, procedure=procedure, section=section, **texts)
    return services.save_passage(cast.manager, passage)


def of_report(cast, report, section, **texts):
    passage = Passage(program=cast.program, procedure=report.test.procedure, section=section, report=report, **texts)
    return services.save_passage(cast.engineer, passage)


@pytest.fixture
def report(cast, fcw):
    return services.start_report(cast.engineer, fcw)


def says(report, part):
    return said(gather(fresh(report))[0], part)


def test_a_report_overrides_its_program_which_overrides_the_default(cast, report):
    assert "watches the road ahead" in says(report, "introduction")
    of_program(cast, "introduction", "cib", text="Another procedure's words.")
    of_program(cast, "introduction", text="The program's words on the {vehicle}.")
    printed = says(report, "introduction")
    assert "The program's words on the 2026 Acme Roadrunner." in printed
    assert "watches the road ahead" not in printed and "Another procedure" not in printed

    own = of_report(cast, report, "introduction", text="The report's words.")
    assert "The report's words." in says(report, "introduction")
    assert "The program's words" not in says(report, "introduction")
    services.remove_passage(cast.engineer, own)
    assert "The program's words" in says(report, "introduction")


@pytest.mark.slow
def test_every_section_prints_its_text_and_its_added_paragraphs(cast, dbs):
    cast.import_log(dbs)
    report, sections = services.start_report(cast.engineer, dbs), sections_of(procedures()["dbs"])
    for section in sections:
        of_report(cast, report, section, text=f"Text of {section}.", added=f"Added to {section}.")
    printed = says(report, "introduction") + says(report, "procedures")
    places = [printed.index(f"{kind} {section}.") for section in sections for kind in ("Text of", "Added to")]
    assert places == sorted(places)


def test_a_named_limit_follows_the_setting_that_judges_the_runs(cast, report):
    text = "Gaps up to {longest_gap_s}. Speed {fcw-stopped.sv_speed}. {fcw-stopped.criterion}."
    of_program(cast, "validity", added=text)
    test = fresh(report.test)
    test.analysis_settings = test.analysis_settings | {"longest_gap_s": 0.25}
    save_test(cast.engineer, test)
    printed = says(report, "procedures")
    assert "Gaps up to 0.25 s. Speed 45 ± 1 mph (72.4 ± 1.6 km/h)." in printed
    assert "must be at least 2.10 s." in printed.partition("Gaps up to")[2][:200]


@pytest.mark.parametrize("procedure", procedures())
def test_no_default_text_has_a_typed_limit(procedure):
    rules = procedures()[procedure]
    assert [typed for key in sections_of(rules) for typed in typed_measures(default_text(rules, key))] == []


def test_a_typed_limit_is_a_warning(cast, report):
    of_report(cast, report, "validity", added="The wind was under 22 mph ({wind_limit}).")
    (finding,) = [each for each in gather(report)[1] if "General Validity" in each.message]
    assert not finding.blocks and finding.message.endswith("do not follow the analysis: 22 mph.")


def test_an_unknown_name_is_refused_with_the_nearest_one(cast):
    with pytest.raises(Refused, match=r"no value named \{wind_limt\}. Did you mean \{wind_limit\}"):
        of_program(cast, "validity", text="Under {wind_limt}.")
    with pytest.raises(Refused, match="no section"):
        of_program(cast, "baseline", text="FCW has no plate.")


def test_only_emphasis_and_lists_are_markup():
    written = '**Bold** <b onclick="x">{name}</b> [a](http://a.test) ![b](file:///b) &amp;\n\n- one\n- two'
    assert as_html(written, {"name": "*<i>*"}) == (
        "<p><strong>Bold</strong> &lt;b onclick=&quot;x&quot;&gt;*&lt;i&gt;*&lt;/b&gt; [a](http://a.test) "
        "![b](file:///b) &amp;amp;</p>\n<ul>\n<li>one</li>\n<li>two</li>\n</ul>\n"
    )


def test_changes_are_marked_word_by_word():
    assert marked_changes("A <b> run is void.", "A <b> run is <i>") == (
        "A &lt;b&gt; run is <del>void.</del><ins>&lt;i&gt;</ins>"
    )


def test_only_a_manager_writes_the_programs_text(cast):
    with pytest.raises(PermissionDenied):
        services.save_passage(cast.engineer, Passage(program=cast.program, procedure="fcw", section="pov", text="x"))


def test_the_page_previews_without_saving_and_does_not_store_the_default(cast, report):
    client, url = cast.client(), reverse("report-passage", args=[report.pk, "validity"])
    shown = text_of(client.post(url, {"text": "Up to {wind_limit}.", "preview": ""}))
    assert "Up to 10.0 m/s (22.4 mph)." in shown and not Passage.objects.exists()
    assert "no value named {wind}" in text_of(client.post(url, {"text": "{wind}", "preview": ""}))

    default = default_text(report.test.rules, "validity").replace("\n", "\r\n")
    assert fill(client, url, text=default, added="We also checked the tires.").status_code == 302
    assert Passage.objects.values_list("text", "added").get() == ("", "We also checked the tires.")
    client.post(url, {"revert": ""})
    assert not Passage.objects.exists()


@pytest.mark.slow
def test_the_text_is_approved_with_the_report_and_carried_to_the_next_revision(cast):
    test = cast.ready_test()
    report = services.start_report(cast.engineer, test)
    shared = of_program(cast, "transmission", added="The lab's drivers use **Drive**.")
    own = of_report(cast, report, "definitions", text="Instants, and the values at them, are exact.")
    report = cast.submitted(test)
    page = cast.client(cast.manager).get(report.get_absolute_url()).content.decode()
    assert "are <del>interpolated between samples.</del><ins>exact.</ins>" in page

    shared.added = "The lab's drivers use Sport."
    services.save_passage(cast.manager, shared)
    with pytest.raises(Refused, match="data has changed"):
        services.approve(cast.manager, report, PASSWORD, report.snapshot_id)
    assert "Transmission, added paragraphs" in cast.page(report, cast.manager)

    report = cast.approved(test)
    assert "The lab's drivers use Sport." in text_in(report)
    with pytest.raises(Refused, match="approved"):
        services.remove_passage(cast.engineer, own)
    services.remove_passage(cast.manager, shared)
    assert "use Sport." in cast.page(report)
    assert "are exact." in says(services.start_report(cast.engineer, test, "A correction"), "procedures")


def test_a_change_names_a_section_as_its_report_does(cast, vehicle):
    report = services.start_report(cast.engineer, cast.test(vehicle, "paeb"))
    before = gather(fresh(report))[0]
    of_report(cast, report, "pov", added="Both wore dark clothes.")
    changed = changes(before, gather(fresh(report))[0])
    assert changed == [("Pedestrian Test Mannequins, added paragraphs", "", "Both wore dark clothes.")]
